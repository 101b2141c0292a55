//! A line of blocks along the last axis: its cells, their trellises, and its slab tree.

use std::ops::Range;

use segtree_core::Hazard;

use super::cuts::Cuts;
use super::partition::{Partition, places};
use super::sweep::{Scratch, Section};
use super::tree::Tree;
use crate::number::{Number, trellis};
use crate::space::{Cell, Keys, covers, met};
use crate::structure::Work;

#[derive(Clone, Debug)]
pub(super) struct Line<N> {
    pub(super) cuts: Cuts,
    /// For each axis, the length that its strips cover in each cell (the paper's *E(Mᵢ)*). Those
    /// strips span the line on the axes before, so a table is indexed by the intervals of its own
    /// axis and the later ones, the last running fastest.
    pub(super) covered: Box<[Box<[N]>]>,
    /// The slab tree, whose leaves are the blocks.
    pub(super) tree: Tree<N>,
    /// The volume of the line's cross-section on the first 1, 2, … d − 1 axes.
    sections: Box<[N]>,
    keys: Keys,
}

impl<N: Number> Line<N> {
    /// A line in which nothing is measured yet.
    pub(super) fn new(cuts: Cuts, keys: Keys) -> Self {
        let last = cuts.axes.len() - 1;
        let sections = (cuts.axes[..last].iter())
            .scan(N::ONE, |section, cuts| {
                *section = section.times(&N::length(keys, cuts[0], cuts[cuts.len() - 1]));
                Some(section.clone())
            })
            .collect();
        let covered = (0..=last).map(|axis| vec![N::ZERO; cuts.cells_from(axis)].into()).collect();
        let mut line =
            Self { cuts, covered, tree: Tree::new([N::ZERO].into_iter()), sections, keys };
        line.plant_tree();
        line
    }

    /// Replaces the slab tree by an empty one over the current rows.
    pub(super) fn plant_tree(&mut self) {
        let (cuts, section) = (self.cuts.last(), &self.sections[self.sections.len() - 1]);
        let rows = (0..self.rows()).map(|row| self.cuts.row(row));
        let heights = rows.map(|row| N::length(self.keys, cuts[row.start], cuts[row.end]));
        self.tree = Tree::new(heights.map(|height| section.times(&height)));
    }

    pub(super) fn rows(&self) -> usize {
        self.cuts.rows()
    }

    pub(super) fn volume(&self) -> N {
        self.tree.covered()
    }

    /// Takes new cuts. Each new cell has the lengths of the old one at its lower end, which are right
    /// on every axis but the last. If an earlier axis is cut anew, only the last axis's table is
    /// kept, and this returns `false`.
    pub(super) fn recut(&mut self, cuts: Cuts, work: &mut Work) -> bool {
        let old = std::mem::replace(&mut self.cuts, cuts);
        let last = old.axes.len() - 1;
        let keeps_strands = old.axes[..last] == self.cuts.axes[..last];
        let (old, new) = (old.last(), self.cuts.last());
        let mut source = 0;
        let follow = |&low: &u64| {
            while old[source + 1] <= low {
                source += 1;
            }
            source
        };
        let sources: Vec<usize> = new[..new.len() - 1].iter().map(follow).collect();
        for (axis, table) in self.covered.iter_mut().enumerate() {
            let cells = self.cuts.cells_from(axis);
            work.spend(cells / 8);
            let mut kept = Vec::with_capacity(cells);
            if keeps_strands || axis == last {
                for strand in table.chunks_exact(old.len() - 1) {
                    kept.extend(sources.iter().map(|&source| strand[source].clone()));
                }
            }
            kept.resize(cells, N::ZERO);
            *table = kept.into();
        }
        keeps_strands
    }

    /// Measures the strips across every axis but the last, in all cells.
    pub(super) fn measure_early_strips(
        &mut self,
        partition: &Partition,
        place: &[usize],
        work: &mut Work,
    ) {
        for axis in 0..place.len() {
            self.measure_strips(partition, place, axis, [0, u64::MAX], work);
        }
    }

