//! The dynamic Overmars–Yap structure of Yıldız, Foschini, Hershberger and Suri (Section 4), in two
//! or more dimensions, with O(n^(d/2)) space.
//!
//! Each axis is divided into [buckets](buckets). One bucket of each axis makes a *block*; the blocks
//! along the last axis make a [line](line), and a bucket of the last axis is a *row*. A box that
//! meets a block either covers it, which the line's slab tree records, or is a *strip* there, across
//! the first axis on which it has a face inside the bucket. A line is cut further, at its strips'
//! bounds on the axes after their own, so each of its cells is a trellis.
//!
//! Where the paper keeps d trees in each trellis, this keeps their d results. An update computes
//! those that it changes again, by [sweeps](sweep) with one scratch tree.

mod buckets;
mod check;
mod cost;
mod cuts;
mod line;
mod partition;
mod rebuild;
mod sweep;
mod tree;

use std::ops::Range;

use box_core::Result;

pub(crate) use self::cost::Forecast;
use self::cuts::Cuts;
use self::line::Line;
use self::partition::{Partition, Region};
use self::sweep::Scratch;
use crate::number::{Number, Total};
use crate::space::{covers, side, spans};
use crate::structure::{Change, Kind, Store, Structure, Work};

#[derive(Clone, Debug)]
pub(crate) struct OvermarsYap<N> {
    partition: Partition,
    lines: Vec<Line<N>>,
    /// What each line covers, side by side for a quick sum.
    line_volumes: Vec<N>,
    line_bytes: usize,
    volume: N,
    /// False while the budget has no room to balance the buckets.
    is_balanced: bool,
    /// The removals to let pass before that is tried again.
    postponed: usize,
}

impl<N: Number> OvermarsYap<N> {
    /// The cuts that the lines in which a box is a strip would have now, and the bytes of all lines.
    fn plan_update(&self, change: &Change, work: &mut Work) -> Result<(Vec<Cuts>, usize)> {
        let (mut plan, mut bytes) = (Vec::new(), self.line_bytes);
        for (index, place) in self.partition.lines(&self.partition.met_by(change.cell)) {
            if self.partition.strip_axis(change.cell, &place).is_some() {
                let cuts = Cuts::new(&self.partition, &place, work);
                bytes = (bytes - self.lines[index].cuts.line_bytes::<N>())
                    .saturating_add(cuts.line_bytes::<N>());
                if change.kind == Kind::Insert {
                    work.allows(bytes.saturating_add(self.fixed_bytes()))?;
                }
                plan.push(cuts);
            }
        }
        Ok((plan, bytes))
    }

    fn apply(&mut self, change: &Change, plan: Vec<Cuts>, work: &mut Work) {
        let (cell, region) = (change.cell, self.partition.met_by(change.cell));
        let last = region.len() - 1;
        let lines = || self.partition.lines(&region);
        let mut plan = plan.into_iter();
        let mut measured_anew = Vec::new();
        for (index, place) in lines() {
            if let Some(axis) = self.partition.strip_axis(cell, &place) {
                let line = &mut self.lines[index];
                if line.recut(plan.next().expect("each such line has a plan"), work) {
                    line.measure_strips(&self.partition, &place, axis, side(cell, last), work);
                    measured_anew.push(false);
                } else {
                    line.measure_early_strips(&self.partition, &place, work);
                    measured_anew.push(true);
                }
            }
        }

        let rows = region[last].clone();
        let ends = [rows.start, rows.end - 1];
        let row_axis = &self.partition.axes[last];
        let spanned = ends.map(|row| spans(side(cell, last), row_axis.bounds(row)));
        for end in (0..rows.len().min(2)).filter(|&end| !spanned[end]) {
            self.measure_row(ends[end], &region, work);
        }

        let mut measured_anew = measured_anew.into_iter();
        for (index, place) in self.partition.lines(&region) {
            let line = &mut self.lines[index];
            if self.partition.strip_axis(cell, &place).is_none() {
                line.cover(ends, spanned, change.weight, work);
            } else if measured_anew.next() == Some(true) {
                line.measure_blocks(0..line.rows(), work);
            } else {
                line.measure_blocks(rows.clone(), work);
            }
            self.line_volumes[index] = line.volume();
        }
        self.add_up(work);
    }

    /// Measures the strips across the last axis in one row of the lines of `region`.
    fn measure_row(&mut self, row: usize, region: &Region, work: &mut Work) {
        let (store, last) = (work.store, region.len() - 1);
        let mut scratch = Scratch::<N>::new(&self.partition.axes[last], last, row, work);
        let along = last - 1;
        let Range { start, end } = region[along];
        let stops = &self.partition.axes[along].edges()[start..=end];
        let mut starts = region.clone();
        starts[along].end = start + 1;
        for (first_line, place) in self.partition.lines(&starts) {
            let earlier = self.partition.cell(&place[..along]);
            let is_strip = |id| covers(store.cell(id), &earlier);
            scratch.sweep(is_strip, along, stops, work, |stop, section| {
                self.lines[first_line + stop].measure_row(row, section);
            });
        }
    }

    fn add_up(&mut self, work: &mut Work) {
        work.spend(self.lines.len() / 16);
        self.volume = N::sum(&self.line_volumes);
    }

    fn fixed_bytes(&self) -> usize {
        size_of::<Self>() + self.partition.heap_bytes()
    }
}

impl<N: Number> Structure for OvermarsYap<N> {
    fn prepare(&mut self, kind: Kind, work: &mut Work) -> Result<()> {
        if kind == Kind::Insert {
            self.rebalance(work)?;
        } else if self.postponed > 0 {
            self.postponed -= 1;
        } else {
            _ = self.rebalance(work);
        }
        Ok(())
    }

    fn update(&mut self, change: &Change, work: &mut Work) -> Result<()> {
        self.partition.record(change.kind, change.id, change.cell);
        let planned = self.plan_update(change, work).and_then(|(plan, bytes)| {
            if change.kind == Kind::Insert {
                work.allows(bytes + self.fixed_bytes())?;
            }
            Ok((plan, bytes))
        });
        let (plan, bytes) =
            planned.inspect_err(|_| self.partition.record(Kind::Remove, change.id, change.cell))?;
        self.line_bytes = bytes;
        self.apply(change, plan, work);
        Ok(())
    }

    fn total(&self) -> Result<Total> {
        Ok(self.volume.total())
    }

    fn heap_bytes(&self) -> usize {
        self.fixed_bytes() + self.line_bytes
    }

    fn check(&self, store: &Store) -> Result<()> {
        self.check_against(store)
    }

    fn duplicate(&self) -> Box<dyn Structure> {
        Box::new(self.clone())
    }
}
