use std::fmt::Debug;
use std::ops::{Add, AddAssign, Mul, Sub};

use crate::sealed::Sealed;
use crate::{Exact, Scalar, WideFloat};

/// For engines: an arithmetic of lengths, areas and volumes.
///
/// It has no subtraction, so code written over it can only add up covered parts and never cancels
/// digits. `u64`, `u128` and [`Exact`] measure integer coordinates; `f64` and [`WideFloat`] measure
/// floats. The caller picks one that is wide enough, as [`Measure`](crate::Measure) describes.
pub trait Amount:
    Clone
    + Debug
    + PartialOrd
    + Add<Output = Self>
    + AddAssign
    + Mul<Output = Self>
    + Send
    + Sync
    + Sealed
    + 'static
{
    /// 0.
    const ZERO: Self;
    /// 1.
    const ONE: Self;

    /// The length from one coordinate up to another, given their [keys](Scalar::key).
    fn between(low_key: u64, high_key: u64) -> Self;

    /// Whether this is 0.
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    /// The sum, or `None` if this type cannot hold it.
    #[inline]
    fn checked_add(self, other: Self) -> Option<Self> {
        Some(self + other)
    }

    /// Adds `term`, and adds whatever rounding lost to `lost`. [`Sum`] wraps this.
    #[inline]
    fn add_compensated(&mut self, term: Self, _lost: &mut Self) {
        *self += term;
    }
}

macro_rules! amount {
    ($($type:ty: $kind:ident, $zero:expr, $one:expr $(, $checked_add:path)?;)*) => {$(
        impl Amount for $type {
            const ZERO: Self = $zero;
            const ONE: Self = $one;

            amount!($kind);

            $(#[inline]
            fn checked_add(self, other: Self) -> Option<Self> {
                $checked_add(self, other)
            })?
        }
    )*};
    (integer) => {
        #[inline]
        fn between(low_key: u64, high_key: u64) -> Self {
            Self::from(high_key - low_key)
        }
    };
    (float) => {
        #[inline]
        fn between(low_key: u64, high_key: u64) -> Self {
            Self::from(f64::from_key(high_key)) - Self::from(f64::from_key(low_key))
        }

        #[inline]
        fn add_compensated(&mut self, term: Self, lost: &mut Self) {
            *lost += two_sum(self, term);
        }
    };
}
amount! {
    u64: integer, 0, 1, u64::checked_add;
    u128: integer, 0, 1, u128::checked_add;
    Exact: integer, Exact::ZERO, Exact::ONE;
    f64: float, 0.0, 1.0, Scalar::checked_add;
    WideFloat: float, WideFloat::ZERO, WideFloat::ONE;
}

/// Knuth's error-free addition: adds `term` to `sum` and returns the rounding error.
#[inline]
fn two_sum<F: Copy + Add<Output = F> + Sub<Output = F>>(sum: &mut F, term: F) -> F {
    let before = *sum;
    *sum = before + term;
    let taken = *sum - before;
    (before - (*sum - taken)) + (term - taken)
}

/// For engines: a running sum whose rounding error does not grow with the number of terms.
///
/// ```
/// use box_core::Sum;
///
/// let sum: Sum<f64> = std::iter::repeat_n(0.1, 1_000_000).collect();
/// assert_eq!(sum.total(), 100_000.0);
/// ```
#[derive(Clone, Debug)]
pub struct Sum<A> {
    sum: A,
    lost: A,
}

impl<A: Amount> Sum<A> {
    /// The sum of no terms.
    pub const fn new() -> Self {
        Self { sum: A::ZERO, lost: A::ZERO }
    }

    /// Adds one term.
    #[inline]
    pub fn add(&mut self, term: A) {
        self.sum.add_compensated(term, &mut self.lost);
    }

    /// The sum so far.
    #[inline]
    pub fn total(&self) -> A {
        self.sum.clone() + self.lost.clone()
    }
}

impl<A: Amount> Default for Sum<A> {
    fn default() -> Self {
        Self::new()
    }
}

impl<A: Amount> FromIterator<A> for Sum<A> {
    fn from_iter<I: IntoIterator<Item = A>>(terms: I) -> Self {
        let mut sum = Self::new();
        terms.into_iter().for_each(|term| sum.add(term));
        sum
    }
}
