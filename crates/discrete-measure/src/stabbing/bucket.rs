//! The leaves of both indexes: a few boxes, laid out so that testing a point vectorises.

use std::array;

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use super::Item;
use crate::arena::allocated;
use crate::region::{Region, within_end};
use crate::simd::vectorized;
use crate::sizes::LANES;

/// Spare lanes have no weight.
#[derive(Clone)]
struct Chunk<T, const D: usize, G> {
    mins: [[T; LANES]; D],
    maxes: [[T; LANES]; D],
    weights: [G; LANES],
    ids: [u32; LANES],
}

#[derive(Clone)]
pub(super) struct Bucket<T, const D: usize, G> {
    chunks: Vec<Chunk<T, D, G>>,
    len: u32,
    closed: bool,
}

impl<T: Coordinate, const D: usize, G: OrderedGroup> Bucket<T, D, G> {
    pub(super) const fn new() -> Self {
        Self { chunks: Vec::new(), len: 0, closed: true }
    }

    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    pub(super) fn heap_bytes(&self) -> usize {
        allocated(&self.chunks)
    }

    fn get(&self, at: usize) -> Item<T, D, G> {
        let (chunk, lane) = (&self.chunks[at / LANES], at % LANES);
        let region = Region {
            min: array::from_fn(|axis| chunk.mins[axis][lane]),
            max: array::from_fn(|axis| chunk.maxes[axis][lane]),
            closed: self.closed,
        };
        Item { region, weight: chunk.weights[lane], id: chunk.ids[lane] }
    }

    fn set(&mut self, at: usize, item: &Item<T, D, G>) {
        let (chunk, lane) = (&mut self.chunks[at / LANES], at % LANES);
        for axis in 0..D {
            chunk.mins[axis][lane] = item.region.min[axis];
            chunk.maxes[axis][lane] = item.region.max[axis];
        }
        (chunk.weights[lane], chunk.ids[lane]) = (item.weight, item.id);
    }

    pub(super) fn items(&self) -> impl Iterator<Item = Item<T, D, G>> {
        (0..self.len()).map(|at| self.get(at))
    }

    pub(super) fn push(&mut self, item: &Item<T, D, G>) {
        if self.len() == self.chunks.len() * LANES {
            let filler = item.region.min.map(|coordinate| [coordinate; LANES]);
            let weights = [G::IDENTITY; LANES];
            self.chunks.reserve_exact(1);
            self.chunks.push(Chunk { mins: filler, maxes: filler, weights, ids: [0; LANES] });
        }
        self.closed = item.region.closed;
        self.set(self.len(), item);
        self.len += 1;
    }

    pub(super) fn remove(&mut self, id: u32) {
        let found = self.chunks.iter().enumerate().find_map(|(at, chunk)| {
            Some(at * LANES + chunk.ids.iter().position(|&held| held == id)?)
        });
        self.len -= 1;
        let last = self.len();
        self.set(found.expect("a box is where its insertion put it"), &self.get(last));
        self.chunks[last / LANES].weights[last % LANES] = G::IDENTITY;
        self.chunks.truncate(last.div_ceil(LANES));
    }

    /// The weight of the boxes that contain `point` on the axes from `first_axis` on.
    pub(super) fn stab(&self, point: &[T; D], first_axis: usize) -> G {
        vectorized(
            #[inline(always)]
            || {
                let (point, closed) = (*point, self.closed);
                let mut total = G::IDENTITY;
                for chunk in &self.chunks {
                    let mut inside = [true; LANES];
                    for axis in (0..D).filter(|&axis| axis >= first_axis) {
                        for lane in 0..LANES {
                            inside[lane] &= (chunk.mins[axis][lane] <= point[axis])
                                & within_end(point[axis], chunk.maxes[axis][lane], closed);
                        }
                    }
                    for (&weight, inside) in chunk.weights.iter().zip(inside) {
                        total = total.plus(if inside { weight } else { G::IDENTITY });
                    }
                }
                total
            },
        )
    }
}
