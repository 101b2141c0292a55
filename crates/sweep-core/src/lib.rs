//! The union of intervals and of rectangles, and the parts that every sweep is made of.
//!
//! ```
//! use sweep_core::Aabb;
//!
//! let intervals = [Aabb::new([0], [5])?, Aabb::new([12], [13])?, Aabb::new([2], [10])?];
//! assert_eq!(sweep_core::length(&intervals)?, 11);
//! assert_eq!(sweep_core::merged_runs(&intervals), [Aabb::new([0], [10])?, intervals[1]]);
//!
//! let rectangles = [Aabb::new([0, 0], [4, 4])?, Aabb::new([1, 1], [5, 5])?];
//! assert_eq!(sweep_core::area(&rectangles)?, 23);
//! # Ok::<(), sweep_core::Error>(())
//! ```
//!
//! Integer results are exact. Float results add up covered parts only, and have the same bits on
//! any number of threads.
//!
//! To write a sweep of your own, take an [`EventQueue`] along the sweep's axis and [`Ranks`] across
//! it. Both work on [keys](Scalar::key), so one compiled copy serves every coordinate type.

mod area;
mod events;
mod intervals;
mod options;
mod radix;
mod ranks;
mod runs;

pub use area::{area, area_with, projected_area};
pub use box_core::{Aabb, Amount, Error, Exact, Measure, Progress, Result, Scalar};
pub use events::{Event, EventQueue, Side};
pub use intervals::{length, length_with, merged_runs, projected_length};
pub use options::{Options, Report, Tree};
pub use ranks::Ranks;
