//! The union of intervals: its length and its runs.

use box_core::{Aabb, Amount, Error, Measure, Progress, Result, Scalar, Sum};

use crate::runs::{Interval, Runs};
use crate::{Options, Report};

/// The length of the union of `intervals`. A radix sort makes it O(n) in time and space.
///
/// # Errors
///
/// [`Error::Overflow`] if a float length is too large for `f64`.
pub fn length<T: Scalar>(intervals: &[Aabb<T, 1>]) -> Result<T::Measure> {
    Ok(length_with(intervals, &Options::new())?.measure)
}

/// [`length`], with progress and cancellation.
///
/// # Errors
///
/// Those of [`length`], and [`Error::Cancelled`].
pub fn length_with<T: Scalar>(
    intervals: &[Aabb<T, 1>],
    options: &Options,
) -> Result<Report<T::Measure>> {
    projected_length(intervals, 0, options)
}

/// The length of the shadow that `boxes` of any dimension cast on `axis`, at the cost of
/// [`length`]. Their other axes are not looked at.
///
/// # Errors
///
/// Those of [`length_with`], and [`Error::InvalidArgument`] if there is no such axis.
pub fn projected_length<T: Scalar, const D: usize>(
    boxes: &[Aabb<T, D>],
    axis: usize,
    options: &Options,
) -> Result<Report<T::Measure>> {
    check_axis(axis, D)?;
    let runs = runs_along(boxes, axis, &options.progress)?;
    Ok(Report { measure: total_length(&runs)?, operations: runs.sorted })
}

/// The union of `intervals` as the fewest intervals, in rising order, at the cost of [`length`].
///
/// Intervals that touch are merged, and flat ones add nothing.
pub fn merged_runs<T: Scalar>(intervals: &[Aabb<T, 1>]) -> Vec<Aabb<T, 1>> {
    let runs = runs_along(intervals, 0, &Progress::new()).expect("nobody can cancel it");
    let interval = |[start, end]: Interval| Aabb::new([T::from_key(start)], [T::from_key(end)]);
    runs.iter().map(|run| interval(run).expect("a run rises between two given ends")).collect()
}

fn runs_along<T: Scalar, const D: usize>(
    boxes: &[Aabb<T, D>],
    axis: usize,
    progress: &Progress,
) -> Result<Runs> {
    let read = |positions: std::ops::Range<usize>| {
        let mut intervals: Vec<_> = boxes[positions].iter().map(|b| keys_along(b, axis)).collect();
        intervals.retain(|[start, end]| start < end);
        intervals
    };
    Runs::new(boxes.len(), &read, progress)
}

fn total_length<M: Measure>(runs: &Runs) -> Result<M> {
    fn sum<A: Amount>(runs: &Runs) -> A {
        runs.iter().map(|[start, end]| A::between(start, end)).collect::<Sum<A>>().total()
    }
    // Disjoint integer runs always fit. Floats that overflow leave a NaN, which equals nothing.
    let narrow: M::Narrow = sum(runs);
    let fits = (narrow * M::Narrow::ZERO).is_zero();
    M::from_wide(if fits { narrow.into() } else { sum(runs) })
}

#[inline]
pub(crate) fn keys_along<T: Scalar, const D: usize>(aabb: &Aabb<T, D>, axis: usize) -> Interval {
    [aabb.min()[axis].key(), aabb.max()[axis].key()]
}

pub(crate) fn check_axis(axis: usize, dimension: usize) -> Result<()> {
    if axis < dimension {
        return Ok(());
    }
    Err(Error::invalid_argument("the axis", axis, format!("below the dimension, {dimension}")))
}
