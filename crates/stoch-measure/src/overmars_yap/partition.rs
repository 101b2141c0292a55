//! The grid of blocks that the buckets of all axes form.

use std::ops::Range;

use smallvec::SmallVec;

use super::buckets::{Buckets, Face, bucket_size};
use crate::space::{Cell, met, side, sides, spans};
use crate::structure::{Id, Kind, Sorted, Store};

/// A range of buckets on each axis.
pub(super) type Region = SmallVec<[Range<usize>; 4]>;

/// A line's bucket on each axis but the last.
pub(super) type Place = SmallVec<[usize; 4]>;

#[derive(Clone, Debug)]
pub(super) struct Partition {
    pub(super) axes: Vec<Buckets>,
    /// The √n for which the buckets were last balanced.
    pub(super) bucket_size: usize,
    boxes: usize,
}

impl Partition {
    pub(super) fn new(store: &Store) -> Self {
        let boxes = store.live().len();
        let size = bucket_size(store);
        let axes = (0..store.space.dimension).map(|axis| Buckets::new(store, axis, size)).collect();
        Self { axes, bucket_size: size, boxes }
    }

    pub(super) fn record(&mut self, kind: Kind, id: Id, cell: &[u64]) {
        self.boxes =
            self.boxes + usize::from(kind == Kind::Insert) - usize::from(kind == Kind::Remove);
        for (buckets, side) in self.axes.iter_mut().zip(sides(cell)) {
            side.iter().for_each(|&key| buckets.record(kind, (key, id)));
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let faces = 2 * self.boxes * Sorted::<Face>::ITEM_BYTES;
        let axis = |buckets: &Buckets| (buckets.len() + 1) * Buckets::BUCKET_BYTES + faces;
        self.axes.iter().map(axis).sum()
    }

    pub(super) fn last_axis(&self) -> &Buckets {
        &self.axes[self.axes.len() - 1]
    }

    pub(super) fn everything(&self) -> Region {
        self.axes.iter().map(|buckets| 0..buckets.len()).collect()
    }

    pub(super) fn met_by(&self, cell: &[u64]) -> Region {
        self.axes
            .iter()
            .zip(sides(cell))
            .map(|(buckets, side)| met(buckets.edges(), *side))
            .collect()
    }

    /// The bounds of these buckets of the first axes.
    pub(super) fn cell(&self, place: &[usize]) -> Cell {
        self.axes.iter().zip(place).flat_map(|(buckets, &bucket)| buckets.bounds(bucket)).collect()
    }

    /// The axis across which a box is a strip of a line that it meets, unless that is the last.
    #[inline]
    pub(super) fn strip_axis(&self, cell: &[u64], place: &[usize]) -> Option<usize> {
        (0..place.len()).find(|&axis| !spans(side(cell, axis), self.axes[axis].bounds(place[axis])))
    }

    /// The index and the place of each line through `region`, in order.
    pub(super) fn lines(&self, region: &Region) -> impl Iterator<Item = (usize, Place)> + use<> {
        let counts: Place = self.axes.iter().map(Buckets::len).collect();
        places(region[..region.len() - 1].into()).map(move |place| {
            (place.iter().zip(&counts).fold(0, |index, (at, count)| index * count + at), place)
        })
    }
}

/// Every choice of one index from each of some `ranges`, none empty. The last runs fastest.
pub(super) fn places(ranges: Region) -> impl Iterator<Item = Place> {
    let first = ranges.iter().map(|range| range.start).collect();
    std::iter::successors(Some(first), move |place: &Place| {
        let mut next = Place::from_slice(place);
        for (at, range) in next.iter_mut().zip(&ranges).rev() {
            *at += 1;
            if *at < range.end {
                return Some(next);
            }
            *at = range.start;
        }
        None
    })
}
