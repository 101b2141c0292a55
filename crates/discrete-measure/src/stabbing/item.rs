//! The boxes as both indexes see them, and what their updates and queries share.

use std::cmp::Ordering;

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use crate::region::Region;

#[derive(Clone, Copy)]
pub(crate) struct Item<T, const D: usize, G> {
    pub(crate) region: Region<T, D>,
    pub(crate) weight: G,
    pub(crate) id: u32,
}

impl<T: Coordinate, const D: usize, G: OrderedGroup> Item<T, D, G> {
    /// Whether the box can cover anything. Only such boxes are indexed.
    pub(crate) fn matters(&self) -> bool {
        self.weight > G::IDENTITY && self.region.contains(&self.region.min)
    }
}

/// One update of an index, and what it did.
pub(super) struct Update<'a, T, const D: usize, G> {
    /// All boxes, by id.
    pub(super) items: &'a [Item<T, D, G>],
    pub(super) operations: u64,
    /// The change in the number of boxes in leaves.
    pub(super) copies: isize,
    /// Of the deepest leaf that gained a box, within the tree over its axis.
    pub(super) depth: usize,
}

impl<'a, T, const D: usize, G> Update<'a, T, D, G> {
    pub(super) fn new(items: &'a [Item<T, D, G>]) -> Self {
        Self { items, operations: 0, copies: 0, depth: 0 }
    }

    pub(super) fn add_to<V>(&mut self, leaf: &mut Vec<V>, held: V, depth: usize) {
        leaf.push(held);
        self.copies += 1;
        self.depth = self.depth.max(depth);
    }

    pub(super) fn remove_from<V>(&mut self, leaf: &mut Vec<V>, is_it: impl Fn(&V) -> bool) {
        let at = leaf.iter().position(is_it).expect("a box is where it was put");
        leaf.swap_remove(at);
        self.operations += at as u64;
        self.copies -= 1;
    }

    /// Empties a leaf that is being split.
    pub(super) fn take<V>(&mut self, leaf: &mut Vec<V>) -> Vec<V> {
        self.copies -= leaf.len() as isize;
        std::mem::take(leaf)
    }
}

/// One stabbing query, and what it has found so far.
pub(super) struct Query<'a, T, const D: usize, G> {
    /// All boxes, by id.
    pub(super) items: &'a [Item<T, D, G>],
    pub(super) point: [T; D],
    pub(super) weight: G,
    pub(super) operations: u64,
}

impl<'a, T: Coordinate, const D: usize, G: OrderedGroup> Query<'a, T, D, G> {
    pub(super) fn add(&mut self, weight: G) {
        self.weight = self.weight.plus(weight);
    }

    pub(super) fn scan(&mut self, leaf: impl ExactSizeIterator<Item = &'a Item<T, D, G>>) {
        self.operations += leaf.len() as u64;
        let weights = leaf.map(|Item { region, weight, .. }| {
            // About half of these tests pass, so a branch would often be mispredicted.
            std::hint::select_unpredictable(region.contains(&self.point), *weight, G::IDENTITY)
        });
        self.weight = weights.fold(self.weight, G::plus);
    }
}

/// Which of `len` things is the median. It is rarely called, so one copy serves every type.
pub(super) fn median(len: usize, order: &dyn Fn(usize, usize) -> Ordering) -> usize {
    let mut places: Vec<_> = (0..len).collect();
    *places.select_nth_unstable_by(len / 2, |&a, &b| order(a, b)).1
}
