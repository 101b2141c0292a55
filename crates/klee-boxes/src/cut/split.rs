//! Where to cut a cell.

use smallvec::{SmallVec, smallvec};

use super::cell::Cell;
use crate::bounds::Bounds;
use crate::kernel::{Kernels, Profile};
use crate::rows::Rows;

/// Disjoint parts of a cell.
pub(super) type Regions<const D: usize> = SmallVec<[Bounds<D>; 4]>;

/// A box is peeled off if its sides are, in the geometric mean, this part of the cell's.
const PEELED_SIDE: f64 = 0.55;

/// Up to so many rows a cut goes to the mean, which is quicker than the median but can be lopsided.
const MEAN_ROWS: usize = 512;

/// How many rows give their ends to a quick median.
const SAMPLE: usize = 32;

/// The largest box, clipped to the cell, if it is large enough to cut along its faces.
pub(super) fn worth_peeling<A, const D: usize>(
    cell: &Cell<A, D>,
    profile: &Profile<D>,
) -> Option<Bounds<D>> {
    let least = (0..D).fold(cell.bounds.size(), |size, _| size * PEELED_SIDE);
    (profile.largest_size > least)
        .then(|| cell.rows.get(profile.largest).intersection(&cell.bounds))
}

/// Cuts across the axis on which the boxes are shortest, near the middle of their ends.
pub(super) fn quick<A, const D: usize>(
    cell: &Cell<A, D>,
    profile: &Profile<D>,
    kernels: &mut Kernels<D>,
) -> Regions<D> {
    let crossing = |axis: &usize| profile.sides[*axis] / cell.bounds.side(*axis);
    let mut axis = (0..D).min_by(|a, b| crossing(a).total_cmp(&crossing(b))).unwrap_or(0);
    let (rows, bounds) = (&cell.rows, &cell.bounds);
    let at = if rows.len() <= MEAN_ROWS {
        kernels.central_end(rows, bounds, axis)
    } else {
        median_end(rows, bounds, axis, (0..rows.len()).step_by(rows.len() / SAMPLE))
    };
    match at {
        Some(at) => Regions::from_slice(&cell.bounds.halves(axis, at)),
        None => strict(&cell.rows, &cell.bounds, &mut axis),
    }
}

/// The median of those ends of the `chosen` rows that lie inside `bounds` on `axis`.
pub(super) fn median_end<const D: usize>(
    rows: &Rows<D>,
    bounds: &Bounds<D>,
    axis: usize,
    chosen: impl Iterator<Item = usize>,
) -> Option<f64> {
    let [lows, highs] = rows.ends(axis);
    let mut ends: Vec<_> = chosen.flat_map(|row| [lows[row], highs[row]]).collect();
    ends.retain(|&end| bounds.low[axis] < end && end < bounds.high[axis]);
    let middle = ends.len().checked_sub(1)? / 2;
    Some(*ends.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// Chan's cut: at the weighted median of the (d−2)-faces across `next_axis`, which then moves on.
///
/// A face weighs 2^((i+j)/d), where its two axes come i-th and j-th from `next_axis`. Each half of
/// the cell is left with at most 2^(−2/d) of the weight, which gives the bound of O(n^(d/2)).
pub(super) fn strict<const D: usize>(
    rows: &Rows<D>,
    bounds: &Bounds<D>,
    next_axis: &mut usize,
) -> Regions<D> {
    let weights = const { weights::<D>() };
    for _ in 0..D {
        let axis = std::mem::replace(next_axis, (*next_axis + 1) % D);
        let mut ends = Vec::new();
        for row in (0..rows.len()).map(|row| rows.get(row)) {
            let inner_ends = |axis: usize| {
                let inside = move |end: &f64| bounds.low[axis] < *end && *end < bounds.high[axis];
                [row.low[axis], row.high[axis]].into_iter().filter(inside)
            };
            let faces = |step| weights[step] * inner_ends((axis + step) % D).count() as u64;
            let weight: u64 = (1..D).map(faces).sum();
            ends.extend(inner_ends(axis).filter(|_| weight > 0).map(|end| (end, weight)));
        }
        if !ends.is_empty() {
            return Regions::from_slice(&bounds.halves(axis, weighted_median(&mut ends)));
        }
    }
    // Only slabs are left, and the next visit takes them out.
    smallvec![*bounds]
}

/// 2^(step/d) in fixed point, by bisection.
const fn weights<const D: usize>() -> [u64; D] {
    let (mut root, mut bit) = (1.0, 0.5);
    while bit > 1e-12 {
        let (mut power, mut step) = (1.0, 0);
        while step < D {
            (power, step) = (power * (root + bit), step + 1);
        }
        if power <= 2.0 {
            root += bit;
        }
        bit /= 2.0;
    }
    let (mut weights, mut weight, mut step) = ([0; D], (1 << 20) as f64, 0);
    while step < D {
        weights[step] = weight as u64;
        (weight, step) = (weight * root, step + 1);
    }
    weights
}

/// A value with at most half of the weight on either side. Takes linear time.
fn weighted_median(mut items: &mut [(f64, u64)]) -> f64 {
    let total = |items: &[(f64, u64)]| items.iter().map(|item| item.1).sum::<u64>();
    let mut wanted = total(items) / 2;
    loop {
        let (below, &mut (value, weight), above) =
            items.select_nth_unstable_by(items.len() / 2, |a, b| a.0.total_cmp(&b.0));
        match wanted.checked_sub(total(below)) {
            None => items = below,
            Some(rest) if rest < weight => return value,
            Some(rest) => (items, wanted) = (above, rest - weight),
        }
    }
}
