use crate::{Amount, Exact, WideFloat};

/// For engines: an [`Amount`] without limits, [`Exact`] or [`WideFloat`], in which the results of
/// faster arithmetics are gathered.
pub trait WideAmount: Amount {
    /// Whether this is [`Exact`].
    const IS_EXACT: bool;

    /// A finite `value` that is not negative. [`Exact`] rounds it down.
    fn from_f64(value: f64) -> Self;

    /// `digits` × 2^`exponent`. [`Exact`] rounds it down, and [`WideFloat`] to the nearest.
    fn from_scaled(digits: Exact, exponent: i32) -> Self;

    /// The difference, or 0 if `other` is larger. With floats, the caller must know that few digits
    /// cancel.
    #[must_use]
    fn saturating_sub(&self, other: &Self) -> Self;
}

impl WideAmount for Exact {
    const IS_EXACT: bool = true;

    #[inline]
    fn from_f64(value: f64) -> Self {
        if value < u64::MAX as f64 {
            return Self::from(value as u64);
        }
        let fraction_bits = f64::MANTISSA_DIGITS - 1;
        let digits = value.to_bits() & ((1 << fraction_bits) - 1) | 1 << fraction_bits;
        let exponent = (value.to_bits() >> fraction_bits) as i32 - (f64::MAX_EXP - 1);
        Self::from(digits).scaled(exponent - fraction_bits as i32)
    }

    #[inline]
    fn from_scaled(digits: Exact, exponent: i32) -> Self {
        digits.scaled(exponent)
    }

    #[inline]
    fn saturating_sub(&self, other: &Self) -> Self {
        self.checked_sub(other).unwrap_or_default()
    }
}

impl WideAmount for WideFloat {
    const IS_EXACT: bool = false;

    #[inline]
    fn from_f64(value: f64) -> Self {
        value.into()
    }

    fn from_scaled(digits: Exact, exponent: i32) -> Self {
        Self::from(&digits).scaled(exponent)
    }

    #[inline]
    fn saturating_sub(&self, other: &Self) -> Self {
        if self > other { *self - *other } else { Self::ZERO }
    }
}
