//! Random inputs against the voxel oracle, and the workload families against themselves.

use box_testkit::{Family, aabb, config, with_threads};
use box_union::{Boundary, Options};
use proptest::prelude::*;

use crate::check;

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn a_boundary_matches_the_voxels(boxes in check::tangles()) {
        check::solid(&boxes);
    }

    #[test]
    fn an_outline_matches_the_pixels(rectangles in check::tangles()) {
        check::region(&rectangles);
    }
}

#[test]
fn every_shape_around_a_point_matches_the_voxels() {
    for bits in 0..256 {
        let corners =
            (0..8).filter(|octant| bits >> octant & 1 == 1).map(|o| [o & 1, o >> 1 & 1, o >> 2]);
        check::solid(&corners.map(|min| aabb(min, min.map(|x| x + 1))).collect::<Vec<_>>());
    }
}

#[test]
fn small_families_match_the_voxels() {
    for family in Family::all_in(2) {
        check::region(&family.boxes(50, 1));
    }
    for family in [Family::Comb, Family::Buried, Family::Front] {
        check::solid(&family.boxes(34, 1));
    }
}

#[test]
fn every_family_gives_a_valid_mesh_and_comes_back_from_its_corners() {
    for family in Family::ALL {
        let boxes = family.boxes(if family == Family::Comb { 150 } else { 800 }, 1);
        let boundary = box_union::boundary(&boxes).unwrap();
        check::consistent(&boundary);
        assert!(Boundary::from_corners(boundary.corners()).unwrap() == boundary, "{family}");
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for family in [Family::Cubes, Family::Voxels] {
        let boxes = family.boxes(15_000, 2);
        let [one, five] = [1, 5].map(|threads| {
            with_threads(threads, || {
                let report = box_union::boundary_with(&boxes, &Options::new()).unwrap();
                let loops = report.boundary.faces().flat_map(|face| face.loops());
                let corners: Vec<_> = loops.flat_map(|l| l.vertices()).map(|v| v.index()).collect();
                (report.boundary.mesh(), corners, report)
            })
        });
        assert!(one == five, "{family}");
    }
}
