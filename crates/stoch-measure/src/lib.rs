//! The expected volume of a union of boxes, each of which is present with its own independent
//! probability: computed once, or kept under insertions and deletions.
//!
//! ```
//! use stoch_measure::{Aabb, DynamicExpectedVolume, Probability};
//!
//! let maybe = (Aabb::new([0, 0], [4, 4])?, Probability::new(0.5)?);
//! let surely = (Aabb::new([2, 2], [6, 6])?, Probability::ONE);
//! assert_eq!(stoch_measure::expected_volume(&[maybe, surely])?, 22.0);
//!
//! let mut union = DynamicExpectedVolume::new();
//! let handle = union.insert(maybe.0, maybe.1)?;
//! union.insert(surely.0, surely.1)?;
//! assert_eq!(union.expected_volume(), 22.0);
//! union.remove(handle)?;
//! assert_eq!(union.expected_volume(), 16.0);
//! # Ok::<(), stoch_measure::Error>(())
//! ```
//!
//! | Question | Answer |
//! |---|---|
//! | What is the expected volume? | [`expected_volume`] |
//! | And while the boxes change? | [`DynamicExpectedVolume`] |
//! | And if all boxes are certain? | [`DynamicVolume`], exact on integers |
//! | How likely is a volume of at least V? | [`probability_at_least`], [`distribution`] |
//!
//! The dynamic structures follow Yıldız, Foschini, Hershberger and Suri, *The union of
//! probabilistic boxes: maintaining the volume*, in linear space in the plane.
//!
//! # Accuracy
//!
//! Expected volumes have a relative error within 1e-12, after any number of updates, if no
//! probability lies between 0 and [`SMALLEST_ACCURATE_PROBABILITY`]. The same calls give the same
//! bits on any number of threads.
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | `parallel` (default) | Threads, from rayon's current pool |
//! | `serde` | Serialisation of boxes, probabilities and reports |
//! | `mint`, `geo-types` | Conversions of boxes |

mod cut;
mod dynamic;
mod expected;
mod local;
mod number;
mod overmars_yap;
mod segments;
mod space;
mod structure;
mod tail;

pub use box_core::{Aabb, Error, Exact, Measure, Probability, Progress, Result, Scalar};
pub use dynamic::{
    BoxHandle, DEFAULT_MAX_BYTES, DynamicExpectedVolume, DynamicOptions, DynamicVolume, Engine,
};
pub use expected::{Options, Report, expected_volume, expected_volume_with};
pub use tail::{
    CONFIDENCE, Distribution, MAX_EXACT_UNCERTAIN, Method, Tail, TailOptions, distribution,
    distribution_with, probability_at_least, probability_at_least_with,
};

/// The smallest probability that keeps all its digits. A smaller one may be off by 2e-37.
pub const SMALLEST_ACCURATE_PROBABILITY: f64 = segtree_core::Hazard::SMALLEST_ACCURATE;
