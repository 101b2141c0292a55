use std::fmt::Display;

use crate::{Aabb, Amount, Exact, Result, Scalar, WideAmount, WideFloat};

/// The type of a result: [`Exact`] for integer coordinates, `f64` for floats.
///
/// An engine computes in the fast [`Narrow`](Self::Narrow) arithmetic where that
/// [suffices](Self::narrow_suffices), and otherwise in the [`Wide`](Self::Wide) one.
pub trait Measure: Amount + Default + Display {
    /// Whether results are exact.
    const IS_EXACT: bool;

    /// A machine arithmetic: `u128` or `f64`.
    type Narrow: Amount + Copy + Into<Self::Wide>;

    /// An arithmetic without limits: [`Exact`] or [`WideFloat`].
    type Wide: WideAmount;

    /// Whether [`Narrow`](Self::Narrow) holds every product of at most one length from each axis,
    /// where lengths run between the boxes' coordinates, and so the volume of their hull. Takes
    /// O(n).
    fn narrow_suffices<T, const D: usize>(boxes: &[Aabb<T, D>]) -> bool
    where
        T: Scalar<Measure = Self>;

    /// The result for users.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a float result is too large for `f64`.
    fn from_wide(wide: Self::Wide) -> Result<Self>;

    /// The value rounded to 53 bits, at any magnitude.
    fn to_wide_float(&self) -> WideFloat;

    /// The nearest `f64`, or infinity from 2^1024 on.
    fn to_f64(&self) -> f64 {
        self.to_wide_float().to_f64().unwrap_or(f64::INFINITY)
    }

    /// This measure divided by `whole`, or `None` if `whole` is 0 or the quotient overflows.
    fn ratio(&self, whole: &Self) -> Option<f64> {
        if whole.is_zero() {
            return None;
        }
        (self.to_wide_float() / whole.to_wide_float()).to_f64().ok()
    }
}

impl Measure for Exact {
    const IS_EXACT: bool = true;
    type Narrow = u128;
    type Wide = Self;

    fn narrow_suffices<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> bool {
        boxes.iter().copied().reduce(|a, b| a.hull(&b)).is_none_or(|hull| {
            (0..D)
                .map(|axis| u128::between(hull.min()[axis].key(), hull.max()[axis].key()).max(1))
                .try_fold(1, u128::checked_mul)
                .is_some()
        })
    }

    fn from_wide(wide: Self) -> Result<Self> {
        Ok(wide)
    }

    fn to_wide_float(&self) -> WideFloat {
        self.into()
    }
}

impl Measure for f64 {
    const IS_EXACT: bool = false;
    type Narrow = Self;
    type Wide = WideFloat;

    fn narrow_suffices<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> bool {
        // With magnitudes within 2^±k, a length lies between 2^(−k−52) and 2^(k+1). Products then
        // stay within 2^±900, which leaves room for the error terms of compensated sums.
        let largest = 2_f64.powi(900 / D as i32 - 52);
        let smallest = 1.0 / largest;
        let tame = |value: T| {
            let magnitude = value.to_f64().abs();
            (magnitude == 0.0) | ((magnitude >= smallest) & (magnitude <= largest))
        };
        boxes.iter().all(|aabb| {
            (0..D).fold(true, |all, axis| all & tame(aabb.min()[axis]) & tame(aabb.max()[axis]))
        })
    }

    fn from_wide(wide: WideFloat) -> Result<Self> {
        wide.to_f64()
    }

    fn to_wide_float(&self) -> WideFloat {
        (*self).into()
    }
}
