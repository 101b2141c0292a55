//! The inner nodes. Each holds its children's fields, laid out so that its loops vectorise.

use std::array;

use box_core::Coordinate;
use segtree_core::{OrderedGroup, push_up};

use super::entry::{Key, Settled, Summary};
use crate::model::Model;
use crate::region::Region;
use crate::simd::vectorized;
use crate::sizes::WIDTH;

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

/// The fields of up to [`WIDTH`] branches. The slots from `len` on are vacant.
#[derive(Clone)]
#[repr(C, align(64))]
pub(super) struct Node<T, const D: usize, M: Model> {
    lows: [[T; WIDTH]; D],
    highs: [[T; WIDTH]; D],
    pub(super) weights: [M::Weight; WIDTH],
    pub(super) lens: [u32; WIDTH],
    uncovered: [u32; WIDTH],
    sums: [M; WIDTH],
    pub(super) children: [u32; WIDTH],
    pub(super) kind: Kind,
    pub(super) parent: Option<u32>,
    pub(super) len: usize,
    firsts: [Key<T, D>; WIDTH],
}

impl<T: Coordinate, const D: usize, M: Model> Node<T, D, M> {
    /// A node with one child and no parent.
    pub(super) fn new(kind: Kind, branch: &Branch<T, D, M>) -> Self {
        let filler = branch.first.point.map(|coordinate| [coordinate; WIDTH]);
        let mut node = Self {
            lows: filler,
            highs: filler,
            weights: [M::Weight::IDENTITY; WIDTH],
            lens: [0; WIDTH],
            uncovered: [0; WIDTH],
            sums: [M::EMPTY; WIDTH],
            children: [0; WIDTH],
            kind,
            parent: None,
            len: 1,
            firsts: [branch.first; WIDTH],
        };
        node.set(0, branch);
        node
    }

    pub(super) fn branch(&self, slot: usize) -> Branch<T, D, M> {
        Branch {
            child: self.children[slot],
            first: self.firsts[slot],
            hull: self.hull(slot),
            weight: self.weights[slot],
            summary: self.summary(slot),
        }
    }

    pub(super) fn set(&mut self, slot: usize, branch: &Branch<T, D, M>) {
        self.children[slot] = branch.child;
        self.firsts[slot] = branch.first;
        self.set_hull(slot, &branch.hull);
        self.weights[slot] = branch.weight;
        self.set_summary(slot, branch.summary);
    }

    pub(super) fn insert(&mut self, slot: usize, branch: &Branch<T, D, M>) {
        for moved in (slot..self.len).rev() {
            self.set(moved + 1, &self.branch(moved));
        }
        self.set(slot, branch);
        self.len += 1;
    }

    pub(super) fn truncate(&mut self, len: usize) {
        (len..self.len).for_each(|slot| self.set_summary(slot, Summary::EMPTY));
        self.len = len;
    }

    #[inline]
    pub(super) fn slot_of(&self, child: u32) -> usize {
        self.children.iter().position(|&held| held == child).expect("a parent holds its child")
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
            min: array::from_fn(|axis| self.lows[axis][slot]),
            max: array::from_fn(|axis| self.highs[axis][slot]),
            closed: true,
        }
    }

    #[inline]
    pub(super) fn set_hull(&mut self, slot: usize, hull: &Region<T, D>) {
        for axis in 0..D {
            (self.lows[axis][slot], self.highs[axis][slot]) = (hull.min[axis], hull.max[axis]);
        }
    }

    /// The hull of all children, if any has a point.
    pub(super) fn whole_hull(&self) -> Option<Region<T, D>> {
        let mut hulls = (0..self.len).filter(|&slot| self.lens[slot] > 0).map(|at| self.hull(at));
        let mut whole = hulls.next()?;
        hulls.for_each(|hull| whole.include(&hull));
        Some(whole)
    }

    #[inline(always)]
    pub(super) fn summary(&self, slot: usize) -> Summary<M> {
        Summary { len: self.lens[slot], uncovered: self.uncovered[slot], sum: self.sums[slot] }
    }

    #[inline]
    fn set_summary(&mut self, slot: usize, summary: Summary<M>) {
        self.lens[slot] = summary.len;
        self.uncovered[slot] = summary.uncovered;
        self.sums[slot] = summary.sum;
    }

    /// Takes over what the child in `slot` has pushed up.
    #[inline]
    pub(super) fn absorb(&mut self, slot: usize, settled: Settled<M>) {
        self.weights[slot] = self.weights[slot].plus(settled.lifted);
        self.set_summary(slot, settled.summary);
    }

    /// Adds `weight` to the children inside `region`. Returns a bit for each that its faces cross.
    pub(super) fn cover(&mut self, region: &Region<T, D>, weight: M::Weight) -> u32 {
        vectorized(
            #[inline(always)]
            || {
                let region = *region;
                let mut crossed = 0;
                for slot in 0..WIDTH {
                    let (mut meets, mut spans) = (self.lens[slot] > 0, self.lens[slot] > 0);
                    for axis in 0..D {
                        let (low, high) = (self.lows[axis][slot], self.highs[axis][slot]);
                        meets &= region.meets(axis, low, high);
                        spans &= region.spans(axis, low, high);
                    }
                    let added = if spans { weight } else { M::Weight::IDENTITY };
                    self.weights[slot] = self.weights[slot].plus(added);
                    crossed |= u32::from(meets & !spans) << slot;
                }
                crossed
            },
        )
    }

    /// Pushes up, and sums up the children.
    pub(super) fn settle(&mut self) -> Settled<M> {
        let Some(occupied) = self.lens.iter().position(|&len| len > 0) else {
            self.weights = [M::Weight::IDENTITY; WIDTH];
            return Settled::EMPTY;
        };
        vectorized(
            #[inline(always)]
            || {
                // Vacant children copy a real weight, so that they cannot be the least.
                let real = self.weights[occupied];
                for (weight, &len) in self.weights.iter_mut().zip(&self.lens) {
                    *weight = if len > 0 { *weight } else { real };
                }
                let lifted = push_up(&mut self.weights);
                let mut summary = Summary::EMPTY;
                for slot in 0..WIDTH {
                    summary = summary.plus(self.summary(slot).under(self.weights[slot]));
                }
                Settled { lifted, summary }
            },
        )
    }
}
