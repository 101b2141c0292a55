//! The dynamic multi-level segment tree of Lemma 3.
//!
//! A tree over one axis stores a box at the O(log n) highest nodes whose stretch it spans. Each node
//! keeps its boxes in a tree over the next axis, and on the last axis only their total weight. A
//! leaf also lists the boxes that end inside it, and splits at the median end when they are many.

use std::cmp::Ordering;

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use super::bucket::Bucket;
use super::{Item, Work};
use crate::sizes::BUCKET;

/// A place just before or just after a coordinate. Sides run from cut to cut and points lie between
/// cuts, so equal coordinates need no perturbation.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Cut<T> {
    at: T,
    after: bool,
}

/// The stretch of an axis under one node. `None` is unbounded.
#[derive(Clone, Copy)]
struct Stretch<T> {
    axis: usize,
    depth: usize,
    low: Option<Cut<T>>,
    high: Option<Cut<T>>,
}

impl<T: Coordinate> Stretch<T> {
    fn whole(axis: usize) -> Self {
        Self { axis, depth: 0, low: None, high: None }
    }

    /// Both ends of the box's side on this axis.
    #[inline]
    fn ends<const D: usize, G>(&self, item: &Item<T, D, G>) -> [Cut<T>; 2] {
        let region = &item.region;
        let start = Cut { at: region.min[self.axis], after: false };
        [start, Cut { at: region.max[self.axis], after: region.closed }]
    }

    #[inline]
    fn is_spanned(&self, [start, end]: [Cut<T>; 2]) -> bool {
        self.low.is_some_and(|low| start <= low) && self.high.is_some_and(|high| high <= end)
    }

    fn surrounds(&self, cut: Cut<T>) -> bool {
        self.low.is_none_or(|low| low < cut) && self.high.is_none_or(|high| cut < high)
    }

    /// The halves on either side of `middle`, each if the side reaches into it.
    #[inline]
    fn halves(&self, middle: Cut<T>, [start, end]: [Cut<T>; 2]) -> [Option<Self>; 2] {
        let depth = self.depth + 1;
        [
            (start < middle).then_some(Self { depth, high: Some(middle), ..*self }),
            (middle < end).then_some(Self { depth, low: Some(middle), ..*self }),
        ]
    }
}

#[derive(Clone)]
enum Below<T, const D: usize, G> {
    Leaf(Bucket<T, D, G>),
    Halves(Cut<T>, Box<[SegmentTree<T, D, G>; 2]>),
}

#[derive(Clone)]
pub(super) struct SegmentTree<T, const D: usize, G> {
    /// Before the last axis: the boxes that span this node but not its parent.
    spanning: Option<Box<Self>>,
    /// On the last axis: their weight.
    weight: G,
    below: Below<T, D, G>,
}

impl<T: Coordinate, const D: usize, G: OrderedGroup> SegmentTree<T, D, G> {
    pub(super) const fn new() -> Self {
        Self { spanning: None, weight: G::IDENTITY, below: Below::Leaf(Bucket::new()) }
    }

    fn is_empty(&self) -> bool {
        matches!(&self.below, Below::Leaf(bucket) if bucket.len() == 0)
            && self.spanning.is_none()
            && self.weight == G::IDENTITY
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let boxed = |tree: &Self| size_of::<Self>() + tree.heap_bytes();
        self.spanning.as_deref().map_or(0, boxed)
            + match &self.below {
                Below::Leaf(bucket) => bucket.heap_bytes(),
                Below::Halves(_, halves) => halves.iter().map(boxed).sum(),
            }
    }

    /// The box must contain some point, and have a weight above the identity.
    pub(super) fn insert(&mut self, item: &Item<T, D, G>, work: &mut Work) {
        self.insert_in(&Stretch::whole(0), item, work);
    }

