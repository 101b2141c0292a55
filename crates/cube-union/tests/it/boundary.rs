use box_testkit::{Family, aabb, config, strategy, to_floats, veiled, with_threads};
use cube_union::{Aabb, Method, Options, boundary, boundary_with};
use proptest::prelude::*;

use crate::{METHODS, check, cube};

fn congruent_cubes(grid: i64, max_len: usize) -> impl Strategy<Value = Vec<Aabb<i64, 3>>> {
    let corners = prop::collection::vec([0..grid, 0..grid, 0..grid], 0..=max_len);
    (corners, 1..5_i64).prop_map(|(all, side)| all.into_iter().map(|min| cube(min, side)).collect())
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn cubes_on_a_tiny_grid(cubes in strategy::grid_cubes::<3>(6, 5, 24)) {
        check(&cubes);
    }

    #[test]
    fn cubes_of_many_sizes(cubes in strategy::grid_cubes::<3>(64, 48, 40)) {
        check(&cubes);
    }

    #[test]
    fn cubes_that_rounding_has_bent(cubes in strategy::grid_cubes::<3>(16, 9, 24)) {
        check(&to_floats(&cubes));
    }

    #[test]
    fn every_method_takes_a_few_congruent_cubes(cubes in congruent_cubes(7, 16)) {
        prop_assert_eq!(check(&cubes), METHODS);
    }

    #[test]
    fn deep_congruent_cubes(cubes in congruent_cubes(4, 60)) {
        prop_assert!(check(&cubes).contains(&Method::Congruent));
    }

    #[test]
    fn fat_boxes(boxes in strategy::grid_boxes::<3>(5, 6)) {
        check(&boxes);
    }
}

#[test]
fn every_family_of_cubes() {
    for family in Family::CUBES {
        check(&family.boxes::<3>(200, 1));
    }
    check(&veiled(200));
}

#[test]
fn counts_of_cubes_that_touch() {
    let counts = |other: [i32; 3]| {
        let found = boundary(&[cube([0; 3], 1), cube(other, 1)]).unwrap();
        (found.vertices().len(), found.edges().len(), found.faces().len(), found.components())
    };
    assert_eq!(counts([0, 0, 0]), (8, 12, 6, 1));
    assert_eq!(counts([1, 0, 0]), (8, 12, 6, 1));
    assert_eq!(counts([1, 1, 0]), (14, 23, 12, 2));
    assert_eq!(counts([1, 1, 1]), (15, 24, 12, 2));
}

#[test]
fn flat_boxes_and_no_boxes_have_no_boundary() {
    for boxes in [vec![], vec![aabb([0, 0, 0], [9, 9, 0]), cube([1, 1, 1], 0)]] {
        assert_eq!(check(&boxes), METHODS);
        assert!(boundary(&boxes).unwrap().is_empty());
    }
}

#[test]
fn the_default_names_the_method_that_applies() {
    let method = |boxes: &[Aabb<i64, 3>]| boundary_with(boxes, &Options::new()).unwrap().method;
    assert_eq!(method(&Family::Buried.boxes(500, 1)), Method::General);
    assert_eq!(method(&Family::Cubes.boxes(500, 1)), Method::BoundedDepth);
    assert_eq!(method(&Family::Shell.boxes(500, 1)), Method::Congruent);
    assert_eq!(method(&Family::Voxels.boxes(500, 1)), Method::CongruentBoundedDepth);

    // Corollary 4: fat boxes of about one size.
    let bricks = [aabb([0, 0, 0], [9, 2, 5]), aabb([1, 1, 1], [4, 8, 8])];
    assert_eq!(method(&bricks), Method::CongruentBoundedDepth);
}

#[test]
fn threads_change_nothing() {
    let cubes = Family::Multiscale.boxes::<3>(2000, 1);
    let report =
        |threads| with_threads(threads, || boundary_with(&cubes, &Options::new()).unwrap());
    assert!(report(1) == report(3));
}
