//! The distribution of the volume, exact and sampled.

use box_testkit::oracle::{self, assert_close, assert_measure};
use box_testkit::strategy::{extreme_boxes, grid_boxes};
use box_testkit::uncertain::{chance, uncertain};
use box_testkit::{Family, aabb, config, to_floats, with_threads};
use proptest::prelude::*;
use stoch_measure::{
    Aabb, Error, MAX_EXACT_UNCERTAIN, Method, Probability, Progress, Scalar, TailOptions,
    distribution, expected_volume, probability_at_least, probability_at_least_with,
};

use crate::assert_agree;

fn check<T: Scalar, const D: usize>(boxes: &[(Aabb<T, D>, Probability)]) {
    let (ours, mut exact) = (distribution(boxes).unwrap(), oracle::volume_distribution(boxes));
    assert_eq!(ours.outcomes().len(), exact.len());
    for (volume, chance) in ours.outcomes() {
        assert_close(ours.at_least(volume), &exact.values().sum());
        let (exact_volume, exact_chance) = exact.pop_first().unwrap();
        assert_measure(volume, &exact_volume);
        assert_close(*chance, &exact_chance);
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn matches_the_enumeration_of_subsets(
        line in uncertain(grid_boxes::<1>(9, 6)),
        mut space in uncertain(grid_boxes::<3>(5, 7)),
        vast in uncertain(extreme_boxes::<i64, 3>(5)),
        certain in 0..5_usize,
    ) {
        space.iter_mut().take(certain).for_each(|(_, p)| *p = Probability::ONE);
        check(&line);
        check(&space);
        check(&vast);
    }
}

/// Disjoint segments of these lengths, each present with chance 1/2, as in Theorem 1.
fn coins(lengths: impl IntoIterator<Item = u64>) -> Vec<(Aabb<u64, 1>, Probability)> {
    let mut end = 0;
    let segment = |length| {
        end += length;
        (aabb([end - length], [end]), chance(0.5))
    };
    lengths.into_iter().map(segment).collect()
}

#[test]
fn the_most_uncertain_boxes_are_exact_and_one_more_is_sampled() {
    let powers = |count: usize| coins((0..count).map(|bit| 1 << bit));
    let exact = probability_at_least(&powers(MAX_EXACT_UNCERTAIN), 12_345_u64.into()).unwrap();
    assert_eq!(exact.method, Method::Exact);
    assert_eq!(exact.probability, 1.0 - 12_345.0 / (1 << MAX_EXACT_UNCERTAIN) as f64);

    let more = powers(MAX_EXACT_UNCERTAIN + 1);
    assert!(matches!(distribution(&more), Err(Error::LimitExceeded { .. })));
    let sampled =
        probability_at_least_with(&more, 12_345_u64.into(), &TailOptions::new().samples(9));
    assert!(matches!(sampled.unwrap().method, Method::Sampled { samples: 9, .. }));
}

#[test]
fn the_mean_is_the_expected_volume_among_many_certain_boxes() {
    let certain = Family::Scattered.boxes::<2>(300, 1).into_iter().map(|aabb| (aabb, 1.0));
    let large = Family::Dense.boxes::<2>(12, 1).into_iter().map(|aabb| (aabb, 0.3));
    let (shapes, chances): (Vec<_>, Vec<_>) = certain.chain(large).unzip();
    let boxes: Vec<_> =
        to_floats(&shapes).into_iter().zip(chances.into_iter().map(chance)).collect();
    let mean = distribution(&boxes).unwrap().outcomes().iter().map(|(volume, p)| volume * p).sum();
    assert_agree(mean, expected_volume(&boxes).unwrap());
}

#[test]
fn the_interval_holds_the_truth_about_as_often_as_it_claims() {
    // By symmetry, more than half of 25 coins fall heads with chance 1/2.
    let boxes = coins([1; 25]);
    let holds = |&seed: &u64| {
        let options = TailOptions::new().seed(seed).samples(300);
        let tail = probability_at_least_with(&boxes, 13_u64.into(), &options).unwrap();
        let Method::Sampled { low, high, .. } = tail.method else { panic!("{tail:?}") };
        assert!(low <= tail.probability && tail.probability <= high && high - low < 0.12);
        (low..=high).contains(&0.5)
    };
    assert!((180..200).contains(&(0..200).filter(holds).count()));
}

#[test]
fn a_seed_gives_one_answer_on_any_threads() {
    let (boxes, options) = (coins(1..40), TailOptions::new().seed(7).samples(1_000));
    let tail = || probability_at_least_with(&boxes, 400_u64.into(), &options);
    assert_eq!(with_threads(1, tail), with_threads(3, tail));
}

#[test]
fn the_certain_and_the_impossible_need_no_samples() {
    for (volume, probability) in [(0_u64, 1.0), (31, 0.0)] {
        let tail = probability_at_least(&coins([1; 30]), volume.into()).unwrap();
        assert_eq!((tail.probability, tail.method), (probability, Method::Exact));
    }
}

#[test]
fn bad_arguments_and_cancellation_are_errors() {
    let boxes = [(aabb([0.0], [1.0]), chance(0.5))];
    assert!(matches!(probability_at_least(&boxes, f64::NAN), Err(Error::InvalidArgument { .. })));
    assert!(probability_at_least_with(&boxes, 1.0, &TailOptions::new().samples(0)).is_err());
    let progress = Progress::new();
    progress.cancel();
    let options = TailOptions::new().progress(&progress);
    assert_eq!(probability_at_least_with(&boxes, 1.0, &options), Err(Error::Cancelled));
}
