use box_testkit::{Family, aabb};
use cube_union::{Error, Method, Options, Progress, Sweep, boundary, boundary_with};

use crate::cube;

#[test]
fn a_thin_box_is_named_with_its_ratio_and_the_limit() {
    let boxes = [aabb([0, 0, 0], [5, 5, 0]), cube([0; 3], 1), aabb([0, 0, 0], [2, 40, 2])];
    let refusal = Error::TooThin { index: 2, aspect_ratio: 20.0, limit: 16.0 };
    assert_eq!(boundary(&boxes).unwrap_err(), refusal);
    assert_eq!(Sweep::new(&boxes).unwrap_err(), refusal);

    let report = boundary_with(&boxes, &Options::new().max_aspect_ratio(20.0)).unwrap();
    assert_eq!((report.cubes, report.boundary.vertices().len()), (21, 8));
}

#[test]
fn a_forced_method_says_why_it_does_not_apply() {
    let refusal = |boxes: &[_], method| {
        let options = Options::new().method(method);
        let error = boundary_with(boxes, &options).unwrap_err();
        assert_eq!(Sweep::with_options(boxes, &options).unwrap_err(), error);
        error.to_string()
    };
    for method in [Method::Congruent, Method::CongruentBoundedDepth] {
        let message = refusal(&[cube([0; 3], 1), cube([0; 3], 3)], method);
        assert!(message.ends_with("within a factor of 2, but they run from 1 to 3"), "{message}");
    }
    for method in [Method::BoundedDepth, Method::CongruentBoundedDepth] {
        let message = refusal(&[cube([7; 3], 1); 40], method);
        assert!(message.contains("at most 16, but more cubes contain the point (7"), "{message}");
    }
}

#[test]
fn options_out_of_range() {
    let options = Options::new;
    for options in [
        options().direct_threshold(0),
        options().direct_threshold(257),
        options().max_aspect_ratio(f64::NAN),
    ] {
        let result = boundary_with(&[cube([0; 3], 1)], &options);
        assert!(matches!(result, Err(Error::InvalidArgument { .. })), "{options:?}");
    }
}

#[test]
fn the_limit_counts_true_vertices() {
    let block: Vec<_> = (0..1000).map(|i| cube([i % 10, i / 10 % 10, i / 100], 1)).collect();
    assert!(boundary_with(&block, &Options::new().max_vertices(8)).is_ok());
    let refused = boundary_with(&block, &Options::new().max_vertices(7));
    assert!(matches!(refused, Err(Error::LimitExceeded { limit: 7, .. })));
}

#[test]
fn a_huge_output_is_refused_before_it_is_made() {
    let comb = Family::Comb.boxes::<3>(20_000, 1);
    let refused = boundary_with(&comb, &Options::new().max_vertices(1000));
    assert!(matches!(refused, Err(Error::LimitExceeded { unit: "vertices", limit: 1000, .. })));
}

#[test]
fn progress_ends_at_one_and_can_be_cancelled() {
    let (cubes, progress) = (Family::Cubes.boxes::<3>(300, 1), Progress::new());
    let options = Options::new().progress(&progress);
    boundary_with(&cubes, &options).unwrap();
    assert_eq!(progress.fraction(), 1.0);
    progress.cancel();
    assert_eq!(boundary_with(&cubes, &options).unwrap_err(), Error::Cancelled);
}
