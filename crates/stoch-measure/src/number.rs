//! The four arithmetics in which the engines run.

use std::fmt::Debug;
use std::num::Wrapping;
use std::slice;

use box_core::{Aabb, Amount, Exact, Measure, Result, Scalar, WideAmount, WideFloat};

use crate::space::Keys;

/// A length, area or volume, expected or exact.
///
/// Exact numbers serve only certain boxes, so every fraction that they meet is 0 or 1.
pub(crate) trait Number: Clone + Debug + PartialOrd + Send + Sync + 'static {
    const ZERO: Self;
    const ONE: Self;

    /// The length between two keys. On floats, a side that is unbounded has none.
    fn length(keys: Keys, low: u64, high: u64) -> Self;

    fn plus(&self, other: &Self) -> Self;

    fn times(&self, other: &Self) -> Self;

    /// The rest of this whole without `part`.
    ///
    /// Floats may lose every digit of it. That is harmless wherever `part` is also added to the
    /// result: the error is then a rounding of the result's size.
    fn without(&self, part: &Self) -> Self;

    fn share(&self, fraction: f64) -> Self;

    fn total(&self) -> Total;

    /// The most that one number allocates.
    fn heap_bytes(_dimension: usize) -> usize {
        0
    }

    /// This covered part of `whole`, once an independent cover with chance `fraction` lies over all.
    #[inline]
    fn overlaid(&self, whole: &Self, fraction: f64) -> Self {
        self.plus(&whole.without(self).share(fraction))
    }

    /// The sum by halves, whose rounding error grows with the logarithm of the number of terms.
    fn sum(terms: &[Self]) -> Self {
        if terms.len() <= 16 {
            return terms.iter().fold(Self::ZERO, |sum, term| sum.plus(term));
        }
        let (left, right) = terms.split_at(terms.len() / 2);
        Self::sum(left).plus(&Self::sum(right))
    }

    /// Whether the two differ by no more than rounding explains.
    fn is_close(&self, other: &Self) -> bool {
        let (small, large) = if self < other { (self, other) } else { (other, self) };
        large.without(small) <= large.share(1e-12)
    }
}

/// The covered part of a trellis that gains an axis: `covered` of `whole` so far, and
/// `covered_side` of `side` along the new axis.
///
/// This is the paper's ∏L − ∏(L − M), one axis at a time, so that nothing cancels.
#[inline]
pub(crate) fn trellis<N: Number>([covered, whole]: [&N; 2], [covered_side, side]: [&N; 2]) -> N {
    covered.times(side).plus(&whole.without(covered).times(covered_side))
}

/// An engine's result, in whichever arithmetic it ran.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Total {
    Exact(Exact),
    Float(WideFloat),
}

impl Total {
    /// This total, unless it is a float too large for `f64`.
    pub(crate) fn within_range(self) -> Result<Self> {
        if let Self::Float(float) = self {
            float.to_f64()?;
        }
        Ok(self)
    }

    pub(crate) fn into_measure<M: Measure>(self) -> Result<M> {
        M::from_wide(match self {
            Self::Exact(exact) => M::Wide::from_scaled(exact, 0),
            Self::Float(float) => M::Wide::from_f64(float.to_f64()?),
        })
    }
}

/// Names a [`Number`]. Each wide arithmetic follows its narrow one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Arithmetic {
    Float,
    WideFloat,
    Integer,
    WideInteger,
}

/// Evaluates `$body` with `$number` standing for the type that `$arithmetic` names.
macro_rules! with_number {
    ($arithmetic:expr, $number:ident => $body:expr) => {
        with_number!($arithmetic, $number, $body;
            Float: f64,
            WideFloat: box_core::WideFloat,
            Integer: std::num::Wrapping<u128>,
            WideInteger: box_core::Exact)
    };
    ($arithmetic:expr, $number:ident, $body:expr; $($name:ident: $type:ty),*) => {
        match $arithmetic {
            $($crate::number::Arithmetic::$name => {
                type $number = $type;
                $body
            })*
        }
    };
}
pub(crate) use with_number;

impl Arithmetic {
    /// The fastest arithmetic that gives a result of type `M` for `boxes`.
    pub(crate) fn choose<'a, M: Measure, T: Scalar, const D: usize>(
        mut boxes: impl Iterator<Item = &'a Aabb<T, D>>,
    ) -> Self {
        let is_narrow = |aabb: &Aabb<T, D>| T::Measure::narrow_suffices(slice::from_ref(aabb));
        if M::IS_EXACT {
            let hull = boxes.copied().reduce(|hull, aabb| hull.hull(&aabb));
            return if hull.iter().all(is_narrow) { Self::Integer } else { Self::WideInteger };
        }
        // A product of 14 lengths of 64 bits stays well within `f64`.
        let narrow = if T::Measure::IS_EXACT { D <= 14 } else { boxes.all(is_narrow) };
        if narrow { Self::Float } else { Self::WideFloat }
    }
}

macro_rules! float {
    ($($type:ty),*) => {$(
        impl Number for $type {
            const ZERO: Self = Amount::ZERO;
            const ONE: Self = Amount::ONE;

            #[inline]
            fn length(keys: Keys, low: u64, high: u64) -> Self {
                match keys {
                    Keys::Integer => ((high - low) as f64).into(),
                    Keys::Float if low == 0 || high == u64::MAX => Number::ZERO,
                    Keys::Float => Amount::between(low, high),
                }
            }

            #[inline]
            fn plus(&self, other: &Self) -> Self {
                *self + *other
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                *self * *other
            }

            #[inline]
            fn without(&self, part: &Self) -> Self {
                let rest = *self - *part;
                if rest > Number::ZERO { rest } else { Number::ZERO }
            }

            #[inline]
            fn share(&self, fraction: f64) -> Self {
                *self * Self::from(fraction)
            }

            fn total(&self) -> Total {
                Total::Float((*self).into())
            }
        }
    )*};
}
float!(f64, WideFloat);

/// The outermost cells reach the ends of the key range, and their volumes may wrap. The result
/// fits, and only ring operations lead to it, so it is right all the same.
impl Number for Wrapping<u128> {
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);

    #[inline]
    fn length(_: Keys, low: u64, high: u64) -> Self {
        Self((high - low).into())
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn without(&self, part: &Self) -> Self {
        self - part
    }

    #[inline]
    fn share(&self, fraction: f64) -> Self {
        if fraction == 1.0 { *self } else { Self(0) }
    }

    fn total(&self) -> Total {
        Total::Exact(self.0.into())
    }
}

impl Number for Exact {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn length(_: Keys, low: u64, high: u64) -> Self {
        Amount::between(low, high)
    }

    fn plus(&self, other: &Self) -> Self {
        self.clone() + other.clone()
    }

    fn times(&self, other: &Self) -> Self {
        self.clone() * other.clone()
    }

    fn without(&self, part: &Self) -> Self {
        self.saturating_sub(part)
    }

    fn share(&self, fraction: f64) -> Self {
        if fraction == 1.0 { self.clone() } else { Self::ZERO }
    }

    fn total(&self) -> Total {
        Total::Exact(self.clone())
    }

    /// A word for each axis, in a vector that may be half empty.
    fn heap_bytes(dimension: usize) -> usize {
        2 * dimension * size_of::<u64>()
    }
}
