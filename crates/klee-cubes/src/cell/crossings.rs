//! The ledger of the paper's charging argument.
//!
//! A rim square is larger than any floater, so one that arrives after a floater also leaves after
//! it. Once such a square has raised the floor past some y, the floor stays there for the rest of
//! the floater's life. It therefore passes that y at most twice: down, and then up. With two edges,
//! and the ceiling too, that makes eight crossings.
//!
//! The same holds for every rectangle that is cut from the floaters, also where its edge is that of
//! a corner square. So all moves between two decompositions cost a constant times the first one.

use std::ops::Range;

use crate::rect::Rect;

#[derive(Debug)]
struct Edge {
    y: u32,
    floater: u32,
    crossings: u32,
}

#[derive(Debug, Default)]
pub(super) struct Crossings {
    /// The horizontal edges of the live floaters, sorted by y.
    edges: Vec<Edge>,
    /// The most crossings that any floater had when it left.
    pub most: u32,
}

impl Crossings {
    /// Adds or removes a floater, in time linear in the number of floaters.
    pub(super) fn update(&mut self, floater: u32, square: Rect, present: bool) {
        if present {
            for y in [square.bottom, square.top] {
                let place = self.edges.partition_point(|edge| edge.y < y);
                self.edges.insert(place, Edge { y, floater, crossings: 0 });
            }
        } else {
            let leaving = self.edges.extract_if(.., |edge| edge.floater == floater);
            self.most = self.most.max(leaving.map(|edge| edge.crossings).sum());
        }
    }

    /// Charges every edge whose y is in `passed`. Returns how many there were.
    pub(super) fn charge(&mut self, passed: Range<u32>) -> u64 {
        let [start, end] =
            [passed.start, passed.end].map(|y| self.edges.partition_point(|edge| edge.y < y));
        self.edges[start..end].iter_mut().for_each(|edge| edge.crossings += 1);
        (end - start) as u64
    }
}
