//! The measure tree's invariant checker.

use box_core::{Coordinate, Result, invariant};
use segtree_core::OrderedGroup;

use super::Tree;
use super::entry::{Entry, Summary};
use super::node::{Children, Node};
use super::rebuild::Rebuilder;
use crate::model::Model;
use crate::sizes::WIDTH;

struct Checker<'a, T, const D: usize, M: Model> {
    tree: &'a Tree<T, D, M>,
    /// The points met so far, with the sums of σ on their paths.
    entries: Vec<Entry<T, D, M>>,
    nodes: usize,
    blocks: usize,
}

impl<T: Coordinate, const D: usize, M: Model> Tree<T, D, M> {
    /// Checks all but the sum invariant, and returns every point with its sum of σ.
    pub(crate) fn check(&self) -> Result<Vec<Entry<T, D, M>>> {
        let mut checker = Checker { tree: self, entries: Vec::new(), nodes: 0, blocks: 0 };
        for anchor in self.anchors().chain(self.rebuilders.iter().filter_map(Rebuilder::planned)) {
            let node = &self.forest.nodes[anchor];
            invariant(node.parent.is_none() && node.len == 1, "an anchor has only one child")?;
            checker.node(anchor, M::Weight::IDENTITY, Some(anchor) == self.live)?;
        }
        let Checker { entries, nodes, blocks, .. } = checker;
        invariant(nodes == self.forest.nodes.len(), "every node is in a tree")?;
        invariant(blocks == self.forest.blocks.len(), "every block is in a tree")?;
        invariant(entries.len() == self.len, "the trees hold every point once")?;
        invariant(self.summary().len as usize == self.len, "the measure counts every point")?;
        Ok(entries)
    }
}

impl<T: Coordinate, const D: usize, M: Model> Checker<'_, T, D, M> {
    /// Returns the node's summary, and its height within its level's B-tree.
    fn node(&mut self, id: u32, above: M::Weight, live: bool) -> Result<(Summary<M>, usize)> {
        let forest = &self.tree.forest;
        let node = &forest.nodes[id];
        self.nodes += 1;
        invariant((1..WIDTH).contains(&node.len), "a node has a child, and room for another")?;
        invariant(
            node.tallies.lens[node.len..].iter().all(|&len| len == 0),
            "spare slots are vacant",
        )?;

        let mut total = Summary::EMPTY;
        let mut heights = Vec::new();
        for slot in 0..node.len {
            let branch = node.branch(slot);
            let (start, above) = (self.entries.len(), above.plus(branch.weight));
            let (summary, height) = if node.kind.children == Children::Blocks {
                invariant(forest.blocks[branch.child].parent == id, "a block knows its parent")?;
                (self.block(branch.child, above)?, 0)
            } else {
                let parent = forest.nodes[branch.child].parent;
                invariant(parent == Some(id), "a node knows its parent")?;
                self.node(branch.child, above, live)?
            };
            invariant(summary == branch.summary, "a branch sums up its child")?;
            self.branch(node, slot, start, live)?;
            total = total.plus(summary.under(branch.weight));
            heights.push(if node.kind.children == Children::Nodes { height + 1 } else { 0 });
        }
        invariant(heights.iter().all(|&height| height == heights[0]), "a B-tree is balanced")?;
        if node.parent.is_some() {
            let occupied = (0..node.len).filter(|&slot| node.tallies.lens[slot] > 0);
            pushed_up(occupied.map(|slot| node.tallies.weights[slot]))?;
        }
        Ok((total, heights[0]))
    }

    /// Checks the points from `start` on against the branch that holds them.
    fn branch(&self, node: &Node<T, D, M>, slot: usize, start: usize, live: bool) -> Result<()> {
        let (points, hull) = (&self.entries[start..], node.hull(slot));
        for Entry { key, .. } in points {
            invariant(hull.contains(&key.point), "a hull contains its points")?;
            invariant(node.route(key) == slot, "a point lies between its part's cuts")?;
        }
        if live && node.parent.is_some() && node.kind.children != Children::Nodes {
            let limit = self.tree.shape.limit(node.kind.level.into());
            let may_wait = !self.tree.is_rebuilt_at_once(limit);
            invariant(points.len() <= limit || may_wait, "a part is within its limit")?;
        }
        Ok(())
    }

    fn block(&mut self, id: u32, above: M::Weight) -> Result<Summary<M>> {
        let forest = &self.tree.forest;
        let block = &forest.blocks[id];
        self.blocks += 1;
        self.entries.extend(block.entries(above));
        let mut total = Summary::EMPTY;
        for entry in block.entries(M::Weight::IDENTITY) {
            invariant(forest.homes[entry.key.id as usize] == id, "a point knows its block")?;
            let point = Summary { len: 1, uncovered: 1, sum: M::point(entry.chance) };
            total = total.plus(point.under(entry.weight));
        }
        pushed_up(block.entries(M::Weight::IDENTITY).map(|entry| entry.weight))?;
        Ok(total)
    }
}

fn pushed_up<G: OrderedGroup>(siblings: impl Iterator<Item = G>) -> Result<()> {
    invariant(siblings.min().is_none_or(|least| least == G::IDENTITY), "the push-up invariant")
}
