//! Counts and lists the points that a union of boxes covers, while boxes and points come and go.
//!
//! It answers how many records match any of a set of range rules, and which become exposed when a
//! rule goes. The structure is the measure tree of Yıldız, Hershberger and Suri, "A discrete and
//! dynamic version of Klee's measure problem".
//!
//! ```
//! use discrete_measure::{Aabb, MeasureTree};
//!
//! let mut tree = MeasureTree::new();
//! let first = tree.insert_box(Aabb::new([0, 0], [4, 4])?)?;
//! tree.insert_box(Aabb::new([2, 2], [6, 6])?)?;
//! for point in [[1, 1], [3, 3], [6, 6], [9, 9]] {
//!     tree.insert_point(point)?;
//! }
//! assert_eq!(tree.count(), 3);
//! assert!(tree.exposed_by(first)?.map(|(_, point)| point).eq([[1, 1]]));
//! tree.remove_box(first)?;
//! assert_eq!(tree.count(), 2);
//! # Ok::<(), discrete_measure::Error>(())
//! ```
//!
//! | | Certain | With a probability on each box and point |
//! |---|---|---|
//! | Once | [`count`] | [`expected_count`] |
//! | Under updates | [`MeasureTree`] | [`StochasticMeasureTree`] |
//!
//! Coordinates are only ever compared, so any [`Coordinate`] serves: integers up to 128 bits,
//! floats, addresses, or an ordered type of your own. Boxes are closed, or
//! [half-open](Options::half_open) on request.
//!
//! A box update is slowest when the box's faces pass close to many points, and the more dimensions
//! there are, the more points are close to a face.

mod arena;
mod count;
mod engine;
mod input;
mod measure_tree;
mod model;
mod options;
mod region;
mod shared;
mod shuffle;
mod simd;
mod sizes;
mod stabbing;
mod stochastic;
mod tree;
mod weight;

pub use box_core::{Aabb, Coordinate, Error, Probability, Progress, Result};
pub use count::{Report, count, count_with, expected_count, expected_count_with};
pub use engine::{BoxHandle, PointHandle};
pub use measure_tree::MeasureTree;
pub use options::{Index, Options, Rebuilding};
pub use stochastic::StochasticMeasureTree;

// The integration tests' sequences also run here, on the small nodes of `sizes`.
#[cfg(test)]
extern crate self as discrete_measure;
#[cfg(test)]
#[path = "../tests/it/replay.rs"]
mod replay;
#[cfg(test)]
#[path = "../tests/it/sequences.rs"]
mod sequences;
