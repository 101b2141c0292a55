use box_testkit::strategy::{grid_box, grid_cubes};
use box_testkit::{Family, aabb, config, map_coordinates, oracle};
use klee_cubes::{Aabb, Options, volume, volume_with, volume_within};
use proptest::prelude::*;

use crate::{check, cube};

#[test]
fn degenerate_cubes_are_ordinary() {
    let unit = |min| cube(min, 1);
    let block = (0..27).filter(|&at| at != 13).map(|at| unit([at % 3, at / 3 % 3, at / 9]));
    let cases: [(&str, Vec<Aabb<i32, 3>>, u32); 8] = [
        ("nothing", vec![], 0),
        ("flat", vec![cube([1, 2, 3], 0), aabb([0, 0, 0], [100, 1, 0])], 0),
        ("shared face", vec![unit([0, 0, 0]), unit([1, 0, 0]), unit([0, 0, 1])], 3),
        ("shared edge", vec![unit([0, 0, 0]), unit([1, 1, 0])], 2),
        ("shared corner", vec![unit([0, 0, 0]), unit([1, 1, 1])], 2),
        ("repeated", vec![cube([-1, -1, -1], 3); 100], 27),
        ("nested", (1..=50).map(|half| cube([-half; 3], 2 * half)).collect(), 1_000_000),
        ("cavity", block.collect(), 26),
    ];
    for (name, cubes, expected) in cases {
        assert_eq!(volume(&cubes).unwrap(), expected, "{name}");
    }
}

#[test]
fn volumes_pass_64_and_128_bits() {
    assert_eq!(volume(&[cube([0; 3], 1 << 22)]).unwrap().to_string(), "73786976294838206464");
    check(&[aabb([i32::MIN; 3], [i32::MAX; 3])]);
    check(&[aabb([i64::MIN; 3], [i64::MAX; 3]), cube([0; 3], 1)]);
    check(&[aabb([0; 3], [u64::MAX - 1; 3]), aabb([1; 3], [u64::MAX; 3])]);
}

#[test]
fn every_family_matches_klee_boxes() {
    for family in Family::CUBES {
        let cubes = family.boxes::<3>(1500, 5);
        assert_eq!(volume(&cubes), klee_boxes::volume(&cubes), "{family}");
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn few_cubes_match_brute_force(cubes in grid_cubes::<3>(6, 5, 14)) {
        check(&cubes);
    }

    #[test]
    fn many_cubes_match_klee_boxes(
        small in grid_cubes::<3>(20, 4, 150),
        large in grid_cubes::<3>(20, 12, 40),
    ) {
        let cubes = [small, large].concat();
        let report = volume_with(&cubes, &Options::new())?;
        prop_assert_eq!(report.volume, klee_boxes::volume(&cubes)?);
        prop_assert_eq!(report.cubes, cubes.len());
        prop_assert!(report.floater_crossings <= 8);
    }

    /// The scales put cells on both sides of each change of arithmetic.
    #[test]
    fn scaled_cubes_match_brute_force(
        cubes in grid_cubes::<3>(8, 7, 12),
        scale in prop_oneof![1_u64 << 26..1 << 32, 1_u64 << 58..=u64::MAX / 14],
    ) {
        check(&map_coordinates(&cubes, |x| x as u64 * scale));
    }

    #[test]
    fn a_window_matches_brute_force(
        cubes in grid_cubes::<3>(8, 7, 14),
        window in grid_box::<3>(12),
    ) {
        let exact = oracle::volume_within(&cubes, &window);
        oracle::assert_result(volume_within(&cubes, &window), &exact);
    }
}
