//! The index with linear memory: a k-d tree of the boxes, each a point of its 2d coordinates.

use std::cmp::Ordering;

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use super::bucket::Bucket;
use super::{Item, Work};
use crate::region::Region;
use crate::sizes::BUCKET;

/// What lets a query skip a subtree. Removals leave both regions as they are.
#[derive(Clone, Copy)]
struct Extent<T, const D: usize> {
    /// No box reaches outside.
    hull: Region<T, D>,
    /// Every box contains it.
    core: Region<T, D>,
}

#[derive(Clone)]
struct Halves<T, const D: usize, G> {
    trees: [KdTree<T, D, G>; 2],
    /// The first box of the second half.
    middle: Item<T, D, G>,
}

#[derive(Clone)]
enum Below<T, const D: usize, G> {
    Leaf(Bucket<T, D, G>),
    Halves(Box<Halves<T, D, G>>),
}

#[derive(Clone)]
pub(super) struct KdTree<T, const D: usize, G> {
    extent: Option<Extent<T, D>>,
    /// Of all its boxes.
    weight: G,
    below: Below<T, D, G>,
}

/// The order by the coordinate that `depth` picks. Ties fall by the following ones, and then by a
/// scramble of the ids, so that equal boxes do not arrive sorted.
fn order<T: Coordinate, const D: usize, G>(
    a: &Item<T, D, G>,
    b: &Item<T, D, G>,
    depth: usize,
) -> Ordering {
    let coordinate = |item: &Item<T, D, G>, turn: usize| {
        [&item.region.min, &item.region.max][turn / D % 2][turn % D]
    };
    (depth..depth + 2 * D)
        .map(|turn| coordinate(a, turn).compare(&coordinate(b, turn)))
        .find(|order| order.is_ne())
        .unwrap_or_else(|| a.id.reverse_bits().cmp(&b.id.reverse_bits()))
}

impl<T: Coordinate, const D: usize, G> Halves<T, D, G> {
    fn half_for(&mut self, item: &Item<T, D, G>, depth: usize) -> &mut KdTree<T, D, G> {
        &mut self.trees[usize::from(order(item, &self.middle, depth).is_ge())]
    }
}

impl<T: Coordinate, const D: usize, G: OrderedGroup> KdTree<T, D, G> {
    pub(super) const fn new() -> Self {
        Self { extent: None, weight: G::IDENTITY, below: Below::Leaf(Bucket::new()) }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        match &self.below {
            Below::Leaf(bucket) => bucket.heap_bytes(),
            Below::Halves(halves) => {
                size_of_val(&**halves) + halves.trees.iter().map(Self::heap_bytes).sum::<usize>()
            }
        }
    }

    /// The box must have a weight above the identity.
    pub(super) fn insert(&mut self, item: &Item<T, D, G>, depth: usize, work: &mut Work) {
        work.operations += 1;
        self.weight = self.weight.plus(item.weight);
        let extent = self.extent.get_or_insert(Extent { hull: item.region, core: item.region });
        extent.hull.include(&item.region);
        extent.core.restrict(&item.region);
        match &mut self.below {
            Below::Halves(halves) => halves.half_for(item, depth).insert(item, depth + 1, work),
            Below::Leaf(bucket) => {
                bucket.push(item);
                work.depth = work.depth.max(depth);
                if bucket.len() > BUCKET {
                    self.below = Below::Halves(Self::split(bucket, depth, work));
                }
            }
        }
    }

    #[cold]
    fn split(bucket: &Bucket<T, D, G>, depth: usize, work: &mut Work) -> Box<Halves<T, D, G>> {
        let items: Vec<_> = bucket.items().collect();
        let middle = items[median(items.len(), &|a, b| order(&items[a], &items[b], depth))];
        let mut halves = Box::new(Halves { trees: [Self::new(), Self::new()], middle });
        items.iter().for_each(|item| halves.half_for(item, depth).insert(item, depth + 1, work));
        halves
    }

    pub(super) fn remove(&mut self, item: &Item<T, D, G>, depth: usize, work: &mut Work) {
        work.operations += 1;
        self.weight = self.weight.minus(item.weight);
        match &mut self.below {
            _ if self.weight == G::IDENTITY => *self = Self::new(),
            Below::Halves(halves) => halves.half_for(item, depth).remove(item, depth + 1, work),
            Below::Leaf(bucket) => {
                work.operations += bucket.len() as u64;
                bucket.remove(item.id);
            }
        }
    }

    /// The weight of the boxes that contain `point`.
    pub(super) fn stab(&self, point: &[T; D], operations: &mut u64) -> G {
        *operations += 1;
        match (&self.extent, &self.below) {
            (Some(extent), _) if extent.core.contains(point) => self.weight,
            (Some(extent), Below::Leaf(bucket)) if extent.hull.contains(point) => {
                *operations += bucket.len() as u64;
                bucket.stab(point, 0)
            }
            (Some(extent), Below::Halves(halves)) if extent.hull.contains(point) => {
                let [first, second] = &halves.trees;
                first.stab(point, operations).plus(second.stab(point, operations))
            }
            _ => G::IDENTITY,
        }
    }

    /// The number of boxes in all leaves, if none has too many.
    pub(super) fn copies(&self) -> Option<usize> {
        match &self.below {
            Below::Leaf(bucket) => Some(bucket.len()).filter(|&len| len <= BUCKET),
            Below::Halves(halves) => Some(halves.trees[0].copies()? + halves.trees[1].copies()?),
        }
    }
}

/// Which of `len` items is the median. It is rarely called, so one copy serves every type.
fn median(len: usize, order: &dyn Fn(usize, usize) -> Ordering) -> usize {
    let mut places: Vec<_> = (0..len).collect();
    *places.select_nth_unstable_by(len / 2, |&a, &b| order(a, b)).1
}
