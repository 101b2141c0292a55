use box_testkit::strategy::{Extreme, grid_cubes};
use box_testkit::{Family, aabb, config, map_coordinates, oracle, to_floats};
use klee_cubes::{Aabb, Cube, Error, volume};
use proptest::array::uniform3;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{check, cube};

#[test]
fn tiny_cubes_far_apart_lose_no_digits() {
    let side = 2_f64.powi(-20);
    let cubes = [-1e9, 0.0, 1e9].map(|at| cube([at; 3], side));
    assert_eq!(volume(&cubes), Ok(3.0 * side.powi(3)));
}

#[test]
fn only_the_result_can_overflow() {
    assert!(matches!(volume(&[cube([0.0; 3], 1e103)]), Err(Error::Overflow { .. })));
    assert!(matches!(volume(&[aabb([f64::MIN; 3], [f64::MAX; 3])]), Err(Error::Overflow { .. })));
    check(&[cube([0.0; 3], 1e102), cube([-1e-300; 3], 1e-300)]);
    assert_eq!(volume(&[cube([0.0; 3], f64::from_bits(1))]), Ok(0.0));
}

#[test]
fn every_family_matches_klee_boxes() {
    for family in Family::CUBES {
        let cubes = to_floats(&family.boxes::<3>(500, 6));
        let [ours, theirs] = [volume(&cubes), klee_boxes::volume(&cubes)].map(Result::unwrap);
        oracle::assert_close(ours, &oracle::rational(theirs));
    }
}

/// Cubes anywhere in the range of `T`, less those that reach beyond it.
fn extreme_cubes<T: Extreme>() -> impl Strategy<Value = Vec<Aabb<T, 3>>> {
    vec((uniform3(T::extreme()), T::extreme()), 0..12).prop_map(|drafts| {
        drafts.into_iter().flat_map(|(min, side)| Cube::new(min, side)).map(Aabb::from).collect()
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_exact_volume_is_rounded_once(cubes in grid_cubes::<3>(8, 6, 14)) {
        let cubes = map_coordinates(&cubes, |x| (x - 4) as f64 / 10.0);
        prop_assert_eq!(volume(&cubes)?, oracle::to_f64(&oracle::volume(&cubes)));
    }

    /// The axes differ in precision, and the sides are a few units in the last place.
    #[test]
    fn cubes_bent_by_rounding_match_brute_force(
        origin in uniform3(prop::sample::select(&[0.0, 4e6, 8e6, 16e6, 32e6_f32][..])),
        drafts in vec((uniform3(0.0..3.0_f32), 2.0..5.0_f32), 0..12),
    ) {
        let place = |offset: [f32; 3]| [0, 1, 2].map(|axis| origin[axis] + offset[axis]);
        let cubes = drafts.into_iter().map(|(offset, side)| cube(place(offset), side));
        check(&cubes.collect::<Vec<_>>());
    }

    #[test]
    fn cubes_of_any_magnitude_match_brute_force(
        drafts in vec((uniform3(-1.0..1.0), 0.1..2.0, -100..100), 0..8),
    ) {
        let scaled = |(min, side, power): ([f64; 3], f64, i32)| {
            let scale = 10_f64.powi(power);
            cube(min.map(|x| x * scale), side * scale)
        };
        check(&drafts.into_iter().map(scaled).collect::<Vec<_>>());
    }

    #[test]
    fn the_ends_of_the_range_match_brute_force(
        single in extreme_cubes::<f32>(),
        double in extreme_cubes::<f64>(),
    ) {
        check(&single);
        check(&double);
    }
}
