//! The dynamic multi-level segment tree of Lemma 3.
//!
//! A tree over one axis stores a box at the O(log n) highest nodes whose stretch it spans. Each node
//! keeps its boxes in a tree over the next axis, and on the last axis only their total weight. A
//! leaf also lists the boxes that end inside it, and splits at the median end when they are many.

use std::cmp::Ordering;

use box_core::Coordinate;
use segtree_core::OrderedGroup;
use smallvec::SmallVec;

use super::item::{Item, Query, Update, median};
use crate::arena::allocated;
use crate::simd::prefetch;
use crate::sizes::BUCKET;

/// A place just before or just after a coordinate. Sides run from cut to cut and points lie between
/// cuts, so equal coordinates need no perturbation.
#[derive(Clone, Copy)]
struct Cut<T> {
    at: T,
    after: bool,
}

impl<T: Coordinate> Cut<T> {
    fn compare(&self, other: &Self) -> Ordering {
        self.at.compare(&other.at).then(self.after.cmp(&other.after))
    }

    /// Without branches, because an update compares hundreds of cuts with even odds.
    #[inline(always)]
    fn precedes(self, other: Self) -> bool {
        (self.at < other.at) | ((self.at <= other.at) & !self.after & other.after)
    }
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
        self.low.is_some_and(|low| !low.precedes(start))
            & self.high.is_some_and(|high| !end.precedes(high))
    }

    fn surrounds(&self, cut: Cut<T>) -> bool {
        self.low.is_none_or(|low| low.precedes(cut))
            && self.high.is_none_or(|high| cut.precedes(high))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Change {
    Insert,
    Remove,
}

#[derive(Clone)]
enum Below<T, const D: usize, G> {
    /// Ids: a box is in many leaves, and copies of it would crowd the tree out of the cache.
    Leaf(Vec<u32>),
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
        Self { spanning: None, weight: G::IDENTITY, below: Below::Leaf(Vec::new()) }
    }

    fn is_empty(&self) -> bool {
        matches!(&self.below, Below::Leaf(leaf) if leaf.is_empty())
            && self.spanning.is_none()
            && self.weight == G::IDENTITY
    }

    /// Starts to load what an update reads after this node.
    #[inline(always)]
    fn prefetch_below(&self) {
        if let Some(spanning) = &self.spanning {
            prefetch(&**spanning, 1);
        }
        match &self.below {
            Below::Leaf(leaf) => prefetch(&leaf[..], 1),
            Below::Halves(_, halves) => prefetch(&**halves, size_of::<[Self; 2]>()),
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let boxed = |tree: &Self| size_of::<Self>() + tree.heap_bytes();
        self.spanning.as_deref().map_or(0, boxed)
            + match &self.below {
                Below::Leaf(leaf) => allocated(leaf),
                Below::Halves(_, halves) => halves.iter().map(boxed).sum(),
            }
    }

    /// The box must contain some point, and have a weight above the identity.
    pub(super) fn insert(&mut self, item: &Item<T, D, G>, update: &mut Update<T, D, G>) {
        self.apply(Change::Insert, &Stretch::whole(0), item, update);
    }

    pub(super) fn remove(&mut self, item: &Item<T, D, G>, update: &mut Update<T, D, G>) {
        self.apply(Change::Remove, &Stretch::whole(0), item, update);
    }

    /// Makes the change at the highest nodes that the box spans, and in the leaves where it ends.
    fn apply(
        &mut self,
        change: Change,
        stretch: &Stretch<T>,
        item: &Item<T, D, G>,
        update: &mut Update<T, D, G>,
    ) {
        update.operations += 1;
        let ends @ [start, end] = stretch.ends(item);
        if stretch.is_spanned(ends) {
            if stretch.axis + 1 == D {
                self.weight = match change {
                    Change::Insert => self.weight.plus(item.weight),
                    Change::Remove => self.weight.minus(item.weight),
                };
            } else {
                let spanning = self.spanning.get_or_insert_with(|| Box::new(Self::new()));
                spanning.apply(change, &Stretch::whole(stretch.axis + 1), item, update);
                self.spanning.take_if(|spanning| change == Change::Remove && spanning.is_empty());
            }
            return;
        }
        match &mut self.below {
            Below::Halves(middle, halves) => {
                halves.iter().for_each(Self::prefetch_below);
                let (cut, deeper) =
                    (Some(*middle), Stretch { depth: stretch.depth + 1, ..*stretch });
                if start.precedes(*middle) {
                    halves[0].apply(change, &Stretch { high: cut, ..deeper }, item, update);
                }
                if middle.precedes(end) {
                    halves[1].apply(change, &Stretch { low: cut, ..deeper }, item, update);
                }
                if change == Change::Remove && halves.iter().all(Self::is_empty) {
                    self.below = Below::Leaf(Vec::new());
                }
            }
            Below::Leaf(leaf) if change == Change::Remove => {
                update.remove_from(leaf, |&id| id == item.id);
            }
            Below::Leaf(leaf) => {
                update.add_to(leaf, item.id, stretch.depth);
                if leaf.len() >= BUCKET {
                    let ids = update.take(leaf);
                    self.split(stretch, &ids, update);
                }
            }
        }
    }

    #[cold]
    fn split(&mut self, stretch: &Stretch<T>, ids: &[u32], update: &mut Update<T, D, G>) {
        let all = update.items;
        let items = ids.iter().map(|&id| &all[id as usize]);
        let ends = items.clone().flat_map(|item| stretch.ends(item));
        let inner: Vec<_> = ends.filter(|&end| stretch.surrounds(end)).collect();
        let middle = inner[median(inner.len(), &|a, b| inner[a].compare(&inner[b]))];
        self.below = Below::Halves(middle, Box::new([Self::new(), Self::new()]));
        items.for_each(|item| self.apply(Change::Insert, stretch, item, update));
    }

    /// Adds up the boxes that contain the query's point.
    ///
    /// It follows its paths through the many trees side by side, so that their loads overlap.
    pub(super) fn stab(&self, query: &mut Query<T, D, G>) {
        let mut nodes = SmallVec::<[(&Self, usize); 128]>::new();
        let mut leaves = SmallVec::<[&[u32]; 32]>::new();
        nodes.push((self, 0));
        let mut next = 0;
        while let Some(&(node, axis)) = nodes.get(next) {
            next += 1;
            query.add(node.weight);
            if let Some(spanning) = &node.spanning {
                prefetch(&**spanning, size_of::<Self>());
                nodes.push((spanning, axis + 1));
            }
            match &node.below {
                Below::Halves(Cut { at, after }, halves) => {
                    let value = query.point[axis];
                    let half = &halves[usize::from((*at < value) | (!after & (*at <= value)))];
                    prefetch(half, size_of::<Self>());
                    nodes.push((half, axis));
                }
                Below::Leaf(leaf) => {
                    prefetch(&leaf[..], size_of_val(&leaf[..]));
                    leaves.push(leaf);
                }
            }
        }
        query.operations += next as u64;
        let all = query.items;
        leaves.iter().for_each(|leaf| query.scan(leaf.iter().map(|&id| &all[id as usize])));
    }

    /// The number of ids in all leaves, if none has too many.
    pub(super) fn copies(&self) -> Option<usize> {
        let below = match &self.below {
            Below::Leaf(leaf) => Some(leaf.len()).filter(|&len| len < BUCKET)?,
            Below::Halves(_, halves) => halves[0].copies()? + halves[1].copies()?,
        };
        Some(below + self.spanning.as_deref().map_or(Some(0), Self::copies)?)
    }
}
