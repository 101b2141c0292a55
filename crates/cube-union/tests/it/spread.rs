//! Section 3: any spread of the coordinates.

use box_testkit::{Random, aabb, config, map_coordinates, strategy};
use cube_union::{Aabb, Method, boundary_with};
use proptest::prelude::*;

use crate::{check, cube, full};

/// Cubes that crowd around the origin at every scale from 10^-decades to 10^decades.
fn at_all_scales(n: usize, decades: i64, seed: u64) -> Vec<Aabb<f64, 3>> {
    let mut random = Random::new(seed);
    let mut scale = 1.0;
    let one = |index| {
        if index % 4 == 0 {
            scale = 10_f64.powi(random.range(-decades..decades + 1) as i32);
        }
        let min = [(); 3].map(|()| (3.0 * random.unit() - 2.0) * scale);
        cube(min, (0.2 + random.unit()) * scale)
    };
    (0..n).map(one).collect()
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn scales_from_tiny_to_huge(n in 0..48_usize, decades in prop::sample::select(&[1, 4, 300]), seed: u64) {
        check(&at_all_scales(n, decades, seed));
    }

    /// Coordinates so large that a side can be half or twice what was asked for.
    #[test]
    fn cubes_at_the_limit_of_precision(cubes in strategy::grid_cubes::<3>(24, 12, 30)) {
        let offsets = [2.0_f32.powi(25), 0.0, -(2.0_f32.powi(24))];
        let moved = |at: [i64; 3]| std::array::from_fn(|axis| at[axis] as f32 + offsets[axis]);
        check(&Vec::from_iter(cubes.iter().map(|one| aabb(moved(one.min()), moved(one.max())))));
    }

    /// With sides of a few units in the last place, a box four times as long as it is wide passes
    /// for a cube. It can run across a cell without a vertex in it or a side of it.
    #[test]
    fn near_cubes_that_cross_cells_as_bands(boxes in strategy::small_boxes::<3>(6, 3, 30)) {
        let moved = |[x, y, z]: [i64; 3]| [2 * x + (7 << 22), y + (7 << 21), z / 2 + (7 << 21)];
        let rounded = |at| moved(at).map(|coordinate| coordinate as f32);
        check(&Vec::from_iter(boxes.iter().map(|one| aabb(rounded(one.min()), rounded(one.max())))));
    }

    #[test]
    fn the_whole_range_of_each_type(cubes in strategy::grid_cubes::<3>(7, 7, 10)) {
        check(&map_coordinates(&cubes, |at| (at - 8) << 60));
        check(&map_coordinates(&cubes, |at| u64::MAX - 15 + at as u64));
        check(&map_coordinates(&cubes, |at| (at - 7) as f64 * (f64::MAX / 8.0)));
        check(&map_coordinates(&cubes, |at| (at - 7) as f64 * f64::from_bits(1)));
    }
}

#[test]
fn nothing_is_lost_between_the_extremes() {
    let cubes: Vec<_> =
        (-300..=300).map(|power| 10_f64.powi(power)).map(|x| cube([x; 3], x)).collect();
    check(&cubes);
    let found = cube_union::boundary(&cubes).unwrap();
    let counts = [found.vertices().len(), found.edges().len(), found.faces().len()];
    assert_eq!(counts, [8, 12, 6].map(|each| 601 * each));
}

#[test]
fn the_height_is_logarithmic_for_any_spread() {
    // Every cube meets the plane z = 0, so none of these trees can stop early.
    let chain = |n: i32| (0..n).map(move |step| 2_f64.powi(2 * step - n));
    let inputs: [Vec<_>; 4] = [
        chain(1000).map(|x| cube([x, x, 0.0], x)).collect(),
        chain(1000).map(|x| cube([-x, -x, -x], 1.5 * x)).collect(),
        chain(1000).map(|_| cube([0.0; 3], 1.0)).collect(),
        at_all_scales(1000, 300, 1)
            .iter()
            .map(|one| cube([one.min()[0], one.min()[1], 0.0], one.max()[0] - one.min()[0]))
            .collect(),
    ];
    // Four levels for each factor of 3/2 in the 4,000 points. A plain quadtree needs 2,000.
    let proven = 4 * 4000_f64.log(1.5) as u32;
    for cubes in inputs {
        let report = boundary_with(&cubes, &full(Method::General)).unwrap();
        assert!((5..=proven).contains(&report.height), "{}", report.height);
    }
}
