use std::cmp::Ordering;

use box_core::Probability;

use crate::OrderedGroup;
use crate::decay::{FRACTION_BITS, SATURATED, decayed};

/// The logarithm's unit is 2^−122. One uncertain segment weighs under 37, so it fits 128 bits.
const UNITS: f64 = (1_u128 << FRACTION_BITS) as f64;

/// The probability group: the combined chance of independent segments, with an exact inverse.
///
/// It is the pair of the number of certain segments and the sum of −ln(1 − p) over the others, in
/// fixed point. Pairs add and subtract exactly, so a removal leaves no trace, and no number of
/// stacked segments underflows. A sum holds up to 2^31 − 1 segments.
///
/// A probability keeps full `f64` accuracy from [`SMALLEST_ACCURATE`](Self::SMALLEST_ACCURATE) up.
/// Below that its absolute error is under 2e-37, and smaller probabilities than that count as 0.
///
/// ```
/// use segtree_core::{Hazard, OrderedGroup, Probability};
///
/// let half = Hazard::from(Probability::new(0.5)?);
/// assert_eq!(half.plus(half).covered_fraction(), 0.75);
/// assert_eq!(half.plus(Hazard::CERTAIN).minus(Hazard::CERTAIN), half);
/// # Ok::<(), segtree_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
// One 192-bit integer, whose order is the pair's. Packing saves a quarter of each tree node.
#[repr(Rust, packed(8))]
pub struct Hazard {
    /// The certain segments in the upper 32 bits, and the logarithm's carries in the lower.
    high: i64,
    low: u128,
}

impl Hazard {
    /// The weight of one segment with probability 1.
    pub const CERTAIN: Self = Self { high: 1 << 32, low: 0 };

    /// The smallest probability that keeps all its significant bits.
    pub const SMALLEST_ACCURATE: f64 = 1e-21;
}

impl From<Probability> for Hazard {
    #[inline]
    fn from(probability: Probability) -> Self {
        if probability == Probability::ONE {
            return Self::CERTAIN;
        }
        // Unlike the system's library, `libm` gives the same bits on every instruction set.
        Self { high: 0, low: (-libm::log1p(-probability.get()) * UNITS) as u128 }
    }
}

impl OrderedGroup for Hazard {
    const IDENTITY: Self = Self { high: 0, low: 0 };

    #[inline]
    fn plus(self, other: Self) -> Self {
        let (low, carry) = { self.low }.overflowing_add(other.low);
        Self { high: self.high + other.high + i64::from(carry), low }
    }

    #[inline]
    fn checked_plus(self, other: Self) -> Option<Self> {
        let (low, carry) = { self.low }.overflowing_add(other.low);
        Some(Self { high: self.high.checked_add(other.high)?.checked_add(carry.into())?, low })
    }

    #[inline]
    fn minus(self, other: Self) -> Self {
        let (low, borrow) = { self.low }.overflowing_sub(other.low);
        Self { high: self.high - other.high - i64::from(borrow), low }
    }

    #[inline]
    fn covered_fraction(self) -> f64 {
        let Self { high, low } = self;
        if high != 0 || low >= SATURATED {
            return if high < 0 { 0.0 } else { 1.0 };
        }
        decayed(low)
    }
}

impl Ord for Hazard {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.high, self.low).cmp(&(other.high, other.low))
    }
}

impl PartialOrd for Hazard {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// By the sign of the difference, which needs no branch.
    #[inline]
    fn lt(&self, other: &Self) -> bool {
        i128::from(self.high) - i128::from(other.high) < i128::from({ self.low } < { other.low })
    }
}
