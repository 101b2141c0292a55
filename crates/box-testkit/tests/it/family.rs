use std::collections::HashSet;

use box_core::Aabb;
use box_testkit::{Family, aabb, oracle, to_csv, with_threads};

#[test]
fn families_give_n_boxes_that_depend_only_on_the_seed() {
    fn check<const D: usize>() {
        for family in Family::all_in(D) {
            for n in [0, 1, 2, 3, 101] {
                let boxes = family.boxes::<D>(n, 1);
                assert_eq!(boxes.len(), n, "{family}");
                assert_eq!(boxes, family.boxes::<D>(n, 1), "{family}");
            }
        }
        assert_ne!(Family::Dense.boxes::<D>(9, 1), Family::Dense.boxes(9, 2));
    }
    check::<1>();
    check::<2>();
    check::<3>();
    check::<8>();
}

#[test]
fn exactly_the_cube_families_hold_only_cubes() {
    let is_cube = |b: &Aabb<i64, 3>| {
        let side = |axis: usize| b.max()[axis] - b.min()[axis];
        side(0) > 0 && side(0) == side(1) && side(1) == side(2)
    };
    for family in Family::ALL {
        let only_cubes = family.boxes(200, 3).iter().all(is_cube);
        assert_eq!(only_cubes, Family::CUBES.contains(&family), "{family}");
    }
}

#[test]
fn voxels_are_distinct() {
    let voxels = Family::Voxels.boxes::<3>(500, 1);
    let corners: HashSet<_> = voxels.iter().map(|b| b.min()).collect();
    assert_eq!(corners.len(), 500);
}

#[test]
fn every_step_of_the_comb_meets_every_cube_of_its_column() {
    for family in [Family::Comb, Family::Buried] {
        let cubes = family.boxes::<3>(20, 0);
        let (steps, column) = cubes.split_at(10);
        for (step, cube) in steps.iter().flat_map(|s| column.iter().map(move |c| (s, c))) {
            assert!(oracle::volume_within(&[*step], cube) > oracle::rational(0));
        }
    }
}

#[test]
fn csv_names_its_columns() {
    let plane = [aabb([0, -1], [2, 3])];
    assert_eq!(to_csv(&plane), "xmin,ymin,xmax,ymax\n0,-1,2,3\n");
    let header = "min0,min1,min2,min3,max0,max1,max2,max3\n";
    assert_eq!(to_csv::<i64, 4>(&[]), header);
}

#[test]
fn work_runs_on_the_threads_asked_for() {
    assert_eq!(with_threads(3, rayon::current_num_threads), 3);
}
