//! Boundaries against the voxel oracle, and on large inputs against `klee-boxes` and themselves.

#[path = "../../../../crates/box-union/tests/it/check.rs"]
mod check;

use box_core::Aabb;
use box_testkit::Family;
use box_testkit::oracle::{self, assert_result};
use box_testkit::strategy::extreme_boxes;
use box_union::Boundary;
use xtask::{Outcome, Suite};

pub(crate) fn checks(suite: &mut Suite) {
    suite.property("voxels", check::tangles(), |boxes| {
        check::solid(&boxes);
        Ok(())
    });
    suite.property("pixels", check::tangles(), |rectangles| {
        check::region(&rectangles);
        Ok(())
    });
    suite.property("f64", extreme_boxes::<f64, 3>(8), |boxes| {
        assert_result(box_union::boundary(&boxes)?.volume(), &oracle::volume(&boxes));
        Ok(())
    });
    let is_quadratic = |family: &Family| matches!(family, Family::Comb | Family::Rods);
    let (quadratic, others): (Vec<_>, Vec<_>) = Family::ALL.into_iter().partition(is_quadratic);
    suite.families("solids", others, 5_000, large_solid);
    suite.families("solids", quadratic, 400, large_solid);
    suite.families("regions", Family::all_in(2), 1_000, large_region);
}

fn large_solid(boxes: &[Aabb<i64, 3>]) -> Outcome {
    let boundary = box_union::boundary(boxes)?;
    assert_eq!(boundary.volume(), klee_boxes::volume(boxes));
    check::consistent(&boundary);
    assert!(Boundary::from_corners(boundary.corners())? == boundary);

    let filled = boundary.fill_cavities();
    check::consistent(&filled);
    let negated = boundary.corners().map(|(point, weight)| (point, -weight));
    let cavities = Boundary::from_corners(filled.corners().chain(negated))?;
    assert_eq!((filled.cavities(), cavities.components()), (0, boundary.cavities()));
    Ok(())
}

fn large_region(rectangles: &[Aabb<i64, 2>]) -> Outcome {
    let outline = box_union::outline(rectangles)?;
    assert_eq!(outline.area(), klee_boxes::volume(rectangles));
    assert_eq!(outline.fill_cavities().cavities(), 0);
    Ok(outline.check_invariants()?)
}
