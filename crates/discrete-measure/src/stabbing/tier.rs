//! Some of the boxes, in one of the two indexes.

use box_core::{Coordinate, Result, invariant};
use segtree_core::OrderedGroup;

use super::item::{Item, Query, Update};
use super::kd::KdTree;
use super::segment::SegmentTree;
use crate::arena::allocated;
use crate::shuffle::Sequence;
use crate::sizes::{
    BUCKET, CACHED_COPIES, MAX_COPIES, MAX_COPIES_OF_A_BOX, SMALL_BOX_COPIES, SMALL_BOX_ODDS,
};

/// One new box in this many is compared with an earlier one.
const SAMPLE_PERIOD: u64 = 8;

/// How often the sides of two boxes overlap. Boxes that are thin on one axis and long on another
/// have as few copies as small ones, but a k-d tree is slow to find them.
#[derive(Clone)]
struct Overlaps<const D: usize> {
    boxes: u64,
    by_axis: [u64; D],
}

impl<const D: usize> Overlaps<D> {
    fn note<T: Coordinate, G>(&mut self, id: u32, earlier: &[u32], items: &[Item<T, D, G>]) {
        self.boxes += 1;
        if self.boxes.is_multiple_of(SAMPLE_PERIOD) && !earlier.is_empty() {
            let other = earlier[Sequence::new(self.boxes).below(earlier.len())];
            let [new, other] = [id, other].map(|id| &items[id as usize].region);
            for (axis, overlaps) in self.by_axis.iter_mut().enumerate() {
                *overlaps += u64::from(new.meets(axis, other.min[axis], other.max[axis]));
            }
        }
    }

    fn are_rare(&self) -> bool {
        self.by_axis.iter().all(|overlaps| overlaps * SMALL_BOX_ODDS <= self.boxes / SAMPLE_PERIOD)
    }
}

#[derive(Clone)]
enum Structure<T, const D: usize, G> {
    Segments(SegmentTree<T, D, G>),
    Kd(KdTree<T, D, G>),
}

#[derive(Clone)]
pub(super) struct Tier<T, const D: usize, G> {
    structure: Structure<T, D, G>,
    pub(super) ids: Vec<u32>,
    /// The most boxes that it has held.
    peak: usize,
    /// The boxes in its leaves, with repeats.
    copies: usize,
    overlaps: Overlaps<D>,
}

impl<T: Coordinate, const D: usize, G: OrderedGroup> Tier<T, D, G> {
    pub(super) fn new(linear: bool) -> Self {
        let structure = match linear {
            true => Structure::Kd(KdTree::new()),
            false => Structure::Segments(SegmentTree::new()),
        };
        let overlaps = Overlaps { boxes: 0, by_axis: [0; D] };
        Self { structure, ids: Vec::new(), peak: 0, copies: 0, overlaps }
    }

    pub(super) fn is_linear(&self) -> bool {
        matches!(self.structure, Structure::Kd(_))
    }

    /// Whether it is a segment tree whose memory is no longer practical.
    pub(super) fn is_bloated(&self) -> bool {
        let small = self.copies < SMALL_BOX_COPIES * self.peak && self.overlaps.are_rare();
        let limit = if small { CACHED_COPIES } else { MAX_COPIES };
        // On a line, the segment tree's memory is linear too.
        D > 1 && !self.is_linear() && self.copies > limit.min(MAX_COPIES_OF_A_BOX * self.peak)
    }

    /// Whether it was shaped for far more boxes than it has.
    pub(super) fn is_sparse(&self) -> bool {
        self.peak > 4 * self.ids.len() + BUCKET
    }

    pub(super) fn heap_bytes(&self) -> usize {
        allocated(&self.ids)
            + match &self.structure {
                Structure::Segments(tree) => tree.heap_bytes(),
                Structure::Kd(tree) => tree.heap_bytes(),
            }
    }

    /// Appends a box. Returns whether it went no deeper than a balanced tree reaches.
    pub(super) fn push(&mut self, id: u32, items: &[Item<T, D, G>], operations: &mut u64) -> bool {
        let (item, mut update) = (&items[id as usize], Update::new(items));
        match &mut self.structure {
            Structure::Segments(tree) => {
                self.overlaps.note(id, &self.ids, items);
                tree.insert(item, &mut update);
            }
            Structure::Kd(tree) => tree.insert(item, 0, &mut update),
        }
        self.ids.push(id);
        self.peak = self.peak.max(self.ids.len());
        self.account(&update, operations);
        update.depth <= 2 * (self.peak / BUCKET + 1).ilog2() as usize + 6
    }

    pub(super) fn swap_remove(
        &mut self,
        position: usize,
        items: &[Item<T, D, G>],
        operations: &mut u64,
    ) -> u32 {
        let id = self.ids.swap_remove(position);
        let (item, mut update) = (&items[id as usize], Update::new(items));
        match &mut self.structure {
            Structure::Segments(tree) => tree.remove(item, &mut update),
            Structure::Kd(tree) => tree.remove(item, 0, &mut update),
        }
        self.account(&update, operations);
        id
    }

    fn account(&mut self, update: &Update<T, D, G>, operations: &mut u64) {
        self.copies = self.copies.saturating_add_signed(update.copies);
        *operations += update.operations;
    }

    pub(super) fn stab<'a>(&'a self, query: &mut Query<'a, T, D, G>) {
        match &self.structure {
            Structure::Segments(tree) => tree.stab(query),
            Structure::Kd(tree) => tree.stab(query),
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        let copies = match &self.structure {
            Structure::Segments(tree) => tree.copies(),
            Structure::Kd(tree) => tree.copies(),
        };
        invariant(copies == Some(self.copies), "an index's leaves are small, and hold its boxes")
    }
}
