//! Builds a subtree by cutting at median centres. A box has one centre, so however much the boxes
//! overlap, there are O(n) leaves.

use box_core::Result;

use super::leaf::Leaf;
use super::node::{Covers, Node, Shape, State};
use crate::number::Number;
use crate::space::{covers, halves, side, sides};
use crate::structure::{Id, Work};

/// A cell with more centres than this is cut.
pub(super) const LEAF_CENTRES: u32 = 12;

/// A cell is not cut if more boxes than this cross it for each corner of those centred in it. Most
/// of them would only be listed twice.
const MAX_CROWDING: usize = 8;

/// The most boxes that a cut is chosen from.
const SAMPLE: usize = 64;

pub(super) struct Builder<'a, 'w> {
    pub(super) work: &'a mut Work<'w>,
    /// The size of the whole tree so far.
    pub(super) bytes: usize,
}

impl Builder<'_, '_> {
    /// The subtree for the `boxes` that meet `cell`, with nothing measured yet.
    pub(super) fn build<N: Number>(&mut self, cell: &[u64], mut boxes: Vec<Id>) -> Result<Node<N>> {
        let store = self.work.store;
        self.work.spend(boxes.len());
        let (mut covering, mut centred) = (Vec::new(), Vec::new());
        boxes.retain(|&id| {
            let aabb = store.cell(id);
            if covers(aabb, cell) {
                covering.push(id);
                return false;
            }
            centred.extend(holds_centre(cell, aabb).then_some(aabb));
            true
        });
        let mut centres = centred.len() as u32;
        let is_crowded = boxes.len() >> store.space.dimension.min(8) > MAX_CROWDING * centred.len();
        let cut =
            (centres > LEAF_CENTRES && !is_crowded).then(|| self.choose_cut(&centred)).flatten();
        drop(centred);
        let shape = match cut {
            None => Shape::Leaf(Leaf::new(boxes)),
            Some((axis, key)) => {
                let [lower_cell, upper_cell] = halves(cell, axis, key);
                let starts_below = |id: &&Id| side(store.cell(**id), axis)[0] < key;
                let lower = boxes.iter().filter(starts_below).copied().collect();
                boxes.retain(|&id| side(store.cell(id), axis)[1] > key);
                let halves = [self.build(&lower_cell, lower)?, self.build(&upper_cell, boxes)?];
                centres = halves[0].centres + halves[1].centres;
                Shape::Fork { axis, key, halves: Box::new(halves) }
            }
        };
        let mut node = Node {
            below: N::ZERO,
            covers: (!covering.is_empty()).then(|| Covers::new(covering, cell, store)),
            shape,
            centres,
            unpaid: 0,
            state: State::Changed,
        };
        node.postpone_rebuild();
        self.bytes += node.own_bytes(store.space.dimension);
        self.work.allows(self.bytes)?;
        Ok(node)
    }

    /// A cut with centres on both sides, across the axis on which the boxes are thinnest. There is
    /// none if nearly all have the same centre.
    fn choose_cut(&self, centred: &[&[u64]]) -> Option<(usize, u64)> {
        let space = self.work.store.space;
        let sample = || centred.iter().copied().step_by(centred.len().div_ceil(SAMPLE));
        let mut axes: Vec<_> =
            (0..space.dimension).map(|axis| (space.thickness(sample(), axis), axis)).collect();
        axes.sort_by(|a, b| a.0.total_cmp(&b.0));
        axes.into_iter().find_map(|(_, axis)| {
            let mut keys: Vec<u64> = sample().map(|aabb| centre(side(aabb, axis))).collect();
            keys.sort_unstable();
            let steps = (1..keys.len()).filter(|&place| keys[place - 1] < keys[place]);
            let place = steps.min_by_key(|place| (2 * place).abs_diff(keys.len()))?;
            (8 * place.min(keys.len() - place) >= keys.len()).then(|| (axis, keys[place]))
        })
    }
}

#[inline]
fn centre([low, high]: [u64; 2]) -> u64 {
    low.midpoint(high)
}

#[inline]
pub(super) fn holds_centre(cell: &[u64], aabb: &[u64]) -> bool {
    (sides(cell).iter().zip(sides(aabb)))
        .all(|(&[low, high], &side)| (low..high).contains(&centre(side)))
}
