//! The squares that contain a side of a cell.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use crate::output::search_cost;
use crate::rect::{Rect, Side};

/// Squares that each contain a side (`L*`), and the one rectangle that they leave open (`ρ*`).
#[derive(Clone, Debug)]
pub(super) struct Rim {
    bounds: Rect,
    open: Rect,
    /// By axis and end, how many squares have their inner edge at each rank.
    edges: [[BTreeMap<u32, u32>; 2]; 2],
}

impl Rim {
    pub(super) fn new(bounds: Rect) -> Self {
        Self { bounds, open: bounds, edges: Default::default() }
    }

    pub(super) fn open(&self) -> Rect {
        self.open
    }

    /// Inserts or deletes a square that has been cut to the cell. Takes O(log n).
    pub(super) fn update(&mut self, square: Rect, side: Side, insert: bool, operations: &mut u64) {
        let Side { axis, is_high } = side;
        let edges = &mut self.edges[axis][usize::from(is_high)];
        *operations += search_cost(edges.len());
        match edges.entry(if is_high { square.low[axis] } else { square.high[axis] }) {
            entry if insert => *entry.or_default() += 1,
            Entry::Occupied(entry) if *entry.get() == 1 => drop(entry.remove()),
            entry => drop(entry.and_modify(|count| *count -= 1)),
        }
        if is_high {
            self.open.high[axis] = edges.keys().next().map_or(self.bounds.high[axis], |&at| at);
        } else {
            self.open.low[axis] = edges.keys().next_back().map_or(self.bounds.low[axis], |&at| at);
        }
    }
}
