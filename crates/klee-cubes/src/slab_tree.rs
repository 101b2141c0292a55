//! The tree over the cells of one slab (Section 2).

use std::ops::Range;

use box_core::Exact;

use crate::shape::{ROOT, Role, Shape};

#[derive(Clone, Debug, Default)]
struct Node {
    /// The number of squares that contain this node's rectangle but not its parent's, `σ(v)`.
    covers: u32,
    /// The area of the rectangle.
    whole: Exact,
    /// The area that is covered if `covers` is 0: by the children, or at a leaf by the squares
    /// whose boundaries cross the cell.
    partial: Exact,
    /// Whether a node below has changed since `partial` was summed.
    stale: bool,
}

impl Node {
    /// `α(v)`, by equation (1).
    fn area(&self) -> &Exact {
        if self.covers > 0 { &self.whole } else { &self.partial }
    }
}

/// An update takes O(log n). The sums above it are renewed when the area is next read, so a node
/// above many changed cells is summed once.
#[derive(Debug)]
pub(crate) struct SlabTree {
    shape: Shape,
    nodes: Vec<Node>,
    /// The number of visits to nodes.
    pub operations: u64,
}

impl SlabTree {
    pub(crate) fn new(cell_areas: impl ExactSizeIterator<Item = Exact>) -> Self {
        let shape = Shape::new(cell_areas.len() as u32);
        let mut nodes = vec![Node::default(); shape.slots()];
        for (cell, area) in (0..).zip(cell_areas) {
            shape.walk(cell..cell + 1, |node, _| nodes[node].whole += area.clone());
        }
        Self { shape, nodes, operations: 0 }
    }

    /// The covered area of the slab.
    pub(crate) fn area(&mut self) -> &Exact {
        self.settle(ROOT);
        self.nodes[ROOT].area()
    }

    /// Adds or removes a square that contains these `cells`.
    pub(crate) fn update_cover(&mut self, cells: Range<u32>, present: bool) {
        self.operations += self.shape.walk(cells, |node, role| match role {
            Role::Holder if present => self.nodes[node].covers += 1,
            Role::Holder => self.nodes[node].covers -= 1,
            Role::Ancestor => self.nodes[node].stale = true,
        });
    }

    /// Sets the area that is covered by the squares whose boundaries cross `cell`.
    pub(crate) fn set_area(&mut self, cell: u32, area: Exact) {
        self.nodes[self.shape.leaf(cell)].partial = area;
        self.operations += self.shape.walk(cell..cell + 1, |node, role| {
            self.nodes[node].stale = role == Role::Ancestor;
        });
    }

    /// Each node that it sums was marked by an update, which has paid for the visit.
    fn settle(&mut self, node: usize) {
        if std::mem::take(&mut self.nodes[node].stale) {
            let (left, right) = (2 * node, 2 * node + 1);
            self.settle(left);
            self.settle(right);
            self.nodes[node].partial =
                self.nodes[left].area().clone() + self.nodes[right].area().clone();
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(box_testkit::config(256))]

        #[test]
        fn area_matches_a_plain_array(
            count in 1..12_u32,
            updates in prop::collection::vec((0..3, 0..12_u32, 0..12_u32), 0..40),
        ) {
            let whole = |cell: u32| 20 + u64::from(cell);
            let mut tree = SlabTree::new((0..count).map(|cell| whole(cell).into()));
            let (mut covers, mut partial) = (Vec::<Range<u32>>::new(), vec![0; count as usize]);
            for (kind, cell, value) in updates {
                let cell = cell % count;
                if kind == 0 {
                    partial[cell as usize] = value.into();
                    tree.set_area(cell, partial[cell as usize].into());
                } else if kind == 1 || covers.is_empty() {
                    let cells = cell..count.min(cell + 1 + value);
                    covers.push(cells.clone());
                    tree.update_cover(cells, true);
                } else {
                    tree.update_cover(covers.swap_remove(value as usize % covers.len()), false);
                }
                let area = |cell: u32| {
                    let covered = covers.iter().any(|cells| cells.contains(&cell));
                    if covered { whole(cell) } else { partial[cell as usize] }
                };
                prop_assert_eq!(tree.area().clone(), (0..count).map(area).sum::<u64>());
                for node in ROOT..tree.shape.slots() / 2 {
                    let children = tree.nodes[2 * node..][..2].iter().map(Node::area).cloned();
                    prop_assert_eq!(&tree.nodes[node].partial, &children.sum::<Exact>());
                }
            }
        }
    }
}
