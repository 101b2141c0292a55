//! The inner nodes. Each holds its children's fields, laid out so that its loops vectorise.

use std::array;
use std::hint::select_unpredictable;
use std::mem::offset_of;

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use super::entry::{Key, Summary};
use super::tallies::Tallies;
use crate::model::Model;
use crate::region::Region;
use crate::simd::{prefetch, vectorized};
use crate::sizes::SLOTS;
use crate::weight::Weight;

/// What a node's children are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Children {
    /// Nodes of the same level's B-tree.
    Nodes,
    /// The parts into which the level cuts its points: roots of the next level's B-trees.
    Parts,
    /// The last level's parts.
    Blocks,
}

/// A node's place in the hierarchy.
#[derive(Clone, Copy)]
pub(super) struct Kind {
    pub(super) children: Children,
    pub(super) level: u8,
    pub(super) axis: u32,
}

/// How the faces of a box cross a node or a block. The parent knows this, which spares a box update
/// the child's other cache lines.
#[derive(Clone, Copy)]
pub(super) struct Crossing<const D: usize> {
    /// The child's points.
    pub(super) len: u32,
    /// The axes on which the box does not span the child's hull. Only those need testing.
    pub(super) axes: [bool; D],
}

impl<const D: usize> Crossing<D> {
    /// The first axis to test, found without a branch.
    #[inline(always)]
    pub(super) fn first_axis(&self) -> usize {
        let earlier = |later, axis| select_unpredictable(self.axes[axis], axis, later);
        (0..D - 1).rev().fold(D - 1, earlier)
    }

    /// Whether there are more axes to test than the first.
    #[inline(always)]
    pub(super) fn is_corner(&self) -> bool {
        self.axes.iter().map(|&crossed| usize::from(crossed)).sum::<usize>() > 1
    }
}

/// One child, with all that its parent holds about it.
#[derive(Clone, Copy)]
pub(super) struct Branch<T, const D: usize, M: Model> {
    pub(super) child: u32,
    /// The child takes the keys from this one on. A first child also takes those before.
    pub(super) first: Key<T, D>,
    /// Contains the child's points. Removals leave it as it is.
    pub(super) hull: Region<T, D>,
    /// The child's σ.
    pub(super) weight: M::Weight,
    /// The child's points, before its own σ.
    pub(super) summary: Summary<M>,
}

impl<T: Coordinate, const D: usize, M: Model> Branch<T, D, M> {
    /// A child without points, whose hull and weight mean nothing.
    pub(super) fn vacant(child: u32, first: Key<T, D>) -> Self {
        let hull = Region::at(first.point);
        Self { child, first, hull, weight: M::Weight::IDENTITY, summary: Summary::EMPTY }
    }
}

/// The fields of up to [`SLOTS`] branches. The slots from `len` on are vacant.
#[derive(Clone)]
#[repr(C, align(64))]
pub(super) struct Node<T, const D: usize, M: Model> {
    /// For each axis, the low ends of the hulls and their high ends.
    hulls: [[[T; SLOTS]; 2]; D],
    pub(super) tallies: Tallies<M>,
    pub(super) children: [u32; SLOTS],
    pub(super) kind: Kind,
    pub(super) parent: Option<u32>,
    pub(super) len: usize,
    firsts: [Key<T, D>; SLOTS],
}

impl<T: Coordinate, const D: usize, M: Model> Node<T, D, M> {
    /// A node with one child and no parent.
    pub(super) fn new(kind: Kind, branch: &Branch<T, D, M>) -> Self {
        let mut node = Self {
            hulls: branch.first.point.map(|filler| [[filler; SLOTS]; 2]),
            tallies: Tallies::VACANT,
            children: [0; SLOTS],
            kind,
            parent: None,
            len: 1,
            firsts: [branch.first; SLOTS],
        };
        node.set(0, branch);
        node
    }

    /// Starts to load what a box update that tests `axes` reads.
    #[inline]
    pub(super) fn prefetch(&self, axes: [bool; D]) {
        prefetch(&self.tallies, offset_of!(Self, firsts) - offset_of!(Self, tallies));
        for axis in 0..D {
            if axes[axis] {
                prefetch(&self.hulls[axis], size_of_val(&self.hulls[axis]));
            }
        }
    }

