//! The corner squares of a cell, and their union as four disjoint staircases.

use std::cmp::Reverse;

use super::class::Corner::{self, LowerLeft, LowerRight, UpperLeft, UpperRight};
use crate::rect::Rect;

/// One rectangle of a staircase. It stands on the bottom edge or hangs from the top edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Step {
    pub left: u32,
    pub right: u32,
    /// Its height, in rows.
    pub depth: u32,
}

/// A vertical strip of the cell in which no staircase changes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strip {
    pub left: u32,
    pub right: u32,
    /// The depth of each staircase, by [`Corner`].
    depths: [u32; 4],
}

/// How many columns and rows a square reaches from its corner of the cell.
type Reach = (u32, u32);

#[derive(Debug)]
pub(super) struct Corners {
    columns: u32,
    rows: u32,
    /// The live squares of each corner, widest first.
    squares: [Vec<Reverse<Reach>>; 4],
    /// Those that no other square of the same corner contains, in the same order.
    outermost: [Vec<Reach>; 4],
    /// The disjoint staircases, left to right across the whole cell.
    strips: Vec<Strip>,
    spare: Vec<Reach>,
}

impl Corners {
    pub(super) fn new(columns: u32, rows: u32) -> Self {
        Self {
            columns,
            rows,
            squares: Default::default(),
            outermost: Default::default(),
            strips: vec![Strip { left: 0, right: columns, depths: [0; 4] }],
            spare: Vec::new(),
        }
    }

    /// Adds or removes a square in time linear in the number of corner squares.
    /// Returns whether the staircases may have changed.
    pub(super) fn update(
        &mut self,
        corner: Corner,
        square: Rect,
        present: bool,
        operations: &mut u64,
    ) -> bool {
        let reach = Reverse((square.right - square.left, square.top - square.bottom));
        let squares = &mut self.squares[corner as usize];
        let place = squares.partition_point(|&other| other < reach);
        if present {
            squares.insert(place, reach);
        } else {
            squares.remove(place);
        }
        *operations += 1 + squares.len() as u64;

        self.spare.clear();
        let mut deepest = 0;
        for &Reverse((width, depth)) in squares.iter() {
            if depth > deepest {
                deepest = depth;
                self.spare.push((width, depth));
            }
        }
        if self.spare == self.outermost[corner as usize] {
            return false;
        }
        std::mem::swap(&mut self.spare, &mut self.outermost[corner as usize]);
        self.overlay();
        self.separate();
        *operations += self.strips.len() as u64;
        true
    }

    /// The rectangles of one staircase, left to right.
    pub(super) fn write_steps(&self, corner: Corner, steps: &mut Vec<Step>) {
        steps.clear();
        for strip in &self.strips {
            let depth = strip.depths[corner as usize];
            match steps.last_mut() {
                Some(last) if last.depth == depth => last.right = strip.right,
                _ if depth > 0 => steps.push(Step { left: strip.left, right: strip.right, depth }),
                _ => {}
            }
        }
    }

    /// Left to right: an x at which a strip starts, and the rows that no corner covers there.
    pub(super) fn openings(&self) -> impl Iterator<Item = (u32, [u32; 2])> {
        self.strips.iter().map(|strip| {
            let [lower_left, lower_right, upper_right, upper_left] = strip.depths;
            (strip.left, [lower_left.max(lower_right), self.rows - upper_left.max(upper_right)])
        })
    }

    /// The right end and the depth of the `index`th piece, from the left, of a corner's outline.
    fn outline_piece(&self, corner: Corner, index: usize) -> (u32, u32) {
        let outermost = &self.outermost[corner as usize];
        if corner.is_left() {
            outermost.iter().rev().nth(index).copied().unwrap_or((self.columns, 0))
        } else {
            let right = self.columns - outermost.get(index).map_or(0, |reach| reach.0);
            (right, index.checked_sub(1).map_or(0, |previous| outermost[previous].1))
        }
    }

    /// Merges the four outlines, which may still overlap, into strips.
    fn overlay(&mut self) {
        self.strips.clear();
        let mut cursors = [0; 4];
        let mut left = 0;
        while left < self.columns {
            let pieces =
                Corner::ALL.map(|corner| self.outline_piece(corner, cursors[corner as usize]));
            let right = pieces.iter().fold(self.columns, |right, piece| right.min(piece.0));
            self.strips.push(Strip { left, right, depths: pieces.map(|piece| piece.1) });
            for (cursor, piece) in cursors.iter_mut().zip(pieces) {
                *cursor += usize::from(piece.0 == right);
            }
            left = right;
        }
    }

    /// Makes the staircases disjoint, pair by pair. Each cut keeps the pair's union and leaves both
    /// staircases, only smaller, so it cannot undo an earlier cut.
    fn separate(&mut self) {
        let rows = self.rows;
        let indices = |pairs: [(Corner, Corner); 2]| pairs.map(|(a, b)| (a as usize, b as usize));

        // Neighbours along a horizontal edge cross once: cut vertically there.
        for (left, right) in indices([(LowerLeft, LowerRight), (UpperLeft, UpperRight)]) {
            for Strip { depths, .. } in &mut self.strips {
                depths[if depths[left] >= depths[right] { right } else { left }] = 0;
            }
        }
        // So do neighbours along a vertical edge: cut horizontally there.
        for (lower, upper) in indices([(LowerLeft, UpperLeft), (LowerRight, UpperRight)]) {
            let meeting = |strip: &Strip| strip.depths[lower].min(rows - strip.depths[upper]);
            let cut = self.strips.iter().map(meeting).max().unwrap_or(0);
            for Strip { depths, .. } in &mut self.strips {
                depths[lower] = depths[lower].min(cut);
                depths[upper] = depths[upper].min(rows - cut);
            }
        }
        // Opposite staircases may cross often, but one minus the other is again a staircase.
        for (lower, upper) in indices([(LowerLeft, UpperRight), (LowerRight, UpperLeft)]) {
            for Strip { depths, .. } in &mut self.strips {
                depths[upper] = depths[upper].min(rows - depths[lower]);
            }
        }
    }
}
