//! Box updates: the range query that changes σ on its way down, and pushes up on its way back.

use box_core::{Coordinate, Progress, Result};

use super::forest::Forest;
use super::node::Children;
use crate::model::Model;
use crate::region::Region;
use crate::simd::set_bits;

/// Many boxes at once.
pub(super) struct Batch<'a> {
    /// Whether to leave alone what is already covered for certain. The summaries stay right, but
    /// the sum invariant is lost.
    pub(super) saturate: bool,
    pub(super) progress: &'a Progress,
    /// The share of all work that each point stands for.
    pub(super) share: f64,
}

impl<T: Coordinate, const D: usize, M: Model> Forest<T, D, M> {
    /// Adds `weight`, which may be negative, to the points in `region` under the node `id`. The
    /// node itself is left to be settled.
    pub(super) fn cover(&mut self, id: u32, region: &Region<T, D>, weight: M::Weight) {
        let crossed = self.nodes[id].cover(region, weight);
        for slot in set_bits(crossed) {
            let node = &self.nodes[id];
            let (child, len) = (node.children[slot], node.lens[slot] as usize);
            let settled = if node.kind.children == Children::Blocks {
                let block = &mut self.blocks[child];
                block.cover(region, weight, &node.hull(slot));
                self.operations += len as u64;
                block.settle(len)
            } else {
                self.cover(child, region, weight);
                self.settle(child)
            };
            self.nodes[id].absorb(slot, settled);
        }
    }

    /// Does what [`cover`](Self::cover) does for each of `boxes`, but visits each node once.
    pub(super) fn cover_all(
        &mut self,
        id: u32,
        boxes: &[(Region<T, D>, M::Weight)],
        batch: &Batch,
    ) -> Result<()> {
        batch.progress.check()?;
        let node = &mut self.nodes[id];
        let crossed: Vec<_> =
            boxes.iter().map(|(region, weight)| node.cover(region, *weight)).collect();
        let (slots, children) = (node.len, node.kind.children);
        self.spend(slots * boxes.len());

        let mut crossing = Vec::new();
        for slot in 0..slots {
            let branch = self.nodes[id].branch(slot);
            let len = branch.summary.len as usize;
            crossing.clear();
            if !(batch.saturate && branch.weight >= M::CERTAIN) {
                let pairs = boxes.iter().zip(&crossed);
                crossing.extend(pairs.filter(|(_, bits)| *bits >> slot & 1 == 1).map(|it| *it.0));
            }
            let settled = if children == Children::Blocks {
                let block = &mut self.blocks[branch.child];
                for (region, weight) in &crossing {
                    block.cover(region, *weight, &branch.hull);
                }
                self.operations += (len * crossing.len()) as u64;
                batch.progress.advance(len as f64 * batch.share);
                block.settle(len)
            } else {
                self.cover_all(branch.child, &crossing, batch)?;
                self.settle(branch.child)
            };
            self.nodes[id].absorb(slot, settled);
        }
        Ok(())
    }
}
