//! Dyadic squares over ranks, found from the bits of the coordinates with no arithmetic on them.
//!
//! Picture each coordinate in fixed point, which takes about 2,100 bits for an `f64`, followed by
//! its rank as an infinitesimal part. The *level* of two coordinates is the place of the highest
//! bit in which they differ: the height of the smallest dyadic interval that holds both.

use std::cmp::Ordering;
use std::ops::Range;

use box_core::Scalar;

use crate::rect::Rect;
use crate::scene::Scene;

const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;

#[derive(Clone, Copy, Debug)]
pub(super) struct Dyadic<'a>(pub(super) &'a Scene);

impl Dyadic<'_> {
    /// The order of the Z-curve, in which the points of any dyadic square are consecutive.
    pub(super) fn z_order(self, a: [u32; 2], b: [u32; 2]) -> Ordering {
        let axis = usize::from(self.level(1, a[1], b[1]) >= self.level(0, a[0], b[0]));
        a[axis].cmp(&b[axis])
    }

    /// The smallest dyadic square that owns the ranks of `cell`, which lies in the square `within`.
    pub(super) fn square_around(self, cell: Rect, within: Rect) -> Rect {
        let level = self.level_of(cell);
        let [x, y] = [0, 1].map(|axis| {
            let (ranks, inside) = (within.ranks(axis), cell.low[axis] + 1);
            let is_in = |rank| self.level(axis, rank, inside) <= level;
            first_where(ranks.start..inside, is_in) - 1..first_where(inside..ranks.end, |rank| {
                !is_in(rank)
            })
        });
        Rect::new(x, y)
    }

    /// Along each axis, the first rank in the upper half of `square`, or the end of its ranks.
    pub(super) fn centre(self, square: Rect) -> [u32; 2] {
        let level = self.level_of(square);
        [0, 1].map(|axis| {
            let ranks = square.ranks(axis);
            first_where(ranks.clone(), |rank| self.level(axis, ranks.start, rank) == level)
        })
    }

    fn level_of(self, cell: Rect) -> u32 {
        let [x, y] = [0, 1].map(|axis| self.level(axis, cell.low[axis] + 1, cell.high[axis] - 1));
        x.max(y)
    }

    fn level(self, axis: usize, a: u32, b: u32) -> u32 {
        let [key_a, key_b] = [a, b].map(|rank| self.0.keys[axis][rank as usize]);
        if key_a == key_b {
            bit_length((a ^ b).into())
        } else if self.0.is_exact {
            u32::BITS + bit_length(key_a ^ key_b)
        } else {
            u32::BITS + float_level(f64::from_key(key_a), f64::from_key(key_b))
        }
    }
}

/// The level of two floats. Negative ones mirror the positive, and zero parts them at the top.
fn float_level(a: f64, b: f64) -> u32 {
    let (a, b) = (a.to_bits(), b.to_bits());
    let differing = bit_length(a ^ b);
    if differing == u64::BITS {
        return u16::MAX.into();
    }
    // Subnormal numbers have the scale of the exponent 1.
    let exponent = (a.max(b) << 1 >> (MANTISSA_BITS + 1)).max(1) as u32;
    exponent + differing.min(MANTISSA_BITS + 1)
}

fn bit_length(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

/// The first of `ranks` that passes `test`, as all later ones must; failing that, their end.
fn first_where(mut ranks: Range<u32>, test: impl Fn(u32) -> bool) -> u32 {
    while !ranks.is_empty() {
        let middle = ranks.start.midpoint(ranks.end);
        ranks = if test(middle) { ranks.start..middle } else { middle + 1..ranks.end };
    }
    ranks.start
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn float_levels_are_those_of_fixed_point() {
        let unit = f64::from_bits(1);
        for scale in [1.0, 2.0_f64.powi(48), 2.0_f64.powi(1000)] {
            for (a, b) in (0..40_u32).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let expected = 1 + bit_length((a ^ b).into()) + scale.log2() as u32;
                let [a, b] = [a, b].map(|count| f64::from(count) * scale * unit);
                assert_eq!(float_level(a, b), expected, "{a:e} {b:e}");
                assert_eq!(float_level(-a, -b), expected, "{a:e} {b:e}");
            }
        }
        assert!(float_level(-unit, 0.0) > float_level(0.0, f64::MAX));
    }
}
