//! The pillars in the segment tree: equation (4) and the Q1 query.

use std::ops::Range;

use crate::cell::grid::Grid;
use crate::cell::integer::Integer;
use crate::shape::{ROOT, Shape};

#[derive(Clone, Debug)]
struct Node<N> {
    /// The number of pillars held here, `|P_v|`.
    held: u32,
    /// The length that no pillar held here or below covers, `ℓ(v) − π(v)`.
    open: N,
}

#[derive(Debug)]
pub(super) struct PillarLayer<N> {
    pub shape: Shape,
    nodes: Vec<Node<N>>,
}

impl<N: Integer> PillarLayer<N> {
    pub(super) fn new(grid: &Grid<N>) -> Self {
        let shape = Shape::new(grid.columns());
        let mut layer =
            Self { shape, nodes: vec![Node { held: 0, open: N::zero() }; shape.slots()] };
        for node in (ROOT..shape.slots()).rev() {
            layer.refresh(node, grid);
        }
        layer
    }

    pub(super) fn holds_pillar(&self, node: usize) -> bool {
        self.nodes[node].held > 0
    }

    /// The children of a node, unless it is a leaf or a pillar held there hides them.
    pub(super) fn exposed_children(&self, node: usize) -> Option<[usize; 2]> {
        self.shape.children(node).filter(|_| !self.holds_pillar(node))
    }

    pub(super) fn open(&self, node: usize) -> &N {
        &self.nodes[node].open
    }

    /// Adds or removes a pillar that `node` holds.
    pub(super) fn hold(&mut self, node: usize, present: bool) {
        let held = &mut self.nodes[node].held;
        *held = if present { *held + 1 } else { *held - 1 };
    }

    /// Equation (4). Returns whether the length changed.
    #[inline(always)]
    pub(super) fn refresh(&mut self, node: usize, grid: &Grid<N>) -> bool {
        let open = if let Some([left, right]) = self.shape.children(node) {
            self.open(left).clone() + self.open(right)
        } else {
            let span = self.shape.span(node);
            grid.width(span.start.min(grid.columns()), span.end.min(grid.columns()))
        };
        let open = if self.holds_pillar(node) { N::zero() } else { open };
        std::mem::replace(&mut self.nodes[node].open, open) != self.nodes[node].open
    }

    /// The Q1 query, as its complement: the length of `columns` that no pillar covers. O(log n).
    pub(super) fn open_within(&self, columns: Range<u32>, operations: &mut u64) -> N {
        self.open_before(columns.end, operations) - self.open_before(columns.start, operations)
    }

    /// One of the query's two paths: the length left of `column` that no pillar covers.
    fn open_before(&self, column: u32, operations: &mut u64) -> N {
        if column == self.shape.span(ROOT).end {
            return self.open(ROOT).clone();
        }
        let leaf = self.shape.leaf(column);
        let mut open = N::zero();
        for height in (leaf.trailing_zeros()..self.shape.height()).rev() {
            *operations += 1;
            let node = leaf >> height;
            if self.holds_pillar(node / 2) {
                break;
            }
            if node % 2 == 1 {
                open = open + self.open(node - 1);
            }
        }
        open
    }
}
