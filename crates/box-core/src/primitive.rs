//! The six types behind [`Scalar`](crate::Scalar). These traits cannot be named from outside.

use std::fmt::Display;

use crate::sealed::Sealed;
use crate::{Coordinate, Exact};

pub trait Primitive: Coordinate + Default + Display + Sealed {
    type Measure;

    fn encode(self) -> u64;
    fn decode(key: u64) -> Self;
    fn widen(self) -> f64;
    fn try_add(self, other: Self) -> Option<Self>;
}

pub trait Integer {}
pub trait Float {}

/// Any integer literal, and any float literal, matches just one of these implementations.
pub trait MeasuredBy<M> {}
impl<T: Integer> MeasuredBy<Exact> for T {}
impl<T: Float> MeasuredBy<f64> for T {}

const SIGN: u64 = 1 << 63;

macro_rules! integer {
    ($($type:ty: $flip:expr),*) => {$(
        impl Integer for $type {}

        impl Primitive for $type {
            type Measure = Exact;

            #[inline]
            fn encode(self) -> u64 {
                self as u64 ^ $flip
            }

            #[inline]
            fn decode(key: u64) -> Self {
                (key ^ $flip) as Self
            }

            #[inline]
            fn widen(self) -> f64 {
                self as f64
            }

            #[inline]
            fn try_add(self, other: Self) -> Option<Self> {
                <$type>::checked_add(self, other)
            }
        }
    )*};
}
integer!(i32: SIGN, i64: SIGN, u32: 0, u64: 0);

macro_rules! float {
    ($($type:ty),*) => {$(
        impl Coordinate for $type {
            #[inline]
            fn canonical(self) -> Option<Self> {
                // Adding zero turns −0.0 into 0.0.
                self.is_finite().then_some(self + 0.0)
            }
        }

        impl Float for $type {}

        impl Primitive for $type {
            type Measure = f64;

            #[inline]
            fn encode(self) -> u64 {
                let bits = (self.widen() + 0.0).to_bits();
                bits ^ (((bits as i64) >> 63) as u64 | SIGN)
            }

            #[inline]
            fn decode(key: u64) -> Self {
                f64::from_bits(key ^ (((!key as i64) >> 63) as u64 | SIGN)) as Self
            }

            #[inline]
            fn widen(self) -> f64 {
                self.into()
            }

            #[inline]
            fn try_add(self, other: Self) -> Option<Self> {
                (self + other).canonical()
            }
        }
    )*};
}
float!(f32, f64);
