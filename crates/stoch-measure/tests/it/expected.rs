//! The static expected volume.

use box_testkit::oracle::{self, Rational, assert_result};
use box_testkit::strategy::{extreme_boxes, grid_boxes, small_boxes, wild_floats};
use box_testkit::uncertain::{chance, uncertain, with_chances};
use box_testkit::{Family, aabb, config, to_floats, with_threads};
use proptest::prelude::*;
use stoch_measure::{
    Aabb, Error, Options, Probability, Progress, Scalar, expected_volume, expected_volume_with,
};

use crate::assert_agree;

fn check<T: Scalar, const D: usize>(boxes: &[(Aabb<T, D>, Probability)]) {
    assert_result(expected_volume(boxes), &oracle::expected_volume(boxes));
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn brute_force_is_the_mean_over_all_subsets(boxes in uncertain(grid_boxes::<3>(4, 6))) {
        let outcomes = oracle::volume_distribution(&boxes);
        let mean: Rational = outcomes.iter().map(|(volume, chance)| volume * chance).sum();
        prop_assert_eq!(oracle::expected_volume(&boxes), mean);
    }

    #[test]
    fn matches_brute_force_on_deep_stacks(
        line in uncertain(grid_boxes::<1>(30, 90)),
        plane in uncertain(grid_boxes::<2>(9, 90)),
        space in uncertain(grid_boxes::<3>(5, 60)),
        five in uncertain(grid_boxes::<5>(3, 40)),
    ) {
        check(&line);
        check(&plane);
        check(&space);
        check(&five);
    }

    #[test]
    fn matches_brute_force_on_small_boxes(
        plane in uncertain(small_boxes::<2>(30, 5, 200)),
        space in uncertain(small_boxes::<3>(12, 3, 150)),
    ) {
        check(&plane);
        check(&space);
    }

    #[test]
    fn takes_any_coordinates(
        integers in uncertain(extreme_boxes::<i64, 3>(20)),
        floats in uncertain(extreme_boxes::<f64, 2>(20)),
        singles in uncertain(extreme_boxes::<f32, 2>(20)),
        tiny in uncertain(wild_floats::<2>(40, 30)),
        many_axes in uncertain(extreme_boxes::<u64, 17>(4)),
    ) {
        check(&integers);
        check(&floats);
        check(&singles);
        check(&tiny);
        check(&many_axes);
    }
}

#[test]
fn certain_boxes_give_the_published_volume() {
    let cuboids = Family::Euler212.boxes::<3>(50_000, 0);
    let boxes: Vec<_> = cuboids.into_iter().map(|cuboid| (cuboid, Probability::ONE)).collect();
    assert_agree(expected_volume(&boxes).unwrap(), 328_968_937_309.0);
}

#[test]
fn many_faint_copies_add_up() {
    let boxes = vec![(aabb([0, 0], [3, 1]), chance(1e-15)); 100_000];
    assert_agree(expected_volume(&boxes).unwrap(), -3.0 * (-1e-10_f64).exp_m1());
}

#[test]
fn threads_do_not_change_the_bits() {
    for family in [Family::Scattered, Family::Aspect] {
        let boxes = with_chances(&to_floats(&family.boxes::<2>(5_000, 1)), 1);
        let [one, three] = [1, 3].map(|threads| with_threads(threads, || expected_volume(&boxes)));
        assert_eq!(one.unwrap().to_bits(), three.unwrap().to_bits());
    }
}

#[test]
fn progress_is_reported_and_can_be_cancelled() {
    let progress = Progress::new();
    let options = Options::new().progress(&progress);
    for n in [0, 3, 3_000] {
        expected_volume_with(&with_chances(&Family::Rods.boxes::<2>(n, 1), 1), &options).unwrap();
        assert_eq!(progress.fraction(), 1.0);
    }
    progress.cancel();
    assert_eq!(expected_volume_with::<i32, 2>(&[], &options), Err(Error::Cancelled));
}
