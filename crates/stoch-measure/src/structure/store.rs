//! The boxes of a dynamic structure, by the index of their handle.

use box_core::Probability;
use segtree_core::{Hazard, OrderedGroup};

use crate::space::{Space, has_volume, probability};

pub(crate) type Id = u32;

/// What the table of handles allocates for each index: a stamp, and a place on its free list.
const HANDLE_BYTES: usize = 3 * size_of::<u64>();

const NOWHERE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Store {
    pub(crate) space: Space,
    records: Vec<u64>,
    weights: Vec<Hazard>,
    /// The boxes that have volume and weight. The engines see no others.
    live: Vec<Id>,
    /// Where each box stands in `live`.
    places: Vec<u32>,
}

impl Store {
    /// As many as a sum of [`Hazard`]s holds, with room to spare.
    pub(crate) const MAX_BOXES: u64 = 1 << 30;

    pub(crate) fn new(space: Space) -> Self {
        Self {
            space,
            records: Vec::new(),
            weights: Vec::new(),
            live: Vec::new(),
            places: Vec::new(),
        }
    }

    pub(crate) fn capacity(&self) -> usize {
        self.places.len()
    }

    /// The bytes of a store of this `capacity`, with its table of handles.
    pub(crate) fn bytes_for(&self, capacity: usize) -> usize {
        let record = self.space.stride() * size_of::<u64>();
        capacity.saturating_mul(record + size_of::<(Hazard, Id, u32)>() + HANDLE_BYTES)
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        self.bytes_for(self.capacity())
    }

    pub(crate) fn grow(&mut self, capacity: usize) {
        fn resize<T: Clone>(items: &mut Vec<T>, length: usize, filler: T) {
            items.reserve_exact(length - items.len());
            items.resize(length, filler);
        }
        resize(&mut self.records, capacity * self.space.stride(), 0);
        resize(&mut self.weights, capacity, Hazard::IDENTITY);
        resize(&mut self.places, capacity, NOWHERE);
        self.live.reserve_exact(capacity - self.live.len());
    }

    /// Puts a box, of no weight yet, in a place that is not live.
    pub(crate) fn set_cell(&mut self, id: Id, cell: &[u64]) {
        self.records[id as usize * self.space.stride()..][..cell.len()].copy_from_slice(cell);
    }

    pub(crate) fn set_probability(&mut self, id: Id, probability: Probability) {
        let index = id as usize;
        self.records[(index + 1) * self.space.stride() - 1] = probability.get().to_bits();
        self.weights[index] = probability.into();
        match (self.is_live(id), self.would_be_live(id, probability)) {
            (false, true) => {
                self.places[index] = self.live.len() as u32;
                self.live.push(id);
            }
            (true, false) => {
                let place = self.places[index];
                self.places[self.live[self.live.len() - 1] as usize] = place;
                self.live.swap_remove(place as usize);
                self.places[index] = NOWHERE;
            }
            _ => {}
        }
    }

    pub(crate) fn live(&self) -> &[Id] {
        &self.live
    }

    /// Up to `count` live boxes, evenly spread.
    pub(crate) fn sample(&self, count: usize) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        let step = self.live.len().div_ceil(count).max(1);
        self.live.iter().step_by(step).map(|&id| self.cell(id))
    }

    pub(crate) fn is_live(&self, id: Id) -> bool {
        self.places[id as usize] != NOWHERE
    }

    pub(crate) fn would_be_live(&self, id: Id, probability: Probability) -> bool {
        probability > Probability::ZERO && has_volume(self.cell(id))
    }

    #[inline]
    pub(crate) fn record(&self, id: Id) -> &[u64] {
        &self.records[id as usize * self.space.stride()..][..self.space.stride()]
    }

    #[inline]
    pub(crate) fn cell(&self, id: Id) -> &[u64] {
        &self.records[id as usize * self.space.stride()..][..self.space.stride() - 1]
    }

    #[inline]
    pub(crate) fn weight(&self, id: Id) -> Hazard {
        self.weights[id as usize]
    }

    pub(crate) fn probability(&self, id: Id) -> Probability {
        probability(self.record(id))
    }
}
