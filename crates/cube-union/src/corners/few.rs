//! Section 4.1: under bounded depth a cell has O(1) corner squares, and a list holds them.

use std::ops::Range;

use super::{Corner, Edge};
use crate::rect::overlap;
use crate::wall::Wall;

#[derive(Clone, Debug, Default)]
pub(super) struct FewCorners {
    squares: Vec<Corner>,
}

impl FewCorners {
    pub(super) fn update(&mut self, square: Corner, insert: bool, operations: &mut u64) {
        if insert {
            *operations += 1;
            self.squares.push(square);
        } else {
            *operations += self.squares.len() as u64;
            self.squares.retain(|&other| other != square);
        }
    }

    /// The columns that no square covers in `row`.
    pub(super) fn hole(&self, row: u32, operations: &mut u64) -> Range<u32> {
        *operations += self.squares.len() as u64;
        let in_row = self.squares.iter().filter(|square| square.north == (square.y <= row));
        in_row.fold(0..u32::MAX, |hole, square| {
            overlap(hole, if square.east { 0..square.x } else { square.x..u32::MAX })
        })
    }

    /// Asks the wall about what the other squares leave of each square's horizontal edge.
    pub(super) fn report(
        &self,
        columns: Range<u32>,
        rows: Range<u32>,
        wall: &Wall,
        operations: &mut u64,
        report: &mut impl FnMut(Edge),
    ) {
        *operations += self.squares.len() as u64;
        for &Corner { east, north, x, y } in &self.squares {
            let edge = overlap(columns.clone(), if east { x..u32::MAX } else { 0..x });
            if rows.start < y && y < rows.end && !edge.is_empty() {
                let row_outside = y - u32::from(north);
                let open = overlap(edge, self.hole(row_outside, operations));
                wall.report_holes(open, operations, |columns| {
                    report(Edge { columns, y, is_free_above: !north });
                });
            }
        }
    }
}
