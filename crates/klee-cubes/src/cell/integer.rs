//! The exact arithmetic of a cell.

use std::fmt::Debug;

use box_core::Exact;
use num_bigint::{BigInt, Sign};
use num_traits::NumRef;

use crate::units::to_exact;

/// A signed integer type. The lazy adjustments and the Q2 query subtract, so floats would cancel.
pub(super) trait Integer: NumRef + Clone + Debug {
    /// Whether this type can serve a cell of this area. A step on the way adds up to three areas.
    fn suffices(area: &Exact) -> bool;

    /// A length within a cell for which the type suffices.
    fn from_exact(length: &Exact) -> Self;

    /// The magnitude.
    fn to_exact(&self) -> Exact;
}

macro_rules! machine_integer {
    ($($type:ty),*) => {$(
        impl Integer for $type {
            fn suffices(area: &Exact) -> bool {
                area.to_u128().is_some_and(|area| area <= Self::MAX as u128 / 4)
            }

            fn from_exact(length: &Exact) -> Self {
                length.to_u128().map_or(Self::MAX, |length| length as Self)
            }

            fn to_exact(&self) -> Exact {
                self.unsigned_abs().into()
            }
        }
    )*};
}
machine_integer!(i64, i128);

impl Integer for BigInt {
    fn suffices(_: &Exact) -> bool {
        true
    }

    fn from_exact(length: &Exact) -> Self {
        Self::from_bytes_le(Sign::Plus, &length.to_le_bytes())
    }

    fn to_exact(&self) -> Exact {
        to_exact(self)
    }
}
