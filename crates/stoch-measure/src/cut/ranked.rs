//! Chan's "simplify and cut" with probabilities, in O(n^(d/2)).
//!
//! A slab, a box that spans the cell on all axes but one, scales the lengths under it by the chance
//! that it is absent, and is then forgotten. Coordinates are ranks, with the length of each interval
//! beside them, because differences of scaled coordinates would lose small boxes.

use std::ops::Range;

use box_core::{Error, Result, parallel};
use segtree_core::{Hazard, OrderedGroup};
use smallvec::SmallVec;

use super::Effort;
use crate::number::{Number, trellis};
use crate::space::{Space, probability, side};

/// Up to this many boxes are measured by inclusion–exclusion.
const FEW: usize = 4;

/// What is left of a cell is skipped once it is this small a share of what is already covered.
const NEGLIGIBLE: f64 = f64::EPSILON / 4.0;

const MAX_RANKS: usize = 1 << 31;

/// A box's weight, and its probability.
type Weight = (Hazard, f64);

struct Cell<'a, N> {
    /// The ranks of all axes in one row. `lengths[r]` runs from rank r to r + 1, and is 0 at the end
    /// of an axis.
    lengths: Vec<N>,
    /// The first and the last rank of each axis.
    bounds: SmallVec<[[u32; 2]; 8]>,
    /// For each box, its two ranks on each axis, and then its place in `weights`.
    boxes: Vec<u32>,
    weights: &'a [Weight],
}

pub(super) fn covered<N: Number>(
    space: Space,
    records: Vec<u64>,
    effort: &mut Effort,
) -> Result<N> {
    let stride = space.stride();
    let count = records.len() / stride;
    if 2 * space.dimension * count > MAX_RANKS {
        let limit = (MAX_RANKS / (2 * space.dimension)) as u64;
        return Err(Error::LimitExceeded {
            unit: "overlapping boxes",
            needed: count as u64,
            limit,
        });
    }
    effort.spend(2 * space.dimension * count * count.ilog2() as usize / 4)?;
    let weights: Vec<Weight> =
        records.chunks_exact(stride).map(probability).map(|p| (p.into(), p.get())).collect();
    let boxes = (0..count as u32).flat_map(|index| std::iter::repeat_n(index, stride)).collect();
    let mut cell = Cell { lengths: Vec::new(), bounds: SmallVec::new(), boxes, weights: &weights };
    for axis in 0..space.dimension {
        let mut ends: Vec<(u64, usize)> = Vec::with_capacity(2 * count);
        for (index, record) in records.chunks_exact(stride).enumerate() {
            ends.extend(side(record, axis).into_iter().zip(index * stride + 2 * axis..));
        }
        if count > 1 << 14 {
            parallel::sort_unstable_by(&mut ends, |a, b| a.0.cmp(&b.0));
        } else {
            ends.sort_unstable_by_key(|end| end.0);
        }
        let (first, mut previous) = (cell.lengths.len() as u32, ends[0].0);
        for (key, place) in ends {
            if key != previous {
                cell.lengths.push(N::length(space.keys, previous, key));
                previous = key;
            }
            cell.boxes[place] = cell.lengths.len() as u32;
        }
        cell.close_axis(first);
    }
    drop(records);
    cell.measure(0, N::ZERO, effort)
}

