//! The index with linear memory: a k-d tree of the boxes, each a point of its 2d coordinates.

use std::cmp::Ordering;

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use super::item::{Item, Query, Update, median};
use crate::arena::allocated;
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
    Leaf(Vec<Item<T, D, G>>),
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
        Self { extent: None, weight: G::IDENTITY, below: Below::Leaf(Vec::new()) }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        match &self.below {
            Below::Leaf(leaf) => allocated(leaf),
            Below::Halves(halves) => {
                size_of_val(&**halves) + halves.trees.iter().map(Self::heap_bytes).sum::<usize>()
            }
        }
    }

    /// The box must have a weight above the identity.
    pub(super) fn insert(
        &mut self,
        item: &Item<T, D, G>,
        depth: usize,
        update: &mut Update<T, D, G>,
    ) {
        update.operations += 1;
        self.weight = self.weight.plus(item.weight);
        let extent = self.extent.get_or_insert(Extent { hull: item.region, core: item.region });
        extent.hull.include(&item.region);
        extent.core.restrict(&item.region);
        match &mut self.below {
            Below::Halves(halves) => halves.half_for(item, depth).insert(item, depth + 1, update),
            Below::Leaf(leaf) => {
                update.add_to(leaf, *item, depth);
                if leaf.len() >= BUCKET {
                    self.below = Below::Halves(Self::split(&update.take(leaf), depth, update));
                }
            }
        }
    }

    #[cold]
    fn split(
        items: &[Item<T, D, G>],
        depth: usize,
        update: &mut Update<T, D, G>,
    ) -> Box<Halves<T, D, G>> {
        let middle = items[median(items.len(), &|a, b| order(&items[a], &items[b], depth))];
        let mut halves = Box::new(Halves { trees: [Self::new(), Self::new()], middle });
        items.iter().for_each(|item| halves.half_for(item, depth).insert(item, depth + 1, update));
        halves
    }

    pub(super) fn remove(
        &mut self,
        item: &Item<T, D, G>,
        depth: usize,
        update: &mut Update<T, D, G>,
    ) {
        update.operations += 1;
        match &mut self.below {
            Below::Halves(halves) => halves.half_for(item, depth).remove(item, depth + 1, update),
            Below::Leaf(leaf) => update.remove_from(leaf, |held| held.id == item.id),
        }
        self.weight = self.weight.minus(item.weight);
        if self.weight == G::IDENTITY {
            *self = Self::new();
        }
    }

    /// Adds up the boxes that contain the query's point.
    pub(super) fn stab<'a>(&'a self, query: &mut Query<'a, T, D, G>) {
        query.operations += 1;
        let Some(extent) = self.extent.as_ref().filter(|it| it.hull.contains(&query.point)) else {
            return;
        };
        match &self.below {
            _ if extent.core.contains(&query.point) => query.add(self.weight),
            Below::Leaf(leaf) => query.scan(leaf.iter()),
            Below::Halves(halves) => halves.trees.iter().for_each(|half| half.stab(query)),
        }
    }

    /// The number of boxes in all leaves, if none has too many.
    pub(super) fn copies(&self) -> Option<usize> {
        match &self.below {
            Below::Leaf(leaf) => Some(leaf.len()).filter(|&len| len < BUCKET),
            Below::Halves(halves) => Some(halves.trees[0].copies()? + halves.trees[1].copies()?),
        }
    }
}
