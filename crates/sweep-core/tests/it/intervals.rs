use box_testkit::config;
use box_testkit::oracle::{self, assert_result};
use box_testkit::strategy::{extreme_boxes, grid_boxes};
use proptest::prelude::*;
use sweep_core::{
    Aabb, Error, Options, Progress, Result, Scalar, length, length_with, merged_runs,
};

use crate::long_inputs;

fn check<T: Scalar>(intervals: &[Aabb<T, 1>]) {
    let (expected, runs) = (oracle::volume(intervals), merged_runs(intervals));
    assert_result(length(intervals), &expected);
    // Only the fewest intervals are apart, hold the whole union, and are no longer than it.
    assert!(runs.is_sorted_by(|a, b| a.max() < b.min()) && !runs.iter().any(Aabb::is_flat));
    assert!(intervals.iter().all(|it| it.is_flat() || runs.iter().any(|run| run.contains(it))));
    assert_eq!(oracle::volume(&runs), expected);
}

proptest! {
    #![proptest_config(config(256))]

    #[test]
    fn matches_the_oracle(
        on_grid in grid_boxes(12, 6),
        integers in extreme_boxes::<i64, 1>(8),
        singles in extreme_boxes::<f32, 1>(8),
        doubles in extreme_boxes::<f64, 1>(8),
    ) {
        check(&on_grid);
        check(&integers);
        check(&singles);
        check(&doubles);
    }
}

fn as_boxes(intervals: &[[u64; 2]]) -> Vec<Aabb<u64, 1>> {
    intervals.iter().map(|&[start, end]| Aabb::new([start], [end]).unwrap()).collect()
}

#[test]
fn long_inputs_match_a_comparison_sort() {
    for mut intervals in long_inputs() {
        let found = merged_runs(&as_boxes(&intervals));
        intervals.retain(|[start, end]| start < end);
        intervals.sort_unstable();
        intervals.dedup_by(|next, run| {
            let joins = next[0] <= run[1];
            run[1] = if joins { run[1].max(next[1]) } else { run[1] };
            joins
        });
        assert!(found == as_boxes(&intervals));
    }
}

#[test]
fn deeply_overlapped_intervals_are_mostly_not_sorted() -> Result<()> {
    let intervals = as_boxes(&long_inputs()[1]);
    assert!(length_with(&intervals, &Options::new())?.operations < intervals.len() as u64 / 10);
    Ok(())
}

#[test]
fn floats_keep_their_digits_and_refuse_to_overflow() -> Result<()> {
    assert_eq!(length(&[Aabb::new([0.0_f64], [1e-300])?, Aabb::new([1e300], [1e300])?])?, 1e-300);
    assert_eq!(length(&[Aabb::new([0.0], [f64::MAX])?])?, f64::MAX);
    assert!(matches!(length(&[Aabb::new([f64::MIN], [f64::MAX])?]), Err(Error::Overflow { .. })));
    Ok(())
}

#[test]
fn reports_progress_and_can_be_cancelled() -> Result<()> {
    let (intervals, progress) = (as_boxes(&long_inputs()[0]), Progress::new());
    let options = Options::new().progress(&progress);
    length_with(&intervals, &options)?;
    assert_eq!(progress.fraction(), 1.0);
    progress.cancel();
    assert_eq!(length_with(&intervals, &options), Err(Error::Cancelled));
    Ok(())
}
