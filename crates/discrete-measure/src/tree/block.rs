//! The leaves: blocks of points, laid out by axis so that their loops vectorise.

use std::array;

use box_core::Coordinate;
use segtree_core::{OrderedGroup, push_up};

use super::entry::{Entry, Key, Settled, Summary};
use crate::model::Model;
use crate::region::Region;
use crate::simd::vectorized;
use crate::sizes::BLOCK;

/// The lanes from `len` on hold leftovers, which loops may read but which never count.
#[derive(Clone)]
#[repr(C, align(64))]
pub(super) struct Block<T, const D: usize, M: Model> {
    coordinates: [[T; BLOCK]; D],
    /// Each point's σ.
    weights: [M::Weight; BLOCK],
    chances: [M::Chance; BLOCK],
    ids: [u32; BLOCK],
    pub(super) len: usize,
    pub(super) parent: u32,
}

impl<T: Coordinate, const D: usize, M: Model> Block<T, D, M> {
    /// An empty block. Coordinates have no default, so its lanes hold `filler`.
    pub(super) fn new(filler: &Entry<T, D, M>) -> Self {
        Self {
            coordinates: filler.key.point.map(|coordinate| [coordinate; BLOCK]),
            weights: [M::Weight::IDENTITY; BLOCK],
            chances: [filler.chance; BLOCK],
            ids: [0; BLOCK],
            len: 0,
            parent: 0,
        }
    }

    /// The point in `lane`, given the weight that lies on the whole block.
    #[inline]
    pub(super) fn entry(&self, lane: usize, above: M::Weight) -> Entry<T, D, M> {
        let point = array::from_fn(|axis| self.coordinates[axis][lane]);
        Entry {
            key: Key { point, id: self.ids[lane] },
            chance: self.chances[lane],
            weight: above.plus(self.weights[lane]),
        }
    }

    pub(super) fn entries(&self, above: M::Weight) -> impl Iterator<Item = Entry<T, D, M>> {
        (0..self.len).map(move |lane| self.entry(lane, above))
    }

    /// The point `id`, which is in this block, with its own σ as its weight.
    pub(super) fn find(&self, id: u32) -> (usize, Entry<T, D, M>) {
        let lane = self.ids.iter().position(|&held| held == id).expect("a point is at home");
        (lane, self.entry(lane, M::Weight::IDENTITY))
    }

    #[inline]
    fn set(&mut self, lane: usize, entry: &Entry<T, D, M>, above: M::Weight) {
        for axis in 0..D {
            self.coordinates[axis][lane] = entry.key.point[axis];
        }
        self.weights[lane] = entry.weight.minus(above);
        self.chances[lane] = entry.chance;
        self.ids[lane] = entry.key.id;
    }

    /// Adds a point. Its σ may be negative until the next push-up.
    #[inline]
    pub(super) fn push(&mut self, entry: &Entry<T, D, M>, above: M::Weight) {
        self.set(self.len, entry, above);
        self.len += 1;
    }

    pub(super) fn swap_remove(&mut self, lane: usize) {
        self.len -= 1;
        self.set(lane, &self.entry(self.len, M::Weight::IDENTITY), M::Weight::IDENTITY);
    }

    /// Adds `weight` to the points in `region`. It reads only the axes on which the region's faces
    /// cross the block's `hull`.
    pub(super) fn cover(&mut self, region: &Region<T, D>, weight: M::Weight, hull: &Region<T, D>) {
        vectorized(
            #[inline(always)]
            || {
                let region = *region;
                let mut inside = [true; BLOCK];
                for axis in 0..D {
                    if !region.spans(axis, hull.min[axis], hull.max[axis]) {
                        for (inside, &value) in inside.iter_mut().zip(&self.coordinates[axis]) {
                            *inside &= region.spans(axis, value, value);
                        }
                    }
                }
                for (held, inside) in self.weights.iter_mut().zip(inside) {
                    *held = held.plus(if inside { weight } else { M::Weight::IDENTITY });
                }
            },
        );
    }

    /// Pushes up, and sums up the `len` points. The parent knows `len`, and passing it spares a
    /// box update a cache line.
    pub(super) fn settle(&mut self, len: usize) -> Settled<M> {
        vectorized(
            #[inline(always)]
            || {
                let len = len as u32;
                // Leftover lanes copy a real weight, so that they cannot be the least.
                let first = if len == 0 { M::Weight::IDENTITY } else { self.weights[0] };
                for (lane, weight) in (0..).zip(&mut self.weights) {
                    *weight = if lane < len { *weight } else { first };
                }
                let lifted = push_up(&mut self.weights);
                let mut summary = Summary::EMPTY;
                for lane in 0..BLOCK {
                    if (lane as u32) < len {
                        let point = Summary::point(self.chances[lane]);
                        summary = summary.plus(point.under(self.weights[lane]));
                    }
                }
                Settled { lifted, summary }
            },
        )
    }
}
