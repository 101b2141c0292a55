//! Reads boxes and points from files as people have them, and writes the boundary of their union.
//!
//! Columns are found by name, and decimal text stays exact: it is scaled to integers before any
//! size is added. A file that has two readings is refused with the option that settles it.
//!
//! ```
//! use box_io::{Aabb, Input, ReadOptions, Values, read_boxes};
//!
//! let text = "label;x;y;w;h\nshelf;0,7;0;0,1;2\n";
//! let table = read_boxes(Input::new("shelves.csv", text.as_bytes()), &ReadOptions::new())?;
//! let Values::Exact(values, grid) = table.coordinates.values() else { unreachable!() };
//! assert_eq!(*Aabb::from_flat(values)?, [Aabb::new([7, 0], [8, 20])?]);
//! assert_eq!(grid.places(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Input | Call |
//! |---|---|
//! | Boxes, in delimited text, JSON, BED or `.npy`, plain or with gzip | [`read_boxes`] |
//! | Points, in the same formats | [`read_points`] |
//! | Boxes and points that come and go | [`Log`] |
//!
//! | Output | Call |
//! |---|---|
//! | A mesh in OBJ, PLY, STL, 3MF or GLB, an outline in GeoJSON, or a picture in SVG | [`save`] |
//! | The same, to any stream | [`write()`] |

mod read;
mod write;

pub use box_core::{Aabb, Probability};
pub use read::{
    Change, Coordinates, DecimalMark, Entry, Format, Grid, Input, Labels, Log, MAX_DIMENSION,
    MAX_PLACES, Number, ReadError, ReadErrorKind, ReadOptions, Rows, Table, Values, read_boxes,
    read_points,
};
pub use write::{OutputFormat, Shape, WriteError, WriteOptions, WriteReport, save, write};
