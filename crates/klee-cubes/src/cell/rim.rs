//! The squares that contain one horizontal edge of a cell.

use std::collections::BinaryHeap;

/// A multiset of depths, counted in rows from the rim's own edge, with its maximum at hand.
#[derive(Debug)]
pub(super) struct Rim {
    /// The number of live squares of each depth.
    live: Vec<u32>,
    /// Every live depth. A dead one stays until it reaches the top.
    deepest_first: BinaryHeap<u32>,
}

impl Rim {
    pub(super) fn new(rows: u32) -> Self {
        Self { live: vec![0; rows as usize + 1], deepest_first: BinaryHeap::new() }
    }

    /// How many rows the rim covers.
    pub(super) fn depth(&self) -> u32 {
        self.deepest_first.peek().copied().unwrap_or(0)
    }

    /// Adds or removes a square in O(log n) amortized time.
    pub(super) fn update(&mut self, depth: u32, present: bool, operations: &mut u64) {
        *operations += 1;
        if present {
            self.live[depth as usize] += 1;
            self.deepest_first.push(depth);
            // This pays for the push and for the later pop.
            *operations += 2 * u64::from(self.deepest_first.len().ilog2());
        } else {
            self.live[depth as usize] -= 1;
            while self.deepest_first.peek().is_some_and(|&top| self.live[top as usize] == 0) {
                self.deepest_first.pop();
            }
        }
    }
}
