use box_testkit::{Family, Random, oracle};
use klee_cubes::{Aabb, Options, Scalar, volume_with};

use crate::cube;

/// Asserts that the operations, divided by n^(4/3) log n, do not grow with n.
#[track_caller]
fn check_growth<T: Scalar>(name: &str, cubes: impl Fn(usize) -> Vec<Aabb<T, 3>>) {
    let [small, large] = [1000, 8000].map(|n| {
        let report = volume_with(&cubes(n), &Options::new()).unwrap();
        assert!(report.floater_crossings <= 8, "{name}");
        let n = report.cubes as f64;
        report.operations as f64 / (n.powf(4.0 / 3.0) * n.log2())
    });
    assert!(large <= small, "{name}: from {small} to {large}");
}

#[test]
fn every_family_keeps_the_bound() {
    for family in Family::CUBES {
        check_growth(&family.to_string(), |n| family.boxes::<3>(n, 1));
    }
}

#[test]
fn ties_keep_the_bound() {
    check_growth("repeated", |n| {
        (0..n as i64).map(|at| cube([at % 5, at % 7, at % 3], 9)).collect()
    });
    check_growth("nested", |n| (1..=n as i64).map(|side| cube([0; 3], side)).collect());
}

/// A column of unit cubes, which rounding makes longer along `axis` than the column is across it.
fn bent_column(n: usize, axis: usize) -> Vec<Aabb<f64, 3>> {
    let mut random = Random::new(3);
    let bent = |_| {
        let mut min = [random.unit() * 1e-9, 0.0, random.unit()];
        min[1 - axis] = min[0];
        min[axis] = 2_f64.powi(32);
        cube(min, 1.0 - 1e-7)
    };
    (0..n).map(bent).collect()
}

#[test]
fn cells_that_are_almost_square_keep_the_bound() {
    for axis in [0, 1] {
        check_growth("bent", |n| bent_column(n, axis));
        let cubes = bent_column(12, axis);
        oracle::assert_result(klee_cubes::volume(&cubes), &oracle::volume(&cubes));
    }
}
