//! Segment trees that measure a union of intervals while it changes.
//!
//! | Tree | Updates | Choose it for |
//! |---|---|---|
//! | [`CoverTree`] | Insert and remove segments | The covered length, and the gaps |
//! | [`MinCountTree`] | Add any integer to any range | Updates that do not come in matching pairs |
//! | [`AnonymousTree`] | Insert and remove weighted segments | Unknown coordinates, or probabilities |
//!
//! The first two stand on a fixed row of leaves, each of any length. An update takes O(log n), and the
//! covered length is read in O(1). It is always a sum of covered leaves, never the total less the
//! uncovered part, so floats keep their digits.
//!
//! ```
//! use segtree_core::CoverTree;
//!
//! // The leaves between the coordinates 0, 2, 5 and 10.
//! let mut tree = CoverTree::new([2_u64, 3, 5])?;
//! let first = tree.insert(0..2)?;
//! tree.insert(1..3)?;
//! assert_eq!(tree.covered_length(), 10);
//! tree.remove(first)?;
//! assert_eq!(tree.covered_length(), 8);
//! # Ok::<(), segtree_core::Error>(())
//! ```

mod anonymous;
mod cover;
mod decay;
mod gaps;
mod group;
mod hazard;
mod layout;
mod min_count;

pub use anonymous::{AnonymousHandle, AnonymousTree};
pub use box_core::{Aabb, Amount, Error, Exact, Probability, Result, Scalar, WideFloat};
pub use cover::{CoverTree, SegmentHandle};
pub use gaps::Gaps;
pub use group::{OrderedGroup, push_up};
pub use hazard::Hazard;
pub use min_count::MinCountTree;
