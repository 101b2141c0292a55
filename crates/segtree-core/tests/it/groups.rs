//! The laws of the groups, and the push-up.

use approx::assert_relative_eq;
use box_testkit::config;
use box_testkit::uncertain::{chance, chances};
use proptest::collection::vec;
use proptest::prelude::*;
use segtree_core::{Hazard, OrderedGroup, push_up};

fn assert_laws<G: OrderedGroup>([a, b, c]: [G; 3]) {
    assert_eq!(a.plus(b), b.plus(a));
    assert_eq!(a.plus(b).plus(c), a.plus(b.plus(c)));
    assert_eq!(a.plus(G::IDENTITY), a);
    assert_eq!(a.plus(b).minus(b), a);
    assert_eq!(a < b, a.cmp(&b).is_lt());
    assert_eq!(a <= b, a.plus(c) <= b.plus(c));
}

fn total(probabilities: impl IntoIterator<Item = f64>) -> Hazard {
    probabilities.into_iter().fold(Hazard::IDENTITY, |sum, p| sum.plus(chance(p).into()))
}

/// Sums of several segments, and their differences, which are often negative.
fn hazards() -> impl Strategy<Value = Hazard> {
    let sum = || vec(chances(), 0..6).prop_map(|chances| total(chances.into_iter().map(f64::from)));
    (sum(), sum()).prop_map(|(a, b)| a.minus(b))
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn hazards_obey_the_laws(weights in [hazards(), hazards(), hazards()]) {
        assert_laws(weights);
    }

    #[test]
    fn counts_obey_the_laws(weights in [-99..99, -99..99, -99..99]) {
        assert_laws::<i32>(weights);
    }

    #[test]
    fn hazards_combine_independent_chances(chances in vec(chances(), 0..8)) {
        let expected = chances.iter().fold(0.0, |any, p| any + (1.0 - any) * p.get());
        let fraction = total(chances.into_iter().map(f64::from)).covered_fraction();
        assert_relative_eq!(fraction, expected, epsilon = 0.0, max_relative = 2e-15);
    }

    #[test]
    fn a_push_up_keeps_every_sum(before in vec(hazards(), 1..5)) {
        let mut after = before.clone();
        let parent = push_up(&mut after);
        prop_assert_eq!(after.iter().min(), Some(&Hazard::IDENTITY));
        prop_assert!(after.iter().map(|weight| weight.plus(parent)).eq(before));
    }
}

#[test]
fn every_magnitude_of_probability_keeps_its_digits() {
    let mut p = Hazard::SMALLEST_ACCURATE;
    while p < 1.0 {
        assert_relative_eq!(total([p]).covered_fraction(), p, epsilon = 0.0, max_relative = 5e-16);
        p *= 1.001;
    }
}

#[test]
fn halvings_are_exact() {
    for count in 0..20 {
        assert_eq!(total(vec![0.5; count]).covered_fraction(), 1.0 - 1.0 / (1 << count) as f64);
    }
}

#[test]
fn a_deep_stack_leaves_no_trace() {
    let (tiny, stack) = (total([1e-15]), total([0.5; 100_000]));
    assert_eq!(stack.covered_fraction(), 1.0);
    assert!(stack < Hazard::CERTAIN);
    assert_eq!(tiny.plus(stack).minus(stack), tiny);
}

#[test]
fn sums_that_do_not_fit_are_reported() {
    assert_eq!(i32::MAX.checked_plus(1), None);
    let doubled = |weight: &Hazard| weight.checked_plus(*weight);
    assert_eq!(std::iter::successors(Some(Hazard::CERTAIN), doubled).count(), 31);
}
