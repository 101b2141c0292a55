//! The tests of `box-union`.

mod cases;
mod check;
mod corners;
mod growth;
#[cfg(any(feature = "serde", feature = "geo-types"))]
mod interop;
mod limits;
mod numbers;
mod properties;
