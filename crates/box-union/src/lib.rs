//! The exact boundary of a union of axis-aligned boxes: its vertices, edges and maximal faces, a
//! watertight mesh, and in the plane its outline.
//!
//! ```
//! use box_union::Aabb;
//!
//! // Two cubes that share only an edge.
//! let boxes = [Aabb::new([0, 0, 0], [1, 1, 1])?, Aabb::new([1, 1, 0], [2, 2, 1])?];
//! let boundary = box_union::boundary(&boxes)?;
//! assert_eq!(boundary.vertices().len(), 14);
//! assert_eq!(boundary.edges().len(), 23);
//! assert_eq!(boundary.faces().len(), 12);
//! assert_eq!(boundary.components(), 2);
//! assert_eq!(boundary.surface_area()?, 12);
//!
//! // The mesh gives each cube its own copy of the shared edge.
//! let mesh = boundary.mesh();
//! assert_eq!((mesh.positions().len(), mesh.triangles().len()), (16, 24));
//! # Ok::<(), box_union::Error>(())
//! ```
//!
//! Coordinates are only ever compared and copied. Shared planes, duplicates, touching and flat boxes
//! need no care, there is no tolerance, and the result is the same on any number of threads.
//!
//! | To get | Call |
//! |---|---|
//! | The [`Boundary`] of 3D boxes, and from it the [`Mesh`] | [`boundary`] |
//! | Its vertices alone | [`vertices`] |
//! | The [`Outline`] of rectangles | [`outline`] |
//! | The boundary of a solid that another engine found | [`Boundary::from_corners`] |
//!
//! # Features
//!
//! | Feature | What it adds |
//! |---|---|
//! | `parallel` (default) | Threads, from rayon's current pool |
//! | `serde` | Serialisation of results. Boundaries and outlines are validated on the way in |
//! | `mint` | Conversions of boxes from and to pairs of `mint` points |
//! | `geo-types` | Conversions of rectangles from `Rect`, and of outlines to `MultiPolygon` |

mod boundary;
mod corners;
mod cut;
mod direction;
mod dominance;
mod grid;
mod interop;
mod measure;
mod mesh;
mod octants;
mod options;
mod outline;
mod site;
mod surface;
mod union;

pub use boundary::{Boundary, Edge, Face, Loop, Vertex};
pub use box_core::{Aabb, Error, Exact, Measure, Progress, Result, Scalar};
pub use direction::Direction;
pub use mesh::Mesh;
pub use options::{DEFAULT_MAX_VERTICES, Engine, Options, Report};
pub use outline::{Outline, Polygon};
pub use union::{boundary, boundary_with, outline, outline_with, vertices, vertices_with};
