use box_testkit::oracle::{self, assert_result};
use box_testkit::strategy::{extreme_boxes, grid_boxes, wild_floats};
use box_testkit::{Family, config, to_floats, with_threads};
use proptest::prelude::*;
use sweep_core::{
    Aabb, Error, Options, Progress, Result, Scalar, Tree, area, area_with, projected_area,
    projected_length,
};

fn by_both_trees<T: Scalar>(rectangles: &[Aabb<T, 2>]) -> [T::Measure; 2] {
    [Tree::Cover, Tree::MinCount]
        .map(|tree| area_with(rectangles, &Options::new().tree(tree)).unwrap().measure)
}

fn check<T: Scalar>(rectangles: &[Aabb<T, 2>]) {
    let by = |tree| area_with(rectangles, &Options::new().tree(tree)).map(|report| report.measure);
    assert_result(by(Tree::Cover), &oracle::volume(rectangles));
    assert_eq!(by(Tree::Cover), by(Tree::MinCount));
}

proptest! {
    #![proptest_config(config(128))]

    #[test]
    fn matches_the_oracle_on_a_grid(boxes in grid_boxes(7, 10)) {
        check(&boxes);
    }

    #[test]
    fn matches_the_oracle_at_the_extremes(
        narrow in extreme_boxes::<i32, 2>(8),
        wide in extreme_boxes::<u64, 2>(8),
        singles in extreme_boxes::<f32, 2>(6),
        doubles in extreme_boxes::<f64, 2>(6),
        scattered in wild_floats(150, 6),
    ) {
        check(&narrow);
        check(&wide);
        check(&singles);
        check(&doubles);
        check(&scattered);
    }
}

#[test]
fn threads_change_no_bit() {
    let rectangles = to_floats(&Family::Scattered.boxes::<2>(40_000, 1));
    let [one, three] = [1, 3].map(|threads| with_threads(threads, || area(&rectangles)));
    assert_eq!(one, three);
}

#[test]
fn a_float_area_overflows_only_if_the_result_does() -> Result<()> {
    assert_eq!(
        by_both_trees(&[Aabb::new([0.0, f64::MIN], [0.25, f64::MAX])?]),
        [f64::MAX / 2.0; 2]
    );
    assert!(matches!(area(&[Aabb::new([0.0; 2], [1e200; 2])?]), Err(Error::Overflow { .. })));
    Ok(())
}

#[test]
fn projections_look_only_at_their_axes() -> Result<()> {
    let boxes = [Aabb::new([0, 7, 0], [4, 7, 4])?, Aabb::new([1, 0, 1], [5, 1, 6])?];
    let options = Options::new();
    assert_eq!(projected_area(&boxes, [2, 0], &options)?.measure, 27);
    assert_eq!(projected_length(&boxes, 2, &options)?.measure, 6);
    for axes in [[1, 1], [0, 3], [3, 0]] {
        assert!(matches!(
            projected_area(&boxes, axes, &options),
            Err(Error::InvalidArgument { .. })
        ));
    }
    assert!(projected_length(&boxes, 3, &options).is_err());
    Ok(())
}

#[test]
fn takes_n_log_n_operations_and_can_be_cancelled() -> Result<()> {
    let rectangles = Family::Dense.boxes::<2>(1 << 13, 1);
    let progress = Progress::new();
    let options = Options::new().progress(&progress);
    for height in [6, 10, 14] {
        let rectangles = &rectangles[..1 << (height - 1)];
        let report = area_with(rectangles, &options)?;
        assert!(report.operations <= (4 * height) << height);
        assert_eq!(by_both_trees(rectangles), [report.measure.clone(), report.measure]);
        assert_eq!(progress.fraction(), 1.0);
    }
    progress.cancel();
    assert_eq!(area_with(&rectangles, &options), Err(Error::Cancelled));
    Ok(())
}

#[cfg(feature = "serde")]
#[test]
fn a_report_is_validated_on_the_way_in() {
    let read = |measure| {
        let text = format!(r#"{{"measure":{measure},"operations":3}}"#);
        serde_json::from_str::<sweep_core::Report<f64>>(&text).map(|report| report.measure).ok()
    };
    assert_eq!([read(2.5), read(-2.5)], [Some(2.5), None]);
}
