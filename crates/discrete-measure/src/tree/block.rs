//! The leaves: blocks of points, laid out by axis so that their loops vectorise.

use std::array;

use box_core::Coordinate;
use fearless_simd::Simd;
use segtree_core::OrderedGroup;

use super::entry::{Entry, Key, Summary};
use super::node::Crossing;
use super::tallies::Settled;
use crate::model::Model;
use crate::region::Region;
use crate::simd::{prefetch, vectorized};
use crate::sizes::{LANES, USUAL_LANES};
use crate::weight::Weight;

/// The lanes from `len` on hold leftovers, which loops may read but which never count.
#[derive(Clone)]
#[repr(C, align(64))]
pub(super) struct Block<T, const D: usize, M: Model> {
    coordinates: [[T; LANES]; D],
    /// Each point's σ.
    weights: [M::Weight; LANES],
    chances: [M::Chance; LANES],
    ids: [u32; LANES],
    pub(super) len: usize,
    pub(super) parent: u32,
}

impl<T: Coordinate, const D: usize, M: Model> Block<T, D, M> {
    /// An empty block. Coordinates have no default, so its lanes hold `filler`.
    pub(super) fn new(filler: &Entry<T, D, M>) -> Self {
        Self {
            coordinates: filler.key.point.map(|coordinate| [coordinate; LANES]),
            weights: [M::Weight::IDENTITY; LANES],
            chances: [filler.chance; LANES],
            ids: [0; LANES],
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

    /// Starts to load what [`cover`](Self::cover) and [`settle`](Self::settle) will read.
    #[inline(always)]
    pub(super) fn prefetch(&self, crossing: Crossing<D>) {
        Self::with_lanes(
            crossing.len,
            #[inline(always)]
            |lanes| {
                prefetch(&self.coordinates[crossing.first_axis()], lanes * size_of::<T>());
                if crossing.is_corner() {
                    for axis in (crossing.first_axis() + 1..D).filter(|&axis| crossing.axes[axis]) {
                        prefetch(&self.coordinates[axis], lanes * size_of::<T>());
                    }
                }
                prefetch(&self.weights, lanes * size_of::<M::Weight>());
            },
        );
    }

    /// Runs `work` with the number of lanes to take for `len` points. Where vectors pay, that is one
    /// of two constants, so that its loops unroll.
    #[inline(always)]
    fn with_lanes(len: u32, work: impl FnOnce(usize)) {
        match len as usize {
            len if !M::Weight::NARROW => work(len),
            ..=USUAL_LANES => work(USUAL_LANES),
            _ => work(LANES),
        }
    }

    /// Adds `weight` to the points in `region`.
    pub(super) fn cover(
        &mut self,
        region: &Region<T, D>,
        weight: M::Weight,
        crossing: Crossing<D>,
    ) {
        vectorized(
            M::Weight::NARROW,
            #[inline(always)]
            move || {
                Self::with_lanes(
                    crossing.len,
                    #[inline(always)]
                    |lanes| self.cover_lanes(*region, weight, crossing, lanes),
                );
            },
        );
    }

    /// Does [`cover`](Self::cover) and [`settle`](Self::settle) while the weights are in registers.
    /// The block has a point.
    #[inline(always)]
    pub(super) fn cover_and_settle<S: Simd>(
        &mut self,
        simd: S,
        region: Region<T, D>,
        weight: M::Weight,
        crossing: Crossing<D>,
    ) -> Settled<M> {
        Self::with_lanes(
            crossing.len,
            #[inline(always)]
            |lanes| self.cover_lanes(region, weight, crossing, lanes),
        );
        let lift = M::Weight::lift_points_with(simd, &mut self.weights, crossing.len);
        self.sum_up(crossing.len, lift)
    }

    #[inline(always)]
    fn cover_lanes(
        &mut self,
        region: Region<T, D>,
        weight: M::Weight,
        crossing: Crossing<D>,
        lanes: usize,
    ) {
        // Most blocks meet one face. Its axis is an index, because a branch on it is unpredictable.
        let first = crossing.first_axis();
        let mut added = [M::Weight::IDENTITY; LANES];
        for lane in 0..lanes {
            let value = self.coordinates[first][lane];
            let inside = region.spans(first, value, value);
            added[lane] = if inside { weight } else { M::Weight::IDENTITY };
        }
        if crossing.is_corner() {
            for axis in (first + 1..D).filter(|&axis| crossing.axes[axis]) {
                for lane in 0..lanes {
                    let value = self.coordinates[axis][lane];
                    let inside = region.spans(axis, value, value);
                    added[lane] = if inside { added[lane] } else { M::Weight::IDENTITY };
                }
            }
        }
        for lane in 0..lanes {
            self.weights[lane] = self.weights[lane].plus(added[lane]);
        }
    }

    /// Pushes up, and sums up the block's `len` points.
    #[inline]
    pub(super) fn settle(&mut self, len: u32) -> Settled<M> {
        if len == 0 {
            return Settled::EMPTY;
        }
        let lift = M::Weight::lift_points(&mut self.weights, len);
        self.sum_up(len, lift)
    }

    #[inline(always)]
    fn sum_up(&self, len: u32, (lifted, uncovered): (M::Weight, u32)) -> Settled<M> {
        let points = self.chances.iter().zip(&self.weights).take(len as usize);
        let sums = points.map(|(&chance, &weight)| M::point(chance).under(weight));
        Settled { lifted, summary: Summary { len, uncovered, sum: sums.fold(M::EMPTY, M::plus) } }
    }
}
