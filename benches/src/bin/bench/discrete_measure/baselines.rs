//! What a user would write without the measure tree, and one interface for all three.

use std::array::from_fn;

use box_core::{Aabb, Coordinate};
use discrete_measure::MeasureTree;
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

pub(super) trait Counter<T, const D: usize> {
    /// Inserts `boxes` one by one and removes them again. Returns the count in between.
    fn come_and_go(&mut self, boxes: &[Aabb<T, D>]) -> usize;
}

impl<T: Coordinate, const D: usize> Counter<T, D> for MeasureTree<T, D> {
    fn come_and_go(&mut self, boxes: &[Aabb<T, D>]) -> usize {
        let handles: Vec<_> = boxes.iter().flat_map(|&aabb| self.insert_box(aabb)).collect();
        let count = self.count();
        assert_eq!(handles.into_iter().flat_map(|it| self.remove_box(it)).count(), boxes.len());
        count
    }
}

/// Runs `update` with +1 and then with −1, and adds up the changes of the count that it returns.
fn add_and_subtract<B>(boxes: &[B], mut update: impl FnMut(&B, i32) -> i32) -> usize {
    let [gained, lost] = [1, -1].map(|by| boxes.iter().map(|aabb| update(aabb, by)).sum::<i32>());
    assert_eq!(gained, -lost);
    gained as usize
}

/// A counter for each point, and a pass over all of them in the widest vectors there are.
pub(super) struct Scan<T, const D: usize> {
    columns: [Vec<T>; D],
    counters: Vec<i32>,
}

impl<T: Coordinate, const D: usize> Scan<T, D> {
    pub(super) fn new(points: &[[T; D]]) -> Self {
        let columns = from_fn(|axis| points.iter().map(|point| point[axis]).collect());
        Self { columns, counters: vec![0; points.len()] }
    }

    #[inline(always)]
    fn update(&mut self, aabb: &Aabb<T, D>, by: i32) -> i32 {
        let (min, max, len) = (aabb.min(), aabb.max(), self.counters.len());
        let mut columns: [&[T]; D] = [&[]; D];
        for axis in 0..D {
            columns[axis] = &self.columns[axis][..len];
        }
        let counters = &mut self.counters[..len];
        let mut change = 0;
        for at in 0..len {
            let mut inside = true;
            for axis in 0..D {
                inside &= (min[axis] <= columns[axis][at]) & (columns[axis][at] <= max[axis]);
            }
            let (old, new) = (counters[at], counters[at] + if inside { by } else { 0 });
            counters[at] = new;
            change += i32::from(new > 0) - i32::from(old > 0);
        }
        change
    }
}

impl<T: Coordinate, const D: usize> Counter<T, D> for Scan<T, D> {
    fn come_and_go(&mut self, boxes: &[Aabb<T, D>]) -> usize {
        let level = fearless_simd::Level::new();
        add_and_subtract(
            boxes,
            |aabb, by| fearless_simd::dispatch!(level, _ => self.update(aabb, by)),
        )
    }
}

/// An `rstar` tree of points, each with its counter.
pub(super) type CountedTree = RTree<GeomWithData<[i64; 2], i32>>;

pub(super) fn counted_tree(points: &[[i64; 2]]) -> CountedTree {
    RTree::bulk_load(points.iter().map(|&point| GeomWithData::new(point, 0)).collect())
}

impl Counter<i64, 2> for CountedTree {
    fn come_and_go(&mut self, boxes: &[Aabb<i64, 2>]) -> usize {
        add_and_subtract(boxes, |aabb, by| {
            let mut change = 0;
            let envelope = AABB::from_corners(aabb.min(), aabb.max());
            // Internal iteration is the faster of rstar's two.
            let _ = self.locate_in_envelope_int_mut(envelope, |point| {
                change += i32::from(point.data + by > 0) - i32::from(point.data > 0);
                point.data += by;
                std::ops::ControlFlow::<()>::Continue(())
            });
            change
        })
    }
}
