//! The 1D and 2D sweeps against exact rationals, and both trees against each other.

use box_core::{Aabb, Scalar};
use box_testkit::oracle::{self, assert_result};
use box_testkit::strategy::{Extreme, extreme_boxes, grid_boxes, small_boxes, wild_floats};
use box_testkit::{Family, to_floats, with_threads};
use sweep_core::{Options, Tree};
use xtask::{Outcome, Suite};

pub(crate) fn checks(suite: &mut Suite) {
    suite.property("length/grid", small_boxes(60, 5, 30), |boxes| length(&boxes));
    suite.property("length/wild", wild_floats(300, 12), |boxes| length(&boxes));
    suite.property("area/grid", grid_boxes(7, 12), |boxes| area(&boxes));
    suite.property("area/small", small_boxes(30, 6, 80), |boxes| area(&boxes));
    suite.property("area/wild", wild_floats(150, 12), |boxes| area(&boxes));
    extremes::<i32>(suite);
    extremes::<i64>(suite);
    extremes::<u32>(suite);
    extremes::<u64>(suite);
    extremes::<f32>(suite);
    extremes::<f64>(suite);
    suite.families("runs", Family::all_in(1), 100_000, runs_match_a_plain_merge);
    suite.families("trees", Family::all_in(2), 10_000, trees_and_threads_agree);
}

fn extremes<T: Extreme>(suite: &mut Suite) {
    let name = std::any::type_name::<T>();
    suite.property(&format!("length/{name}"), extreme_boxes::<T, 1>(8), |boxes| length(&boxes));
    suite.property(&format!("area/{name}"), extreme_boxes::<T, 2>(8), |boxes| area(&boxes));
}

fn length<T: Scalar>(intervals: &[Aabb<T, 1>]) -> Outcome {
    assert_result(sweep_core::length(intervals), &oracle::volume(intervals));
    runs_match_a_plain_merge(intervals)
}

fn area<T: Scalar>(rectangles: &[Aabb<T, 2>]) -> Outcome {
    let exact = oracle::volume(rectangles);
    for tree in [Tree::Cover, Tree::MinCount] {
        let report = sweep_core::area_with(rectangles, &Options::new().tree(tree));
        assert_result(report.map(|report| report.measure), &exact);
    }
    Ok(())
}

fn runs_match_a_plain_merge<T: Scalar>(intervals: &[Aabb<T, 1>]) -> Outcome {
    let mut sorted: Vec<_> = intervals.iter().copied().filter(|i| !i.is_flat()).collect();
    sorted.sort_by_key(|interval| interval.min()[0].key());
    sorted.dedup_by(|next, run| run.intersection(next).map(|_| *run = run.hull(next)).is_some());
    assert_eq!(sweep_core::merged_runs(intervals), sorted);
    Ok(())
}

fn trees_and_threads_agree(rectangles: &[Aabb<i64, 2>]) -> Outcome {
    let min_count = sweep_core::area_with(rectangles, &Options::new().tree(Tree::MinCount))?;
    assert_eq!(sweep_core::area(rectangles)?, min_count.measure);
    let floats = to_floats(rectangles);
    let [one, three] = [1, 3].map(|threads| with_threads(threads, || sweep_core::area(&floats)));
    assert_eq!(one?.to_bits(), three?.to_bits());
    Ok(())
}
