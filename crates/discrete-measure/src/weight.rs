//! The push-up, and the count of uncovered points that follows it: for any group, and in vector
//! registers for the counting group, where it is most of a box update's work.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i32x16, u32x16};
use segtree_core::{Hazard, OrderedGroup, push_up};

use crate::sizes::{LANES, SLOTS, USUAL_LANES};

/// A group whose elements the measure tree holds. Its methods return what they took from every
/// sibling, and how many points then have no weight on them.
pub(crate) trait Weight: OrderedGroup {
    /// Whether several fit in a vector register.
    const NARROW: bool = size_of::<Self>() <= 8;

    /// Pushes up among the first `len` points of a block. There is at least one.
    fn lift_points(weights: &mut [Self; LANES], len: u32) -> (Self, u32) {
        let weights = &mut weights[..len as usize];
        let lifted = push_up(weights);
        (lifted, weights.iter().filter(|&&weight| weight == Self::IDENTITY).count() as u32)
    }

    /// The same, inlined into a loop that has already chosen its vectors.
    #[inline(always)]
    fn lift_points_with<S: Simd>(_: S, weights: &mut [Self; LANES], len: u32) -> (Self, u32) {
        Self::lift_points(weights, len)
    }

    /// Pushes up among the children that have points. There is at least one.
    fn lift_children(
        weights: &mut [Self; SLOTS],
        lens: &[u32; SLOTS],
        uncovered: &[u32; SLOTS],
    ) -> (Self, u32) {
        // Children without points copy a real weight, so that they cannot be the least.
        let real = weights[lens.iter().position(|&len| len > 0).unwrap_or(0)];
        (0..SLOTS).filter(|&slot| lens[slot] == 0).for_each(|slot| weights[slot] = real);
        let lifted = push_up(weights);
        let bare = (0..SLOTS).filter(|&slot| weights[slot] == Self::IDENTITY);
        (lifted, bare.map(|slot| uncovered[slot]).sum())
    }
}

impl Weight for Hazard {}

/// Spare lanes come back as 0, so that what box updates add to them never builds up.
impl Weight for i32 {
    fn lift_points(weights: &mut [i32; LANES], len: u32) -> (i32, u32) {
        dispatch!(Level::new(), simd => Self::lift_points_with(simd, weights, len))
    }

    #[inline(always)]
    fn lift_points_with<S: Simd>(simd: S, weights: &mut [i32; LANES], len: u32) -> (i32, u32) {
        match len as usize {
            ..=USUAL_LANES => lift_points::<_, { USUAL_LANES / 16 }>(simd, weights, len),
            _ => lift_points::<_, { LANES / 16 }>(simd, weights, len),
        }
    }

    fn lift_children(
        weights: &mut [i32; SLOTS],
        lens: &[u32; SLOTS],
        uncovered: &[u32; SLOTS],
    ) -> (i32, u32) {
        dispatch!(Level::new(), simd => {
            let (zero, none) = (i32x16::splat(simd, 0), u32x16::splat(simd, 0));
            let held = i32x16::from_slice(simd, weights);
            let used = u32x16::from_slice(simd, lens).simd_gt(none);
            let least = used.select(held, i32x16::splat(simd, i32::MAX)).reduce_min();
            let left = used.select(held - least, zero);
            left.store_slice(weights);
            let bare = left.simd_eq(zero).select(u32x16::from_slice(simd, uncovered), none);
            (least, bare.reduce_sum())
        })
    }
}

#[inline(always)]
fn lift_points<S: Simd, const VECTORS: usize>(
    simd: S,
    weights: &mut [i32; LANES],
    len: u32,
) -> (i32, u32) {
    let (vectors, _) = weights.as_chunks_mut::<16>();
    let (zero, spare) = (i32x16::splat(simd, 0), i32x16::splat(simd, i32::MAX));
    let lanes = i32x16::from_fn(simd, |lane| lane as i32);

    let (mut held, mut least) = ([spare; VECTORS], spare);
    for at in 0..VECTORS {
        let used = lanes.simd_lt(len as i32 - 16 * at as i32);
        held[at] = used.select(i32x16::from_slice(simd, &vectors[at]), spare);
        least = least.min(held[at]);
    }
    let (least, mut bare) = (least.reduce_min(), 0);
    for at in 0..VECTORS {
        bare += held[at].simd_eq(least).to_bitmask().count_ones();
        held[at].simd_eq(spare).select(zero, held[at] - least).store_slice(&mut vectors[at]);
    }
    (least, bare)
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    use box_testkit::Random;

    use super::*;

    impl Weight for i64 {}

    #[test]
    fn the_vector_push_up_is_the_general_one() {
        let mut random = Random::new(1);
        for len in (1..=LANES).cycle().take(1000) {
            let mut wide: [i64; LANES] = from_fn(|_| random.range(-9..9));
            let mut narrow = wide.map(|weight| weight as i32);
            let (lifted, bare) = i32::lift_points(&mut narrow, len as u32);
            assert_eq!((lifted.into(), bare), i64::lift_points(&mut wide, len as u32));
            assert_eq!(narrow.map(i64::from)[..len], wide[..len]);

            let lens = from_fn(|slot| random.index(3) as u32 + u32::from(slot == len % SLOTS));
            let mut wide: [i64; SLOTS] = from_fn(|_| random.range(-3..3));
            let mut narrow = wide.map(|weight| weight as i32);
            let (lifted, bare) = i32::lift_children(&mut narrow, &lens, &lens);
            assert_eq!((lifted.into(), bare), i64::lift_children(&mut wide, &lens, &lens));
            assert!((0..SLOTS).all(|at| lens[at] == 0 || i64::from(narrow[at]) == wide[at]));
        }
    }
}
