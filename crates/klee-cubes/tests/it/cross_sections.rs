use box_testkit::strategy::grid_cubes;
use box_testkit::{aabb, config, oracle, to_floats};
use klee_cubes::{Aabb, Error, Scalar, cross_sections};
use proptest::prelude::*;

use crate::cube;

/// Checks the area just above the top and the bottom of every cube, and that the sections abut.
fn check<T: Scalar>(cubes: &[Aabb<T, 3>]) {
    let sections = cross_sections(cubes).unwrap();
    assert!(sections.iter().all(|section| section.bottom() < section.top()));
    assert!(sections.array_windows().all(|[below, above]| below.top() == above.bottom()));

    let mut levels: Vec<T> = cubes.iter().flat_map(|cube| [cube.min()[2], cube.max()[2]]).collect();
    levels.sort_by(T::compare);
    assert_eq!(sections.first().map(|section| section.bottom()), levels.first().copied());
    assert_eq!(sections.last().map(|section| section.top()), levels.last().copied());
    assert!(sections.iter().all(|section| levels.contains(&section.top())));

    let shadow = |cube: &Aabb<T, 3>| {
        let [min, max] = [cube.min(), cube.max()].map(|[x, y, _]| [x, y]);
        aabb(min, max)
    };
    for section in sections {
        for &z in levels.iter().filter(|z| (section.bottom()..section.top()).contains(z)) {
            let cut = cubes.iter().filter(|cube| (cube.min()[2]..cube.max()[2]).contains(&z));
            oracle::assert_measure(
                section.area(),
                &oracle::volume(&cut.map(shadow).collect::<Vec<_>>()),
            );
        }
    }
}

#[test]
fn a_section_lasts_while_area_only_moves_between_slabs() {
    let stairs: Vec<_> = (0..30).map(|step| cube([3 * step, 0, 2 * step], 2)).collect();
    let sections = cross_sections(&stairs).unwrap();
    assert_eq!(sections.len(), 1);
    assert_eq!((sections[0].bottom(), sections[0].top()), (0, 60));
    assert_eq!(*sections[0].area(), 4);
}

#[test]
fn areas_overflow_later_than_volumes() {
    assert_eq!(*cross_sections(&[cube([0.0; 3], 1e150)]).unwrap()[0].area(), 1e150 * 1e150);
    assert!(matches!(cross_sections(&[cube([0.0; 3], 1e160)]), Err(Error::Overflow { .. })));
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn areas_match_brute_force(cubes in grid_cubes::<3>(12, 6, 30)) {
        check(&cubes);
        check(&to_floats(&cubes));
        let sections = cross_sections(&cubes)?;
        prop_assert!(sections.array_windows().all(|[below, above]| below.area() != above.area()));
    }
}
