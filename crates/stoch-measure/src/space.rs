//! Boxes as the engines see them: rows of keys, in a dimension that is known only at run time.
//!
//! A *cell* is the lower and the upper [key](Scalar::key) of each axis in turn. A *record* is a cell
//! followed by the bits of a probability. The engines are therefore compiled once, for all
//! coordinate types and dimensions.

use std::ops::Range;

use box_core::{Aabb, Measure, Probability, Scalar};
use smallvec::SmallVec;

use crate::number::Number;

pub(crate) type Cell = SmallVec<[u64; 16]>;

/// What the keys stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keys {
    Integer,
    /// The keys 0 and `u64::MAX` are no floats, and stand for the infinities.
    Float,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Space {
    pub(crate) dimension: usize,
    pub(crate) keys: Keys,
}

impl Space {
    pub(crate) fn of<T: Scalar, const D: usize>() -> Self {
        Self { dimension: D, keys: if T::Measure::IS_EXACT { Keys::Integer } else { Keys::Float } }
    }

    /// This space with its dimension known to the compiler, unless `KNOWN` is 0.
    #[inline]
    pub(crate) fn known<const KNOWN: usize>(self) -> Self {
        Self { dimension: if KNOWN == 0 { self.dimension } else { KNOWN }, ..self }
    }

    /// The words in a record.
    #[inline]
    pub(crate) fn stride(self) -> usize {
        2 * self.dimension + 1
    }

    /// The cell of all keys.
    pub(crate) fn everything(self) -> Cell {
        (0..self.dimension).flat_map(|_| [0, u64::MAX]).collect()
    }

    #[inline]
    pub(crate) fn volume<N: Number>(self, cell: &[u64]) -> N {
        let side = |axis: usize| N::length(self.keys, cell[2 * axis], cell[2 * axis + 1]);
        (1..self.dimension).fold(side(0), |volume, axis| volume.times(&side(axis)))
    }

    /// The smallest cell around `records`, of which there must be some.
    #[inline(always)]
    pub(crate) fn hull(self, records: &[u64]) -> Cell {
        let mut hull = Cell::from_slice(&records[..2 * self.dimension]);
        let bounds = &mut hull[..2 * self.dimension];
        for record in records.chunks_exact(self.stride()) {
            for low in (0..self.dimension).map(|axis| 2 * axis) {
                bounds[low] = bounds[low].min(record[low]);
                bounds[low + 1] = bounds[low + 1].max(record[low + 1]);
            }
        }
        hull
    }

    /// The parts of some `records` that lie in `cell`, of those that meet it.
    pub(crate) fn clip<'a, const KNOWN: usize>(
        self,
        records: impl Iterator<Item = &'a [u64]>,
        cell: &[u64],
    ) -> Vec<u64> {
        let stride = self.known::<KNOWN>().stride();
        let mut clipped = Vec::with_capacity(records.size_hint().1.unwrap_or(0) * stride);
        // A loop that only copies has many cache misses under way at once.
        for record in records {
            clipped.extend_from_slice(&record[..stride]);
        }
        let (cell, mut kept) = (&cell[..stride - 1], 0);
        for start in (0..clipped.len()).step_by(stride) {
            let (record, mut has_volume) = (&clipped[start..start + stride], true);
            for low in (0..stride / 2).map(|axis| 2 * axis) {
                has_volume &= (record[low] < cell[low + 1]) & (cell[low] < record[low + 1]);
            }
            clipped.copy_within(start..start + stride, kept);
            kept += stride * usize::from(has_volume);
        }
        clipped.truncate(kept);
        for record in clipped.chunks_exact_mut(stride) {
            for low in (0..stride / 2).map(|axis| 2 * axis) {
                record[low] = record[low].max(cell[low]);
                record[low + 1] = record[low + 1].min(cell[low + 1]);
            }
        }
        clipped
    }

    /// The share of their hull's side that some `records` span on average: about the chance that a
    /// cut across `axis` passes through one.
    pub(crate) fn thickness<'a>(
        self,
        records: impl Iterator<Item = &'a [u64]>,
        axis: usize,
    ) -> f64 {
        let length = |low: u64, high: u64| match self.keys {
            Keys::Integer => (high - low) as f64,
            Keys::Float => f64::from_key(high) - f64::from_key(low),
        };
        let (mut low, mut high, mut sum, mut count) = (u64::MAX, 0, 0.0, 0.0);
        for [start, end] in records.map(|record| side(record, axis)) {
            (low, high) = (low.min(start), high.max(end));
            (sum, count) = (sum + length(start, end), count + 1.0);
        }
        // Lengths that overflow give NaN, which this turns into 1.
        (sum / count / length(low, high)).min(1.0)
    }
}

/// The sides of a box's cell.
#[inline]
pub(crate) fn keys_of<T: Scalar, const D: usize>(aabb: &Aabb<T, D>) -> [[u64; 2]; D] {
    std::array::from_fn(|axis| [aabb.min()[axis].key(), aabb.max()[axis].key()])
}

#[inline]
pub(crate) fn chance(record: &[u64]) -> f64 {
    f64::from_bits(record[record.len() - 1])
}

pub(crate) fn probability(record: &[u64]) -> Probability {
    Probability::new(chance(record)).expect("a record is made from a probability")
}

#[inline]
pub(crate) fn side(cell: &[u64], axis: usize) -> [u64; 2] {
    [cell[2 * axis], cell[2 * axis + 1]]
}

#[inline]
pub(crate) fn sides(cell: &[u64]) -> &[[u64; 2]] {
    cell.as_chunks().0
}

pub(crate) fn has_volume(cell: &[u64]) -> bool {
    sides(cell).iter().all(|[low, high]| low < high)
}

/// Whether `outer` contains `inner`, on the axes that both have.
#[inline]
pub(crate) fn covers(outer: &[u64], inner: &[u64]) -> bool {
    sides(outer).iter().zip(sides(inner)).all(|(outer, inner)| spans(*outer, *inner))
}

/// Whether the interiors meet, on the axes that both have.
#[inline]
pub(crate) fn meets(a: &[u64], b: &[u64]) -> bool {
    sides(a).iter().zip(sides(b)).all(|(a, b)| a[0] < b[1] && b[0] < a[1])
}

#[inline]
pub(crate) fn spans(outer: [u64; 2], inner: [u64; 2]) -> bool {
    outer[0] <= inner[0] && inner[1] <= outer[1]
}

/// The parts of `cell` below and above `key` on `axis`.
pub(crate) fn halves(cell: &[u64], axis: usize, key: u64) -> [Cell; 2] {
    let mut halves = [Cell::from_slice(cell), Cell::from_slice(cell)];
    (halves[0][2 * axis + 1], halves[1][2 * axis]) = (key, key);
    halves
}

/// Of the intervals between rising `cuts`, those that a side spans.
#[inline]
pub(crate) fn spanned(cuts: &[u64], [low, high]: [u64; 2]) -> Range<usize> {
    let start = cuts.partition_point(|&cut| cut < low);
    start..cuts.partition_point(|&cut| cut <= high).saturating_sub(1).max(start)
}

/// Of the intervals between rising `cuts`, those that a side among them meets.
#[inline]
pub(crate) fn met(cuts: &[u64], [low, high]: [u64; 2]) -> Range<usize> {
    cuts.partition_point(|&cut| cut <= low) - 1..cuts.partition_point(|&cut| cut < high)
}
