//! A node of the k-d tree, and the walks that keep it current.

use box_core::Result;
use segtree_core::{Hazard, OrderedGroup};

use super::build::{Builder, LEAF_CENTRES, holds_centre};
use crate::cut::{self, Effort};
use crate::number::Number;
use crate::space::{Cell, covers, push_clipped, side};
use crate::structure::{Change, Id, Kind, Sorted, Store, Work};

/// Under covers that are all absent with less than this chance, nothing else shows in the result.
pub(super) const HIDDEN: f64 = f64::EPSILON / 4.0;

pub(super) const ENTRY_BYTES: usize = Sorted::<Id>::ITEM_BYTES;

#[derive(Clone, Debug)]
pub(super) struct Node<N> {
    /// What the boxes that are listed below `covers` cover.
    pub(super) below: N,
    pub(super) covers: Option<Box<Covers<N>>>,
    pub(super) shape: Shape<N>,
    /// The boxes that cross the leaf, below this node, in which their centre lies.
    pub(super) centres: u32,
    pub(super) centres_when_built: u32,
    pub(super) state: State,
}

#[derive(Clone, Debug)]
pub(super) enum Shape<N> {
    /// The boxes that meet the cell and do not cover it.
    Leaf(Sorted<Id>),
    Fork {
        axis: usize,
        key: u64,
        halves: Box<[Node<N>; 2]>,
    },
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

/// A descent towards one box.
pub(super) struct Walk<'a, 'w> {
    /// The cell of the node that is being visited.
    cell: Cell,
    target: &'a [u64],
    bytes: &'a mut usize,
    work: &'a mut Work<'w>,
}

impl<'a, 'w> Walk<'a, 'w> {
    pub(super) fn new(target: &'a [u64], bytes: &'a mut usize, work: &'a mut Work<'w>) -> Self {
        Self { cell: work.store.space.everything(), target, bytes, work }
    }

    #[inline]
    fn reaches(&self, axis: usize, key: u64) -> [bool; 2] {
        let [low, high] = side(self.target, axis);
        [low < key, high > key]
    }

    #[inline]
    fn in_half<R>(
        &mut self,
        axis: usize,
        key: u64,
        half: usize,
        visit: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let end = 2 * axis + 1 - half;
        let outer = std::mem::replace(&mut self.cell[end], key);
        let result = visit(self);
        self.cell[end] = outer;
        result
    }

    fn list(&mut self, boxes: &mut Sorted<Id>, change: &Change) {
        match change.kind {
            Kind::Insert => {
                boxes.insert(change.id);
                *self.bytes += ENTRY_BYTES;
            }
            Kind::Remove => {
                boxes.remove(&change.id);
                *self.bytes -= ENTRY_BYTES;
            }
            Kind::Reweigh => {}
        }
    }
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
    pub(super) fn edit(&mut self, change: &Change, walk: &mut Walk) -> (i32, bool) {
        walk.work.spend(1);
        if covers(change.cell, &walk.cell) {
            self.edit_covers(change, walk);
            return (0, false);
        }
        let (mut centres, mut due) = (0, false);
        match &mut self.shape {
            Shape::Leaf(crossing) => {
                walk.list(crossing, change);
                if holds_centre(&walk.cell, change.cell) {
                    centres = i32::from(change.kind == Kind::Insert);
                    centres -= i32::from(change.kind == Kind::Remove);
                }
            }
            Shape::Fork { axis, key, halves } => {
                let reaches = walk.reaches(*axis, *key);
                for half in (0..2).filter(|&half| reaches[half]) {
                    let below = walk.in_half(*axis, *key, half, |w| halves[half].edit(change, w));
                    (centres, due) = (centres + below.0, due | below.1);
                }
            }
        }
        self.state = State::Changed;
        self.centres = self.centres.wrapping_add_signed(centres);
        (centres, due || centres != 0 && self.is_due())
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

    /// A rebuild waits for a change in proportion to its size, which pays for it.
    fn is_due(&self) -> bool {
        let (centres, built) = (self.centres, self.centres_when_built);
        let has_paid = centres.abs_diff(built) > built / 2;
        match &self.shape {
            Shape::Leaf(_) => centres > LEAF_CENTRES && (has_paid || built <= LEAF_CENTRES),
            Shape::Fork { halves, .. } => {
                let lighter = halves[0].centres.min(halves[1].centres);
                centres <= LEAF_CENTRES / 2 || has_paid && lighter < centres / 8
            }
        }
    }

    /// Rebuilds the highest subtrees that are due along the walk.
    pub(super) fn rebalance(&mut self, walk: &mut Walk) {
        walk.work.spend(1);
        if !holds_centre(&walk.cell, walk.target) {
            return;
        }
        self.state = State::Changed;
        if self.is_due() {
            return self.rebuild(walk);
        }
        if let Shape::Fork { axis, key, halves } = &mut self.shape {
            for (half, node) in halves.iter_mut().enumerate() {
                walk.in_half(*axis, *key, half, |walk| node.rebalance(walk));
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
            Err(_) => self.centres_when_built = self.centres,
        }
    }

    /// Appends every box that this subtree lists, and returns its bytes.
    pub(super) fn gather(&self, dimension: usize, boxes: &mut Vec<Id>) -> usize {
        boxes.extend(self.covers.iter().flat_map(|covers| covers.boxes.iter()));
        let mut bytes = self.own_bytes(dimension);
        match &self.shape {
            Shape::Leaf(crossing) => boxes.extend_from_slice(crossing),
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
            Shape::Leaf(crossing) => Sorted::<Id>::SPARE_BYTES + crossing.len() * ENTRY_BYTES,
            Shape::Fork { .. } => 2 * size_of::<Self>(),
        };
        covers + shape + N::heap_bytes(dimension)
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
            Shape::Leaf(crossing) => {
                self.below = measure_leaf(crossing, &walk.cell, walk.work)?;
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

pub(super) fn measure_leaf<N: Number>(crossing: &[Id], cell: &[u64], work: &mut Work) -> Result<N> {
    work.allows(0)?;
    let space = work.store.space;
    let mut records = Vec::with_capacity(crossing.len() * space.stride());
    crossing.iter().for_each(|&id| push_clipped(&mut records, work.store.record(id), cell));
    let mut effort = Effort::default();
    let covered = cut::covered(space, records, &mut effort)?;
    work.operations += effort.finish();
    Ok(covered)
}
