//! The vocabulary that every Kleebox crate shares.
//!
//! A box is checked once, when it is made, so no algorithm ever meets a NaN or a reversed box.
//! Integer coordinates give an [`Exact`] measure of any size, and floats give an `f64`.
//!
//! ```
//! use box_core::Aabb;
//!
//! let cube = Aabb::new([0_u64; 3], [1 << 22; 3])?;
//! assert_eq!(cube.volume()?.to_string(), "73786976294838206464");
//! assert!(Aabb::new([0.0, f64::NAN], [1.0, 1.0]).is_err());
//! # Ok::<(), box_core::Error>(())
//! ```
//!
//! Each algorithm crate re-exports the types that it takes. Depend on this one to write an engine:
//! [`Amount`], [`Sum`], [`WideFloat`], [`Slots`] and [`parallel`] are for that.
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | `parallel` (default) | Threads, from rayon's current pool |
//! | `serde` | Serialisation of boxes, probabilities and measures, validated on the way in |
//! | `mint` | Conversions of boxes from and to pairs of `mint` points |
//! | `geo-types` | Conversions of 2D boxes from and to `geo_types::Rect` |

mod aabb;
mod amount;
#[cfg(feature = "serde")]
pub mod checked;
mod coordinate;
mod cover;
mod cube;
mod error;
mod exact;
mod flat;
mod handle;
mod interop;
mod measure;
pub mod parallel;
mod primitive;
mod probability;
mod progress;
mod wide_amount;
mod wide_float;

pub use aabb::{Aabb, sum_of_volumes};
pub use amount::{Amount, Sum};
pub use coordinate::{Coordinate, Scalar};
pub use cover::{DEFAULT_MAX_ASPECT_RATIO, MAX_ADDED_CUBES, cover_with_cubes};
pub use cube::Cube;
pub use error::{Error, Result, invariant};
pub use exact::Exact;
pub use handle::{Handle, Slots};
pub use measure::Measure;
pub use probability::Probability;
pub use progress::Progress;
pub use wide_amount::WideAmount;
pub use wide_float::WideFloat;

mod sealed {
    pub trait Sealed {}

    impl Sealed for i32 {}
    impl Sealed for i64 {}
    impl Sealed for u32 {}
    impl Sealed for u64 {}
    impl Sealed for u128 {}
    impl Sealed for f32 {}
    impl Sealed for f64 {}
    impl Sealed for crate::Exact {}
    impl Sealed for crate::WideFloat {}
}
