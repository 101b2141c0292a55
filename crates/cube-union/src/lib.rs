//! The boundary of a union of n axis-aligned cubes, in time that follows its κ vertices.
//!
//! This is Pankaj K. Agarwal and Alex Steiger's *An output-sensitive algorithm for computing the
//! union of cubes and fat boxes in 3D*. It finds the vertices in O(n log³ n + κ), for cubes of any
//! sizes at any scale. Boxes of bounded aspect ratio are covered with cubes first.
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | `parallel` (default) | Threads, from rayon's current pool |
//! | `serde` | Serialisation of boxes, reports and steps |
//! | `mint`, `geo-types` | Conversions of boxes |

mod cell;
mod corners;
mod options;
mod output;
mod rect;
mod scene;
mod sweep;
mod tree;
mod wall;

pub use box_core::{Aabb, Cube, Error, Exact, Progress, Result, Scalar};
pub use options::{Method, Options};
pub use sweep::{Step, Sweep};
