//! The boundary of a union of n axis-aligned cubes, in time that follows its κ vertices.
//!
//! This is Pankaj K. Agarwal and Alex Steiger's *An output-sensitive algorithm for computing the
//! union of cubes and fat boxes in 3D*. It finds the vertices in O(n log³ n + κ), for cubes of any
//! sizes at any scale. Boxes of bounded aspect ratio are covered with cubes first.
//!
//! ```
//! use cube_union::Cube;
//!
//! // Two cubes that share only an edge.
//! let cubes = [Cube::new([0, 0, 0], 1)?, Cube::new([1, 1, 0], 1)?];
//! let boundary = cube_union::boundary(&cubes)?;
//! assert_eq!(boundary.vertices().len(), 14);
//! assert_eq!(boundary.edges().len(), 23);
//! assert_eq!(boundary.faces().len(), 12);
//! assert_eq!(boundary.components(), 2);
//! # Ok::<(), cube_union::Error>(())
//! ```
//!
//! The result is exact, also where cubes touch or share planes, and equal to that of the
//! `box-union` crate, which takes boxes of any shape. Choose this crate for its worst-case bound,
//! or for [`Sweep`], which streams the vertices without holding them all.
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | `parallel` (default) | Threads, from rayon's current pool |
//! | `serde` | Serialisation of boxes, reports and steps |
//! | `mint`, `geo-types` | Conversions of boxes |

mod boundary;
mod cell;
mod corners;
mod options;
mod output;
mod rect;
mod scene;
mod sweep;
mod tree;
mod wall;

pub use boundary::{boundary, boundary_with};
pub use box_core::{
    Aabb, Cube, DEFAULT_MAX_ASPECT_RATIO, Error, Exact, Measure, Progress, Result, Scalar,
};
pub use box_union::{Boundary, DEFAULT_MAX_VERTICES, Direction, Edge, Face, Loop, Mesh, Vertex};
pub use options::{Method, Options, Report};
pub use sweep::{Step, Sweep};
