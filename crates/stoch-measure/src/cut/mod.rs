//! The expected volume of a fixed set of boxes, by cutting space.
//!
//! Plain median cuts come first, for as long as they pass through few boxes. They end in small
//! cells, which [`cliques`] measures. A cell that resists them goes to [`ranked`], which has the
//! worst-case bound.

mod cliques;
mod effort;
mod ranked;

use box_core::Result;
use segtree_core::{Hazard, OrderedGroup};

pub(crate) use self::effort::Effort;
use crate::number::{Arithmetic, Number, Total, with_number};
use crate::space::{Space, chance, covers, halves, probability, side};

/// The most boxes that a cut is chosen from.
const SAMPLE: usize = 32;

/// A cut whose halves hold this many times its boxes suggests that some boxes cover them.
const SUSPICIOUS_GROWTH: f64 = 1.1;

/// [`covered`], in the arithmetic named.
pub(crate) fn total(
    space: Space,
    arithmetic: Arithmetic,
    records: Vec<u64>,
    effort: &mut Effort,
) -> Result<Total> {
    with_number!(arithmetic, N => Ok(covered::<N>(space, records, effort)?.total()))
}

/// The expected volume of the union of `records`, none of which is flat.
pub(crate) fn covered<N: Number>(
    space: Space,
    records: Vec<u64>,
    effort: &mut Effort,
) -> Result<N> {
    match space.dimension {
        2 => Part::measure_all::<N, 2>(space, records, effort),
        3 => Part::measure_all::<N, 3>(space, records, effort),
        _ => Part::measure_all::<N, 0>(space, records, effort),
    }
}

/// What some `records` cover of `cell`.
pub(crate) fn covered_within<'a, N: Number>(
    space: Space,
    records: impl Iterator<Item = &'a [u64]>,
    cell: &[u64],
    effort: &mut Effort,
) -> Result<N> {
    effort.spend(records.size_hint().1.unwrap_or(0) / 2)?;
    let clipped = match space.dimension {
        2 => space.clip::<2>(records, cell),
        3 => space.clip::<3>(records, cell),
        _ => space.clip::<0>(records, cell),
    };
    covered(space, clipped, effort)
}

/// The boxes of one cell, clipped to it.
struct Part {
    space: Space,
    records: Vec<u64>,
    /// The factor by which plain cuts may still multiply the boxes. It keeps their work within a
    /// constant factor of the input, on every level.
    credit: f64,
    may_be_covered: bool,
}

impl Part {
    fn measure_all<N: Number, const KNOWN: usize>(
        space: Space,
        records: Vec<u64>,
        effort: &mut Effort,
    ) -> Result<N> {
        if records.is_empty() {
            return Ok(N::ZERO);
        }
        let hull = space.known::<KNOWN>().hull(&records);
        let credit = f64::from(1 << space.dimension.min(8));
        Self { space, records, credit, may_be_covered: false }.measure::<N, KNOWN>(&hull, effort)
    }

    fn len(&self) -> usize {
        self.records.len() / self.space.stride()
    }

    fn measure<N: Number, const KNOWN: usize>(
        mut self,
        cell: &[u64],
        effort: &mut Effort,
    ) -> Result<N> {
        effort.spend(self.len())?;
        let fraction = if self.may_be_covered { self.take_covers::<KNOWN>(cell) } else { 0.0 };
        let whole: N = self.space.volume(cell);
        if fraction == 1.0 || self.records.is_empty() {
            return Ok(whole.share(fraction));
        }
        Ok(self.measure_partial::<N, KNOWN>(cell, effort)?.overlaid(&whole, fraction))
    }

