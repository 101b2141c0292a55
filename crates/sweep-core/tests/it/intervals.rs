use proptest::prelude::*;
use sweep_core::{Aabb, Error, Options, Progress, Result, length, length_with, merged_runs};

use crate::{GRID, long_inputs, on_grid, placed, seeded};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn matches_the_covered_cells(boxes in on_grid::<1>()) {
        let covered = |cell: &usize| boxes.iter().any(|[[low, high]]| low <= cell && cell < high);
        let cells: Vec<_> = (0..GRID).filter(covered).collect();
        let runs: Vec<_> = (cells.chunk_by(|a, b| a + 1 == *b))
            .map(|run| [[run[0], run[run.len() - 1] + 1]])
            .collect();

        let lines = [i64::MIN, -9, -1, 0, 1, 5, 1 << 40, i64::MAX];
        let total: u64 = cells.iter().map(|&cell| lines[cell + 1].abs_diff(lines[cell])).sum();
        prop_assert_eq!(length(&placed(&boxes, lines))?.to_string(), total.to_string());
        prop_assert_eq!(merged_runs(&placed(&boxes, lines)), placed(&runs, lines));

        let lines = [-8.0, -0.5, -0.0, 0.25, 1.0, 3.0, 4.5, 1024.0_f32];
        let total: f32 = cells.iter().map(|&cell| lines[cell + 1] - lines[cell]).sum();
        prop_assert_eq!(length(&placed(&boxes, lines))?, f64::from(total));
        prop_assert_eq!(merged_runs(&placed(&boxes, lines)), placed(&runs, lines));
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
