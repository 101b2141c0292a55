//! The fixed shape of a segment tree, shared by the tree over a slab and the layers of a cell's
//! tree.

use std::ops::Range;

pub(crate) const ROOT: usize = 1;

/// A perfect binary tree over a row of leaves. Node `v` has the children `2v` and `2v + 1`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    leaves: usize,
}

/// Why an update passes through a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The range contains the node but not its parent: the paper's line (*).
    Holder,
    /// The node lies above a holder.
    Ancestor,
}

impl Shape {
    pub(crate) fn new(leaves: u32) -> Self {
        Self { leaves: (leaves as usize).next_power_of_two() }
    }

    /// The length of an array indexed by node.
    pub(crate) fn slots(self) -> usize {
        2 * self.leaves
    }

    /// The number of levels above the leaves.
    pub(crate) fn height(self) -> u32 {
        self.leaves.ilog2()
    }

    /// The node of the leaf at `index`.
    pub(crate) fn leaf(self, index: u32) -> usize {
        self.leaves + index as usize
    }

    pub(crate) fn children(self, node: usize) -> Option<[usize; 2]> {
        (node < self.leaves).then_some([2 * node, 2 * node + 1])
    }

    /// The leaves below a node, padding included.
    pub(crate) fn span(self, node: usize) -> Range<u32> {
        let height = self.height() - node.ilog2();
        let start = (node << height) - self.leaves;
        start as u32..(start + (1 << height)) as u32
    }

    /// The paper's `GenericUpdate`: visits the O(log n) nodes that an update of a non-empty range
    /// affects, children before parents. Returns how many there were.
    #[inline]
    pub(crate) fn walk(self, range: Range<u32>, mut visit: impl FnMut(usize, Role)) -> u64 {
        let (start, end) = (self.leaf(range.start), self.leaf(range.end));
        // The two paths part at this height, on either side of `middle`.
        let fork = (start ^ end).ilog2();
        let middle = end >> fork << fork;
        let root = self.height();

        let mut visited = 0;
        let mut visit = |node, role| {
            visited += 1;
            visit(node, role);
        };
        let (mut low, mut high) = (start, end);
        while low < middle {
            let height = (middle - low).trailing_zeros();
            visit(low >> height, Role::Holder);
            low += 1 << height;
        }
        while high > middle {
            let height = high.trailing_zeros();
            high -= 1 << height;
            visit(high >> height, Role::Holder);
        }
        for height in end.trailing_zeros() + 1..fork + 1 {
            visit(end >> height, Role::Ancestor);
        }
        for height in start.trailing_zeros().min(fork) + 1..root + 1 {
            visit(start >> height, Role::Ancestor);
        }
        visited
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_walk_visits_the_holders_and_then_their_ancestors() {
        let shape = Shape::new(32);
        for range in (0..32).flat_map(|start| (start + 1..=32).map(move |end| start..end)) {
            let mut visits = Vec::new();
            let count = shape.walk(range.clone(), |node, role| visits.push((node, role)));
            assert_eq!(count, visits.len() as u64);
            for (place, (node, _)) in visits.iter().enumerate() {
                assert!(visits[..place].iter().all(|earlier| earlier.0 != node / 2));
            }

            let inside = |node| shape.span(node).all(|leaf| range.contains(&leaf));
            let meets = |node| shape.span(node).any(|leaf| range.contains(&leaf));
            let expected = (ROOT..shape.slots())
                .filter(|&node| meets(node) && (node == ROOT || !inside(node / 2)))
                .map(|node| (node, if inside(node) { Role::Holder } else { Role::Ancestor }));
            visits.sort_by_key(|visit| visit.0);
            assert_eq!(visits, expected.collect::<Vec<_>>());
        }
    }
}
