//! The coordinates of one cell, as exact integers.

use std::ops::Range;

use super::class::Corner;
use super::integer::Integer;

/// The distance of every rank from the cell's lower left vertex.
#[derive(Debug)]
pub(super) struct Grid<N> {
    pub xs: Vec<N>,
    pub ys: Vec<N>,
}

impl<N: Integer> Grid<N> {
    /// The rank of the right side.
    pub(super) fn columns(&self) -> u32 {
        self.xs.len() as u32 - 1
    }

    /// The rank of the top side.
    pub(super) fn rows(&self) -> u32 {
        self.ys.len() as u32 - 1
    }

    pub(super) fn width(&self, from: u32, to: u32) -> N {
        self.xs[to as usize].clone() - &self.xs[from as usize]
    }

    /// Negative if `to` lies below `from`.
    pub(super) fn height(&self, from: u32, to: u32) -> N {
        self.ys[to as usize].clone() - &self.ys[from as usize]
    }

    /// The height of the `rows` rows nearest to `corner`.
    pub(super) fn depth(&self, corner: Corner, rows: u32) -> N {
        if corner.is_lower() {
            self.height(0, rows)
        } else {
            self.height(self.rows() - rows, self.rows())
        }
    }
}

/// The ranks of the floor (`fl`) and the ceiling (`cl`). The floor may lie above the ceiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Levels {
    pub floor: u32,
    pub ceiling: u32,
}

impl Levels {
    /// The ranks of the edges that are crossed on the way to `next`, which differs in one level.
    ///
    /// An edge on the floor counts as below it, and one on the ceiling as above it.
    pub(super) fn edges_passed(self, next: Self) -> Range<u32> {
        debug_assert!(self.floor == next.floor || self.ceiling == next.ceiling);
        if self.floor == next.floor {
            self.ceiling.min(next.ceiling)..self.ceiling.max(next.ceiling)
        } else {
            self.floor.min(next.floor) + 1..self.floor.max(next.floor) + 1
        }
    }
}
