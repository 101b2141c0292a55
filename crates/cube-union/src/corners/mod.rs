//! The corner structure of Section 2.4: the corner squares of a cell, together with a wall.
//!
//! The squares at each corner form a staircase. Between the two southern and the two northern
//! staircases lies the free space, less the columns that the wall covers.

mod few;
mod staircases;
mod steps;

use std::ops::Range;

use box_core::Result;

use crate::rect::overlap;
use crate::wall::Wall;
use few::FewCorners;
use staircases::Staircases;

/// A square that contains one corner of the cell. No two share their `x` or their `y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Corner {
    pub(crate) east: bool,
    pub(crate) north: bool,
    /// The square covers the columns from this one on if it is eastern, and else those before it.
    pub(crate) x: u32,
    /// The square covers the rows from this one on if it is northern, and else those before it.
    pub(crate) y: u32,
}

/// A horizontal edge of the free space. Its two ends are vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) columns: Range<u32>,
    pub(crate) y: u32,
    pub(crate) is_free_above: bool,
}

/// Corner squares and intervals over a fixed row of m columns (`C_e` and `W_e`).
#[derive(Clone, Debug)]
pub(crate) struct Corners {
    wall: Wall,
    squares: Squares,
}

#[derive(Clone, Debug)]
enum Squares {
    Few(FewCorners),
    Many(Staircases),
}

impl Corners {
    /// For any number of squares. Updates take O(log² m). Making it takes O(m).
    pub(crate) fn for_many(columns: usize) -> Self {
        let wall = Wall::new(columns);
        Self { squares: Squares::Many(Staircases::new(wall.leaves())), wall }
    }

    /// For O(1) squares at a time, as in Section 4.1. Updates take O(log m).
    pub(crate) fn for_few(columns: usize) -> Self {
        Self { squares: Squares::Few(FewCorners::default()), wall: Wall::new(columns) }
    }

    /// Inserts a square, or deletes one that was inserted.
    pub(crate) fn update_square(&mut self, square: Corner, insert: bool, operations: &mut u64) {
        match &mut self.squares {
            Squares::Few(few) => few.update(square, insert, operations),
            Squares::Many(many) => many.update(square, insert, &self.wall, operations),
        }
    }

    /// Inserts an interval of the wall, or deletes one that was inserted.
    pub(crate) fn update_wall(&mut self, columns: Range<u32>, insert: bool, operations: &mut u64) {
        match &mut self.squares {
            Squares::Few(_) => self.wall.update(columns, insert, operations),
            Squares::Many(many) => many.update_wall(&mut self.wall, columns, insert, operations),
        }
    }

    /// Report-Hole: the one run of `columns` that no square covers in `row`. Takes O(log m).
    fn report_hole(&self, columns: Range<u32>, row: u32, operations: &mut u64) -> Range<u32> {
        let hole = match &self.squares {
            Squares::Few(few) => few.hole(row, operations),
            Squares::Many(many) => many.hole(row, &self.wall, operations),
        };
        overlap(hole, columns)
    }

    /// The runs of `columns` that neither a square nor the wall covers in `row`: Report-Hole, and
    /// then the wall's Report-Holes. Takes O(log m + κ).
    pub(crate) fn report_free_runs(
        &self,
        columns: Range<u32>,
        row: u32,
        operations: &mut u64,
        report: impl FnMut(Range<u32>),
    ) {
        let hole = self.report_hole(columns, row, operations);
        self.wall.report_holes(hole, operations, report);
    }

    /// Report-Vertices: the free space's edges between two of `rows`, cut to `columns`.
    /// Takes O(log m + κ).
    pub(crate) fn report_vertices(
        &self,
        columns: Range<u32>,
        rows: Range<u32>,
        operations: &mut u64,
        mut report: impl FnMut(Edge),
    ) {
        match &self.squares {
            Squares::Few(few) => few.report(columns, rows, &self.wall, operations, &mut report),
            Squares::Many(many) => many.report(columns, rows, &self.wall, operations, &mut report),
        }
    }

    pub(crate) fn check_invariants(&self) -> Result<()> {
        self.wall.check_invariants()?;
        match &self.squares {
            Squares::Few(_) => Ok(()),
            Squares::Many(many) => many.check_invariants(&self.wall),
        }
    }
}

#[cfg(test)]
mod tests;
