//! A node of the k-d tree, and the walks that keep it current.

use box_core::Result;
use segtree_core::{Hazard, OrderedGroup};

use super::build::{Builder, LEAF_CENTRES, holds_centre};
use super::leaf::Leaf;
use super::walk::{ENTRY_BYTES, Walk};
use crate::number::Number;
use crate::space::covers;
use crate::structure::{Change, Id, Kind, Sorted, Store};

/// Under covers that are all absent with less than this chance, nothing else shows in the result.
pub(super) const HIDDEN: f64 = f64::EPSILON / 4.0;

#[derive(Clone, Debug)]
pub(super) struct Node<N> {
    /// What the boxes that are listed below `covers` cover.
    pub(super) below: N,
    pub(super) covers: Option<Box<Covers<N>>>,
    pub(super) shape: Shape<N>,
    /// The boxes that cross the leaf, below this node, in which their centre lies.
    pub(super) centres: u32,
    /// The insertions and removals still needed to pay for a rebuild. Both count, because boxes that
    /// move unbalance a subtree and leave its size as it was.
    pub(super) unpaid: u32,
    pub(super) state: State,
}

#[derive(Clone, Debug)]
pub(super) enum Shape<N> {
    Leaf(Leaf<N>),
    Fork { axis: usize, key: u64, halves: Box<[Node<N>; 2]> },
}

/// The boxes that cover a node's cell, but not its parent's.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Covers<N> {
    pub(super) boxes: Sorted<Id>,
    pub(super) weight: Hazard,
    pub(super) fraction: f64,
    pub(super) volume: N,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Current,
    Changed,
    /// Some part is out of date, but hidden. It waits until one of its covers goes.
    Deferred,
}

impl<N: Number> Covers<N> {
    pub(super) fn new(boxes: Vec<Id>, cell: &[u64], store: &Store) -> Box<Self> {
        let weight = boxes.iter().fold(Hazard::IDENTITY, |sum, &id| sum.plus(store.weight(id)));
        let (fraction, volume) = (weight.covered_fraction(), store.space.volume(cell));
        Box::new(Self { boxes: Sorted::new(boxes), weight, fraction, volume })
    }

    pub(super) fn empty_bytes(dimension: usize) -> usize {
        size_of::<Self>() + Sorted::<Id>::SPARE_BYTES + N::heap_bytes(dimension)
    }
}

impl<N: Number> Node<N> {
    pub(super) fn covered(&self) -> N {
        match &self.covers {
            Some(covers) => self.below.overlaid(&covers.volume, covers.fraction),
            None => self.below.clone(),
        }
    }

    /// The chance that all covers are absent, given that chance for those `above`.
    pub(super) fn exposure(&self, above: f64) -> f64 {
        self.covers.as_ref().map_or(above, |covers| above * (1.0 - covers.fraction))
    }

    /// Lists or strikes a box that meets the cell. Returns the change in centres, and whether this
    /// node or one below is due for a rebuild.
    pub(super) fn edit(&mut self, change: &Change, exposure: f64, walk: &mut Walk) -> (i32, bool) {
        walk.work.spend(1);
        if covers(change.cell, &walk.cell) {
            self.edit_covers(change, walk);
            return (0, false);
        }
        let exposure = self.exposure(exposure);
        let was_current = std::mem::replace(&mut self.state, State::Changed) == State::Current;
        let (mut centres, mut due) = (0, false);
        match &mut self.shape {
            Shape::Leaf(leaf) => {
                walk.list(&mut leaf.crossing, change);
                if holds_centre(&walk.cell, change.cell) {
                    centres = i32::from(change.kind == Kind::Insert);
                    centres -= i32::from(change.kind == Kind::Remove);
                }
                if was_current
                    && exposure >= HIDDEN
                    && let Some(below) = leaf.patch(&self.below, change, &walk.cell, walk.work)
                {
                    (self.below, self.state) = (below, State::Current);
                }
            }
            Shape::Fork { axis, key, halves } => {
                let reaches = walk.reaches(*axis, *key);
                for half in (0..2).filter(|&half| reaches[half]) {
                    let edit = |walk: &mut Walk| halves[half].edit(change, exposure, walk);
                    let below = walk.in_half(*axis, *key, half, edit);
                    (centres, due) = (centres + below.0, due | below.1);
                }
            }
        }
        self.centres = self.centres.wrapping_add_signed(centres);
        let pays = match self.shape {
            Shape::Leaf(_) => change.kind != Kind::Reweigh,
            Shape::Fork { .. } => centres != 0,
        };
        self.unpaid = self.unpaid.saturating_sub(pays.into());
        (centres, due || self.is_due())
    }