    fn insert_in(&mut self, stretch: &Stretch<T>, item: &Item<T, D, G>, work: &mut Work) {
        work.operations += 1;
        let ends = stretch.ends(item);
        if stretch.is_spanned(ends) {
            if stretch.axis + 1 == D {
                self.weight = self.weight.plus(item.weight);
            } else {
                let spanning = self.spanning.get_or_insert_with(|| Box::new(Self::new()));
                spanning.insert_in(&Stretch::whole(stretch.axis + 1), item, work);
            }
            return;
        }
        match &mut self.below {
            Below::Halves(middle, halves) => {
                for (half, stretch) in halves.iter_mut().zip(&stretch.halves(*middle, ends)) {
                    if let Some(stretch) = stretch {
                        half.insert_in(stretch, item, work);
                    }
                }
            }
            Below::Leaf(bucket) => {
                bucket.push(item);
                work.copies += 1;
                work.depth = work.depth.max(stretch.depth);
                if bucket.len() > BUCKET {
                    let items = bucket.items().collect();
                    self.split(stretch, items, work);
                }
            }
        }
    }

    #[cold]
    fn split(&mut self, stretch: &Stretch<T>, items: Vec<Item<T, D, G>>, work: &mut Work) {
        let ends = items.iter().flat_map(|item| stretch.ends(item));
        let mut inner: Vec<_> = ends.filter(|&end| stretch.surrounds(end)).collect();
        self.below = Below::Halves(median(&mut inner), Box::new([Self::new(), Self::new()]));
        work.copies -= items.len() as i64;
        items.iter().for_each(|item| self.insert_in(stretch, item, work));
    }

    pub(super) fn remove(&mut self, item: &Item<T, D, G>, work: &mut Work) {
        self.remove_in(&Stretch::whole(0), item, work);
    }

    fn remove_in(&mut self, stretch: &Stretch<T>, item: &Item<T, D, G>, work: &mut Work) {
        work.operations += 1;
        let ends = stretch.ends(item);
        if stretch.is_spanned(ends) {
            match &mut self.spanning {
                Some(spanning) => spanning.remove_in(&Stretch::whole(stretch.axis + 1), item, work),
                None => self.weight = self.weight.minus(item.weight),
            }
            self.spanning.take_if(|spanning| spanning.is_empty());
            return;
        }
        match &mut self.below {
            Below::Halves(middle, halves) => {
                for (half, stretch) in halves.iter_mut().zip(&stretch.halves(*middle, ends)) {
                    if let Some(stretch) = stretch {
                        half.remove_in(stretch, item, work);
                    }
                }
                if halves.iter().all(Self::is_empty) {
                    self.below = Below::Leaf(Bucket::new());
                }
            }
            Below::Leaf(bucket) => {
                work.operations += bucket.len() as u64;
                work.copies -= 1;
                bucket.remove(item.id);
            }
        }
    }

    /// The weight of the boxes that contain `point` on the axes from `axis` on.
    pub(super) fn stab(&self, point: &[T; D], axis: usize, operations: &mut u64) -> G {
        let (mut node, mut total) = (self, G::IDENTITY);
        loop {
            *operations += 1;
            total = total.plus(node.weight);
            if let Some(spanning) = &node.spanning {
                total = total.plus(spanning.stab(point, axis + 1, operations));
            }
            match &node.below {
                Below::Halves(Cut { at, after }, halves) => {
                    let value = point[axis];
                    node = &halves[usize::from((*at < value) | (!after & (*at <= value)))];
                }
                Below::Leaf(bucket) => {
                    *operations += bucket.len() as u64;
                    return total.plus(bucket.stab(point, axis));
                }
            }
        }
    }

    /// The number of boxes in all leaves, if none has too many.
    pub(super) fn copies(&self) -> Option<usize> {
        let below = match &self.below {
            Below::Leaf(bucket) => Some(bucket.len()).filter(|&len| len <= BUCKET)?,
            Below::Halves(_, halves) => halves[0].copies()? + halves[1].copies()?,
        };
        Some(below + self.spanning.as_deref().map_or(Some(0), Self::copies)?)
    }
}

fn median<T: Coordinate>(cuts: &mut [Cut<T>]) -> Cut<T> {
    let order = |a: &Cut<T>, b: &Cut<T>| a.partial_cmp(b).unwrap_or(Ordering::Equal);
    *cuts.select_nth_unstable_by(cuts.len() / 2, order).1
}