    fn measure_partial<N: Number, const KNOWN: usize>(
        mut self,
        cell: &[u64],
        effort: &mut Effort,
    ) -> Result<N> {
        let count = self.len();
        if count <= cliques::MAX_BOXES {
            let (covered, steps) = cliques::covered::<N, KNOWN>(self.space, &self.records, cell);
            effort.spend(steps)?;
            if let Some(covered) = covered {
                return Ok(covered);
            }
        }
        let Some((axis, key)) = self.choose_cut::<KNOWN>(cell) else {
            return ranked::covered(self.space, self.records, effort);
        };
        let lower = self.split_off_lower::<KNOWN>(axis, key);
        let (space, credit) = (self.space, self.credit);
        let growth = (lower.len() + self.records.len()) as f64 / (count * space.stride()) as f64;
        let half = |records: Vec<u64>| {
            // A half that is hardly smaller ends the plain cuts, which bounds their depth.
            let shrank = 8 * records.len() <= 7 * count * space.stride();
            let credit = if shrank { credit / growth } else { 0.0 };
            Self { space, records, credit, may_be_covered: growth > SUSPICIOUS_GROWTH }
        };
        let [lower_cell, upper_cell] = halves(cell, axis, key);
        effort.sum(count, [(half(lower), &lower_cell), (half(self.records), &upper_cell)], {
            |(part, cell), effort| part.measure::<N, KNOWN>(cell, effort)
        })
    }

    /// Drops the boxes that cover `cell`, and returns the chance that one of them is present.
    fn take_covers<const KNOWN: usize>(&mut self, cell: &[u64]) -> f64 {
        let stride = self.space.known::<KNOWN>().stride();
        let (mut hazard, mut kept, mut taken, mut fraction) = (Hazard::IDENTITY, 0, 0, 0.0);
        for start in (0..self.records.len()).step_by(stride) {
            let record = &self.records[start..start + stride];
            if covers(record, &cell[..stride - 1]) {
                (fraction, taken) = (chance(record), taken + 1);
                if fraction == 1.0 {
                    return 1.0;
                }
                hazard = hazard.plus(probability(record).into());
            } else {
                if taken > 0 {
                    self.records.copy_within(start..start + stride, kept);
                }
                kept += stride;
            }
        }
        self.records.truncate(kept);
        if taken > 1 { hazard.covered_fraction() } else { fraction }
    }

    /// The median face of a sample, across the axis on which the boxes are thinnest.
    fn choose_cut<const KNOWN: usize>(&self, cell: &[u64]) -> Option<(usize, u64)> {
        if self.credit < 1.0 {
            return None;
        }
        let space = self.space.known::<KNOWN>();
        let step = self.len().div_ceil(SAMPLE).max(4);
        let sample = || self.records.chunks_exact(space.stride()).step_by(step);
        let thicknesses = (0..space.dimension).map(|axis| (space.thickness(sample(), axis), axis));
        let (_, axis) = thicknesses.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let [low, high] = side(cell, axis);
        let (mut keys, mut count) = ([0; SAMPLE], 0);
        for (index, record) in sample().enumerate() {
            let [start, end] = side(record, axis);
            keys[count] = if start == low || index % 2 == 1 && end < high { end } else { start };
            count += usize::from(keys[count] < high);
        }
        (count > 0).then(|| (axis, *keys[..count].select_nth_unstable(count / 2).1))
    }

    /// Keeps what lies above `key`, and returns what lies below. Every box is written to both
    /// sides, and kept or overwritten, because a branch here would be a coin toss.
    fn split_off_lower<const KNOWN: usize>(&mut self, axis: usize, key: u64) -> Vec<u64> {
        let stride = self.space.known::<KNOWN>().stride();
        let upper = &mut self.records;
        let mut lower = Vec::with_capacity(upper.len());
        let (mut lower_end, mut upper_end) = (0, 0);
        for start in (0..upper.len()).step_by(stride) {
            let [low, high] = side(&upper[start..], axis);
            lower.extend_from_slice(&upper[start..start + stride]);
            lower[lower_end + 2 * axis + 1] = high.min(key);
            upper.copy_within(start..start + stride, upper_end);
            upper[upper_end + 2 * axis] = low.max(key);
            lower_end += stride * usize::from(low < key);
            upper_end += stride * usize::from(high > key);
            lower.truncate(lower_end);
        }
        upper.truncate(upper_end);
        lower
    }
}
