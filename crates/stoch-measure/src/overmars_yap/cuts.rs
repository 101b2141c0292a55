//! The cuts that turn the blocks of a line into trellises, and the memory that they call for.

use std::ops::Range;

use super::line::Line;
use super::partition::Partition;
use super::tree::Tree;
use crate::number::Number;
use crate::space::{covers, meets, side};
use crate::structure::Work;

/// Where a line is cut on each axis, its own bounds and the edges of the rows included.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cuts {
    pub(super) axes: Box<[Box<[u64]>]>,
    /// The place of each row's lower edge among the last axis's cuts, and then the end.
    row_starts: Box<[u32]>,
}

impl Cuts {
    /// The cuts that make each cell of the line at `place` a trellis. Takes O(√n log n).
    pub(super) fn new(partition: &Partition, place: &[usize], work: &mut Work) -> Self {
        let (store, bounds, last) = (work.store, partition.cell(place), place.len());
        let rows = partition.last_axis().edges();
        let mut axes: Vec<Vec<u64>> = (0..last).map(|axis| side(&bounds, axis).into()).collect();
        axes.push(rows.into());
        for axis in 0..last {
            work.spend(partition.axes[axis].faces(place[axis]).len());
            for id in partition.axes[axis].members(place[axis], axis, store) {
                let cell = store.cell(id);
                if covers(cell, &bounds[..2 * axis]) && meets(cell, &bounds) {
                    for later in axis + 1..last {
                        let [low, high] = side(&bounds, later);
                        axes[later].extend(side(cell, later).map(|key| key.clamp(low, high)));
                    }
                    axes[last].extend(side(cell, last));
                }
            }
        }
        for cuts in &mut axes {
            work.spend(cuts.len());
            cuts.sort_unstable();
            cuts.dedup();
        }
        let mut cuts = axes[last].iter().zip(0..);
        let start = |edge| cuts.find(|(cut, _)| *cut == edge).map_or(0, |(_, place)| place);
        let row_starts = rows.iter().map(start).collect();
        Self { axes: axes.into_iter().map(Box::from).collect(), row_starts }
    }

    /// The entries in the table of `axis`: 1 past the last axis.
    pub(super) fn cells_from(&self, axis: usize) -> usize {
        self.axes[axis..].iter().fold(1, |cells, cuts| cells.saturating_mul(cuts.len() - 1))
    }

    pub(super) fn last(&self) -> &[u64] {
        &self.axes[self.axes.len() - 1]
    }

    pub(super) fn rows(&self) -> usize {
        self.row_starts.len() - 1
    }

    /// The cells of a row, among the last axis's intervals.
    pub(super) fn row(&self, row: usize) -> Range<usize> {
        self.row_starts[row] as usize..self.row_starts[row + 1] as usize
    }

    /// The least that a line with so many `rows` takes.
    pub(super) fn least_bytes<N: Number>(rows: usize, dimension: usize) -> usize {
        let number = size_of::<N>() + N::heap_bytes(dimension);
        let per_axis = 2 * size_of::<Box<[u64]>>() + number;
        size_of::<Line<N>>()
            + dimension * per_axis
            + (rows + 1) * size_of::<u32>()
            + Tree::<N>::bytes(rows, dimension)
    }

    /// What a line with these cuts takes.
    pub(super) fn line_bytes<N: Number>(&self) -> usize {
        let dimension = self.axes.len();
        let number = size_of::<N>() + N::heap_bytes(dimension);
        let least = Self::least_bytes::<N>(self.rows(), dimension);
        (0..dimension).fold(least, |bytes, axis| {
            let table = self.cells_from(axis).saturating_mul(number);
            (bytes + size_of_val(&*self.axes[axis]))
                .saturating_add(table)
                .min(isize::MAX as usize + 1)
        })
    }
}
