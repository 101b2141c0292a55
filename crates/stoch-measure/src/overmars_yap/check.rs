//! The invariants of the Overmars–Yap structure.

use box_core::{Result, invariant};

use super::OvermarsYap;
use super::line::Line;
use crate::number::Number;
use crate::structure::{Store, Work};

/// Buckets are balanced before an update, which then moves two faces on each axis.
const SLACK: usize = 2;

impl<N: Number> OvermarsYap<N> {
    /// Compares everything with a structure built afresh over the same buckets.
    pub(super) fn check_against(&self, store: &Store) -> Result<()> {
        let size = self.partition.bucket_size;
        for (axis, buckets) in self.partition.axes.iter().enumerate() {
            invariant(buckets.is_current(axis, store), "the buckets hold the boxes' faces")?;
            let balanced = buckets.fault(size - SLACK, 2 * size + SLACK).is_none();
            invariant(balanced || !self.is_balanced, "buckets hold from √n in two to 2√n in one")?;
        }
        let fresh = Self::over(self.partition.clone(), &mut Work::new(store, usize::MAX))?;
        invariant(self.lines.len() == fresh.lines.len(), "each place has a line")?;
        invariant(self.line_bytes == fresh.line_bytes, "the bytes are counted")?;
        for (line, fresh) in self.lines.iter().zip(&fresh.lines) {
            check_line(line, fresh)?;
        }
        let volumes: Vec<N> = self.lines.iter().map(Line::volume).collect();
        let added_up = self.line_volumes == volumes && self.volume == N::sum(&volumes);
        invariant(added_up, "the volume is the sum over the lines")
    }
}

fn check_line<N: Number>(line: &Line<N>, fresh: &Line<N>) -> Result<()> {
    invariant(line.cuts == fresh.cuts, "a line is cut at its strips' bounds")?;
    let mut lengths = line.covered.iter().flatten().zip(fresh.covered.iter().flatten());
    invariant(lengths.all(|(a, b)| a.is_close(b)), "the trellises' lengths are current")?;
    for row in 0..line.rows() {
        let [ours, theirs] = [line, fresh].map(|line| line.tree.total_weight(row));
        invariant(ours == theirs, "each block's path sums to the weight that covers it")?;
        let [ours, theirs] =
            [line, fresh].map(|line| &line.tree.node(line.tree.node_of(row)).below);
        invariant(ours.is_close(theirs), "each block holds the sum of its trellises")?;
    }
    line.tree.check()
}
