//! The store of nodes and blocks, and the walks that follow one path.
//!
//! Every tree hangs from an *anchor*: a node without a parent, whose only branch holds the root's
//! σ and μ̄. A tree that is being replaced lies beside the live one until its points have moved.

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use super::block::Block;
use super::entry::{Entry, Summary};
use super::node::{Children, Node};
use super::tallies::Settled;
use crate::arena::{Arena, allocated, record};
use crate::model::Model;
use crate::region::Region;
use crate::simd::prefetch;
use crate::sizes::WIDTH;

#[derive(Clone)]
pub(super) struct Forest<T, const D: usize, M: Model> {
    pub(super) nodes: Arena<Node<T, D, M>>,
    pub(super) blocks: Arena<Block<T, D, M>>,
    /// The block of each point, by id.
    pub(super) homes: Vec<u32>,
    /// The branches and the points looked at so far.
    pub(super) operations: u64,
}

impl<T: Coordinate, const D: usize, M: Model> Forest<T, D, M> {
    pub(super) const fn new() -> Self {
        Self { nodes: Arena::new(), blocks: Arena::new(), homes: Vec::new(), operations: 0 }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.nodes.heap_bytes() + self.blocks.heap_bytes() + allocated(&self.homes)
    }

    #[inline]
    pub(super) fn spend(&mut self, operations: usize) {
        self.operations += operations as u64;
    }

    /// All the points under `anchor`.
    pub(super) fn summary(&self, anchor: u32) -> Summary<M> {
        let anchor = &self.nodes[anchor];
        anchor.tallies.summary(0).under(anchor.tallies.weights[0])
    }

    /// The parent of `node`, and the slot in it.
    #[inline]
    pub(super) fn holder(&self, node: u32) -> Option<(u32, usize)> {
        let parent = self.nodes[node].parent?;
        Some((parent, self.nodes[parent].slot_of(node)))
    }

    /// The anchor of `node`, and the sum of σ from there down to `node` itself.
    pub(super) fn climb(&self, mut node: u32) -> (u32, M::Weight) {
        let mut above = M::Weight::IDENTITY;
        while let Some((parent, slot)) = self.holder(node) {
            above = above.plus(self.nodes[parent].tallies.weights[slot]);
            node = parent;
        }
        (node, above)
    }

    /// Restores both invariants from `node`, whose branches have changed, up to its anchor.
    pub(super) fn repair(&mut self, mut node: u32) {
        while let Some((parent, slot)) = self.holder(node) {
            let settled = self.settle(node);
            self.nodes[parent].tallies.absorb(slot, settled);
            node = parent;
        }
    }

    #[inline]
    pub(super) fn settle(&mut self, node: u32) -> Settled<M> {
        self.spend(self.nodes[node].len);
        self.nodes[node].tallies.settle()
    }

    fn repair_block(&mut self, id: u32) {
        let block = &mut self.blocks[id];
        let (parent, len) = (block.parent, block.len);
        let settled = block.settle(len as u32);
        self.spend(len);
        let node = &mut self.nodes[parent];
        node.tallies.absorb(node.slot_of(id), settled);
        self.repair(parent);
    }

    /// Adds `entries`, which all belong in one block and fit in it. `passing` sees each branch on
    /// the way there, as a node and a slot.
    pub(super) fn place(
        &mut self,
        anchor: u32,
        entries: &[Entry<T, D, M>],
        mut passing: impl FnMut(&Node<T, D, M>, u32, usize),
    ) {
        let key = &entries[0].key;
        let mut added = Region::at(key.point);
        entries[1..].iter().for_each(|entry| added.include(&Region::at(entry.key.point)));

        let (mut id, mut above) = (anchor, M::Weight::IDENTITY);
        loop {
            let node = &mut self.nodes[id];
            let slot = node.route(key);
            let mut hull = if node.tallies.lens[slot] > 0 { node.hull(slot) } else { added };
            hull.include(&added);
            node.set_hull(slot, &hull);
            passing(node, id, slot);
            above = above.plus(node.tallies.weights[slot]);
            id = node.children[slot];
            if node.kind.children == Children::Blocks {
                break;
            }
            prefetch(&self.nodes[id], size_of::<Node<T, D, M>>());
        }
        prefetch(&self.blocks[id], size_of::<Block<T, D, M>>());
        for entry in entries {
            self.blocks[id].push(entry, above);
            record(&mut self.homes, entry.key.id, id);
        }
        self.repair_block(id);
    }

    /// The point `id`, with only its own σ as its weight.
    pub(super) fn get(&self, id: u32) -> Entry<T, D, M> {
        self.blocks[self.homes[id as usize]].find(id).1
    }

    /// Takes out the point `id`, and returns it as [`get`](Self::get) does. An empty block stays
    /// until the next rebuild.
    pub(super) fn remove(&mut self, id: u32) -> Entry<T, D, M> {
        let home = self.homes[id as usize];
        prefetch(&self.blocks[home], size_of::<Block<T, D, M>>());
        self.nodes[self.blocks[home].parent].prefetch([false; D]);
        let (lane, entry) = self.blocks[home].find(id);
        self.blocks[home].swap_remove(lane);
        self.repair_block(home);
        entry
    }

    /// Copies points from under `node`, from the one of rank `entries.len()` to the end of its
    /// block, without their weights. Returns whether there was such a point.
    pub(super) fn copy_next(&mut self, mut id: u32, entries: &mut Vec<Entry<T, D, M>>) -> bool {
        let mut rank = entries.len();
        loop {
            self.spend(WIDTH);
            let node = &self.nodes[id];
            let mut slot = 0;
            while slot < node.len && rank >= node.tallies.lens[slot] as usize {
                rank -= node.tallies.lens[slot] as usize;
                slot += 1;
            }
            if slot == node.len {
                return false;
            }
            id = node.children[slot];
            if node.kind.children == Children::Blocks {
                entries.extend(self.blocks[id].entries(M::Weight::IDENTITY).skip(rank));
                self.spend(self.blocks[id].len);
                return true;
            }
        }
    }

    /// Frees the last block under `anchor`, and moves its points to `entries`. Returns whether any
    /// block is left; if not, the whole tree has been freed.
    pub(super) fn pop_block(&mut self, anchor: u32, entries: &mut Vec<Entry<T, D, M>>) -> bool {
        let (mut id, mut above) = (anchor, M::Weight::IDENTITY);
        let block = loop {
            let node = &self.nodes[id];
            above = above.plus(node.tallies.weights[node.len - 1]);
            match node.kind.children {
                Children::Blocks => break self.blocks.remove(node.children[node.len - 1]),
                Children::Nodes | Children::Parts => id = node.children[node.len - 1],
            }
        };
        entries.extend(block.entries(above));
        self.spend(WIDTH + block.len);
        while self.nodes[id].len == 1 {
            match self.nodes.remove(id).parent {
                Some(parent) => id = parent,
                None => return false,
            }
        }
        let node = &mut self.nodes[id];
        node.truncate(node.len - 1);
        self.repair(id);
        true
    }
}
