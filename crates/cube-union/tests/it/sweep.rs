use std::collections::BTreeSet;

use box_testkit::{Family, Random, config, strategy, veiled};
use cube_union::{Aabb, Error, Method, Options, Progress, Sweep};
use proptest::prelude::*;

use crate::{METHODS, cube, full};

/// The points just above `z` around which the filled quadrants depend on both x and y.
fn section(boxes: &[Aabb<i64, 3>], z: i64) -> BTreeSet<[i64; 2]> {
    let cut: Vec<_> = boxes.iter().filter(|one| one.min()[2] <= z && z < one.max()[2]).collect();
    let ends = |axis| BTreeSet::from_iter(cut.iter().flat_map(|b| [b.min()[axis], b.max()[axis]]));
    let filled = |at: [i64; 2]| {
        cut.iter()
            .any(|one| (0..2).all(|axis| (one.min()[axis]..one.max()[axis]).contains(&at[axis])))
    };
    let is_vertex = |&[x, y]: &[i64; 2]| {
        let [a, b, c, d] = [[x - 1, y - 1], [x, y - 1], [x - 1, y], [x, y]].map(filled);
        (a != b || c != d) && (a != c || b != d)
    };
    let (xs, ys) = (ends(0), ends(1));
    xs.iter().flat_map(|&x| ys.iter().map(move |&y| [x, y])).filter(is_vertex).collect()
}

fn check_steps(boxes: &[Aabb<i64, 3>]) {
    let heights = BTreeSet::from_iter(boxes.iter().flat_map(|one| [one.min()[2], one.max()[2]]));
    let change = |z: i64| {
        let (below, above) = (section(boxes, z - 1), section(boxes, z));
        (z, Vec::from_iter(&above - &below), Vec::from_iter(&below - &above))
    };
    let matters = |(_, gained, lost): &(i64, Vec<_>, Vec<_>)| gained.len() + lost.len() > 0;
    let expected: Vec<_> = heights.into_iter().map(change).filter(matters).collect();
    for options in METHODS.map(full).into_iter().chain([Options::new()]) {
        let mut sweep = match Sweep::with_options(boxes, &options) {
            Err(Error::Unsupported { .. }) => continue,
            sweep => sweep.unwrap(),
        };
        let mut found = Vec::new();
        while let Some(step) = sweep.next().transpose().unwrap() {
            sweep.check_invariants().unwrap();
            found.push((step.z, step.gained, step.lost));
        }
        found.retain(matters);
        assert_eq!(found, expected, "{options:?}");
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn steps_of_cubes_on_a_tiny_grid(cubes in strategy::grid_cubes::<3>(6, 5, 24)) {
        check_steps(&cubes);
    }

    #[test]
    fn steps_of_cubes_of_many_sizes(cubes in strategy::grid_cubes::<3>(40, 30, 24)) {
        check_steps(&cubes);
    }

    #[test]
    fn steps_of_fat_boxes(boxes in strategy::grid_boxes::<3>(4, 5)) {
        check_steps(&boxes);
    }
}

#[test]
fn steps_of_every_family() {
    for family in Family::CUBES {
        check_steps(&family.boxes(40, 1));
    }
    check_steps(&veiled(40));
}

#[test]
fn in_general_position_the_steps_are_the_vertices() {
    let mut random = Random::new(1);
    let mut draw = || cube([(); 3].map(|()| random.range(0..1 << 40)), random.range(1..1 << 38));
    let cubes: Vec<_> = (0..500).map(|_| draw()).collect();
    let mut points = Vec::new();
    for step in Sweep::new(&cubes).unwrap().map(Result::unwrap) {
        points.extend(step.gained.iter().chain(&step.lost).map(|&[x, y]| [x, y, step.z]));
    }
    points.sort_unstable();
    assert_eq!(points, box_union::vertices(&cubes).unwrap());
}

#[test]
fn a_sweep_does_the_same_work_as_the_whole_boundary() {
    let cubes = Family::Comb.boxes::<3>(200, 1);
    let mut sweep = Sweep::new(&cubes).unwrap();
    assert_eq!(sweep.method(), Method::General);
    sweep.by_ref().for_each(drop);
    let report = cube_union::boundary_with(&cubes, &Options::new()).unwrap();
    assert_eq!(sweep.operations(), report.operations);
}

#[test]
fn a_cancelled_sweep_says_so_once() {
    fn is_shareable(_: &(impl Clone + Send + Sync)) {}
    let (cubes, progress) = (Family::Cubes.boxes::<3>(50, 1), Progress::new());
    let mut sweep = Sweep::with_options(&cubes, &Options::new().progress(&progress)).unwrap();
    is_shareable(&sweep);
    assert!(sweep.by_ref().take(50).all(|step| step.is_ok()));
    assert!((0.49..0.51).contains(&progress.fraction()));
    progress.cancel();
    assert_eq!(sweep.next(), Some(Err(Error::Cancelled)));
    assert_eq!(sweep.next(), None);
}
