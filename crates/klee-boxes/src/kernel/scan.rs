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

/// How many rows meet `within`. With `stop_if_covered`, `None` as soon as one contains it.
#[inline(always)]
pub(super) fn count<S: Simd, const D: usize>(
    simd: S,
    rows: &Rows<D>,
    within: &Bounds<D>,
    stop_if_covered: bool,
) -> Option<usize> {
    let mut count = 0;
    for block in 0..rows.len().div_ceil(LANES) {
        let mut meets = mask64x8::from_bitmask(simd, occupied(rows.len(), block));
        let mut covers = meets;
        for axis in 0..D {
            let [low, high] = load(simd, rows, axis, block);
            meets &= low.simd_lt(within.high[axis]) & high.simd_gt(within.low[axis]);
            covers &= low.simd_le(within.low[axis]) & high.simd_ge(within.high[axis]);
        }
        if stop_if_covered && covers.to_bitmask() != 0 {
            return None;
        }
        count += meets.to_bitmask().count_ones() as usize;
    }
    Some(count)
}

/// Packs into `target` the rows of `source` that meet `within`; without a source, its own.
#[inline(always)]
pub(super) fn pack<S: Simd, const D: usize>(
    simd: S,
    source: Option<&Rows<D>>,
    within: &Bounds<D>,
    target: &mut Rows<D>,
) {
    // Everything is held in locals, or each store would make the compiler load it all again.
    let (len, has_owners, within) = (source.unwrap_or(target).len(), target.has_owners(), *within);
    let (source, (to, to_stride)) = (source.map(Rows::columns), target.columns_mut());
    let mut filled = 0;
    for block in 0..len.div_ceil(LANES) {
        let (from, stride) = source.unwrap_or((to, to_stride));
        let from = &from[block * LANES..];
        let mut ends = [[f64x8::splat(simd, 0.0); 2]; D];
        let mut meets = mask64x8::from_bitmask(simd, occupied(len, block));
        for axis in 0..D {
            let low = f64x8::from_slice(simd, &from[axis * stride..][..LANES]);
            let high = f64x8::from_slice(simd, &from[(D + axis) * stride..][..LANES]);
            meets &= low.simd_lt(within.high[axis]) & high.simd_gt(within.low[axis]);
            ends[axis] = [low, high];
        }
        if has_owners {
            let owners = f64x8::from_slice(simd, &from[Rows::<D>::OWNERS * stride..][..LANES]);
            let place = Rows::<D>::OWNERS * to_stride + filled;
            owners.compress(meets).store_slice(&mut to[place..][..LANES]);
        }
        for axis in 0..D {
            for side in 0..2 {
                let place = (side * D + axis) * to_stride + filled;
                ends[axis][side].compress(meets).store_slice(&mut to[place..][..LANES]);
            }
        }
        filled += meets.to_bitmask().count_ones() as usize;
    }
    target.truncate(filled);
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
            if axis_plus_one == 0 && !rows.has_owners() {
                return;
            }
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

#[inline(always)]
pub(super) fn central_end<S: Simd, const D: usize>(
    simd: S,
    rows: &Rows<D>,
    cell: &Bounds<D>,
    axis: usize,
) -> Option<f64> {
    let (start, end) = (cell.low[axis], cell.high[axis]);
    let zero = f64x8::splat(simd, 0.0);
    let (mut sum, mut count) = (zero, 0);
    for block in 0..rows.len().div_ceil(LANES) {
        let is_row = mask64x8::from_bitmask(simd, occupied(rows.len(), block));
        for ends in load(simd, rows, axis, block) {
            let inside = is_row & ends.simd_gt(start) & ends.simd_lt(end);
            sum += inside.select(ends, zero);
            count += inside.to_bitmask().count_ones();
        }
    }
    let mean = sum_lanes(sum) / f64::from(count.max(1));
    let (mut below, mut above) = (f64x8::splat(simd, start), f64x8::splat(simd, end));
    for block in 0..rows.len().div_ceil(LANES) {
        let is_row = mask64x8::from_bitmask(simd, occupied(rows.len(), block));
        for ends in load(simd, rows, axis, block) {
            let inside = is_row & ends.simd_gt(start) & ends.simd_lt(end);
            below = (inside & ends.simd_lt(mean)).select(below.max(ends), below);
            above = (inside & ends.simd_ge(mean)).select(above.min(ends), above);
        }
    }
    let (below, above) = (below.reduce_max(), above.reduce_min());
    (count > 0).then_some(if above < end { above } else { below })
}

/// Adds in a fixed order, which `reduce_sum` does not promise.
#[inline(always)]
pub(super) fn sum_lanes<S: Simd>(lanes: f64x8<S>) -> f64 {
    let [a, b, c, d, e, f, g, h] = lanes.to_array();
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}
