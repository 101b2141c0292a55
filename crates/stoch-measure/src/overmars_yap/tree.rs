//! An anonymous segment tree over a fixed row of leaves, in one array: the slab trees, and the
//! scratch tree of the sweeps.
//!
//! The leaves change only when a tree is rebuilt, so it needs no rotations. Node i has the children
//! 2i and 2i + 1, and the n leaves are the nodes from n on.

use std::ops::Range;

use box_core::{Result, invariant};
use segtree_core::{Hazard, OrderedGroup, push_up};

use crate::number::Number;

pub(super) const ROOT: usize = 1;

/// A leaf, and a weight for it and all later ones.
pub(super) type Step = (usize, Hazard);

#[derive(Clone, Debug)]
pub(super) struct Tree<N> {
    nodes: Box<[Node<N>]>,
}

#[derive(Clone, Debug)]
pub(super) struct Node<N> {
    /// The weight over the whole node that no ancestor holds (*ccover* and *pprob* together).
    weight: Hazard,
    /// The chance that `weight` covers.
    pub(super) fraction: f64,
    /// What is covered without `weight`: by the descendants, or by a leaf's own trellises.
    pub(super) below: N,
    pub(super) whole: N,
}

impl<N: Number> Node<N> {
    /// Equation (2), for the covered part.
    #[inline]
    fn covered(&self) -> N {
        self.below.overlaid(&self.whole, self.fraction)
    }

    #[inline]
    fn add(&mut self, weight: Hazard) {
        self.weight = self.weight.plus(weight);
    }
}

impl<N: Number> Tree<N> {
    pub(super) fn bytes(leaves: usize, dimension: usize) -> usize {
        2 * leaves * (size_of::<Node<N>>() + 2 * N::heap_bytes(dimension))
    }

    /// A tree with nothing covered, over leaves of the given sizes.
    pub(super) fn new(wholes: impl ExactSizeIterator<Item = N>) -> Self {
        let blank =
            Node { weight: Hazard::IDENTITY, fraction: 0.0, below: N::ZERO, whole: N::ZERO };
        let mut tree = Self { nodes: vec![blank; 2 * wholes.len()].into() };
        for (leaf, whole) in wholes.enumerate() {
            tree.nodes[tree.node_of(leaf)].whole = whole;
        }
        for node in (ROOT..tree.leaves()).rev() {
            tree.nodes[node].whole =
                tree.nodes[2 * node].whole.plus(&tree.nodes[2 * node + 1].whole);
        }
        tree
    }

    pub(super) fn leaves(&self) -> usize {
        self.nodes.len() / 2
    }

    /// The leaves begin on the deepest level, and continue on the one above.
    #[inline]
    pub(super) fn node_of(&self, leaf: usize) -> usize {
        let node = self.leaves().next_power_of_two() + leaf;
        if node < self.nodes.len() { node } else { node - self.leaves() }
    }

    #[inline]
    pub(super) fn node(&self, node: usize) -> &Node<N> {
        &self.nodes[node]
    }

    pub(super) fn covered(&self) -> N {
        self.nodes[ROOT].covered()
    }

    /// Sets what a leaf covers by itself. It shows once the leaf's ancestors are refreshed.
    #[inline]
    pub(super) fn set_below(&mut self, leaf: usize, below: N) {
        self.nodes[self.node_of(leaf)].below = below;
    }

    /// Gives each leaf a total weight, and refreshes all nodes.
    pub(super) fn set_weights(&mut self, totals: impl Iterator<Item = Hazard>) {
        for (leaf, total) in totals.enumerate() {
            self.nodes[self.node_of(leaf)].weight = total;
        }
        for node in (ROOT..self.leaves()).rev() {
            self.nodes[node].weight = Hazard::IDENTITY;
            self.pull(node);
        }
        self.refresh_root();
    }

    /// Adds `weight` to the leaves between two `ends`, and to the ends that are `included`. Refreshes
    /// the ancestors of both, and returns the nodes visited.
    pub(super) fn add(&mut self, ends: [usize; 2], included: [bool; 2], weight: Hazard) -> usize {
        let [mut left, mut right] = ends.map(|leaf| self.node_of(leaf));
        let (gains, mut visits) = ([weight, Hazard::IDENTITY], 1);
        if included[0] {
            self.nodes[left].add(weight);
        }
        if included[1] && left != right {
            self.nodes[right].add(weight);
        }
        while left / 2 != right / 2 {
            if left > right {
                self.nodes[left ^ 1].add(gains[left % 2]);
                left /= 2;
                self.pull(left);
            } else {
                self.nodes[right ^ 1].add(gains[1 - right % 2]);
                right /= 2;
                self.pull(right);
            }
            visits += 1;
        }
        while left > ROOT {
            left /= 2;
            self.pull(left);
            visits += 1;
        }
        self.refresh_root();
        visits
    }

