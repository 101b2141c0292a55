//! The ledger of the paper's charging argument.
//!
//! A rim square is larger than any floater, so one that arrives after a floater also leaves after
//! it. While a floater lives, the floor therefore first only falls and then never again falls below
//! a level it has reached, and so passes each edge at most twice. With two edges and the ceiling,
//! that makes eight crossings.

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
