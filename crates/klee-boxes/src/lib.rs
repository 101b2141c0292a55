//! The volume of a union of axis-aligned boxes, in any dimension: Klee's measure problem.
//!
//! ```
//! use klee_boxes::Aabb;
//!
//! let boxes = [Aabb::new([0, 0], [4, 4])?, Aabb::new([1, 1], [5, 5])?];
//! assert_eq!(klee_boxes::volume(&boxes)?, 23);
//! assert_eq!(klee_boxes::volume_within(&boxes, &Aabb::new([0, 0], [2, 9])?)?, 9);
//! assert_eq!(klee_boxes::contributions(&boxes)?, [7, 7]);
//! assert_eq!(klee_boxes::compare(&boxes[..1], &boxes[1..])?.intersection, 9);
//! # Ok::<(), klee_boxes::Error>(())
//! ```
//!
//! Integer coordinates give an [`Exact`] result of any size. Floats give an `f64` within a relative
//! 1e-12 of the exact value. Either has the same bits on any number of threads and on any
//! instruction set.
//!
//! The method is that of Chan, "Klee's measure problem made easy": O(n^(d/2)) time for n boxes in
//! d ≥ 3 dimensions, O(n log n) below, and linear memory. Only thin rods or plates that cross each other
//! along every axis come near that bound; small boxes take nearly linear time.
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | `parallel` (default) | Threads, from rayon's current pool |
//! | `serde` | Serialisation of boxes and results |
//! | `mint`, `geo-types` | Conversions of boxes |

mod bounds;
mod compare;
mod contributions;
mod cut;
mod input;
mod kernel;
mod options;
mod rows;
mod rulers;
mod volume;
mod window;

pub use box_core::{Aabb, Error, Exact, Measure, Progress, Result, Scalar, sum_of_volumes};
pub use compare::{Comparison, compare, compare_with};
pub use contributions::{contributions, contributions_with};
pub use options::{Engine, Options};
pub use volume::{Report, volume, volume_with};
pub use window::{clip, volume_within, volume_within_with};
