//! Linear passes over a cell's rows.

use fearless_simd::{Select, Simd, f64x8, mask64x8, prelude::*};

use super::{bits, load};
use crate::bounds::Bounds;
use crate::rows::{LANES, Rows};

/// A row that spans its cell on every axis but at most one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slab {
    pub(crate) row: usize,
    /// The axis that it does not span, or `None` if it covers the cell.
    pub(crate) axis: Option<usize>,
}

/// What a quick choice of cut needs to know, in labels clipped to the cell.
#[derive(Debug)]
pub(crate) struct Profile<const D: usize> {
    /// The row of the largest size below the cell's own.
    pub(crate) largest: usize,
    /// That size, or 0 if there is no such row.
    pub(crate) largest_size: f64,
    /// On each axis, the sum of the rows' sides.
    pub(crate) sides: [f64; D],
}

/// The lanes of a block that hold rows.
#[inline(always)]
fn occupied(len: usize, block: usize) -> u64 {
    (1 << (len - block * LANES).min(LANES)) - 1
}

#[inline(always)]
pub(super) fn select<S: Simd, const D: usize>(
    simd: S,
    rows: &Rows<D>,
    within: &Bounds<D>,
    masks: &mut Vec<u8>,
    buffer: Vec<f64>,
) -> Rows<D> {
    let blocks = rows.len().div_ceil(LANES);
    if masks.len() < blocks {
        masks.resize(blocks, 0);
    }
    let masks = &mut masks[..blocks];
    let mut count = 0;
    for (block, mask) in masks.iter_mut().enumerate() {
        let mut meets = mask64x8::splat(simd, true);
        for axis in 0..D {
            let [low, high] = load(simd, rows, axis, block);
            meets &= low.simd_lt(within.high[axis]) & high.simd_gt(within.low[axis]);
        }
        *mask = (meets.to_bitmask() & occupied(rows.len(), block)) as u8;
        count += mask.count_ones() as usize;
    }

    let mut selected = Rows::new(count, rows.has_owners(), buffer);
    for (column, target) in selected.columns_mut().enumerate() {
        let mut filled = 0;
        for (source, &mask) in rows.column(column).chunks_exact(LANES).zip(&*masks) {
            let kept = mask64x8::from_bitmask(simd, mask.into());
            let packed = f64x8::from_slice(simd, source).compress(kept);
            packed.store_slice(&mut target[filled..filled + LANES]);
            filled += mask.count_ones() as usize;
        }
    }
    selected
}

#[inline(always)]
pub(super) fn find_slabs<S: Simd, const D: usize>(
    simd: S,
    rows: &Rows<D>,
    cell: &Bounds<D>,
    slabs: &mut Vec<Slab>,
) {
    slabs.clear();
    for block in 0..rows.len().div_ceil(LANES) {
        let mut ends_inside = [0; D];
        let (mut once, mut twice) = (0, 0);
        for axis in 0..D {
            let [low, high] = load(simd, rows, axis, block);
            let inside = (low.simd_gt(cell.low[axis]) | high.simd_lt(cell.high[axis])).to_bitmask();
            twice |= once & inside;
            once |= inside;
            ends_inside[axis] = inside;
        }
        for lane in bits((occupied(rows.len(), block) & !twice) as u32) {
            let axis_plus_one: usize =
                (0..D).map(|axis| (axis + 1) * (ends_inside[axis] >> lane & 1) as usize).sum();
            slabs.push(Slab { row: block * LANES + lane, axis: axis_plus_one.checked_sub(1) });
        }
    }
}

#[inline(always)]
pub(super) fn profile<S: Simd, const D: usize>(
    simd: S,
    rows: &Rows<D>,
    cell: &Bounds<D>,
) -> Profile<D> {
    let zero = f64x8::splat(simd, 0.0);
    let mut sides = [zero; D];
    let (mut best_size, mut best_block) = (zero, zero);
    for block in 0..rows.len().div_ceil(LANES) {
        let is_row = mask64x8::from_bitmask(simd, occupied(rows.len(), block));
        let mut size = f64x8::splat(simd, 1.0);
        for axis in 0..D {
            let [low, high] = load(simd, rows, axis, block);
            let side = is_row.select(high.min(cell.high[axis]) - low.max(cell.low[axis]), zero);
            sides[axis] += side;
            size *= side;
        }
        let is_better = size.simd_gt(best_size) & size.simd_lt(cell.size());
        best_size = is_better.select(size, best_size);
        best_block = is_better.select(f64x8::splat(simd, block as f64), best_block);
    }

    let largest_size = best_size.reduce_max();
    let lane = best_size.simd_eq(largest_size).to_bitmask().trailing_zeros() as usize;
    let largest = best_block[lane] as usize * LANES + lane;
    let mut profile = Profile { largest, largest_size, sides: [0.0; D] };
    for axis in 0..D {
        profile.sides[axis] = sum_lanes(sides[axis]);
    }
    profile
}

/// Adds in a fixed order, which `reduce_sum` does not promise.
#[inline(always)]
pub(super) fn sum_lanes<S: Simd>(lanes: f64x8<S>) -> f64 {
    let [a, b, c, d, e, f, g, h] = lanes.to_array();
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}
