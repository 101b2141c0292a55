//! The kinds of number in which the fast path works.

use super::scan::{Literal, POWERS_OF_TEN};
use crate::read::Number;

/// Each operation gives `None` where [`Number`] might give another result.
pub(super) trait Arithmetic: Copy {
    type Value: Copy + Default + PartialOrd;

    /// What a table holds.
    type Stored: Copy;

    fn store(value: Self::Value) -> Self::Stored;

    /// Whether [`store_integer`](Self::store_integer) may be used.
    fn takes_integers(self) -> bool {
        true
    }

    fn store_integer(integer: i64) -> Self::Stored;

    /// The number at `at`, and the place after it.
    fn scan(self, text: &[u8], at: usize, mark: Option<u8>) -> Option<(Self::Value, usize)>;

    fn convert(self, number: Number) -> Option<Self::Value>;

    /// The next integer, if `value` is one.
    fn successor(self, value: Self::Value) -> Option<Self::Value>;

    fn add(a: Self::Value, b: Self::Value) -> Option<Self::Value>;

    /// The ends of the interval with this centre and size.
    fn around(centre: Self::Value, size: Self::Value) -> Option<(Self::Value, Self::Value)>;
}

/// Integers that stand for decimals with this many places.
#[derive(Clone, Copy)]
pub(super) struct Scaled(pub(super) u32);

impl Arithmetic for Scaled {
    type Value = i64;
    type Stored = i64;

    fn store(value: i64) -> i64 {
        value
    }

    fn takes_integers(self) -> bool {
        self.0 == 0
    }

    fn store_integer(integer: i64) -> i64 {
        integer
    }

    #[inline(always)]
    fn scan(self, text: &[u8], at: usize, mark: Option<u8>) -> Option<(i64, usize)> {
        let (literal, end) = Literal::scan(text, at, mark)?;
        Some((literal.scaled(self.0)?, end))
    }

    fn convert(self, number: Number) -> Option<i64> {
        number.scaled(self.0)?.try_into().ok()
    }

    fn successor(self, value: i64) -> Option<i64> {
        let one = POWERS_OF_TEN[self.0 as usize] as i64;
        value.checked_add(one).filter(|_| one == 1 || value % one == 0)
    }

    #[inline]
    fn add(a: i64, b: i64) -> Option<i64> {
        a.checked_add(b)
    }

    #[inline]
    fn around(centre: i64, size: i64) -> Option<(i64, i64)> {
        centre.checked_sub(size / 2).zip(centre.checked_add(size / 2)).filter(|_| size % 2 == 0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Floats;

impl Arithmetic for Floats {
    type Value = f64;
    type Stored = f64;

    fn store(value: f64) -> f64 {
        value
    }

    fn store_integer(integer: i64) -> f64 {
        integer as f64
    }

    #[inline(always)]
    fn scan(self, text: &[u8], at: usize, mark: Option<u8>) -> Option<(f64, usize)> {
        let (literal, end) = Literal::scan(text, at, mark)?;
        Some((literal.to_f64(&text[at..end])?, end))
    }

    fn convert(self, number: Number) -> Option<f64> {
        Some(number.to_f64())
    }

    fn successor(self, value: f64) -> Option<f64> {
        Some(Number::float(value)?.successor()?.to_f64())
    }

    #[inline]
    fn add(a: f64, b: f64) -> Option<f64> {
        Some(a + b).filter(|sum| sum.is_finite())
    }

    #[inline]
    fn around(centre: f64, size: f64) -> Option<(f64, f64)> {
        Self::add(centre, 0.0 - size / 2.0).zip(Self::add(centre, size / 2.0))
    }
}

/// Floats that are rounded only after sizes have been added, exactly where that can be done.
#[derive(Clone, Copy)]
pub(super) struct RoundedLast;

impl Arithmetic for RoundedLast {
    type Value = Number;
    type Stored = f64;

    fn store(value: Number) -> f64 {
        value.to_f64()
    }

    fn store_integer(integer: i64) -> f64 {
        integer as f64
    }

    #[inline(always)]
    fn scan(self, text: &[u8], at: usize, mark: Option<u8>) -> Option<(Number, usize)> {
        let (literal, end) = Literal::scan(text, at, mark)?;
        Some((literal.to_number(&text[at..end])?, end))
    }

    fn convert(self, number: Number) -> Option<Number> {
        Some(number)
    }

    fn successor(self, value: Number) -> Option<Number> {
        value.successor()
    }

    fn add(a: Number, b: Number) -> Option<Number> {
        a.plus(b)
    }

    fn around(centre: Number, size: Number) -> Option<(Number, Number)> {
        centre.around(size)
    }
}