    /// [`add`](Self::add) over whole `leaves`, along one path if they reach an end of the row.
    pub(super) fn add_over(&mut self, leaves: Range<usize>, weight: Hazard) -> usize {
        // What a node's sibling gains, by the node's side.
        let (end, gains) = match (leaves.start == 0, leaves.end == self.leaves()) {
            (true, _) => (leaves.end - 1, [Hazard::IDENTITY, weight]),
            (_, true) => (leaves.start, [weight, Hazard::IDENTITY]),
            _ => return self.add([leaves.start, leaves.end - 1], [true; 2], weight),
        };
        let mut node = self.node_of(end);
        let visits = node.ilog2() as usize + 1;
        self.nodes[node].add(weight);
        while node > ROOT {
            self.nodes[node ^ 1].add(gains[node % 2]);
            node /= 2;
            self.pull(node);
        }
        self.refresh_root();
        visits
    }

    /// Drains the `steps` into the tree, and returns the nodes visited. Their paths share the upper
    /// parts, so k steps among n leaves visit O(k + k log(n/k)).
    pub(super) fn add_steps(&mut self, steps: &mut Vec<Step>) -> usize {
        steps.iter_mut().for_each(|step| step.0 = self.column(step.0));
        steps.sort_unstable_by_key(|step| step.0);
        let (all, mut total) = (0..self.leaves().next_power_of_two(), Hazard::IDENTITY);
        let visits = self.step_below(ROOT, all, &mut total, &mut &steps[..]);
        self.refresh_root();
        visits + steps.drain(..).len()
    }

    /// Takes the steps before the end of `node`'s `own` columns off the front, into their `total`.
    fn step_below(
        &mut self,
        node: usize,
        own: Range<usize>,
        total: &mut Hazard,
        steps: &mut &[Step],
    ) -> usize {
        while let [(column, weight), later @ ..] = *steps {
            if *column >= own.end {
                break;
            }
            if *column > own.start {
                let middle = own.start.midpoint(own.end);
                let left = self.step_below(2 * node, own.start..middle, total, steps);
                let right = self.step_below(2 * node + 1, middle..own.end, total, steps);
                self.pull(node);
                return left + right + 1;
            }
            (*total, *steps) = (total.plus(*weight), later);
        }
        self.nodes[node].add(*total);
        0
    }

    /// Refreshes the ancestors of `leaves`, whose weights have not changed.
    pub(super) fn refresh(&mut self, leaves: Range<usize>) {
        let columns = self.column(leaves.start)..self.column(leaves.end);
        self.refresh_below(ROOT, 0..self.leaves().next_power_of_two(), &columns);
    }

    /// Where a leaf would stand if all were on the deepest level.
    fn column(&self, leaf: usize) -> usize {
        let deep = 2 * self.leaves() - self.leaves().next_power_of_two();
        leaf + leaf.saturating_sub(deep)
    }

    fn refresh_below(&mut self, node: usize, own: Range<usize>, columns: &Range<usize>) {
        if node < self.leaves() && own.start < columns.end && columns.start < own.end {
            let middle = own.start.midpoint(own.end);
            self.refresh_below(2 * node, own.start..middle, columns);
            self.refresh_below(2 * node + 1, middle..own.end, columns);
            self.nodes[node].below = self.sum_of_children(node);
        }
    }

    #[inline]
    fn sum_of_children(&self, node: usize) -> N {
        self.nodes[2 * node].covered().plus(&self.nodes[2 * node + 1].covered())
    }

    /// Pushes the children's common weight up into `node`, and adds up what they cover. One child is
    /// left with no weight, so one exponential serves both.
    #[inline(always)]
    fn pull(&mut self, node: usize) {
        let (above, children) = self.nodes.split_at_mut(2 * node);
        let [left, right] = &mut children[..2] else { unreachable!() };
        let mut weights = [left.weight, right.weight];
        let heavier = usize::from(left.weight < right.weight);
        above[node].add(push_up(&mut weights));
        [left.weight, right.weight] = weights;
        let fraction = weights[0].plus(weights[1]).covered_fraction();
        children[heavier].fraction = fraction;
        children[1 - heavier].fraction = 0.0;
        let weighted = children[heavier].below.overlaid(&children[heavier].whole, fraction);
        above[node].below = weighted.plus(&children[1 - heavier].below);
    }

    fn refresh_root(&mut self) {
        self.nodes[ROOT].fraction = self.nodes[ROOT].weight.covered_fraction();
    }

    /// The weights on the path to a leaf, added up.
    pub(super) fn total_weight(&self, leaf: usize) -> Hazard {
        let path = std::iter::successors(Some(self.node_of(leaf)), |&node| {
            (node > ROOT).then_some(node / 2)
        });
        path.fold(Hazard::IDENTITY, |sum, node| sum.plus(self.nodes[node].weight))
    }

    pub(super) fn check(&self) -> Result<()> {
        for node in ROOT..self.leaves() {
            let least = self.nodes[2 * node].weight.min(self.nodes[2 * node + 1].weight);
            invariant(least == Hazard::IDENTITY, "common weight is pushed up")?;
            invariant(self.nodes[node].below == self.sum_of_children(node), "sums are current")?;
        }
        let is_current = |node: &Node<N>| node.fraction == node.weight.covered_fraction();
        invariant(self.nodes.iter().all(is_current), "chances are current")
    }
}
