//! The static expected volume.

use box_core::{Aabb, Probability, Progress, Result, Scalar};

use crate::cut::{self, Effort};
use crate::number::Arithmetic;
use crate::space::{Space, keys_of};

/// How to compute an expected volume or a distribution.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) progress: Progress,
}

impl Options {
    /// The defaults: nobody watching.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reports to `progress`, and stops when that is cancelled.
    #[must_use]
    pub fn progress(mut self, progress: &Progress) -> Self {
        self.progress = progress.clone();
        self
    }
}

/// An expected volume, and what it cost.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Report {
    /// The expected volume of the union.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::measure"))]
    pub volume: f64,
    /// The steps taken, each on one box or one side of a box.
    pub operations: u64,
}

/// The expected volume of the union of `boxes`, each present with its own independent probability.
///
/// It runs on all cores, in O(n^(d/2) + n log n) time, and close to O(n log n) when each box meets
/// few others.
///
/// # Errors
///
/// [`Error::Overflow`](crate::Error::Overflow) if the result is too large for `f64`, and
/// [`Error::LimitExceeded`](crate::Error::LimitExceeded) past 2³⁰ / d overlapping boxes.
pub fn expected_volume<T: Scalar, const D: usize>(
    boxes: &[(Aabb<T, D>, Probability)],
) -> Result<f64> {
    Ok(expected_volume_with(boxes, &Options::new())?.volume)
}

/// [`expected_volume`], with progress and cancellation.
///
/// # Errors
///
/// Those of [`expected_volume`], and [`Error::Cancelled`](crate::Error::Cancelled).
pub fn expected_volume_with<T: Scalar, const D: usize>(
    boxes: &[(Aabb<T, D>, Probability)],
    options: &Options,
) -> Result<Report> {
    let mut effort = Effort::begin(&options.progress)?;
    let arithmetic = Arithmetic::choose::<f64, T, D>(boxes.iter().map(|(aabb, _)| aabb));
    let total = cut::total(Space::of::<T, D>(), arithmetic, records(boxes), &mut effort)?;
    Ok(Report { volume: total.into_measure()?, operations: effort.finish() })
}

/// The records of the boxes that add anything.
pub(crate) fn records<T: Scalar, const D: usize>(boxes: &[(Aabb<T, D>, Probability)]) -> Vec<u64> {
    let mut records = Vec::with_capacity(boxes.len() * Space::of::<T, D>().stride());
    for (aabb, chance) in
        boxes.iter().filter(|(aabb, chance)| !aabb.is_flat() && chance.get() > 0.0)
    {
        records.extend_from_slice(keys_of(aabb).as_flattened());
        records.push(chance.get().to_bits());
    }
    records
}
