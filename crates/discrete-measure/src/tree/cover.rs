//! Box updates: the range query that changes σ on its way down, and pushes up on its way back.

use box_core::{Coordinate, Progress, Result};
use fearless_simd::{Level, Simd, dispatch};

use super::forest::Forest;
use super::node::{Children, Crossing};
use crate::arena::allocated;
use crate::model::Model;
use crate::region::Region;
use crate::simd::set_bits;
use crate::weight::Weight;

/// How many blocks are on their way into the cache while one is worked on.
const LOOKAHEAD: usize = 24;

/// A node or a block that the faces of a box cross.
#[derive(Clone, Copy)]
struct Crossed<const D: usize> {
    id: u32,
    parent: u32,
    slot: usize,
    crossing: Crossing<D>,
}

/// The lists of one box update, kept for their memory.
#[derive(Clone, Default)]
pub(super) struct Frontier<const D: usize> {
    /// Parents come before their children.
    nodes: Vec<Crossed<D>>,
    blocks: Vec<Crossed<D>>,
}

impl<const D: usize> Frontier<D> {
    pub(super) fn heap_bytes(&self) -> usize {
        allocated(&self.nodes) + allocated(&self.blocks)
    }
}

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
    /// Adds `weight`, which may be negative, to the points in `region` under `anchor`.
    ///
    /// It goes breadth first, so that it knows what it will read long before it does.
    pub(super) fn cover(
        &mut self,
        anchor: u32,
        region: &Region<T, D>,
        weight: M::Weight,
        Frontier { nodes, blocks }: &mut Frontier<D>,
    ) {
        let (mut parent, mut axes) = (anchor, [true; D]);
        for next in 0.. {
            let crossed = self.nodes[parent].cover(region, weight, axes);
            let node = &self.nodes[parent];
            let is_corner = Crossing { len: 0, axes }.is_corner();
            for slot in set_bits(crossed) {
                // The one axis that crosses a node also crosses its crossed children.
                let crossing = if is_corner {
                    node.crossing(slot, region, axes)
                } else {
                    Crossing { len: node.tallies.lens[slot], axes }
                };
                let id = node.children[slot];
                if node.kind.children == Children::Blocks {
                    self.blocks.prefetch_address(id);
                    blocks.push(Crossed { id, parent, slot, crossing });
                } else {
                    self.nodes[id].prefetch(crossing.axes);
                    nodes.push(Crossed { id, parent, slot, crossing });
                }
            }
            let Some(next) = nodes.get(next) else { break };
            (parent, axes) = (next.id, next.crossing.axes);
        }

        let level = if M::Weight::NARROW { Level::new() } else { Level::baseline() };
        dispatch!(level, simd => self.cover_blocks(simd, *region, weight, blocks));
        blocks.clear();

        while let Some(Crossed { id, parent, slot, .. }) = nodes.pop() {
            let settled = self.settle(id);
            self.nodes[parent].tallies.absorb(slot, settled);
        }
    }

    /// The last step down and the first step up, in one loop so that vectors are chosen once.
    #[inline(always)]
    fn cover_blocks<S: Simd>(
        &mut self,
        simd: S,
        region: Region<T, D>,
        weight: M::Weight,
        blocks: &[Crossed<D>],
    ) {
        for ahead in blocks.iter().take(LOOKAHEAD) {
            self.blocks[ahead.id].prefetch(ahead.crossing);
        }
        for (at, &Crossed { id, parent, slot, crossing }) in blocks.iter().enumerate() {
            if let Some(ahead) = blocks.get(at + LOOKAHEAD) {
                self.blocks[ahead.id].prefetch(ahead.crossing);
            }
            self.spend(crossing.len as usize);
            let settled = self.blocks[id].cover_and_settle(simd, region, weight, crossing);
            self.nodes[parent].tallies.absorb(slot, settled);
        }
    }

    /// Does what [`cover`](Self::cover) does for each of `boxes`, but visits each node once. The
    /// node `id` itself is left to be settled.
    pub(super) fn cover_all(
        &mut self,
        id: u32,
        boxes: &[(Region<T, D>, M::Weight)],
        batch: &Batch,
    ) -> Result<()> {
        batch.progress.check()?;
        let node = &mut self.nodes[id];
        let crossed: Vec<_> =
            boxes.iter().map(|(region, weight)| node.cover(region, *weight, [true; D])).collect();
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
                    block.cover(region, *weight, self.nodes[id].crossing(slot, region, [true; D]));
                }
                self.operations += (len * crossing.len()) as u64;
                batch.progress.advance(len as f64 * batch.share);
                block.settle(branch.summary.len)
            } else {
                self.cover_all(branch.child, &crossing, batch)?;
                self.settle(branch.child)
            };
            self.nodes[id].tallies.absorb(slot, settled);
        }
        Ok(())
    }
}
