//! What a node holds about its children's points, whatever their coordinates.

use segtree_core::OrderedGroup;

use super::entry::Summary;
use crate::model::Model;
use crate::sizes::SLOTS;
use crate::weight::Weight;

/// What a node or a block hands to its parent after a push-up.
#[derive(Clone, Copy)]
pub(super) struct Settled<M: Model> {
    /// The weight taken from every child: the paper's Δ.
    pub(super) lifted: M::Weight,
    pub(super) summary: Summary<M>,
}

impl<M: Model> Settled<M> {
    pub(super) const EMPTY: Self = Self { lifted: M::Weight::IDENTITY, summary: Summary::EMPTY };
}

/// The weights and the summaries of a node's children. A child without points is *vacant*.
#[derive(Clone)]
#[repr(C)]
pub(super) struct Tallies<M: Model> {
    pub(super) weights: [M::Weight; SLOTS],
    pub(super) lens: [u32; SLOTS],
    uncovered: [u32; SLOTS],
    sums: [M; SLOTS],
}

impl<M: Model> Tallies<M> {
    pub(super) const VACANT: Self = Self {
        weights: [M::Weight::IDENTITY; SLOTS],
        lens: [0; SLOTS],
        uncovered: [0; SLOTS],
        sums: [M::EMPTY; SLOTS],
    };

    /// A child's points, before its own weight.
    #[inline]
    pub(super) fn summary(&self, slot: usize) -> Summary<M> {
        Summary { len: self.lens[slot], uncovered: self.uncovered[slot], sum: self.sums[slot] }
    }

    #[inline]
    pub(super) fn set_summary(&mut self, slot: usize, summary: Summary<M>) {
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

    /// Pushes up, and sums up the children.
    #[inline]
    pub(super) fn settle(&mut self) -> Settled<M> {
        let len = self.lens.iter().sum();
        if len == 0 {
            *self = Self::VACANT;
            return Settled::EMPTY;
        }
        let (lifted, uncovered) =
            M::Weight::lift_children(&mut self.weights, &self.lens, &self.uncovered);
        let sums = self.sums.iter().zip(&self.weights).map(|(sum, &weight)| sum.under(weight));
        Settled { lifted, summary: Summary { len, uncovered, sum: sums.fold(M::EMPTY, M::plus) } }
    }
}
