//! The index of the boxes, which gives a new point its stabbing count.
//!
//! Both of its structures split leaves at medians and never rotate, so they are balanced if boxes
//! arrive in random order. The count adds up over sets of boxes, which makes any other order safe:
//! a *tier* that grows too deep is closed to new boxes, and closed tiers of like size are merged by
//! moving their boxes to a fresh one in random order, a few in each update. The same moves replace
//! a tier that has shrunk, or a segment tree that has outgrown its memory.

mod item;
mod kd;
mod segment;
mod tier;

use box_core::{Coordinate, Result, invariant};
use segtree_core::OrderedGroup;

pub(crate) use self::item::Item;
use self::item::Query;
use self::tier::Tier;
use crate::Index;
use crate::arena::{Arena, allocated, record};
use crate::shuffle::Sequence;

/// The boxes that one update moves for each merge under way.
const MOVES: usize = 4;

/// Two tiers, or the same one twice, on their way into another.
#[derive(Clone, Copy)]
struct Merge {
    sources: [u32; 2],
    target: u32,
}

#[derive(Clone)]
pub(crate) struct Stabbing<T, const D: usize, G> {
    tiers: Arena<Tier<T, D, G>>,
    /// The tier that takes new boxes.
    open: Option<u32>,
    merges: Vec<Merge>,
    /// The boxes, by id. Other ids hold leftovers.
    items: Vec<Item<T, D, G>>,
    /// The tier of each box and its position there, by id.
    places: Vec<(u32, u32)>,
    len: usize,
    choice: Index,
    /// New tiers are k-d trees while there are at least this many boxes.
    linear_from: usize,
    random: Sequence,
    pub(crate) operations: u64,
}

impl<T: Coordinate, const D: usize, G: OrderedGroup> Stabbing<T, D, G> {
    pub(crate) fn new(choice: Index) -> Self {
        Self {
            tiers: Arena::new(),
            open: None,
            merges: Vec::new(),
            items: Vec::new(),
            places: Vec::new(),
            len: 0,
            choice,
            linear_from: if choice == Index::KdTree { 0 } else { usize::MAX },
            random: Sequence::new(0),
            operations: 0,
        }
    }

    /// The structure that the next box goes to.
    pub(crate) fn index(&self) -> Index {
        let linear =
            self.open.map_or(self.len >= self.linear_from, |at| self.tiers[at].is_linear());
        if linear { Index::KdTree } else { Index::SegmentTree }
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        let tiers: usize = self.tiers.iter().map(|(_, tier)| tier.heap_bytes()).sum();
        let tables = allocated(&self.merges) + allocated(&self.items) + allocated(&self.places);
        tiers + self.tiers.heap_bytes() + tables
    }

    /// The weight of the boxes that contain `point`, and the operations that it took.
    pub(crate) fn stab(&self, point: [T; D]) -> (G, u64) {
        let mut query = Query { items: &self.items, point, weight: G::IDENTITY, operations: 0 };
        self.tiers.iter().for_each(|(_, tier)| tier.stab(&mut query));
        (query.weight, query.operations)
    }

    pub(crate) fn insert(&mut self, item: Item<T, D, G>) {
        let open = self.open.unwrap_or_else(|| self.add_tier());
        self.len += 1;
        record(&mut self.items, item.id, item);
        self.open = self.push(open, item.id).then_some(open);
        self.tidy();
    }

    pub(crate) fn remove(&mut self, id: u32) {
        let (tier, position) = self.places[id as usize];
        self.take(tier, position as usize);
        self.len -= 1;
        if self.len == 0 {
            *self = Self { operations: self.operations, ..Self::new(self.choice) };
        }
        self.tidy();
    }

    fn add_tier(&mut self) -> u32 {
        self.tiers.insert(Tier::new(self.len >= self.linear_from))
    }

    /// Returns whether the tier is still balanced.
    fn push(&mut self, tier_id: u32, id: u32) -> bool {
        let tier = &mut self.tiers[tier_id];
        record(&mut self.places, id, (tier_id, tier.ids.len() as u32));
        tier.push(id, &self.items, &mut self.operations)
    }

    fn take(&mut self, tier_id: u32, position: usize) -> u32 {
        let tier = &mut self.tiers[tier_id];
        let id = tier.swap_remove(position, &self.items, &mut self.operations);
        if let Some(&moved) = tier.ids.get(position) {
            self.places[moved as usize].1 = position as u32;
        }
        id
    }

    /// Gives each merge its moves, and starts one more if any is due.
    fn tidy(&mut self) {
        for at in (0..self.merges.len()).rev() {
            let merge = self.merges[at];
            if !(0..MOVES).all(|_| self.move_one(merge)) {
                let [first, second] = self.merges.swap_remove(at).sources;
                self.tiers.remove(first);
                if second != first {
                    self.tiers.remove(second);
                }
            }
        }
        let Some(sources) = self.due() else { return };
        if self.is_too_large(&self.tiers[sources[0]]) {
            self.linear_from = self.linear_from.min(self.len / 2);
        }
        let target = self.add_tier();
        if self.open == Some(sources[0]) {
            self.open = Some(target);
        }
        self.merges.push(Merge { sources, target });
    }

    /// Moves a random box, and returns whether there was one.
    fn move_one(&mut self, Merge { sources, target }: Merge) -> bool {
        let [first, second] = sources.map(|source| self.tiers[source].ids.len());
        if first + second == 0 {
            return false;
        }
        let id = match self.random.below(first + second) {
            position if position < first => self.take(sources[0], position),
            position => self.take(sources[1], position - first),
        };
        self.push(target, id);
        true
    }

    fn is_too_large(&self, tier: &Tier<T, D, G>) -> bool {
        self.choice == Index::Auto && tier.is_bloated()
    }

    /// A tier that needs replacing, or two closed ones of like size.
    fn due(&self) -> Option<[u32; 2]> {
        let is_merging =
            |id| self.merges.iter().any(|it| it.target == id || it.sources.contains(&id));
        let mut closed_by_size = [None; u32::BITS as usize];
        self.tiers.iter().filter(|&(id, _)| !is_merging(id)).find_map(|(id, tier)| {
            if tier.is_sparse() || self.is_too_large(tier) {
                return Some([id, id]);
            }
            if self.open == Some(id) {
                return None;
            }
            let size = (tier.ids.len() + 1).ilog2() as usize;
            closed_by_size[size].replace(id).map(|other| [other, id])
        })
    }

    /// Checks that it holds `len` boxes, and knows where.
    pub(crate) fn check(&self, len: usize) -> Result<()> {
        let mut held = 0;
        for (id, tier) in self.tiers.iter() {
            tier.check()?;
            for (position, &item) in (0..).zip(&tier.ids) {
                invariant(self.places[item as usize] == (id, position), "a box has its place")?;
            }
            held += tier.ids.len();
        }
        invariant(held == len && self.len == len, "the index holds every box once")
    }
}
