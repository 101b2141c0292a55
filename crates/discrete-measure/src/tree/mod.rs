//! The measure tree: a divided k-d tree of the points, with the sum and push-up invariants.
//!
//! It knows boxes only as weights to add to regions, and is told the weight on each new point.

mod block;
mod builder;
mod check;
mod cover;
mod entry;
mod forest;
mod listing;
mod node;
mod rebuild;
mod select;
mod shape;
mod surgery;
mod tallies;

use box_core::{Coordinate, Progress, Result};
use smallvec::SmallVec;

use self::builder::{Blocks, Builder};
use self::cover::{Batch, Frontier};
pub(crate) use self::entry::{Entry, Key, Summary};
use self::forest::Forest;
pub(crate) use self::listing::Filter;
use self::node::Children;
use self::rebuild::Rebuilder;
use self::shape::Shape;
use crate::Rebuilding;
use crate::arena::allocated;
use crate::model::Model;
use crate::region::Region;
use crate::sizes::SMALL_PART;

/// The operations of a bulk load between two looks at its progress.
const LOAD_STEP: usize = 1 << 22;

/// What a tree is loaded for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// One count. Boxes skip what is covered for certain, so the tree cannot be updated.
    Count,
    /// Updates, which also need the index of the boxes.
    Updates,
}

impl Purpose {
    /// The tree's share of the progress. The rest is the index's.
    pub(crate) fn share(self) -> f64 {
        if self == Self::Count { 1.0 } else { 0.5 }
    }
}

#[derive(Clone)]
pub(crate) struct Tree<T, const D: usize, M: Model> {
    forest: Forest<T, D, M>,
    /// The anchor of the tree that takes new points. There is none until there is a point.
    live: Option<u32>,
    shape: Shape,
    rebuilding: Rebuilding,
    /// The first rebuilds the whole tree. Each of the others splits the parts of one level.
    rebuilders: Vec<Rebuilder<T, D, M>>,
    len: usize,
    /// The point updates until the whole tree is rebuilt.
    updates_left: usize,
    frontier: Frontier<D>,
}

impl<T: Coordinate, const D: usize, M: Model> Tree<T, D, M> {
    pub(crate) fn new(rebuilding: Rebuilding) -> Self {
        Self {
            forest: Forest::new(),
            live: None,
            shape: Shape::new(0, D),
            rebuilding,
            rebuilders: Vec::new(),
            len: 0,
            updates_left: 0,
            frontier: Frontier::default(),
        }
    }

    /// The tree of `entries` under `boxes`.
    pub(crate) fn load(
        entries: Vec<Entry<T, D, M>>,
        boxes: &[(Region<T, D>, M::Weight)],
        purpose: Purpose,
        rebuilding: Rebuilding,
        progress: &Progress,
    ) -> Result<Self> {
        progress.check()?;
        let mut tree = Self::new(rebuilding);
        let Some(mut builder) = tree.start_afresh(entries) else {
            progress.advance(purpose.share());
            return Ok(tree);
        };
        let (half, mut done) = (purpose.share() / 2.0, false);
        while !done {
            progress.check()?;
            let before = builder.fraction();
            done = builder.advance(&mut tree.forest, &tree.shape, LOAD_STEP);
            progress.advance((builder.fraction() - before) * half);
        }
        let saturate = purpose == Purpose::Count;
        let batch = Batch { saturate, progress, share: half / tree.len as f64 };
        tree.forest.cover_all(builder.anchor, boxes, &batch)?;
        Ok(tree)
    }

    /// Drops all trees, and starts a live one for `entries`, if there are any.
    fn start_afresh(&mut self, entries: Vec<Entry<T, D, M>>) -> Option<Builder<T, D, M>> {
        let mut forest = Forest { operations: self.forest.operations, ..Forest::new() };
        let len = entries.len();
        let shape = Shape::new(len, D);
        let builder = (len > 0).then(|| {
            forest.homes = std::mem::take(&mut self.forest.homes);
            Builder::new(&mut forest, &shape, None, entries, Blocks::Filled)
        });
        let live = builder.as_ref().map(|builder| builder.anchor);
        let updates_left = rebuild::period(len);
        *self = Self { forest, live, shape, len, updates_left, ..Self::new(self.rebuilding) };
        builder
    }

    /// The anchors of the trees that hold points: the live one, and at most one for each rebuilder.
    fn anchors(&self) -> impl Iterator<Item = u32> {
        self.live.into_iter().chain(self.rebuilders.iter().filter_map(Rebuilder::retired))
    }

    pub(crate) fn summary(&self) -> Summary<M> {
        self.anchors().map(|anchor| self.forest.summary(anchor)).fold(Summary::EMPTY, Summary::plus)
    }

    pub(crate) fn operations(&self) -> u64 {
        self.forest.operations
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        let plans: usize = self.rebuilders.iter().map(Rebuilder::heap_bytes).sum();
        self.forest.heap_bytes() + self.frontier.heap_bytes() + allocated(&self.rebuilders) + plans
    }

    /// Adds `weight` to every point in `region`.
    pub(crate) fn cover(&mut self, region: &Region<T, D>, weight: M::Weight) {
        let retired = self.rebuilders.iter().filter_map(Rebuilder::retired);
        for anchor in self.live.into_iter().chain(retired) {
            self.forest.spend(1);
            self.forest.cover(anchor, region, weight, &mut self.frontier);
        }
    }

    pub(crate) fn get(&self, id: u32) -> ([T; D], M::Chance) {
        let entry = self.forest.get(id);
        (entry.key.point, entry.chance)
    }

    pub(crate) fn insert(&mut self, entry: Entry<T, D, M>) {
        match self.live {
            Some(live) => {
                self.len += 1;
                self.place(live, entry);
                self.after_update();
            }
            None => self.rebuild_at_once(vec![entry]),
        }
    }

    pub(crate) fn remove(&mut self, id: u32) -> ([T; D], M::Chance) {
        let entry = self.forest.remove(id);
        self.len -= 1;
        self.after_update();
        (entry.key.point, entry.chance)
    }

    /// Puts a point in the live tree, and sees to the parts that it crowds.
    fn place(&mut self, live: u32, entry: Entry<T, D, M>) {
        let mut crowded = SmallVec::<[(u32, usize); 4]>::new();
        self.forest.place(live, &[entry], |node, id, slot| {
            let is_part = id != live && node.kind.children != Children::Nodes;
            if is_part
                && node.tallies.lens[slot] as usize >= self.shape.limit(node.kind.level.into())
            {
                crowded.push((id, slot));
            }
        });
        for (holder, slot) in crowded {
            let level = usize::from(self.forest.nodes[holder].kind.level);
            if self.is_rebuilt_at_once(self.shape.limit(level)) {
                // That also rebuilds the crowded parts inside this one.
                return self.split_at_once(holder, slot, level);
            }
            self.queue_split(holder, slot, level);
        }
    }

    fn is_rebuilt_at_once(&self, len: usize) -> bool {
        self.rebuilding == Rebuilding::AtOnce || len <= SMALL_PART
    }
}