    /// Measures the strips across an `axis` before the last, in the cells that meet `window` on the
    /// last. It takes one sweep for each *strand*: a choice of intervals on the axes between.
    pub(super) fn measure_strips(
        &mut self,
        partition: &Partition,
        place: &[usize],
        axis: usize,
        window: [u64; 2],
        work: &mut Work,
    ) {
        let (store, last, cuts) = (work.store, place.len(), &self.cuts.axes);
        let mut scratch = Scratch::<N>::new(&partition.axes[axis], axis, place[axis], work);
        let window = met(&cuts[last], window);
        let stops = &cuts[last][window.start..=window.end];
        let earlier = partition.cell(&place[..axis]);
        let between = &cuts[axis + 1..last];
        let stride = self.cuts.cells_from(axis + 1);
        let strands = places(between.iter().map(|cuts| 0..cuts.len() - 1).collect());
        for (number, strand) in strands.enumerate() {
            let bounds: Cell = between
                .iter()
                .zip(strand)
                .flat_map(|(cuts, at)| [cuts[at], cuts[at + 1]])
                .collect();
            let is_strip = |id| {
                let cell = store.cell(id);
                covers(cell, &earlier) && covers(&cell[2 * (axis + 1)..], &bounds)
            };
            let table = &mut self.covered[axis][number * (cuts[last].len() - 1) + window.start..];
            scratch.sweep(is_strip, last, stops, work, |stop, section| {
                for (interval, length) in section.lengths(&cuts[axis]).iter().enumerate() {
                    table[interval * stride + stop] = length.clone();
                }
            });
        }
    }

    /// Takes the lengths across the last axis in one `row` from the sweep of that row.
    pub(super) fn measure_row(&mut self, row: usize, section: &mut Section<N>) {
        let cells = self.cuts.row(row);
        let lengths = section.lengths(&self.cuts.last()[cells.start..=cells.end]);
        self.covered[self.sections.len()][cells].clone_from_slice(lengths);
    }

    /// Brings the slab tree up to date with the trellises of some `rows`.
    pub(super) fn measure_blocks(&mut self, rows: Range<usize>, work: &mut Work) {
        rows.clone().for_each(|row| self.measure_block(row, work));
        self.tree.refresh(rows);
    }

    /// Adds the `weight` of a box that spans the line's cross-section from one row to another. In an
    /// end row that it has not `spanned`, it is a strip, which is already measured.
    pub(super) fn cover(
        &mut self,
        ends: [usize; 2],
        spanned: [bool; 2],
        weight: Hazard,
        work: &mut Work,
    ) {
        (0..2).filter(|&end| !spanned[end]).for_each(|end| self.measure_block(ends[end], work));
        work.spend(self.tree.add(ends, spanned, weight));
    }

    pub(super) fn measure_block(&mut self, row: usize, work: &mut Work) {
        let cells = self.cuts.row(row);
        work.spend(1 + cells.len() * (self.covered[0].len() / (self.cuts.last().len() - 1)) / 4);
        self.tree.set_below(row, self.trellises(self.sections.len(), cells, 0));
    }

    /// What the strips across the axes up to `axis` cover, on those axes, in some `intervals` of
    /// `axis`, at the entry `later` of the next axis's table.
    fn trellises(&self, axis: usize, intervals: Range<usize>, later: usize) -> N {
        let (cuts, table, section) =
            (&self.cuts.axes[axis], &self.covered[axis], &self.sections[axis - 1]);
        let stride = self.covered.get(axis + 1).map_or(1, |table| table.len());
        intervals.fold(N::ZERO, |sum, interval| {
            let cell = interval * stride + later;
            let across = match axis {
                1 => self.covered[0][cell].clone(),
                _ => self.trellises(axis - 1, 0..self.cuts.axes[axis - 1].len() - 1, cell),
            };
            let side = N::length(self.keys, cuts[interval], cuts[interval + 1]);
            sum.plus(&trellis([&across, section], [&table[cell], &side]))
        })
    }
}
