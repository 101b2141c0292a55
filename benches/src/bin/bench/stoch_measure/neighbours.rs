//! What a user would write for small boxes: find a box's neighbours in an `rstar` tree, and add or
//! subtract the expected volume that it alone covers. The running total drifts.

use std::array::from_fn;
use std::collections::VecDeque;

use benches::Result;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{RTree, RTreeObject};

use super::churn::{Entry, Keeper};

type Item<const D: usize> = GeomWithData<Rectangle<[f64; D]>, f64>;

/// A box's corners, and its probability.
type Plain<const D: usize> = ([f64; D], [f64; D], f64);

pub(super) struct Neighbours<const D: usize> {
    tree: RTree<Item<D>>,
    queue: VecDeque<Item<D>>,
    near: Vec<Plain<D>>,
    /// The change in the expected volume since the load.
    pub(super) change: f64,
}

impl<const D: usize> Neighbours<D> {
    pub(super) fn new(boxes: &[Entry<D>]) -> Self {
        let items: Vec<_> = boxes.iter().copied().map(item).collect();
        Self {
            queue: items.clone().into(),
            tree: RTree::bulk_load(items),
            near: Vec::new(),
            change: 0.0,
        }
    }

    /// What a box that is not in the tree would add.
    fn gain(&mut self, item: &Item<D>) -> f64 {
        let plain = |item: &Item<D>| (item.geom().lower(), item.geom().upper(), item.data);
        self.near.clear();
        self.near.extend(self.tree.locate_in_envelope_intersecting(item.envelope()).map(plain));
        let (min, max, probability) = plain(item);
        probability * uncovered(min, max, &self.near)
    }
}

impl<const D: usize> Keeper<D> for Neighbours<D> {
    fn replace_oldest(&mut self, entry: Entry<D>) -> Result {
        let (old, new) = (self.queue.pop_front().ok_or("no boxes")?, item(entry));
        self.tree.remove(&old).ok_or("a box is missing")?;
        self.change -= self.gain(&old);
        self.change += self.gain(&new);
        self.tree.insert(new);
        self.queue.push_back(new);
        Ok(())
    }
}

fn item<const D: usize>((aabb, probability): Entry<D>) -> Item<D> {
    let [min, max] = [aabb.min(), aabb.max()].map(|corner| corner.map(|x| x as f64));
    GeomWithData::new(Rectangle::from_corners(min, max), probability.get())
}

/// The expected volume of a box that `others` leave uncovered, by inclusion–exclusion.
fn uncovered<const D: usize>(min: [f64; D], max: [f64; D], others: &[Plain<D>]) -> f64 {
    let mut volume: f64 = (0..D).map(|axis| max[axis] - min[axis]).product();
    for (index, (other_min, other_max, probability)) in others.iter().enumerate() {
        let low = from_fn(|axis| min[axis].max(other_min[axis]));
        let high = from_fn(|axis| max[axis].min(other_max[axis]));
        if (0..D).all(|axis| low[axis] < high[axis]) {
            volume -= probability * uncovered(low, high, &others[index + 1..]);
        }
    }
    volume
}
