//! Slabs that no other block's face separates have the same vertices, moved along their axis.
//!
//! Only the first of each run goes down the recursion. A cell's slabs then number no more than a
//! multiple of its other blocks, and a cell with slabs alone is one leaf, whatever it writes.

use super::block::Block;
use super::slabs::Slab;
use crate::site::Site;

/// Fewer slabs than this are not worth the search for runs.
const FEW: usize = 8;

/// The slabs across one axis that were set aside.
pub(super) struct Repeats {
    axis: usize,
    /// By rising rank: a face of a slab that stayed, and the faces that repeat it.
    faces: Vec<(u32, Vec<u32>)>,
}

impl Repeats {
    /// Takes the repeats out of the merged `slabs`, if they crowd out the `others`.
    pub(super) fn take(
        region: &Block,
        others: &[Block],
        axis: usize,
        slabs: &mut Vec<Slab>,
    ) -> Option<Self> {
        if slabs.len() < FEW.max(others.len() / 2) {
            return None;
        }
        let ends = others.iter().chain([region]).flat_map(|one| [one.min[axis], one.max[axis]]);
        let mut walls: Vec<u32> = ends.collect();
        walls.sort_unstable();
        let in_one_run = |lower: &Slab, upper: &Slab| {
            let next_wall = walls.get(walls.partition_point(|&wall| wall < lower[0]));
            next_wall.is_some_and(|&wall| wall > upper[1])
        };

        let (mut kept, mut faces) = (Vec::new(), Vec::new());
        for run in slabs.chunk_by(in_one_run) {
            kept.push(run[0]);
            if run.len() > 1 {
                let repeats = |side: usize| run[1..].iter().map(|slab| slab[side]).collect();
                faces.extend([0, 1].map(|side| (run[0][side], repeats(side))));
            }
        }
        *slabs = kept;
        (!faces.is_empty()).then_some(Self { axis, faces })
    }

    /// How many sites [`copies`](Self::copies) would write.
    pub(super) fn count_copies(&self, batches: &[Vec<Site>]) -> u64 {
        batches.iter().flatten().map(|site| self.ranks_for(site).len() as u64).sum()
    }

    /// The vertices of the slabs set aside, given those of the slabs that stayed.
    pub(super) fn copies(&self, batches: &[Vec<Site>], count: usize) -> Vec<Site> {
        let mut copies = Vec::with_capacity(count);
        for site in batches.iter().flatten() {
            copies.extend(self.ranks_for(site).iter().map(|&rank| {
                let mut copy = *site;
                copy.at[self.axis] = rank;
                copy
            }));
        }
        copies
    }

    fn ranks_for(&self, site: &Site) -> &[u32] {
        let found = self.faces.binary_search_by_key(&site.at[self.axis], |(rank, _)| *rank);
        found.map_or(&[], |index| &self.faces[index].1)
    }
}
