//! The cell partition against exact rationals, and against `klee-boxes`.

use box_core::{Aabb, Cube, Exact, Scalar};
use box_testkit::oracle::{self, assert_close, assert_result};
use box_testkit::strategy::{Extreme, grid_box, grid_cubes, small_boxes};
use box_testkit::{Family, to_floats};
use klee_cubes::{CrossSection, Options};
use proptest::array::uniform3;
use proptest::collection::vec;
use xtask::{Outcome, Suite};

pub(crate) fn checks(suite: &mut Suite) {
    suite.property("grid", grid_cubes(7, 6, 16), |cubes| {
        matches_brute_force(&cubes)?;
        matches_brute_force(&to_floats(&cubes))
    });
    // Large cubes move the floors and ceilings across the small ones.
    suite.property("mixed", (grid_cubes(40, 8, 500), grid_cubes(40, 20, 60)), |(small, large)| {
        matches_klee_boxes(&[small, large].concat())
    });
    suite.property("fat", small_boxes(20, 7, 80), |boxes| matches_klee_boxes(&boxes));
    suite.property("window", (grid_cubes(20, 9, 80), grid_box(28)), |(cubes, window)| {
        let ours = klee_cubes::volume_within(&cubes, &window)?;
        assert_eq!(ours, klee_boxes::volume_within(&cubes, &window)?);
        Ok(())
    });
    whole_range::<i32>(suite);
    whole_range::<i64>(suite);
    whole_range::<u32>(suite);
    whole_range::<u64>(suite);
    whole_range::<f32>(suite);
    whole_range::<f64>(suite);
    suite.families("families", Family::CUBES, 10_000, matches_klee_boxes);
}

fn whole_range<T: Extreme>(suite: &mut Suite) {
    let drafts = vec((uniform3(T::extreme()), T::extreme()), 0..20);
    suite.property(std::any::type_name::<T>(), drafts, |drafts| {
        let cubes = drafts.into_iter().flat_map(|(min, side)| Cube::new(min, side));
        matches_brute_force(&cubes.map(Aabb::from).collect::<Vec<_>>())
    });
}

fn matches_brute_force<T: Scalar>(cubes: &[Aabb<T, 3>]) -> Outcome {
    assert_result(klee_cubes::volume(cubes), &oracle::volume(cubes));
    Ok(())
}

fn matches_klee_boxes(boxes: &[Aabb<i64, 3>]) -> Outcome {
    let expected = klee_boxes::volume(boxes)?;
    let report = klee_cubes::volume_with(boxes, &Options::new())?;
    assert_eq!(report.volume, expected);
    assert!(report.floater_crossings <= 8);

    let layer = |at: &CrossSection<i64>| at.area().clone() * at.top().abs_diff(at.bottom()).into();
    assert_eq!(klee_cubes::cross_sections(boxes)?.iter().map(layer).sum::<Exact>(), expected);

    let floats = to_floats(boxes);
    assert_close(klee_cubes::volume(&floats)?, &oracle::rational(klee_boxes::volume(&floats)?));
    Ok(())
}
