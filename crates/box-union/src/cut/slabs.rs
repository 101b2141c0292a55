//! Simplifying a cell. A slab is a block that spans it on two axes.

use super::block::{self, Block};
use super::repeats::Repeats;

/// The ranks at which a slab starts and ends.
pub(super) type Slab = [u32; 2];

/// Replaces `blocks` by fewer with the same vertices in `region`, but for the repeats returned.
pub(super) fn simplify(region: &Block, blocks: &mut Vec<Block>) -> Vec<Repeats> {
    block::drop_nested(blocks, region);
    if (0..3).any(|axis| region.is_thin(axis)) {
        simplify_layers(region, blocks);
        return Vec::new();
    }
    let Some(mut slabs) = take_slabs(region, blocks, 0b111) else {
        blocks.clear();
        return Vec::new();
    };
    let repeats = (0..3).filter_map(|axis| Repeats::take(region, blocks, axis, &mut slabs[axis]));
    let repeats = repeats.collect();
    put_slabs(region, blocks, &slabs);
    repeats
}

/// No cut can part blocks that end in the same plane, so they never span a cell that holds it. They
/// do span the layer on their own side of the plane, and are merged there.
fn simplify_layers(region: &Block, blocks: &mut Vec<Block>) {
    let mut layers = vec![*region];
    for axis in (0..3).filter(|&axis| region.is_thin(axis)) {
        for index in 0..layers.len() {
            let mut upper = layers[index];
            upper.min[axis] += 1;
            layers[index].max[axis] -= 1;
            layers.push(upper);
        }
    }
    let whole = std::mem::take(blocks);
    for layer in &layers {
        let mut inside = whole.clone();
        block::clip_all(&mut inside, layer);
        match take_slabs(layer, &mut inside, 0) {
            Some(slabs) => put_slabs(layer, &mut inside, &slabs),
            None => inside = vec![*layer],
        }
        blocks.append(&mut inside);
    }
}

/// Takes the slabs out of `blocks`, merges them, and drops the blocks that they hide.
///
/// Gives `None` if the region is covered, or no block has a face across one of the `needed_axes`.
fn take_slabs(region: &Block, blocks: &mut Vec<Block>, needed_axes: u32) -> Option<[Vec<Slab>; 3]> {
    let mut slabs: [Vec<Slab>; 3] = Default::default();
    let (mut is_covered, mut axes_with_faces) = (false, 0);
    block::retain_mut(blocks, |block| {
        let bit = |axis| u32::from(block.faces_in(region, axis) > 0) << axis;
        let axes = bit(0) | bit(1) | bit(2);
        axes_with_faces |= axes;
        is_covered |= axes == 0;
        if axes.is_power_of_two() {
            let axis = axes.trailing_zeros() as usize;
            slabs[axis].push([block.min[axis], block.max[axis]]);
        }
        !axes.is_power_of_two()
    });
    if is_covered || needed_axes & !axes_with_faces != 0 {
        return None;
    }
    for (axis, slabs) in slabs.iter_mut().enumerate().filter(|(_, slabs)| !slabs.is_empty()) {
        merge(slabs);
        if slabs[0] == [region.min[axis], region.max[axis]] {
            return None;
        }
        [extend_through::<0>, extend_through::<1>, extend_through::<2>][axis](slabs, blocks);
    }
    Some(slabs)
}

fn merge(slabs: &mut Vec<Slab>) {
    slabs.sort_unstable_by_key(|slab| slab[0]);
    slabs.dedup_by(|next, merged| {
        let touches = next[0] <= merged[1];
        if touches {
            merged[1] = merged[1].max(next[1]);
        }
        touches
    });
}

/// Moves each end of a block that lies in a slab to the slab's far side, where it may leave the cell,
/// and drops the blocks that lie within one slab. A constant axis keeps a block in registers.
fn extend_through<const AXIS: usize>(slabs: &[Slab], blocks: &mut Vec<Block>) {
    // The slab that holds `rank`, or else one without thickness.
    let around = |rank: u32| {
        let slab = slabs[slabs.partition_point(|slab| slab[0] <= rank).saturating_sub(1)];
        std::hint::select_unpredictable((slab[0] <= rank) & (rank <= slab[1]), slab, [rank; 2])
    };
    block::retain_mut(blocks, |block| {
        let (first, last) = (around(block.min[AXIS]), around(block.max[AXIS]));
        (block.min[AXIS], block.max[AXIS]) = (first[0], last[1]);
        first != last
    });
}

fn put_slabs(region: &Block, blocks: &mut Vec<Block>, slabs: &[Vec<Slab>; 3]) {
    for (axis, slabs) in slabs.iter().enumerate() {
        blocks.extend(slabs.iter().map(|&[start, end]| {
            let mut block = *region;
            (block.min[axis], block.max[axis]) = (start, end);
            block
        }));
    }
}
