//! The changes of structure: new parts, B-tree splits, and the exchange of a part for others.

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use super::block::Block;
use super::entry::Entry;
use super::forest::Forest;
use super::node::{Branch, Children, Kind, Node};
use super::shape::Shape;
use crate::model::Model;
use crate::sizes::WIDTH;

impl<T: Coordinate, const D: usize, M: Model> Forest<T, D, M> {
    /// The anchor of a tree without points, which has the levels of `shape` from `level` down.
    pub(super) fn plant(&mut self, shape: &Shape, level: usize, filler: &Entry<T, D, M>) -> u32 {
        let root = self.vacant_part(shape, level, filler);
        self.add_node(Kind { children: Children::Parts, ..shape.kind(level) }, &root)
    }

    /// One node for each level from `level` down, over one empty block.
    fn vacant_part(
        &mut self,
        shape: &Shape,
        level: usize,
        first: &Entry<T, D, M>,
    ) -> Branch<T, D, M> {
        let mut branch = Branch::vacant(self.blocks.insert(Block::new(first)), first.key);
        for level in (level..shape.len()).rev() {
            branch.child = self.add_node(shape.kind(level), &branch);
        }
        branch
    }

    fn add_node(&mut self, kind: Kind, branch: &Branch<T, D, M>) -> u32 {
        self.spend(WIDTH);
        let id = self.nodes.insert(Node::new(kind, branch));
        self.adopt(id, branch.child);
        id
    }

    fn adopt(&mut self, parent: u32, child: u32) {
        match self.nodes[parent].kind.children {
            Children::Blocks => self.blocks[child].parent = parent,
            Children::Nodes | Children::Parts => self.nodes[child].parent = Some(parent),
        }
    }

    /// Starts a new part of `level` at `first`. The part that it is cut from must have no points.
    pub(super) fn cut(&mut self, anchor: u32, shape: &Shape, level: usize, first: &Entry<T, D, M>) {
        let mut id = self.nodes[anchor].children[0];
        loop {
            let node = &self.nodes[id];
            let slot = node.route(&first.key);
            if usize::from(node.kind.level) == level && node.kind.children != Children::Nodes {
                let part = self.vacant_part(shape, level + 1, first);
                return self.insert_branch(id, slot + 1, &part);
            }
            id = node.children[slot];
        }
    }

    /// The B-tree insertion. Both halves of a split node start with its σ, and then push up.
    fn insert_branch(&mut self, mut id: u32, slot: usize, branch: &Branch<T, D, M>) {
        self.nodes[id].insert(slot, branch);
        self.adopt(id, branch.child);
        if self.nodes[id].len < WIDTH {
            return self.repair(id);
        }
        let mut holder = self.holder(id).expect("an anchor has one branch");
        if self.nodes[holder.0].kind.children != Children::Nodes {
            // A level's root keeps its id, by which a rebuild knows its part: it moves its
            // branches down instead.
            let root = id;
            id = self.split_off(root, 0);
            let only = Branch::vacant(id, branch.first);
            self.nodes[root].kind.children = Children::Nodes;
            self.nodes[root].insert(0, &only);
            self.adopt(root, id);
            holder = (root, 0);
        }
        let (parent, slot) = holder;
        let whole = self.nodes[parent].branch(slot);
        let sibling = self.split_off(id, WIDTH / 2);
        let first = self.nodes[sibling].branch(0).first;
        let [left, right] = [whole, Branch { child: sibling, first, ..whole }].map(|half| {
            let settled = self.settle(half.child);
            let hull = self.nodes[half.child].whole_hull().unwrap_or(half.hull);
            let weight = half.weight.plus(settled.lifted);
            Branch { hull, weight, summary: settled.summary, ..half }
        });
        self.nodes[parent].set(slot, &left);
        self.insert_branch(parent, slot + 1, &right);
    }

    /// Moves the branches from `start` on to a new node of the same kind.
    fn split_off(&mut self, id: u32, start: usize) -> u32 {
        let new = self.add_node(self.nodes[id].kind, &self.nodes[id].branch(start));
        for slot in start + 1..self.nodes[id].len {
            let branch = self.nodes[id].branch(slot);
            self.nodes[new].insert(slot - start, &branch);
            self.adopt(new, branch.child);
        }
        self.nodes[id].truncate(start);
        new
    }

    /// Hangs the part in `slot` of `holder` from a new anchor, with all the weight that lay on it.
    /// The slot dangles until [`graft`](Self::graft) fills it.
    pub(super) fn detach(&mut self, holder: u32, slot: usize) -> u32 {
        let mut part = self.nodes[holder].branch(slot);
        part.weight = part.weight.plus(self.climb(holder).1);
        self.add_node(self.nodes[holder].kind, &part)
    }

    /// Puts the one or two parts of the tree under `anchor` in the place of a detached part.
    pub(super) fn graft(&mut self, holder: u32, slot: usize, anchor: u32) {
        let anchor = self.nodes.remove(anchor);
        let root = self.nodes.remove(anchor.children[0]);
        let shift = anchor.tallies.weights[0].minus(self.climb(holder).1);
        let part = |slot: usize| Branch {
            weight: root.tallies.weights[slot].plus(shift),
            ..root.branch(slot)
        };

        let first = self.nodes[holder].branch(slot).first;
        self.nodes[holder].set(slot, &Branch { first, ..part(0) });
        self.adopt(holder, root.children[0]);
        match root.len {
            1 => self.repair(holder),
            _ => self.insert_branch(holder, slot + 1, &part(1)),
        }
    }
}
