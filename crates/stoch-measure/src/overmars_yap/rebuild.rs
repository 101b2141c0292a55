//! Building the structure, and rebuilding the part that a split or a merge of buckets invalidates.
//!
//! One rebuild costs O(n^(d/2) log n) at most, and Ω(√n) updates lead to it.

use std::ops::Range;

use box_core::Result;
use segtree_core::{Hazard, OrderedGroup};

use super::OvermarsYap;
use super::buckets::{Redivision, bucket_size};
use super::cuts::Cuts;
use super::line::Line;
use super::partition::{Partition, Region};
use crate::number::Number;
use crate::space::{side, spanned};
use crate::structure::Work;

impl<N: Number> OvermarsYap<N> {
    pub(crate) fn build(work: &mut Work) -> Result<Self> {
        Self::over(Partition::new(work.store), work)
    }

    pub(super) fn over(partition: Partition, work: &mut Work) -> Result<Self> {
        let region = partition.everything();
        let (lines, line_volumes) = (Vec::new(), Vec::new());
        let mut this = Self {
            partition,
            lines,
            line_volumes,
            line_bytes: 0,
            volume: N::ZERO,
            is_balanced: true,
            postponed: 0,
        };
        let plan = this.plan_lines(&region, 0, work)?;
        this.lines = this.new_lines(&region, plan, work);
        this.line_volumes = vec![N::ZERO; this.lines.len()];
        this.complete(&region, work);
        Ok(this)
    }

    /// Splits and merges until no bucket holds over 2√n coordinates and no two neighbours under √n.
    pub(super) fn rebalance(&mut self, work: &mut Work) -> Result<()> {
        let size = bucket_size(work.store);
        (self.is_balanced, self.postponed) = (false, size);
        // Merges come first, because they make room for the splits.
        for most in [usize::MAX, 2 * size] {
            for axis in 0..self.partition.axes.len() {
                work.spend(self.partition.axes[axis].len() / 8);
                while let Some(remedy) = self.partition.axes[axis].fault(size, most) {
                    self.redivide(axis, remedy, work)?;
                }
            }
        }
        (self.partition.bucket_size, self.is_balanced, self.postponed) = (size, true, 0);
        Ok(())
    }

    fn redivide(&mut self, axis: usize, remedy: Redivision, work: &mut Work) -> Result<()> {
        let is_last = axis == self.partition.axes.len() - 1;
        let mut region = self.partition.everything();
        region[axis] = remedy.buckets.clone();
        let old: Vec<usize> = self.partition.lines(&region).map(|(index, _)| index).collect();
        let freed: usize = old.iter().map(|&index| self.lines[index].cuts.line_bytes::<N>()).sum();

        work.spend(work.store.live().len() / 2);
        let undo = self.partition.axes[axis].redivide(remedy, axis, work.store);
        region[axis] = undo.buckets.clone();
        let plan = self.plan_lines(&region, self.line_bytes - freed, work).inspect_err(|_| {
            self.partition.axes[axis].redivide(undo, axis, work.store);
        })?;
        if is_last {
            for (line, cuts) in self.lines.iter_mut().zip(plan) {
                line.recut(cuts, work);
                line.plant_tree();
            }
        } else {
            let new = self.new_lines(&region, plan, work);
            self.replace_lines(&old, &region, new);
        }
        self.complete(&region, work);
        Ok(())
    }

    /// The cuts of the lines of `region`, if the budget has room for those lines beside the `others`.
    /// Nothing large is allocated before that is known.
    fn plan_lines(&mut self, region: &Region, others: usize, work: &mut Work) -> Result<Vec<Cuts>> {
        let (dimension, fixed) = (region.len(), self.fixed_bytes());
        let least = Cuts::least_bytes::<N>(self.partition.last_axis().len(), dimension);
        let sizes = region[..dimension - 1].iter().map(Range::len);
        let mut bytes = sizes.fold(least, usize::saturating_mul).saturating_add(others);
        work.allows(bytes.saturating_add(fixed))?;
        let mut plan = Vec::new();
        for (_, place) in self.partition.lines(region) {
            let cuts = Cuts::new(&self.partition, &place, work);
            bytes = bytes.saturating_add(cuts.line_bytes::<N>() - least);
            work.allows(bytes.saturating_add(fixed))?;
            plan.push(cuts);
        }
        self.line_bytes = bytes;
        Ok(plan)
    }

