use box_testkit::strategy::{grid_boxes, small_boxes};
use box_testkit::{aabb, config, to_floats};
use klee_cubes::{Error, Options, cross_sections, volume, volume_with};
use proptest::prelude::*;

use crate::{check, cube};

#[test]
fn a_thin_box_is_refused_with_its_index_ratio_and_limit() {
    let boxes = [cube([0; 3], 0), cube([0; 3], 1), aabb([0; 3], [2, 2, 35])];
    let refusal = Error::TooThin { index: 2, aspect_ratio: 17.5, limit: 16.0 };
    assert_eq!(volume(&boxes).unwrap_err(), refusal);
    assert_eq!(cross_sections(&boxes).unwrap_err(), refusal);
    assert_eq!(volume_with(&boxes, &Options::new().max_aspect_ratio(17.5)).unwrap().volume, 140);
}

#[test]
fn bad_limits_and_huge_covers_are_refused() {
    let sheet = [aabb([0; 3], [1, 1_000_000, 1_000_000])];
    let with_limit = |limit| volume_with(&sheet, &Options::new().max_aspect_ratio(limit));
    assert!(matches!(with_limit(0.5), Err(Error::InvalidArgument { .. })));
    assert!(matches!(with_limit(f64::NAN), Err(Error::InvalidArgument { .. })));
    assert!(matches!(with_limit(f64::INFINITY), Err(Error::LimitExceeded { .. })));
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn few_boxes_match_brute_force(boxes in grid_boxes::<3>(7, 8)) {
        check(&boxes);
        check(&to_floats(&boxes));
    }

    #[test]
    fn many_boxes_match_klee_boxes(boxes in small_boxes::<3>(16, 6, 60)) {
        prop_assert_eq!(volume(&boxes), klee_boxes::volume(&boxes));
    }
}
