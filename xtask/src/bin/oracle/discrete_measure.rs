//! The measure trees against a naive model, and against expected volumes.

#[path = "../../../../crates/discrete-measure/tests/it/replay.rs"]
mod replay;

use box_core::{Aabb, Probability};
use box_testkit::{Family, Random, aabb};
use discrete_measure::{Index, Options, Rebuilding, StochasticMeasureTree};
use stoch_measure::DynamicExpectedVolume;
use xtask::{Outcome, Suite};

use self::replay::{LAYOUTS, Layout, Replay, Update, updates};

pub(crate) fn checks(suite: &mut Suite) {
    sequences::<1>(suite);
    sequences::<2>(suite);
    sequences::<3>(suite);
    sequences::<5>(suite);
    reduction::<1>(suite, 200);
    reduction::<2>(suite, 16);
    reduction::<3>(suite, 7);
    suite.families::<2>("count/2d", Family::all_in(2), 1000, count_matches_a_scan);
    suite.families::<3>("count/3d", Family::all_in(3), 1000, count_matches_a_scan);
}

/// Short sequences are compared after every update. Long ones reach spread rebuilds and merges of
/// the index, and are compared at a stride.
fn sequences<const D: usize>(suite: &mut Suite) {
    let spread = Options::new();
    let at_once = Options::new().rebuilding(Rebuilding::AtOnce);
    for (name, boxes, points, stride, options, half_open) in [
        ("short", 30, 200, 1, spread.clone(), false),
        ("half-open", 100, 60, 1, at_once.clone().index(Index::KdTree), true),
        ("points", 20, 12_000, 499, spread.clone(), true),
        ("at-once", 20, 6000, 499, at_once, false),
        ("boxes", 3000, 200, 199, spread, false),
    ] {
        let layout = |seed| LAYOUTS[Random::new(seed).index(LAYOUTS.len())];
        suite.sequence(
            &format!("{name}/{D}d"),
            move |seed| updates::<D>(layout(seed), boxes, points, seed),
            move |updates| Ok(Replay::run(updates, &options, half_open, stride)?),
        );
    }
}

fn reduction<const D: usize>(suite: &mut Suite, grid: i64) {
    let generate = move |seed| updates::<D>(Layout::Grid(grid), 20, 120, seed);
    suite.sequence(&format!("reduction/{D}d"), generate, expected_volumes_give_the_count);
}

/// Section 5 of Yıldız, Foschini, Hershberger and Suri: with points as tiny boxes, the expected
/// count is the volume of the boxes, plus that of the points, less that of both.
///
/// On integers, a point is the unit cube above it, and a closed box reaches one further. Equal
/// points would merge, so repeats are left out.
fn expected_volumes_give_the_count<const D: usize>(updates: &[Update<D>]) -> Outcome {
    let solid = |min, max: [i64; D]| aabb(min, max.map(|coordinate| coordinate + 1));
    let mut tree = StochasticMeasureTree::new();
    let [mut of_boxes, mut of_points, mut of_both] = [(); 3].map(|()| DynamicExpectedVolume::new());
    let (mut boxes, mut points) = (Vec::new(), Vec::new());
    for &update in updates {
        match update {
            Update::AddBox(aabb, chance) => {
                let solid = solid(aabb.min(), aabb.max());
                let handles = [of_boxes.insert(solid, chance)?, of_both.insert(solid, chance)?];
                boxes.push((tree.insert_box(aabb, chance)?, handles));
            }
            Update::AddPoint(at, chance) if points.iter().all(|&(other, _, _)| other != at) => {
                let solid = solid(at, at);
                let handles = [of_points.insert(solid, chance)?, of_both.insert(solid, chance)?];
                points.push((at, tree.insert_point(at, chance)?, handles));
            }
            Update::RemoveBox(pick) if !boxes.is_empty() => {
                let (handle, [alone, together]) = boxes.swap_remove(pick % boxes.len());
                tree.remove_box(handle)?;
                of_boxes.remove(alone).and(of_both.remove(together))?;
            }
            Update::RemovePoint(pick) if !points.is_empty() => {
                let (_, handle, [alone, together]) = points.swap_remove(pick % points.len());
                tree.remove_point(handle)?;
                of_points.remove(alone).and(of_both.remove(together))?;
            }
            _ => {}
        }
        let both = of_both.expected_volume();
        let reduced = of_boxes.expected_volume() + of_points.expected_volume() - both;
        let count = tree.expected_count();
        // The difference cancels, so its error is relative to the volumes.
        assert!((count - reduced).abs() <= 4e-12 * both, "{count} is not {reduced}");
    }
    Ok(())
}

/// The first half of the boxes against the corners of all, so that many points lie on faces.
fn count_matches_a_scan<const D: usize>(all: &[Aabb<i64, D>]) -> Outcome {
    let boxes = &all[..all.len() / 2];
    let points: Vec<_> = all.iter().flat_map(|aabb| [aabb.min(), aabb.max()]).collect();
    let depth = |point| boxes.iter().filter(|aabb| aabb.contains_point(point)).count();
    let depths: Vec<_> = points.iter().map(|&point| depth(point)).collect();

    let report = discrete_measure::count_with(boxes, &points, &Options::new())?;
    assert!(report.covered.iter().copied().eq(depths.iter().map(|&depth| depth > 0)));
    assert_eq!(report.count, depths.iter().filter(|&&depth| depth > 0).count());

    let half = Probability::new(0.5)?;
    let boxes: Vec<_> = boxes.iter().map(|&aabb| (aabb, half)).collect();
    let points: Vec<_> = points.iter().map(|&point| (point, half)).collect();
    let found = discrete_measure::expected_count(&boxes, &points)?;
    let expected: f64 = depths.iter().map(|&depth| (1.0 - 0.5_f64.powi(depth as i32)) / 2.0).sum();
    assert!((found - expected).abs() <= 1e-12 * expected, "{found} is not {expected}");
    Ok(())
}
