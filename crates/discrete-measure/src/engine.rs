//! What both public trees are: handles, the measure tree of the points, and the index of the boxes.

use std::fmt;
use std::iter::FusedIterator;

use box_core::{Aabb, Coordinate, Handle, Result, Slots, invariant};
use segtree_core::OrderedGroup;

use crate::input::{canonical, check_len, load_tree};
use crate::model::Model;
use crate::region::Region;
use crate::shuffle::Sequence;
use crate::stabbing::{Item, Stabbing};
use crate::tree::{Entry, Filter, Key, Purpose, Summary, Tree};
use crate::{Index, Options};

mod kind {
    #[derive(Debug)]
    pub enum Box {}

    #[derive(Debug)]
    pub enum Point {}
}

/// Names one box of one tree. Handles are ordered by the time of their insertion.
pub type BoxHandle = Handle<kind::Box>;

/// Names one point of one tree. Handles are ordered by the time of their insertion.
pub type PointHandle = Handle<kind::Point>;

/// A box's or a point's id is its index in its slots.
#[derive(Clone)]
pub(crate) struct Engine<T, const D: usize, M: Model> {
    pub(crate) boxes: Slots<kind::Box, (Aabb<T, D>, M::Chance)>,
    pub(crate) points: Slots<kind::Point, ()>,
    tree: Tree<T, D, M>,
    stabbing: Stabbing<T, D, M::Weight>,
    closed: bool,
}

impl<T: Coordinate, const D: usize, M: Model> Engine<T, D, M> {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            boxes: Slots::new(),
            points: Slots::new(),
            tree: Tree::new(options.rebuilding),
            stabbing: Stabbing::new(options.index),
            closed: !options.half_open,
        }
    }

    pub(crate) fn bulk_load(
        boxes: impl ExactSizeIterator<Item = (Aabb<T, D>, M::Chance)> + Clone,
        points: impl ExactSizeIterator<Item = ([T; D], M::Chance)>,
        options: &Options,
    ) -> Result<(Self, Vec<BoxHandle>, Vec<PointHandle>)> {
        let len = points.len();
        let tree = load_tree(boxes.clone(), points, Purpose::Updates, options)?;
        let mut engine = Self { tree, ..Self::new(options) };
        engine.points.reserve(len);
        engine.boxes.reserve(boxes.len());
        let points = (0..len).map(|_| engine.points.insert(())).collect();
        let boxes: Vec<_> = boxes.map(|stored| engine.boxes.insert(stored)).collect();

        // In random order, the index comes out balanced.
        let (mut waiting, mut random) = (boxes.clone(), Sequence::new(1));
        let share = (1.0 - Purpose::Updates.share()) / (boxes.len() + 1) as f64;
        options.progress.advance(share);
        while !waiting.is_empty() {
            options.progress.check()?;
            if let Some(item) = engine.item(waiting.swap_remove(random.below(waiting.len())))? {
                engine.stabbing.insert(item);
            }
            options.progress.advance(share);
        }
        Ok((engine, boxes, points))
    }

    /// The box as the index takes it, if it can cover anything.
    fn item(&self, handle: BoxHandle) -> Result<Option<Item<T, D, M::Weight>>> {
        let id = self.boxes.index_of(handle)? as u32;
        let (aabb, chance) = self.boxes.get(handle)?;
        let item = Item { region: Region::new(aabb, self.closed), weight: M::weight(*chance), id };
        Ok(item.matters().then_some(item))
    }

    pub(crate) fn insert_box(&mut self, aabb: Aabb<T, D>, chance: M::Chance) -> Result<BoxHandle> {
        check_len(self.boxes.len() + 1, "boxes")?;
        let handle = self.boxes.insert((aabb, chance));
        if let Some(item) = self.item(handle)? {
            self.tree.cover(&item.region, item.weight);
            self.stabbing.insert(item);
        }
        Ok(handle)
    }

    pub(crate) fn remove_box(&mut self, handle: BoxHandle) -> Result<(Aabb<T, D>, M::Chance)> {
        if let Some(item) = self.item(handle)? {
            self.tree.cover(&item.region, M::Weight::IDENTITY.minus(item.weight));
            self.stabbing.remove(item.id);
        }
        self.boxes.remove(handle)
    }

    pub(crate) fn insert_point(&mut self, point: [T; D], chance: M::Chance) -> Result<PointHandle> {
        check_len(self.points.len() + 1, "points")?;
        let point = canonical(point)?;
        let (weight, operations) = self.stabbing.stab(point);
        self.stabbing.operations += operations;
        let handle = self.points.insert(());
        let id = self.points.index_of(handle)? as u32;
        self.tree.insert(Entry { key: Key { point, id }, chance, weight });
        Ok(handle)
    }

    pub(crate) fn remove_point(&mut self, handle: PointHandle) -> Result<([T; D], M::Chance)> {
        let id = self.points.index_of(handle)? as u32;
        self.points.remove(handle)?;
        Ok(self.tree.remove(id))
    }

    pub(crate) fn get_point(&self, handle: PointHandle) -> Result<([T; D], M::Chance)> {
        Ok(self.tree.get(self.points.index_of(handle)? as u32))
    }

    pub(crate) fn summary(&self) -> Summary<M> {
        self.tree.summary()
    }

    /// The weight of the boxes that contain `point`.
    pub(crate) fn stab(&self, point: [T; D]) -> Result<M::Weight> {
        Ok(self.stabbing.stab(canonical(point)?).0)
    }

    pub(crate) fn list(
        &self,
        filter: Filter<T, D, M>,
    ) -> impl FusedIterator<Item = (PointHandle, [T; D])> + Clone {
        self.tree.list(filter).map(|Key { point, id }| {
            let (handle, ()) = self.points.at(id as usize).expect("a listed point has a handle");
            (handle, point)
        })
    }

    pub(crate) fn exposed_by(
        &self,
        handle: BoxHandle,
    ) -> Result<impl FusedIterator<Item = (PointHandle, [T; D])> + Clone> {
        let filter = self.item(handle)?.map(|item| Filter::Only(item.region, item.weight));
        Ok(filter.map(|filter| self.list(filter)).into_iter().flatten())
    }

    pub(crate) fn index(&self) -> Index {
        self.stabbing.index()
    }

    pub(crate) fn operations(&self) -> u64 {
        self.tree.operations() + self.stabbing.operations
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        let handles = self.boxes.heap_bytes() + self.points.heap_bytes();
        handles + self.tree.heap_bytes() + self.stabbing.heap_bytes()
    }

    pub(crate) fn check_invariants(&self) -> Result<()> {
        let mut items = Vec::new();
        for (handle, _) in self.boxes.iter() {
            items.extend(self.item(handle)?);
        }
        self.stabbing.check(items.len())?;
        let entries = self.tree.check()?;
        invariant(entries.len() == self.points.len(), "every handle has a point")?;
        for Entry { key, weight, .. } in entries {
            invariant(self.points.at(key.id as usize).is_some(), "every point has a handle")?;
            let around = items.iter().filter(|item| item.region.contains(&key.point));
            let stabbed = around.fold(M::Weight::IDENTITY, |sum, item| sum.plus(item.weight));
            invariant(weight == stabbed, "the sum invariant")?;
            invariant(self.stab(key.point)? == stabbed, "the index finds a point's boxes")?;
        }
        Ok(())
    }

    /// The sizes only: a tree may hold millions of points.
    pub(crate) fn debug(&self, name: &str, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct(name)
            .field("boxes", &self.boxes.len())
            .field("points", &self.points.len())
            .field("covered", &self.summary().covered())
            .finish_non_exhaustive()
    }
}
