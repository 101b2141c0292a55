//! The work follows the input and the output, not the pairs that intersect.

use box_testkit::{Family, aabb};
use box_union::{Aabb, Options};

/// The operations for each box and vertex.
fn cost(boxes: &[Aabb<i64, 3>]) -> f64 {
    let report = box_union::vertices_with(boxes, &Options::new()).unwrap();
    report.operations as f64 / (boxes.len() + report.boundary.len()) as f64
}

/// Over a factor of 16 in n, the cost may grow as n^`exponent`.
#[track_caller]
fn expect_growth(exponent: f64, n: usize, boxes: impl Fn(usize) -> Vec<Aabb<i64, 3>>) {
    let (small, large) = (cost(&boxes(n)), cost(&boxes(16 * n)));
    assert!(large <= small * 16_f64.powf(exponent), "from {small} to {large}");
}

#[test]
fn the_families_cost_little_more_than_their_size() {
    for family in [Family::Cubes, Family::Buried, Family::Dense, Family::Front, Family::Voxels] {
        expect_growth(0.35, 1000, |n| family.boxes(n, 1));
    }
    expect_growth(0.0, 60, |n| Family::Comb.boxes(n, 1));
}

#[test]
fn duplicates_are_cheap() {
    let copies = |n| std::iter::repeat_n(aabb([0; 3], [500_000; 3]), n);
    expect_growth(0.25, 1000, |n| copies(n).chain(Family::Scattered.boxes(n, 1)).collect());
}

#[test]
fn boxes_that_end_in_the_same_planes_are_cheap() {
    let prism = |r: Aabb<i64, 2>| aabb([r.min()[0], r.min()[1], 0], [r.max()[0], r.max()[1], 1]);
    expect_growth(0.25, 1000, |n| Family::Dense.boxes(n, 1).into_iter().map(prism).collect());
}

#[test]
fn a_chain_is_cut_across_its_length() {
    let link = |i: i64| {
        let min = [900 * i, i * i * 7 % 499, i * i * 11 % 491];
        aabb(min, min.map(|x| x + 1000))
    };
    expect_growth(0.25, 1000, |n| (0..n as i64).map(link).collect());
}

#[test]
fn floors_hidden_by_many_pillars_together_cost_less_than_their_pairs() {
    expect_growth(0.5, 1024, |n| {
        let (side, floors) = (n.isqrt() as i64, n as i64);
        let places = (0..side * side).map(|i| [i % side, i / side]);
        let pillars = places.map(|[x, y]| aabb([x, y, 0], [x + 1, y + 1, 2 * floors]));
        pillars
            .chain((0..floors).map(|z| aabb([-1, -1, 2 * z], [side + 1, side + 1, 2 * z + 1])))
            .collect()
    });
}