impl<N: Number> Cell<'_, N> {
    fn stride(&self) -> usize {
        2 * self.bounds.len() + 1
    }

    fn close_axis(&mut self, first: u32) {
        self.bounds.push([first, self.lengths.len() as u32]);
        self.lengths.push(N::ZERO);
    }

    /// The expected volume, or a value that is short of it by at most `tolerance` and rounding.
    fn measure(mut self, first_axis: usize, tolerance: N, effort: &mut Effort) -> Result<N> {
        effort.spend(self.boxes.len() + self.lengths.len())?;
        let (covered, left) = self.absorb_slabs();
        let tolerance = tolerance.plus(&covered.share(NEGLIGIBLE));
        let count = self.boxes.len() / self.stride();
        if left <= tolerance {
            return Ok(covered);
        }
        if count <= FEW {
            return Ok(covered.plus(&self.inclusion_exclusion(&self.boxes, &self.bounds)));
        }
        let (axis, rank) = self.choose_cut(first_axis);
        let [first, last] = self.bounds[axis];
        let halves = [self.restricted(axis, [first, rank]), self.restricted(axis, [rank, last])];
        drop(self);
        let rest = effort.sum(count, halves, |half, effort| {
            half.measure(axis + 1, tolerance.share(0.5), effort)
        })?;
        Ok(covered.plus(&rest))
    }

    /// Moves the slabs into the lengths. Returns the volume that they cover, and the volume left.
    fn absorb_slabs(&mut self) -> (N, N) {
        let stride = self.stride();
        let mut steps = vec![Hazard::IDENTITY; self.lengths.len()];
        let mut kept = 0;
        for start in (0..self.boxes.len()).step_by(stride) {
            let ranks = &self.boxes[start..start + stride];
            let sides = ranks.as_chunks::<2>().0;
            let mut short = sides.iter().zip(&self.bounds).filter(|(side, bound)| side != bound);
            let [low, high] = short.next().map_or(sides[0], |(side, _)| *side).map(|r| r as usize);
            if short.next().is_none() {
                let (weight, _) = self.weights[ranks[stride - 1] as usize];
                (steps[low], steps[high]) = (steps[low].plus(weight), steps[high].minus(weight));
            } else {
                self.boxes.copy_within(start..start + stride, kept);
                kept += stride;
            }
        }
        self.boxes.truncate(kept);

        let (mut covered, mut whole, mut left) = (N::ZERO, N::ONE, N::ONE);
        let mut taken = Vec::new();
        for ranks in self.bounds.iter().copied().map(range) {
            let lengths = &mut self.lengths[ranks.clone()];
            let side = N::sum(lengths);
            let (mut weight, mut fraction) = (Hazard::IDENTITY, 0.0);
            taken.clear();
            for (length, &step) in lengths.iter_mut().zip(&steps[ranks]) {
                if step != Hazard::IDENTITY {
                    weight = weight.plus(step);
                    fraction = weight.covered_fraction();
                }
                if fraction > 0.0 {
                    let part = length.share(fraction);
                    *length = length.without(&part);
                    taken.push(part);
                }
            }
            covered = trellis([&covered, &whole], [&N::sum(&taken), &side]);
            (whole, left) = (whole.times(&side), left.times(&N::sum(lengths)));
        }
        (covered, left)
    }

    /// The weighted median of the (d − 2)-faces across the first axis, from `first_axis` on, that
    /// has any. A face also across the j-th axis after it weighs 2^(j/d).
    fn choose_cut(&self, first_axis: usize) -> (usize, u32) {
        let dimension = self.bounds.len();
        let ratio = libm::exp2(1.0 / dimension as f64);
        let cut_across = |axis: usize| {
            let [first, last] = self.bounds[axis];
            let mut weights = vec![0.0; (last - first) as usize + 1];
            for ranks in self.boxes.chunks_exact(self.stride()) {
                let sides = ranks.as_chunks::<2>().0;
                let others = (0..axis).rev().chain((axis + 1..dimension).rev());
                let weight = others.fold(0.0, |weight, other| {
                    let [side, bound] = [sides[other], self.bounds[other]];
                    let faces = u8::from(side[0] != bound[0]) + u8::from(side[1] != bound[1]);
                    weight * ratio + f64::from(faces)
                });
                sides[axis].iter().for_each(|rank| weights[(rank - first) as usize] += weight);
            }
            let inner = &weights[1..weights.len() - 1];
            let mut rest = inner.iter().sum::<f64>() / 2.0;
            let median = inner.iter().position(|&weight| {
                rest -= weight;
                weight > 0.0 && rest <= 0.0
            });
            median.map(|place| (axis, first + 1 + place as u32))
        };
        (first_axis..first_axis + dimension)
            .find_map(|axis| cut_across(axis % dimension))
            .expect("a box that is no slab has a (d − 2)-face inside the cell")
    }

    /// The part between two ranks of `axis`, without the ranks that no box uses and without the
    /// intervals that have no length left.
    fn restricted(&self, axis: usize, [low, high]: [u32; 2]) -> Self {
        const UNUSED: u32 = u32::MAX;
        let stride = self.stride();
        let mut boxes = Vec::with_capacity(self.boxes.len());
        let mut renamed = vec![UNUSED; self.lengths.len()];
        for ranks in self.boxes.chunks_exact(stride) {
            let clipped = [ranks[2 * axis].max(low), ranks[2 * axis + 1].min(high)];
            if clipped[0] < clipped[1] {
                let start = boxes.len();
                boxes.extend_from_slice(ranks);
                boxes[start + 2 * axis..][..2].copy_from_slice(&clipped);
                boxes[start..][..stride - 1].iter().for_each(|&rank| renamed[rank as usize] = 0);
            }
        }
        let lengths = Vec::with_capacity(self.lengths.len());
        let mut part = Self { lengths, bounds: SmallVec::new(), boxes, weights: self.weights };
        for &[first, last] in &self.bounds {
            let (start, mut previous) = (part.lengths.len() as u32, None);
            for rank in first as usize..=last as usize {
                if renamed[rank] != UNUSED {
                    let from = previous.replace(rank).unwrap_or(rank);
                    let length = N::sum(&self.lengths[from..rank]);
                    part.lengths.extend((length != N::ZERO).then_some(length));
                    renamed[rank] = part.lengths.len() as u32;
                }
            }
            part.close_axis(start);
        }
        let mut kept = 0;
        for start in (0..part.boxes.len()).step_by(stride) {
            let mut has_volume = true;
            for offset in (0..stride - 1).step_by(2) {
                let side = [0, 1].map(|end| renamed[part.boxes[start + offset + end] as usize]);
                part.boxes[kept + offset..][..2].copy_from_slice(&side);
                has_volume &= side[0] < side[1];
            }
            part.boxes[kept + stride - 1] = part.boxes[start + stride - 1];
            kept += stride * usize::from(has_volume);
        }
        part.boxes.truncate(kept);
        part
    }

    fn inclusion_exclusion(&self, mut boxes: &[u32], within: &[[u32; 2]]) -> N {
        let mut covered = N::ZERO;
        while let Some((ranks, later)) = boxes.split_at_checked(self.stride()) {
            boxes = later;
            let common: SmallVec<[[u32; 2]; 8]> = (ranks.as_chunks::<2>().0.iter().zip(within))
                .map(|(a, b)| [a[0].max(b[0]), a[1].min(b[1])])
                .collect();
            if common.iter().all(|[low, high]| low < high) {
                let sides = common.iter().map(|&side| N::sum(&self.lengths[range(side)]));
                let volume = sides.fold(N::ONE, |volume, side| volume.times(&side));
                let own = volume.without(&self.inclusion_exclusion(later, &common));
                covered = covered.plus(&own.share(self.weights[ranks[ranks.len() - 1] as usize].1));
            }
        }
        covered
    }
}

fn range([low, high]: [u32; 2]) -> Range<usize> {
    low as usize..high as usize
}
