//! The reporting queries of Theorem 6: walks that enter only subtrees with something to report.

use std::iter::FusedIterator;

use box_core::Coordinate;
use segtree_core::OrderedGroup;

use super::Tree;
use super::entry::{Entry, Key, Summary};
use super::forest::Forest;
use super::node::{Branch, Children};
use crate::model::Model;
use crate::region::Region;

/// Which points to list.
#[derive(Clone, Copy)]
pub(crate) enum Filter<T, const D: usize, M: Model> {
    Covered,
    Uncovered,
    /// Those in the region that bear this weight and no more.
    Only(Region<T, D>, M::Weight),
}

impl<T: Coordinate, const D: usize, M: Model> Filter<T, D, M> {
    /// Whether to enter a subtree. By the push-up invariant, the sum `above` of σ down to its root
    /// is the least weight on any of its points.
    fn enters(&self, hull: &Region<T, D>, summary: Summary<M>, above: M::Weight) -> bool {
        let uncovered = if above == M::Weight::IDENTITY { summary.uncovered } else { 0 };
        match self {
            Self::Covered => uncovered < summary.len,
            Self::Uncovered => uncovered > 0,
            Self::Only(region, weight) => {
                summary.len > 0
                    && above <= *weight
                    && (0..D).all(|axis| region.meets(axis, hull.min[axis], hull.max[axis]))
            }
        }
    }

    fn takes(&self, entry: &Entry<T, D, M>) -> bool {
        match self {
            Self::Covered => entry.weight > M::Weight::IDENTITY,
            Self::Uncovered => entry.weight == M::Weight::IDENTITY,
            Self::Only(region, weight) => {
                entry.weight == *weight && region.contains(&entry.key.point)
            }
        }
    }
}

/// A node or a block that is being walked.
#[derive(Clone, Copy)]
struct Visit<W> {
    id: u32,
    is_block: bool,
    next: usize,
    above: W,
}

#[derive(Clone)]
pub(crate) struct Listing<'a, T, const D: usize, M: Model> {
    forest: &'a Forest<T, D, M>,
    filter: Filter<T, D, M>,
    path: Vec<Visit<M::Weight>>,
    /// The nodes and the blocks entered so far.
    #[cfg(test)]
    entered: usize,
}

impl<T: Coordinate, const D: usize, M: Model> Tree<T, D, M> {
    pub(crate) fn list(&self, filter: Filter<T, D, M>) -> Listing<'_, T, D, M> {
        let start = |id| Visit { id, is_block: false, next: 0, above: M::Weight::IDENTITY };
        let path = self.anchors().map(start).collect();
        Listing {
            forest: &self.forest,
            filter,
            path,
            #[cfg(test)]
            entered: 0,
        }
    }
}

impl<T: Coordinate, const D: usize, M: Model> Iterator for Listing<'_, T, D, M> {
    type Item = Key<T, D>;

    fn next(&mut self) -> Option<Key<T, D>> {
        loop {
            let visit = self.path.last_mut()?;
            let Visit { id, is_block, next, above } = *visit;
            visit.next += 1;
            if is_block && next < self.forest.blocks[id].len {
                let entry = self.forest.blocks[id].entry(next, above);
                if self.filter.takes(&entry) {
                    return Some(entry.key);
                }
            } else if !is_block && next < self.forest.nodes[id].len {
                let node = &self.forest.nodes[id];
                let Branch { child, hull, weight, summary, .. } = node.branch(next);
                let above = above.plus(weight);
                if self.filter.enters(&hull, summary, above) {
                    let is_block = node.kind.children == Children::Blocks;
                    self.path.push(Visit { id: child, is_block, next: 0, above });
                    #[cfg(test)]
                    {
                        self.entered += 1;
                    }
                }
            } else {
                self.path.pop();
            }
        }
    }
}

impl<T: Coordinate, const D: usize, M: Model> FusedIterator for Listing<'_, T, D, M> {}

#[cfg(test)]
mod tests {
    use box_core::Progress;

    use super::*;
    use crate::Rebuilding;
    use crate::model::Counting;
    use crate::tree::Purpose;

    #[test]
    fn a_listing_enters_few_nodes_for_each_point() {
        let entry = |id: u32| {
            let key = Key { point: [id % 128, id / 128], id };
            Entry::<_, 2, Counting> { key, chance: (), weight: 0 }
        };
        let entries = (0..128 * 128).map(entry).collect();
        let mut tree =
            Tree::load(entries, &[], Purpose::Updates, Rebuilding::Spread, &Progress::new())
                .unwrap();
        let everything = Region { min: [0; 2], max: [128; 2], closed: true };
        let few = [[3, 90], [64, 64], [127, 0]].map(Region::at);
        let check = |tree: &Tree<_, 2, _>, filter| {
            let mut listing = tree.list(filter);
            assert_eq!(listing.by_ref().count(), few.len());
            assert!(listing.entered <= few.len() * 16, "{}", listing.entered);
        };

        few.iter().for_each(|point| tree.cover(point, 1));
        check(&tree, Filter::Covered);
        tree.cover(&everything, 1);
        few.iter().for_each(|point| tree.cover(point, -2));
        check(&tree, Filter::Uncovered);
        tree.cover(&everything, 1);
        check(&tree, Filter::Only(everything, 1));
    }
}
