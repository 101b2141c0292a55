//! What a writer takes beside its shapes, and what it gives back.

use crate::Grid;

/// How to write shapes.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct WriteOptions {
    pub(super) grid: Grid,
    pub(super) y_down: bool,
}

impl WriteOptions {
    /// The defaults: coordinates stand for themselves, and y points up.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes integer coordinates as the decimals that they stand for on `grid`, which a reader
    /// gave with them. Floats are written as they are.
    pub fn grid(self, grid: &Grid) -> Self {
        Self { grid: *grid, ..self }
    }

    /// Whether y points down in a picture of outlines, as it does for the pixels of an image.
    pub fn y_down(self, y_down: bool) -> Self {
        Self { y_down, ..self }
    }
}

/// What a format lost of the shapes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct WriteReport {
    /// How many fewer distinct vertices the shapes have once they are rounded to the floats of
    /// STL, GLB or PLY. Unless this is 0, some triangles are flat or some surfaces touch.
    pub merged_vertices: usize,
}
