//! From a dimension and a number type that are known at run time to generic code.

use box_core::{Error, Exact, Result, Scalar};
use box_io::Values;

use crate::quantity::Unit;

/// Calls `function::<T, D>(arguments)` for the type of some [`Values`] and for a dimension.
///
/// The dimensions are 1 to 8, or those listed last; the last of them stands for any other.
macro_rules! dispatch {
    ($values:expr, $dimension:expr, $function:ident $arguments:tt) => {
        dispatch!($values, $dimension, $function $arguments, 1 2 3 4 5 6 7, 8)
    };
    ($values:expr, $dimension:expr, $function:ident $arguments:tt, $($each:literal)*, $last:literal) => {
        match ($values, $dimension) {
            $((box_io::Values::Exact(..), $each) => $function::<i64, $each> $arguments,)*
            $((box_io::Values::Float(..), $each) => $function::<f64, $each> $arguments,)*
            (box_io::Values::Exact(..), _) => $function::<i64, $last> $arguments,
            (box_io::Values::Float(..), _) => $function::<f64, $last> $arguments,
        }
    };
}
pub(crate) use dispatch;

/// The two types in which coordinates are read.
pub(crate) trait Stored: Scalar {
    /// The values, which [`dispatch!`] has found to be of this type.
    fn slice(values: Values<'_>) -> &[Self];

    fn from_index(index: usize) -> Self;

    /// The measure that stands for the volume in `text`, a finite number without a sign.
    fn threshold(text: &str, unit: Unit) -> Result<Self::Measure>;
}

impl Stored for i64 {
    fn slice(values: Values<'_>) -> &[Self] {
        let Values::Exact(values, _) = values else { unreachable!("dispatched on floats") };
        values
    }

    fn from_index(index: usize) -> Self {
        index as Self
    }

    fn threshold(text: &str, unit: Unit) -> Result<Exact> {
        unit.store(text)
    }
}

impl Stored for f64 {
    fn slice(values: Values<'_>) -> &[Self] {
        let Values::Float(values) = values else { unreachable!("dispatched on integers") };
        values
    }

    fn from_index(index: usize) -> Self {
        index as Self
    }

    fn threshold(text: &str, _: Unit) -> Result<f64> {
        text.parse().map_err(|_| Error::invalid_argument("the volume", text, "a number"))
    }
}