    pub(super) fn branch(&self, slot: usize) -> Branch<T, D, M> {
        Branch {
            child: self.children[slot],
            first: self.firsts[slot],
            hull: self.hull(slot),
            weight: self.tallies.weights[slot],
            summary: self.tallies.summary(slot),
        }
    }

    pub(super) fn set(&mut self, slot: usize, branch: &Branch<T, D, M>) {
        self.children[slot] = branch.child;
        self.firsts[slot] = branch.first;
        self.set_hull(slot, &branch.hull);
        self.tallies.weights[slot] = branch.weight;
        self.tallies.set_summary(slot, branch.summary);
    }

    pub(super) fn insert(&mut self, slot: usize, branch: &Branch<T, D, M>) {
        for moved in (slot..self.len).rev() {
            self.set(moved + 1, &self.branch(moved));
        }
        self.set(slot, branch);
        self.len += 1;
    }

    pub(super) fn truncate(&mut self, len: usize) {
        (len..self.len).for_each(|slot| self.tallies.set_summary(slot, Summary::EMPTY));
        self.len = len;
    }

    #[inline]
    pub(super) fn slot_of(&self, child: u32) -> usize {
        // One vector comparison, where a search would mispredict its exit.
        let matches =
            (0..SLOTS).fold(0, |bits, slot| bits | u32::from(self.children[slot] == child) << slot);
        matches.trailing_zeros() as usize
    }

    /// The slot of the child that takes `key`.
    #[inline]
    pub(super) fn route(&self, key: &Key<T, D>) -> usize {
        let axis = self.kind.axis as usize;
        self.firsts[1..self.len].partition_point(|first| first.compare(key, axis).is_le())
    }

    #[inline]
    pub(super) fn hull(&self, slot: usize) -> Region<T, D> {
        Region {
            min: array::from_fn(|axis| self.hulls[axis][0][slot]),
            max: array::from_fn(|axis| self.hulls[axis][1][slot]),
            closed: true,
        }
    }

    #[inline]
    pub(super) fn set_hull(&mut self, slot: usize, hull: &Region<T, D>) {
        for axis in 0..D {
            (self.hulls[axis][0][slot], self.hulls[axis][1][slot]) =
                (hull.min[axis], hull.max[axis]);
        }
    }

    /// The hull of all children, if any has a point.
    pub(super) fn whole_hull(&self) -> Option<Region<T, D>> {
        let mut hulls =
            (0..self.len).filter(|&slot| self.tallies.lens[slot] > 0).map(|at| self.hull(at));
        let mut whole = hulls.next()?;
        hulls.for_each(|hull| whole.include(&hull));
        Some(whole)
    }

    /// Adds `weight` to the children inside `region`, which spans them on all but `axes`. Returns a
    /// bit for each child that its faces cross.
    pub(super) fn cover(
        &mut self,
        region: &Region<T, D>,
        weight: M::Weight,
        axes: [bool; D],
    ) -> u32 {
        vectorized(
            M::Weight::NARROW,
            #[inline(always)]
            move || {
                let region = *region;
                let mut meets = [false; SLOTS];
                for slot in 0..SLOTS {
                    meets[slot] = self.tallies.lens[slot] > 0;
                }
                let mut spans = meets;
                for axis in 0..D {
                    if axes[axis] {
                        let [lows, highs] = &self.hulls[axis];
                        for slot in 0..SLOTS {
                            meets[slot] &= region.meets(axis, lows[slot], highs[slot]);
                            spans[slot] &= region.spans(axis, lows[slot], highs[slot]);
                        }
                    }
                }
                let mut crossed = 0;
                for slot in 0..SLOTS {
                    let added = if spans[slot] { weight } else { M::Weight::IDENTITY };
                    self.tallies.weights[slot] = self.tallies.weights[slot].plus(added);
                    crossed |= u32::from(meets[slot] & !spans[slot]) << slot;
                }
                crossed
            },
        )
    }

    /// How the faces of `region` cross the child in `slot`, given that they cross this node only on
    /// `axes`.
    #[inline]
    pub(super) fn crossing(
        &self,
        slot: usize,
        region: &Region<T, D>,
        mut axes: [bool; D],
    ) -> Crossing<D> {
        for axis in 0..D {
            let [lows, highs] = &self.hulls[axis];
            axes[axis] = axes[axis] && !region.spans(axis, lows[slot], highs[slot]);
        }
        Crossing { len: self.tallies.lens[slot], axes }
    }
}
