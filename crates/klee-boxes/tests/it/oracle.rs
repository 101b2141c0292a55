use box_testkit::strategy::{self, extreme_boxes};
use box_testkit::{config, oracle, to_floats};
use klee_boxes::{Aabb, Engine, Error, Options, Scalar};
use proptest::prelude::*;

fn check_volume<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) {
    let expected = oracle::volume(boxes);
    let engines = [Engine::Auto, Engine::Cut, Engine::Sweep];
    for &engine in &engines[..if D <= 2 { 3 } else { 2 }] {
        let report = klee_boxes::volume_with(boxes, &Options::new().engine(engine));
        oracle::assert_result(report.map(|report| report.volume), &expected);
    }
}

fn check_comparison<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) {
    let (a, b) = boxes.split_at(boxes.len() / 3);
    let expected = oracle::compare(a, b);
    match klee_boxes::compare(a, b) {
        Err(Error::Overflow { .. }) => assert!(oracle::overflows::<T::Measure>(&expected.union)),
        found => {
            let found = found.unwrap();
            oracle::assert_measure(&found.a, &expected.a);
            oracle::assert_measure(&found.b, &expected.b);
            oracle::assert_measure(&found.union, &expected.union);
            oracle::assert_measure(&found.intersection, &expected.intersection);
            oracle::assert_measure(&found.a_only, &expected.a_only);
            oracle::assert_measure(&found.b_only, &expected.b_only);
        }
    }
}

fn check_all<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) {
    check_volume(boxes);
    check_comparison(boxes);
    if let Some((window, boxes)) = boxes.split_first() {
        let within = klee_boxes::volume_within(boxes, window);
        oracle::assert_result(within, &oracle::volume_within(boxes, window));
    }
    let expected = oracle::contributions(boxes);
    match klee_boxes::contributions(boxes) {
        Err(Error::Overflow { .. }) => {
            assert!(expected.iter().any(oracle::overflows::<T::Measure>))
        }
        found => {
            let found = found.unwrap();
            assert_eq!(found.len(), boxes.len());
            found.iter().zip(&expected).for_each(|(a, b)| oracle::assert_measure(a, b));
        }
    }
}

macro_rules! over_the_whole_range {
    ($($name:ident: $type:ty),*) => {proptest! {
        #![proptest_config(config(60))]
        $(#[test]
        fn $name(
            intervals in extreme_boxes::<$type, 1>(20),
            rectangles in extreme_boxes::<$type, 2>(40),
            boxes in extreme_boxes::<$type, 3>(40),
        ) {
            check_volume(&intervals);
            check_volume(&rectangles);
            check_all(&boxes);
        })*
    }};
}
over_the_whole_range!(any_i32: i32, any_i64: i64, any_u32: u32, any_u64: u64, any_f32: f32, any_f64: f64);

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn ties_in_the_plane(boxes in strategy::small_boxes::<2>(9, 3, 60)) {
        check_all(&boxes);
        check_all(&to_floats(&boxes));
    }

    #[test]
    fn ties_in_space(boxes in strategy::grid_boxes::<3>(6, 40)) {
        check_all(&boxes);
        check_all(&to_floats(&boxes));
    }

    #[test]
    fn tiny_floats_far_apart(boxes in strategy::wild_floats::<3>(40, 40)) {
        check_all(&boxes);
    }

    #[test]
    fn past_128_bits_in_eight_dimensions(
        boxes in strategy::boxes_from::<i64, 8>(0..10_000_000_i64, 8),
        widest in strategy::extreme_boxes::<i64, 8>(6),
    ) {
        check_all(&boxes);
        check_all(&widest);
    }
}
