use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul};
use std::str::FromStr;

use num_bigint::BigUint;

use crate::{Error, Result, WideFloat};

/// A length, area or volume from integer coordinates: a natural number of any size.
///
/// It allocates only above `u128::MAX`.
///
/// ```
/// use box_core::Exact;
///
/// let small = Exact::from(6_u64) * Exact::from(7_u64);
/// assert_eq!(small, 42);
/// assert!(small > 41 && u32::try_from(small) == Ok(42));
///
/// let large = Exact::from(u128::MAX) + Exact::from(1_u64);
/// assert_eq!(large.to_u128(), None);
/// assert!(large > u128::MAX && u128::try_from(large.clone()).is_err());
/// assert_eq!(large.to_string(), "340282366920938463463374607431768211456");
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Exact(Digits);

/// Each value has one form, and the variants are in order, so the derived comparisons are right.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Digits {
    Inline(u128),
    Heap(BigUint),
}

impl Exact {
    /// 0.
    pub const ZERO: Self = Self(Digits::Inline(0));
    /// 1.
    pub const ONE: Self = Self(Digits::Inline(1));

    /// The value, if it fits.
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        match self.0 {
            Digits::Inline(value) => Some(value),
            Digits::Heap(_) => None,
        }
    }

    /// The nearest `f64`, or infinity from 2^1024 on.
    pub fn to_f64(&self) -> f64 {
        WideFloat::from(self).to_f64().unwrap_or(f64::INFINITY)
    }

    /// The difference, or `None` if `other` is larger.
    #[inline]
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        match (&self.0, &other.0) {
            (Digits::Inline(a), Digits::Inline(b)) => a.checked_sub(*b).map(Self::from),
            _ => (self >= other).then(|| self.clone().combine_on_heap(other.clone(), |a, b| a - b)),
        }
    }

    /// The bytes, least significant first, from which any big-integer library can take the value.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.clone().into_big().to_bytes_le()
    }

    /// The number with these bytes, least significant first.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_big(BigUint::from_bytes_le(bytes))
    }

    /// This value × 2^`exponent`, rounded down.
    #[inline]
    pub(crate) fn scaled(self, exponent: i32) -> Self {
        match exponent {
            0 => self,
            1.. => Self::from_big(self.into_big() << exponent),
            _ => Self::from_big(self.into_big() >> exponent.unsigned_abs()),
        }
    }

    fn from_big(value: BigUint) -> Self {
        u128::try_from(&value).map_or(Self(Digits::Heap(value)), Self::from)
    }

    fn into_big(self) -> BigUint {
        match self.0 {
            Digits::Inline(value) => value.into(),
            Digits::Heap(value) => value,
        }
    }

    #[inline(never)]
    fn combine_on_heap(self, other: Self, combine: fn(BigUint, BigUint) -> BigUint) -> Self {
        Self::from_big(combine(self.into_big(), other.into_big()))
    }
}

impl Default for Exact {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! converts_with {
    ($($type:ty),*) => {$(
        impl From<$type> for Exact {
            #[inline]
            fn from(value: $type) -> Self {
                Self(Digits::Inline(value.into()))
            }
        }

        impl TryFrom<Exact> for $type {
            type Error = Error;

            fn try_from(exact: Exact) -> Result<Self> {
                exact.to_u128().and_then(|value| value.try_into().ok()).ok_or_else(|| {
                    Error::invalid_argument("the measure", exact, format!("at most {}", Self::MAX))
                })
            }
        }
    )*};
}
converts_with!(u32, u64, u128);

impl From<&Exact> for WideFloat {
    fn from(exact: &Exact) -> Self {
        match &exact.0 {
            Digits::Inline(value) => Self::from(*value as f64),
            Digits::Heap(value) => {
                let dropped = value.bits() - 64;
                let leading = (value >> dropped).iter_u64_digits().next().unwrap_or(0);
                // A set bit among those dropped breaks a tie upwards.
                let sticky = value.trailing_zeros().is_some_and(|zeros| zeros < dropped);
                let exponent = dropped.try_into().unwrap_or(i32::MAX);
                Self::new((leading | u64::from(sticky)) as f64, exponent)
            }
        }
    }
}

macro_rules! compares_with {
    ($($type:ty),*) => {$(
        impl PartialEq<$type> for Exact {
            fn eq(&self, other: &$type) -> bool {
                self.to_u128().and_then(|value| <$type>::try_from(value).ok()) == Some(*other)
            }
        }

        impl PartialOrd<$type> for Exact {
            fn partial_cmp(&self, other: &$type) -> Option<Ordering> {
                let fitting = self.to_u128().and_then(|value| <$type>::try_from(value).ok());
                Some(fitting.map_or(Ordering::Greater, |value| value.cmp(other)))
            }
        }
    )*};
}
compares_with!(i32, i64, u32, u64, u128);

impl Add for Exact {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        match self.to_u128().zip(other.to_u128()).and_then(|(a, b)| a.checked_add(b)) {
            Some(sum) => sum.into(),
            None => self.combine_on_heap(other, |a, b| a + b),
        }
    }
}

impl AddAssign for Exact {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = std::mem::take(self) + other;
    }
}

impl Mul for Exact {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        match self.to_u128().zip(other.to_u128()).and_then(|(a, b)| a.checked_mul(b)) {
            Some(product) => product.into(),
            // A scalar factor is multiplied in place.
            None => match other.0 {
                Digits::Inline(factor) => Self::from_big(self.into_big() * factor),
                Digits::Heap(factor) => Self::from_big(self.into_big() * factor),
            },
        }
    }
}

impl std::iter::Sum for Exact {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl fmt::Display for Exact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Digits::Inline(value) => value.fmt(formatter),
            Digits::Heap(value) => value.fmt(formatter),
        }
    }
}

impl fmt::Debug for Exact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl FromStr for Exact {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        (text.parse().ok())
            .filter(|_| text.bytes().all(|byte| byte.is_ascii_digit()))
            .map(Self::from_big)
            .ok_or_else(|| {
                Error::invalid_argument("the measure", format!("{text:?}"), "decimal digits")
            })
    }
}