    fn new_lines(&self, region: &Region, plan: Vec<Cuts>, work: &mut Work) -> Vec<Line<N>> {
        let mut lines = Vec::with_capacity(plan.len());
        for (cuts, (_, place)) in plan.into_iter().zip(self.partition.lines(region)) {
            let mut line = Line::new(cuts, work.store.space.keys);
            line.measure_early_strips(&self.partition, &place, work);
            lines.push(line);
        }
        lines
    }

    /// Drops the lines at the indices `old`, and puts the `new` ones in the places of `region`.
    fn replace_lines(&mut self, old: &[usize], region: &Region, new: Vec<Line<N>>) {
        let mut lines = Vec::with_capacity(self.lines.len() - old.len() + new.len());
        let all = std::mem::take(&mut self.lines).into_iter().enumerate();
        let mut kept =
            all.filter(|(index, _)| old.binary_search(index).is_err()).map(|(_, line)| line);
        for (line, (index, _)) in new.into_iter().zip(self.partition.lines(region)) {
            lines.extend(kept.by_ref().take(index - lines.len()));
            lines.push(line);
        }
        lines.extend(kept);
        self.line_volumes = lines.iter().map(Line::volume).collect();
        self.lines = lines;
    }

    /// Measures the rows of `region`, and fills the empty slab trees of its lines.
    fn complete(&mut self, region: &Region, work: &mut Work) {
        let last = region.len() - 1;
        region[last].clone().for_each(|row| self.measure_row(row, region, work));
        let rows = self.partition.last_axis().len();
        let mut whole_lines = region.clone();
        whole_lines[last] = 0..rows;
        let weights = block_weights(&self.partition, &whole_lines, work);
        for (weights, (index, _)) in weights.chunks_exact(rows).zip(self.partition.lines(region)) {
            let line = &mut self.lines[index];
            (0..rows).for_each(|row| line.measure_block(row, work));
            line.tree.set_weights(weights.iter().copied());
            self.line_volumes[index] = line.volume();
        }
        self.add_up(work);
    }
}

/// The total weight of the boxes that cover each block of `region`, by summing mixed differences.
fn block_weights(partition: &Partition, region: &Region, work: &mut Work) -> Vec<Hazard> {
    let store = work.store;
    let mut weights = vec![Hazard::IDENTITY; region.iter().map(Range::len).product()];
    work.spend(region.len() * (store.live().len() + weights.len()));
    let mut corners = Vec::new();
    'boxes: for &id in store.live() {
        corners.clear();
        corners.push((0, store.weight(id)));
        for (axis, buckets) in region.iter().enumerate() {
            let edges = &partition.axes[axis].edges()[buckets.start..=buckets.end];
            let spanned = spanned(edges, side(store.cell(id), axis));
            if spanned.is_empty() {
                continue 'boxes;
            }
            for corner in 0..corners.len() {
                let (index, weight) = corners[corner];
                corners[corner].0 = index * buckets.len() + spanned.start;
                if spanned.end < buckets.len() {
                    corners.push((
                        index * buckets.len() + spanned.end,
                        Hazard::IDENTITY.minus(weight),
                    ));
                }
            }
        }
        corners.iter().for_each(|&(index, weight)| weights[index] = weights[index].plus(weight));
    }
    let mut stride = 1;
    for buckets in region.iter().rev() {
        for slice in weights.chunks_exact_mut(stride * buckets.len()) {
            (stride..slice.len())
                .for_each(|index| slice[index] = slice[index].plus(slice[index - stride]));
        }
        stride *= buckets.len();
    }
    weights
}
