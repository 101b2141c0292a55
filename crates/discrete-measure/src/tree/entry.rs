//! Points on their way through the tree, their order, and what a subtree says about them.

use std::cmp::Ordering;

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use crate::model::Model;

/// A point with its id, which keeps equal points apart.
#[derive(Clone, Copy)]
pub(crate) struct Key<T, const D: usize> {
    pub(crate) point: [T; D],
    pub(crate) id: u32,
}

impl<T: Coordinate, const D: usize> Key<T, D> {
    /// The order along `axis`. Ties fall by the following axes and then by id, which is the paper's
    /// symbolic perturbation.
    #[inline]
    pub(super) fn compare(&self, other: &Self, axis: usize) -> Ordering {
        if self.point[axis] != other.point[axis] {
            let less = self.point[axis] < other.point[axis];
            return if less { Ordering::Less } else { Ordering::Greater };
        }
        (axis + 1..D)
            .chain(0..axis)
            .map(|axis| self.point[axis].compare(&other.point[axis]))
            .find(|order| order.is_ne())
            .unwrap_or(self.id.cmp(&other.id))
    }
}

/// All that the tree knows of a point.
#[derive(Clone, Copy)]
pub(crate) struct Entry<T, const D: usize, M: Model> {
    pub(crate) key: Key<T, D>,
    pub(crate) chance: M::Chance,
    /// The total weight of the boxes that contain the point: the paper's *stab(p)*.
    pub(crate) weight: M::Weight,
}

/// The points of a subtree, under the weights inside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Summary<M> {
    pub(crate) len: u32,
    /// The points with no weight on them: the paper's μ̄.
    pub(crate) uncovered: u32,
    pub(crate) sum: M,
}

impl<M: Model> Summary<M> {
    pub(super) const EMPTY: Self = Self { len: 0, uncovered: 0, sum: M::EMPTY };

    /// The discrete measure.
    pub(crate) fn covered(&self) -> usize {
        (self.len - self.uncovered) as usize
    }

    /// The same points, once `weight` lies on all of them.
    #[inline]
    pub(super) fn under(self, weight: M::Weight) -> Self {
        let uncovered = if weight == M::Weight::IDENTITY { self.uncovered } else { 0 };
        Self { len: self.len, uncovered, sum: self.sum.under(weight) }
    }

    #[inline]
    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            len: self.len + other.len,
            uncovered: self.uncovered + other.uncovered,
            sum: self.sum.plus(other.sum),
        }
    }
}
