use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, Sub};

use crate::{Error, Result};

const FRACTION_BITS: u32 = 52;
const EXPONENT_MASK: u64 = 0x7ff << FRACTION_BITS;
const BIAS: i32 = 1023;

/// For engines: an `f64` with a 32-bit exponent, so that no product of sides overflows or
/// underflows on the way to a result that `f64` can hold.
///
/// Every operation rounds exactly as `f64` does within its normal range.
///
/// ```
/// use box_core::WideFloat;
///
/// let (huge, tiny) = (WideFloat::from(2_f64.powi(900)), WideFloat::from(2_f64.powi(-900)));
/// assert_eq!((huge * huge * tiny * tiny).to_f64()?, 1.0);
/// assert!((huge * huge).to_f64().is_err());
/// # Ok::<(), box_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WideFloat {
    /// Of magnitude in [1, 2), or zero with a zero exponent.
    mantissa: f64,
    exponent: i32,
}

impl WideFloat {
    pub(crate) const ZERO: Self = Self { mantissa: 0.0, exponent: 0 };
    pub(crate) const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    /// `value` × 2^`exponent`, for a finite `value`.
    #[inline]
    pub(crate) fn new(mut value: f64, mut exponent: i32) -> Self {
        if value.abs() < f64::MIN_POSITIVE {
            if value == 0.0 {
                return Self::ZERO;
            }
            value *= power_of_two(64);
            exponent = exponent.saturating_sub(64);
        }
        let bits = value.to_bits();
        let own_exponent = ((bits & EXPONENT_MASK) >> FRACTION_BITS) as i32 - BIAS;
        Self {
            mantissa: f64::from_bits(bits & !EXPONENT_MASK | 1_f64.to_bits()),
            exponent: exponent.saturating_add(own_exponent),
        }
    }

    /// This value × 2^`exponent`.
    pub(crate) fn scaled(self, exponent: i32) -> Self {
        Self::new(self.mantissa, self.exponent.saturating_add(exponent))
    }

    /// The nearest `f64`, which is subnormal or 0 for a value below `f64::MIN_POSITIVE`.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if the value is too large.
    #[inline]
    pub fn to_f64(self) -> Result<f64> {
        if self.exponent > BIAS {
            let logarithm = f64::from(self.exponent) + self.mantissa.abs().log2();
            let decimal_exponent = (logarithm * std::f64::consts::LOG10_2) as i32;
            return Err(Error::Overflow { decimal_exponent });
        }
        // The first factor is exact, so a subnormal result is rounded only once.
        let exponent = self.exponent.max(-2000);
        Ok(self.mantissa * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2))
    }
}

#[inline]
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS)
}

/// The value must be finite.
impl From<f64> for WideFloat {
    #[inline]
    fn from(value: f64) -> Self {
        debug_assert!(value.is_finite());
        Self::new(value, 0)
    }
}

impl Add for WideFloat {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.mantissa == 0.0 {
            return other;
        }
        if other.mantissa == 0.0 {
            return self;
        }
        let (large, small) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        // Any gap past the precision rounds the same way.
        let gap = small.exponent.saturating_sub(large.exponent).max(-200);
        Self::new(large.mantissa + small.mantissa * power_of_two(gap), large.exponent)
    }
}

impl AddAssign for WideFloat {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for WideFloat {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + Self { mantissa: 0.0 - other.mantissa, ..other }
    }
}

impl Mul for WideFloat {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent.saturating_add(other.exponent))
    }
}

/// The divisor must not be zero.
impl Div for WideFloat {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        debug_assert!(other.mantissa != 0.0);
        Self::new(self.mantissa / other.mantissa, self.exponent.saturating_sub(other.exponent))
    }
}

impl PartialOrd for WideFloat {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (*self - *other).mantissa.partial_cmp(&0.0)
    }
}
