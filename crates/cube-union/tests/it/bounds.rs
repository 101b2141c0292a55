//! The paper's bounds, by counting.

use box_testkit::{Family, Random, config, veiled};
use cube_union::{Aabb, Method, Options, boundary_with};
use proptest::prelude::*;

use crate::{cube, full};

/// Checks that the operations over n logᵖ n + κ do not grow from one size to the next.
fn check_growth(
    method: Method,
    power: i32,
    sizes: [usize; 2],
    make: impl Fn(usize) -> Vec<Aabb<i64, 3>>,
) {
    let [small, large] = sizes.map(|n| {
        let report = boundary_with(&make(n), &Options::new().method(method)).unwrap();
        assert!(report.most_crossings <= 6);
        let bound =
            n as f64 * (n as f64).log2().powi(power) + report.boundary.vertices().len() as f64;
        report.operations as f64 / bound
    });
    assert!(large <= small, "{method}: {small} grows to {large}");
}

#[test]
fn theorem_1_for_any_cubes() {
    for family in [Family::Cubes, Family::Multiscale, Family::Buried] {
        check_growth(Method::General, 3, [1000, 8000], |n| family.boxes(n, 1));
    }
    check_growth(Method::General, 3, [250, 750], |n| Family::Comb.boxes(n, 1));
    check_growth(Method::General, 3, [1000, 8000], veiled);
}

#[test]
fn theorem_3_for_the_special_cases() {
    check_growth(Method::BoundedDepth, 2, [1000, 8000], |n| Family::Cubes.boxes(n, 1));
    check_growth(Method::Congruent, 2, [1000, 8000], |n| Family::Shell.boxes(n, 1));
    check_growth(Method::CongruentBoundedDepth, 1, [1000, 8000], |n| Family::Voxels.boxes(n, 1));
}

/// Sides from 1 to 256, evenly by their logarithms, so that floaters meet long squares.
fn of_mixed_sizes(n: usize, seed: u64) -> Vec<Aabb<i64, 3>> {
    let mut random = Random::new(seed);
    let one = |_| {
        let side = 256_f64.powf(random.unit()) as i64;
        cube([256, 256, 64].map(|width| random.range(-side..width)), side)
    };
    (0..n).map(one).collect()
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn lemma_7_no_floater_edge_is_crossed_more_than_six_times(n in 10..300_usize, seed: u64) {
        let report = boundary_with(&of_mixed_sizes(n, seed), &full(Method::General))?;
        prop_assert!(report.most_crossings <= 6);
    }
}

#[test]
fn crossings_are_counted() {
    let report = boundary_with(&Family::Cubes.boxes::<3>(2000, 1), &full(Method::General)).unwrap();
    assert!((3..=6).contains(&report.most_crossings), "{}", report.most_crossings);
}
