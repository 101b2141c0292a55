//! The direct method, for a cell that holds O(1) short squares at a time.

use std::ops::Range;

use smallvec::SmallVec;

use crate::output::Pen;
use crate::rect::Rect;

/// The short squares, by their left edges.
#[derive(Clone, Debug, Default)]
pub(super) struct Direct {
    squares: Vec<Rect>,
}

impl Direct {
    pub(super) fn update(&mut self, square: Rect, insert: bool, operations: &mut u64) {
        *operations += 1 + self.squares.len() as u64;
        if insert {
            let place = self.squares.partition_point(|other| other.low[0] < square.low[0]);
            self.squares.insert(place, square);
        } else if let Some(place) = self.squares.iter().position(|&other| other == square) {
            self.squares.remove(place);
        }
    }

    /// Outlines what the squares leave free of `exposed`. Takes O(t²) for t squares.
    pub(super) fn report(&self, exposed: Rect, pen: &mut Pen, operations: &mut u64) {
        *operations += self.squares.len() as u64;
        let mut parts = SmallVec::<[Rect; 32]>::new();
        for square in &self.squares {
            let part = square.intersection(exposed);
            if part == exposed {
                return;
            }
            if !part.is_empty() {
                parts.push(part);
            }
        }
        let mut outline = |span: Range<u32>, y: u32, is_free_above: bool| {
            let row = y.wrapping_sub(u32::from(!is_free_above));
            if !(pen.owns(y) && exposed.span(1).contains(&row)) {
                return;
            }
            *operations += parts.len() as u64;
            let mut start = span.start;
            for part in parts.iter().take_while(|part| part.low[0] < span.end) {
                if part.span(1).contains(&row) {
                    if start < part.low[0] {
                        pen.edge(start..part.low[0], y, is_free_above);
                    }
                    start = start.max(part.high[0]);
                }
            }
            if start < span.end {
                pen.edge(start..span.end, y, is_free_above);
            }
        };
        outline(exposed.span(0), exposed.low[1], true);
        outline(exposed.span(0), exposed.high[1], false);
        for part in &parts {
            outline(part.span(0), part.low[1], false);
            outline(part.span(0), part.high[1], true);
        }
    }
}
