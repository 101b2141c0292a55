//! The volume of a union of n axis-aligned cubes in O(n^(4/3) log n) time and O(n) memory for each
//! thread, by the cell partition of Agarwal, Kaplan and Sharir, "Computing the volume of the union
//! of cubes" (2007).
//!
//! ```
//! use klee_cubes::Cube;
//!
//! let cubes = [Cube::new([0, 0, 0], 4)?, Cube::new([2, 2, 2], 4)?];
//! assert_eq!(klee_cubes::volume(&cubes)?, 120);
//!
//! let sections = klee_cubes::cross_sections(&cubes)?;
//! assert_eq!((sections[1].bottom(), sections[1].top()), (2, 4));
//! assert_eq!(*sections[1].area(), 28);
//! # Ok::<(), klee_cubes::Error>(())
//! ```
//!
//! All arithmetic is exact. Integer coordinates give an [`Exact`] result, and floats give the true
//! value rounded to an `f64`. Cubes may share planes, repeat or nest. Boxes that are not cubes are
//! covered with cubes, up to a [limit](Options::max_aspect_ratio) on their aspect ratio.
//!
//! Choose this crate for its worst-case bound or for [`cross_sections`]. The `klee-boxes` crate
//! takes any boxes in O(n^(3/2)), and is faster on every family of cubes in the benchmarks.
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | `parallel` (default) | Threads, from rayon's current pool |
//! | `serde` | Serialisation of boxes and results, validated on the way in |
//! | `mint`, `geo-types` | The conversions of `box-core` |

mod cell;
mod cross_section;
mod history;
mod operations;
mod options;
mod partition;
mod rect;
mod scene;
mod shape;
mod slab;
mod slab_tree;
mod sweep;
mod units;
mod volume;

pub use box_core::{
    Aabb, Cube, DEFAULT_MAX_ASPECT_RATIO, Error, Exact, Measure, Progress, Result, Scalar,
};
pub use cross_section::{CrossSection, cross_sections, cross_sections_with};
pub use options::Options;
pub use volume::{Report, volume, volume_with, volume_within, volume_within_with};
