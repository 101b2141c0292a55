//! The wall structure of Section 2.4: the holes that a changing set of intervals leaves.
//!
//! It is a segment tree in which every node threads the ends of its holes into a linked list, so
//! that a query descends once and then takes one step for each end.

use std::ops::Range;

use box_core::{Result, invariant};
use smallvec::SmallVec;

/// The top of the tree. Node `v` has the children `2v` and `2v + 1`.
pub(crate) const ROOT: usize = 1;

/// The end of a list.
const NONE: u32 = u32::MAX;

/// Intervals over a fixed row of m columns (`W_e`).
///
/// A *border* is a place between two columns of which just one is covered. It is named by the
/// column after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Wall {
    nodes: Vec<Node>,
    /// For each border, the one that follows it in the highest node that lists it.
    next: Vec<u32>,
}

/// What the intervals counted at a node and below it cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Node {
    /// The intervals that span this node but not its parent.
    count: u32,
    first_border: u32,
    last_border: u32,
    starts_covered: bool,
    ends_covered: bool,
}

/// A place in the list of borders, from which holes are read without a search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Finger {
    is_covered: bool,
    next_border: u32,
}

impl Finger {
    /// Whether some column is free, from the finger's own up to `end`.
    pub(crate) fn sees_hole_before(self, end: u32) -> bool {
        !self.is_covered || self.next_border < end
    }
}

impl Node {
    fn uniform(count: u32) -> Self {
        let (starts_covered, ends_covered) = (count > 0, count > 0);
        Self { count, first_border: NONE, last_border: NONE, starts_covered, ends_covered }
    }
}

impl Wall {
    /// A wall with no intervals. Takes O(m).
    pub(crate) fn new(columns: usize) -> Self {
        let leaves = columns.next_power_of_two();
        Self { nodes: vec![Node::uniform(0); 2 * leaves], next: vec![NONE; leaves] }
    }

    /// The number of leaves, which is also the node of column 0.
    pub(crate) fn leaves(&self) -> usize {
        self.next.len()
    }

    /// The columns below `node`.
    pub(crate) fn span(&self, node: usize) -> Range<u32> {
        let height = self.leaves().ilog2() - node.ilog2();
        let start = ((node << height) - self.leaves()) as u32;
        start..start + (1 << height)
    }

    /// Whether the intervals at `node` and below cover all its columns.
    pub(crate) fn is_solid(&self, node: usize) -> bool {
        self.nodes[node].starts_covered && self.nodes[node].first_border == NONE
    }

    /// The O(log m) nodes that an update of `columns` changes, parents first.
    pub(crate) fn nodes_changed_by(&self, columns: &Range<u32>) -> SmallVec<[usize; 64]> {
        let mut nodes = SmallVec::from_slice(&[ROOT]);
        let mut place = 0;
        while let Some(&node) = nodes.get(place) {
            place += 1;
            let span = self.span(node);
            if span.start < columns.start || columns.end < span.end {
                let middle = span.start.midpoint(span.end);
                nodes.extend((columns.start < middle).then_some(2 * node));
                nodes.extend((middle < columns.end).then_some(2 * node + 1));
            }
        }
        nodes
    }

    /// Inserts the interval over `columns`, which is not empty, or deletes one that was inserted.
    /// Takes O(log m).
    pub(crate) fn update(&mut self, columns: Range<u32>, insert: bool, operations: &mut u64) {
        for &node in self.nodes_changed_by(&columns).iter().rev() {
            *operations += 1;
            let span = self.span(node);
            if columns.start <= span.start && span.end <= columns.end {
                let count = &mut self.nodes[node].count;
                *count = if insert { *count + 1 } else { *count - 1 };
            }
            self.refresh(node);
        }
    }

    /// Report-Holes: the maximal free runs among `columns`, in order. Takes O(log m + κ).
    pub(crate) fn report_holes(
        &self,
        columns: Range<u32>,
        operations: &mut u64,
        report: impl FnMut(Range<u32>),
    ) {
        if !columns.is_empty() {
            let finger = self.finger(ROOT, columns.start, operations);
            self.report_holes_from(finger, columns, operations, report);
        }
    }

    /// A finger on `column`, which lies below `node`. Takes O(log m).
    ///
    /// It serves within the node's span, until that subtree changes, and whenever no ancestor is
    /// covered whole.
    pub(crate) fn finger(&self, mut node: usize, column: u32, operations: &mut u64) -> Finger {
        let mut next_border = NONE;
        while self.nodes[node].first_border != NONE {
            *operations += 1;
            let [left, right] = [self.nodes[2 * node], self.nodes[2 * node + 1]];
            let middle = self.span(2 * node).end;
            if column < middle {
                let has_border = left.ends_covered != right.starts_covered;
                next_border = next_border.min(if has_border { middle } else { right.first_border });
            }
            node = 2 * node + usize::from(column >= middle);
        }
        Finger { is_covered: self.nodes[node].starts_covered, next_border }
    }

    /// Report-Holes, given a finger on the first of `columns`. Takes O(1 + κ).
    pub(crate) fn report_holes_from(
        &self,
        finger: Finger,
        columns: Range<u32>,
        operations: &mut u64,
        mut report: impl FnMut(Range<u32>),
    ) {
        let Finger { mut is_covered, mut next_border } = finger;
        let mut start = columns.start;
        loop {
            *operations += 1;
            if !is_covered {
                report(start..next_border.min(columns.end));
            }
            if next_border >= columns.end {
                return;
            }
            (start, next_border) = (next_border, self.next[next_border as usize]);
            is_covered = !is_covered;
        }
    }

    /// Checks every node against its children, and the list against the nodes.
    pub(crate) fn check_invariants(&self) -> Result<()> {
        let mut rebuilt = self.clone();
        (ROOT..self.nodes.len()).rev().for_each(|node| rebuilt.refresh(node));
        invariant(rebuilt.nodes == self.nodes, "each node of a wall follows from its children")?;
        let mut border = self.nodes[ROOT].first_border;
        while border != NONE {
            let next = self.next[border as usize];
            invariant(next == rebuilt.next[border as usize], "a wall lists its borders in order")?;
            border = next;
        }
        Ok(())
    }

    /// Derives a node from its count and its children, and joins their lists.
    fn refresh(&mut self, node: usize) {
        let count = self.nodes[node].count;
        let mut joined = Node::uniform(count);
        if count == 0 && node < self.leaves() {
            let [left, right] = [self.nodes[2 * node], self.nodes[2 * node + 1]];
            let has_border = left.ends_covered != right.starts_covered;
            let middle = if has_border { self.span(2 * node).end } else { NONE };
            let after_left = middle.min(right.first_border);
            for (border, next) in [
                (left.last_border, after_left),
                (middle, right.first_border),
                (right.last_border, NONE),
            ] {
                if border != NONE {
                    self.next[border as usize] = next;
                    joined.last_border = border;
                }
            }
            joined.first_border = left.first_border.min(after_left);
            (joined.starts_covered, joined.ends_covered) =
                (left.starts_covered, right.ends_covered);
        }
        self.nodes[node] = joined;
    }
}

#[cfg(test)]
pub(crate) mod tests;
