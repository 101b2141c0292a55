//! What the optional features add.

#[cfg(feature = "geo-types")]
mod geo_types;
#[cfg(feature = "serde")]
mod serde;
