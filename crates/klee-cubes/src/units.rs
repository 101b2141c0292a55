//! Exact distances between ranks, for integers and floats alike.
//!
//! A float is an integer times a power of two. Counted in a small enough power of two, the *unit*,
//! every distance is therefore an integer, and the rest of the crate needs no floats.

use box_core::{Exact, Measure, Result, Scalar, WideAmount};
use num_bigint::BigInt;

/// The distinct coordinates along one axis.
#[derive(Debug)]
pub(crate) struct Axis {
    /// The [key](Scalar::key) of each rank.
    pub keys: Vec<u64>,
    /// The exponent of a unit that divides every coordinate.
    pub unit: i32,
    holds_floats: bool,
}

impl Axis {
    pub(crate) fn new(keys: Vec<u64>, holds_floats: bool) -> Self {
        let axis = Self { keys, unit: 0, holds_floats };
        Self { unit: axis.unit_of(0..axis.keys.len() as u32), ..axis }
    }

    /// The exponent of the largest unit that divides the coordinates of all `ranks`.
    pub(crate) fn unit_of(&self, ranks: impl Iterator<Item = u32>) -> i32 {
        if !self.holds_floats {
            return 0;
        }
        ranks.map(|rank| self.split(rank).1).min().unwrap_or(0)
    }

    /// The distance from one rank up to another, in a [unit](Self::unit_of) that divides both.
    pub(crate) fn distance(&self, from: u32, to: u32, unit: i32) -> Exact {
        if !self.holds_floats {
            return Exact::from(self.keys[to as usize] - self.keys[from as usize]);
        }
        let [(low, low_shift), (high, high_shift)] = [from, to].map(|rank| {
            let (mantissa, exponent) = self.split(rank);
            (mantissa, if mantissa == 0 { 0 } else { exponent.abs_diff(unit) })
        });
        if low_shift.max(high_shift) + f64::MANTISSA_DIGITS < i128::BITS {
            Exact::from((i128::from(high) << high_shift).abs_diff(i128::from(low) << low_shift))
        } else {
            to_exact(&((BigInt::from(high) << high_shift) - (BigInt::from(low) << low_shift)))
        }
    }

    /// A float coordinate as an odd integer and an exponent of two. Every unit divides zero.
    fn split(&self, rank: u32) -> (i64, i32) {
        let value = f64::from_key(self.keys[rank as usize]);
        if value == 0.0 {
            return (0, f64::MAX_EXP);
        }
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let zeros = mantissa.trailing_zeros();
        (i64::from(sign) * (mantissa >> zeros) as i64, i32::from(exponent) + zeros as i32)
    }
}

/// The magnitude of `value`.
pub(crate) fn to_exact(value: &BigInt) -> Exact {
    Exact::from_le_bytes(&value.magnitude().to_bytes_le())
}

/// 2^`exponent`, for an exponent that is not negative.
pub(crate) fn power_of_two(exponent: i32) -> Exact {
    Exact::from_scaled(Exact::ONE, exponent)
}

/// A `value` that is counted in `unit`, as users get it. Floats round here alone.
pub(crate) fn to_measure<M: Measure>(value: Exact, unit: i32) -> Result<M> {
    M::from_wide(M::Wide::from_scaled(value, unit))
}
