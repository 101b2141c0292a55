use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::Cube;

/// Covers one box, and checks that the pieces stay inside it and miss no cell of their own grid.
fn cover<T: Scalar>(aabb: Aabb<T, 3>) -> Vec<Aabb<T, 3>> {
    let cubes = cover_with_cubes(&[aabb], DEFAULT_MAX_ASPECT_RATIO).unwrap();
    assert!(cubes.iter().all(|cube| aabb.contains(cube) && !cube.is_flat()));
    let [xs, ys, zs] = array::from_fn(|axis| {
        let all = cubes.iter().chain([&aabb]);
        let mut cuts: Vec<T> = all.flat_map(|cube| [cube.min()[axis], cube.max()[axis]]).collect();
        cuts.sort_by(T::compare);
        cuts.dedup();
        cuts
    });
    for x in xs.windows(2) {
        for y in ys.windows(2) {
            for z in zs.windows(2) {
                let cell = Aabb::new([x[0], y[0], z[0]], [x[1], y[1], z[1]]).unwrap();
                assert!(cubes.iter().any(|cube| cube.contains(&cell)), "{cell:?} is bare");
            }
        }
    }
    cubes
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn integer_pieces_are_cubes(min in [-9..9, -9..9, -9..9], sides in [1..9, 1..9, 1..9]) {
        let aabb = Aabb::new(min, array::from_fn(|axis| min[axis] + sides[axis])).unwrap();
        let shortest = sides.into_iter().min().unwrap();
        for cube in cover(aabb) {
            prop_assert_eq!(cube, Cube::new(cube.min(), shortest).unwrap().into());
        }
    }

    #[test]
    fn float_pieces_are_nearly_cubes(
        min in proptest::array::uniform3(-100.0..100.0_f64),
        sides in proptest::array::uniform3(1.0..6.0_f64),
    ) {
        let max: [f64; 3] = array::from_fn(|axis| min[axis] + sides[axis]);
        let shortest = sides.into_iter().fold(f64::MAX, f64::min);
        for cube in cover(Aabb::new(min, max).unwrap()) {
            prop_assert!((0..3).all(|axis| (side::<_, f64>(&cube, axis) - shortest).abs() < 1e-12));
        }
        cover(Aabb::new(min.map(|x| x as f32), max.map(|x| x as f32)).unwrap());
    }

    #[test]
    fn a_rounded_cube_stays_whole(
        min in proptest::array::uniform3(-1e6..1e6_f32),
        side in 0.04..10.0_f32,
    ) {
        let single = Cube::new(min, side).unwrap();
        prop_assert_eq!(cover_with_cubes(&[single], 1.0), Ok(vec![single.into()]));
        let double = Cube::new(min.map(f64::from), f64::from(side) / 3.0).unwrap();
        prop_assert_eq!(cover_with_cubes(&[double], 1.0), Ok(vec![double.into()]));
    }
}

#[test]
fn every_type_is_covered_over_its_whole_range() {
    fn check<T: Scalar>(min: T, near_middle: T, max: T) {
        assert_eq!(cover(Aabb::new([min; 3], [max; 3]).unwrap()).len(), 1);
        assert_eq!(cover(Aabb::new([min; 3], [max, near_middle, max]).unwrap()).len(), 4);
    }
    check(i32::MIN, 5, i32::MAX);
    check(i64::MIN, 5, i64::MAX);
    check(0, 3 << 30, u32::MAX);
    check(0, 3 << 62, u64::MAX);
    check(f32::MIN, 1e38, f32::MAX);
    check(f64::MIN, 1e308, f64::MAX);
    check(0.0, 1e-323, 1.5e-323);
}

#[test]
fn cubes_finer_than_the_coordinates_leave_no_gap() {
    assert_eq!(cover(Aabb::new([1e16, 0.0, 0.0], [1e16 + 4.0, 0.5, 0.5]).unwrap()).len(), 2);
}

#[test]
fn flat_boxes_add_nothing_but_keep_their_index() {
    let flat = Aabb::new([0, 0, 0], [100, 0, 1]).unwrap();
    let thin = Aabb::new([0, 0, 0], [33, 2, 2]).unwrap();
    assert_eq!(cover_with_cubes(&[flat], 1.0), Ok(vec![]));
    assert_eq!(
        cover_with_cubes(&[flat, thin], 16.0),
        Err(Error::TooThin { index: 1, aspect_ratio: 16.5, limit: 16.0 })
    );
    assert_eq!(cover_with_cubes(&[flat, thin], 16.5).unwrap().len(), 17);
}

#[test]
fn bad_limits_and_huge_covers_are_refused() {
    let sheet = [Aabb::new([0.0; 3], [1e300, 1e300, 1e-300]).unwrap()];
    for limit in [0.5, -1.0, f64::NAN] {
        assert!(matches!(cover_with_cubes(&sheet, limit), Err(Error::InvalidArgument { .. })));
    }
    assert!(matches!(cover_with_cubes(&sheet, 1e9), Err(Error::TooThin { index: 0, .. })));
    assert!(matches!(cover_with_cubes(&sheet, f64::INFINITY), Err(Error::LimitExceeded { .. })));
}

#[test]
fn rounding_neither_refuses_a_box_at_the_limit_nor_adds_a_cube() {
    for step in 0..200 {
        let at = 1000.0 + f64::from(step) / 10.0;
        let rod = Aabb::new([at, 0.0, 0.0], [at + 0.1, 1.6, 0.1]).unwrap();
        assert_eq!(cover(rod).len(), 16, "{rod:?}");

        let side = (1_u64 << 60) + step as u64 * 7;
        let brick = Aabb::new([0; 3], [side, side, 3 * side]).unwrap();
        assert_eq!(cover_with_cubes(&[brick], 3.0).map(|cubes| cubes.len()), Ok(3));
    }
}