    fn edit_covers(&mut self, change: &Change, walk: &mut Walk) {
        let store = walk.work.store;
        let empty_bytes = Covers::<N>::empty_bytes(store.space.dimension);
        let covers = self.covers.get_or_insert_with(|| {
            *walk.bytes += empty_bytes;
            Covers::new(Vec::new(), &walk.cell, store)
        });
        walk.list(&mut covers.boxes, change);
        covers.weight = covers.weight.plus(change.weight);
        covers.fraction = covers.weight.covered_fraction();
        if covers.boxes.is_empty() {
            *walk.bytes -= empty_bytes;
            self.covers = None;
        }
    }

    /// Puts the next rebuild off for changes in proportion to its cost. A leaf with few centres has
    /// not been worth one.
    pub(super) fn postpone_rebuild(&mut self) {
        let size = match &self.shape {
            Shape::Leaf(_) if self.centres <= LEAF_CENTRES => 0,
            Shape::Leaf(leaf) => leaf.crossing.len() as u32,
            Shape::Fork { .. } => self.centres,
        };
        self.unpaid = size / 2 + 1;
    }

    fn is_due(&self) -> bool {
        self.unpaid == 0
            && match &self.shape {
                Shape::Leaf(_) => self.centres > LEAF_CENTRES,
                Shape::Fork { halves, .. } => {
                    let lighter = halves[0].centres.min(halves[1].centres);
                    self.centres <= LEAF_CENTRES / 2 || lighter < self.centres.div_ceil(8)
                }
            }
    }

    /// Rebuilds the highest subtrees that are due among those that the box crosses.
    pub(super) fn rebalance(&mut self, walk: &mut Walk) {
        walk.work.spend(1);
        if self.is_due() {
            return self.rebuild(walk);
        }
        if let Shape::Fork { axis, key, halves } = &mut self.shape
            && !covers(walk.target, &walk.cell)
        {
            let reaches = walk.reaches(*axis, *key);
            for half in (0..2).filter(|&half| reaches[half]) {
                walk.in_half(*axis, *key, half, |walk| halves[half].rebalance(walk));
            }
            self.centres = halves[0].centres + halves[1].centres;
        }
    }

    /// If the budget has no room for a better subtree, the old one serves.
    fn rebuild(&mut self, walk: &mut Walk) {
        let mut boxes = Vec::new();
        let others = *walk.bytes - self.gather(walk.work.store.space.dimension, &mut boxes);
        walk.work.spend(boxes.len());
        boxes.sort_unstable();
        boxes.dedup();
        let mut builder = Builder { work: walk.work, bytes: others };
        match builder.build(&walk.cell, boxes) {
            Ok(node) => (*self, *walk.bytes) = (node, builder.bytes),
            Err(_) => self.postpone_rebuild(),
        }
    }

    /// Appends every box that this subtree lists, and returns its bytes.
    pub(super) fn gather(&self, dimension: usize, boxes: &mut Vec<Id>) -> usize {
        boxes.extend(self.covers.iter().flat_map(|covers| covers.boxes.iter()));
        let mut bytes = self.own_bytes(dimension);
        match &self.shape {
            Shape::Leaf(leaf) => boxes.extend_from_slice(&leaf.crossing),
            Shape::Fork { halves, .. } => {
                halves.iter().for_each(|half| bytes += half.gather(dimension, boxes));
            }
        }
        bytes
    }

    pub(super) fn own_bytes(&self, dimension: usize) -> usize {
        let covers = self.covers.as_ref().map_or(0, |covers| {
            Covers::<N>::empty_bytes(dimension) + covers.boxes.len() * ENTRY_BYTES
        });
        let shape = match &self.shape {
            Shape::Leaf(leaf) => Sorted::<Id>::SPARE_BYTES + leaf.crossing.len() * ENTRY_BYTES,
            Shape::Fork { .. } => 2 * size_of::<Self>(),
        };
        covers + shape + 2 * N::heap_bytes(dimension)
    }

    /// Measures again whatever has changed or come out of hiding.
    pub(super) fn settle(&mut self, exposure: f64, walk: &mut Walk) -> Result<()> {
        if self.state == State::Current {
            return Ok(());
        }
        walk.work.spend(1);
        let exposure = self.exposure(exposure);
        self.state = State::Deferred;
        if exposure < HIDDEN {
            return Ok(());
        }
        match &mut self.shape {
            Shape::Leaf(leaf) => {
                self.below = leaf.measure(&walk.cell, walk.work)?;
                self.state = State::Current;
            }
            Shape::Fork { axis, key, halves } => {
                let reaches = walk.reaches(*axis, *key);
                for (half, node) in halves.iter_mut().enumerate() {
                    if reaches[half] || node.state == State::Changed {
                        walk.in_half(*axis, *key, half, |walk| node.settle(exposure, walk))?;
                    }
                }
                self.below = halves[0].covered().plus(&halves[1].covered());
                if halves.iter().all(|half| half.state == State::Current) {
                    self.state = State::Current;
                }
            }
        }
        Ok(())
    }
}
