//! What the structure would cost, in operations, without building it.

use super::buckets::bucket_size;
use crate::space::{side, sides};
use crate::structure::Store;

/// The boxes that stand for all when a box's share of the coordinates is estimated.
const SAMPLE: usize = 32;

/// A model of the structure over some number of boxes in general position.
pub(crate) struct Forecast {
    dimension: usize,
    boxes: f64,
    /// The coordinates in a bucket.
    fill: f64,
    /// The buckets on an axis.
    buckets: f64,
}

impl Forecast {
    pub(crate) fn new(store: &Store) -> Self {
        let boxes = store.live().len().max(1);
        let fill = (1.5 * bucket_size(store) as f64).min(2.0 * boxes as f64);
        let (dimension, boxes) = (store.space.dimension, boxes as f64);
        Self { dimension, boxes, fill, buckets: 2.0 * boxes / fill }
    }

    fn height(leaves: f64) -> f64 {
        f64::from((leaves as u64).ilog2() + 1)
    }

    /// The strands of a line, if each strip meets this `share` of the lines that it could.
    fn strands(&self, share: f64) -> f64 {
        let cuts = 2.0 * self.fill / self.buckets * share;
        (1..self.dimension - 1).map(|axis| 1.0 + axis as f64 * cuts).product()
    }

    pub(crate) fn build(&self) -> f64 {
        if self.dimension == 1 {
            return self.boxes * self.least_update();
        }
        let lines: f64 = (1..self.dimension).map(|_| self.buckets).product();
        lines * self.strands(0.5) * self.fill * (10.0 + 6.0 * Self::height(self.fill))
    }

    /// No update is cheaper than this.
    pub(crate) fn least_update(&self) -> f64 {
        match self.dimension {
            1 => 5.0 * Self::height(2.0 * self.boxes),
            _ => 10.0 * self.fill,
        }
    }

    pub(crate) fn update(&self, cell: &[u64], store: &Store) -> f64 {
        if self.dimension == 1 {
            return self.least_update();
        }
        let sample = store.sample(SAMPLE);
        let ends = (2 * sample.len()).max(1) as f64;
        let share = |axis: usize| {
            let [low, high] = side(cell, axis);
            let keys = sample.clone().flat_map(|other| side(other, axis));
            keys.filter(|key| (low..high).contains(key)).count() as f64 / ends
        };
        let last = sides(cell).len() - 1;
        let (mut lines, mut covered_lines, mut across, mut reach) = (1.0, 1.0, 1.0, 0.0);
        for share in (0..last).map(share) {
            across = 1.0 + share * self.buckets;
            lines *= across;
            covered_lines *= (across - 2.0).max(0.0);
            reach += share / last as f64;
        }
        let overlap: f64 = (1..last).map(|_| 0.4).product();
        let events = 2.0 * self.fill * overlap * Self::height(self.fill);
        let sweep = |share: f64| 2.0 * self.fill + share * events;
        let in_strip_line = 5.0 * self.fill + self.strands(reach) * sweep(share(last));
        let rows = 2.0 * (lines / across) * sweep(across / self.buckets);
        (lines - covered_lines) * in_strip_line + rows + lines * 12.0 * Self::height(self.fill)
    }
}
