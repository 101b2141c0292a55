//! Some of the boxes, in one of the two indexes.

use box_core::{Coordinate, Result, invariant};
use segtree_core::OrderedGroup;

use super::kd::KdTree;
use super::segment::SegmentTree;
use super::{Item, Work};
use crate::arena::allocated;
use crate::sizes::BUCKET;

/// A segment tree stops being practical when it holds each box this many times over…
const MAX_COPIES_OF_A_BOX: usize = 24;
/// …or when its copies of boxes take this much memory.
const MAX_COPIED_BYTES: usize = 32 << 20;

#[derive(Clone)]
enum Structure<T, const D: usize, G> {
    Segments(SegmentTree<T, D, G>),
    Kd(KdTree<T, D, G>),
}

#[derive(Clone)]
pub(super) struct Tier<T, const D: usize, G> {
    structure: Structure<T, D, G>,
    pub(super) items: Vec<Item<T, D, G>>,
    /// The most boxes that it has held.
    peak: usize,
    /// The boxes in a segment tree's leaves.
    copies: usize,
}

impl<T: Coordinate, const D: usize, G: OrderedGroup> Tier<T, D, G> {
    pub(super) fn new(linear: bool) -> Self {
        let structure = match linear {
            true => Structure::Kd(KdTree::new()),
            false => Structure::Segments(SegmentTree::new()),
        };
        Self { structure, items: Vec::new(), peak: 0, copies: 0 }
    }

    pub(super) fn is_linear(&self) -> bool {
        matches!(self.structure, Structure::Kd(_))
    }

    /// Whether it is a segment tree whose memory is no longer practical.
    pub(super) fn is_bloated(&self) -> bool {
        self.copies > MAX_COPIES_OF_A_BOX * self.peak
            || (D > 1 && self.copies * size_of::<Item<T, D, G>>() > MAX_COPIED_BYTES)
    }

    /// Whether it was shaped for far more boxes than it has.
    pub(super) fn is_sparse(&self) -> bool {
        self.peak > 4 * self.items.len() + BUCKET
    }

    pub(super) fn heap_bytes(&self) -> usize {
        allocated(&self.items)
            + match &self.structure {
                Structure::Segments(tree) => tree.heap_bytes(),
                Structure::Kd(tree) => tree.heap_bytes(),
            }
    }

    /// Appends a box. Returns whether it went no deeper than a balanced tree reaches.
    pub(super) fn push(&mut self, item: Item<T, D, G>, operations: &mut u64) -> bool {
        let mut work = Work::default();
        match &mut self.structure {
            Structure::Segments(tree) => tree.insert(&item, &mut work),
            Structure::Kd(tree) => tree.insert(&item, 0, &mut work),
        }
        self.items.push(item);
        self.peak = self.peak.max(self.items.len());
        self.account(&work, operations);
        work.depth <= 2 * (self.peak / BUCKET + 1).ilog2() as usize + 6
    }

    pub(super) fn swap_remove(&mut self, position: usize, operations: &mut u64) -> Item<T, D, G> {
        let item = self.items.swap_remove(position);
        let mut work = Work::default();
        match &mut self.structure {
            Structure::Segments(tree) => tree.remove(&item, &mut work),
            Structure::Kd(tree) => tree.remove(&item, 0, &mut work),
        }
        self.account(&work, operations);
        item
    }

    fn account(&mut self, work: &Work, operations: &mut u64) {
        self.copies = self.copies.saturating_add_signed(work.copies as isize);
        *operations += work.operations;
    }

    pub(super) fn stab(&self, point: &[T; D], operations: &mut u64) -> G {
        match &self.structure {
            Structure::Segments(tree) => tree.stab(point, 0, operations),
            Structure::Kd(tree) => tree.stab(point, operations),
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        let (found, expected) = match &self.structure {
            Structure::Segments(tree) => (tree.copies(), self.copies),
            Structure::Kd(tree) => (tree.copies(), self.items.len()),
        };
        invariant(found == Some(expected), "an index's leaves are small, and hold its boxes")
    }
}
