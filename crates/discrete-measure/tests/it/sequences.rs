//! Random sequences of all four updates, compared with the naive model after every step.

use box_testkit::config;
use discrete_measure::{Index, Options, Rebuilding};
use proptest::prelude::*;
use proptest::sample::select;

use crate::replay::{LAYOUTS, Replay, updates};

fn check<const D: usize>() {
    let rebuilding = select(&[Rebuilding::Spread, Rebuilding::Spread, Rebuilding::AtOnce][..]);
    let index = select(&[Index::Auto, Index::SegmentTree, Index::KdTree][..]);
    let sizes = select(&[(12, 200), (90, 25)][..]);
    let inputs = (select(&LAYOUTS[..]), sizes, rebuilding, index, any::<bool>(), any::<u64>());
    proptest!(config(20), |((layout, (boxes, points), rebuilding, index, half_open, seed) in inputs)| {
        let options = Options::new().rebuilding(rebuilding).index(index);
        Replay::<D>::run(&updates(layout, boxes, points, seed), &options, half_open, 1)?;
    });
}

#[test]
fn one_dimension_matches_the_model() {
    check::<1>();
}

#[test]
fn two_dimensions_match_the_model() {
    check::<2>();
}

#[test]
fn three_dimensions_match_the_model() {
    check::<3>();
}

#[test]
fn five_dimensions_match_the_model() {
    check::<5>();
}
