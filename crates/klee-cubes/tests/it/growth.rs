use box_testkit::{Family, Random, aabb, oracle};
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

/// Floats are 2 apart at 1e16, so these rods cannot be cut into cubes. All lie across one cell.
#[test]
fn rods_finer_than_the_coordinates_keep_the_bound() {
    let [small, large] = [256, 2048].map(|n| {
        let side = 0.5 / f64::from(n);
        let rod = |at: u32| {
            let y = f64::from(2 * at) * side;
            aabb([1e16, y, 0.0], [1e16 + 2.0, y + side, side])
        };
        let rods: Vec<_> = (0..n).map(rod).collect();
        let report = volume_with(&rods, &Options::new().max_aspect_ratio(1e4)).unwrap();
        assert_eq!(report.volume, side);
        report.operations
    });
    assert!(large < 16 * small, "from {small} to {large}");
}
