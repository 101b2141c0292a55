//! What a computation takes beside its boxes, and what it gives back.

use std::fmt;

use box_core::{Error, Progress, Result};

/// The default of [`Options::max_vertices`]. A boundary of that size and its mesh take about 3 GB,
/// and more where the solid often touches itself.
pub const DEFAULT_MAX_VERTICES: u64 = 30_000_000;

/// At most twelve face corners meet at a vertex, and they are numbered in 32 bits.
const MOST_VERTICES: u64 = 350_000_000;

/// How to compute a boundary.
///
/// ```
/// use box_union::{Aabb, Error, Options};
///
/// let cube = [Aabb::new([0; 3], [1; 3])?];
/// let refused = box_union::boundary_with(&cube, &Options::new().max_vertices(7));
/// assert!(matches!(refused, Err(Error::LimitExceeded { limit: 7, .. })));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    max_vertices: u64,
    pub(crate) progress: Progress,
}

impl Options {
    /// The defaults: at most [`DEFAULT_MAX_VERTICES`], and nobody watching.
    pub fn new() -> Self {
        Self { max_vertices: DEFAULT_MAX_VERTICES, progress: Progress::new() }
    }

    /// Refuses a result with more than `limit` vertices; n boxes can have about n³.
    ///
    /// The work stops as soon as the count passes the limit, and holds 16 bytes for each vertex
    /// until then. A limit above 350,000,000 counts as that.
    #[must_use]
    pub fn max_vertices(self, limit: u64) -> Self {
        Self { max_vertices: limit.min(MOST_VERTICES), ..self }
    }

    /// Reports to `progress`, and stops when that is cancelled.
    #[must_use]
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }

    /// Whether to go on, now that so many `vertices` are known.
    pub(crate) fn admit(&self, vertices: u64) -> Result<()> {
        let limit = self.max_vertices;
        if vertices > limit {
            // How far the count overshoots depends on the threads, and the error must not.
            return Err(Error::LimitExceeded { unit: "vertices", needed: limit + 1, limit });
        }
        self.progress.check()
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

/// The method that found the vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Engine {
    /// Simplify and cut, which takes any boxes.
    Cut,
}

impl fmt::Display for Engine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Cut => "cut",
        })
    }
}

/// A result, and what it cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Report<B> {
    /// The boundary in the form that was asked for: whole, as its vertices, or as an outline.
    pub boundary: B,
    /// The method taken.
    pub engine: Engine,
    /// The boxes handled in all cells, the lines examined in the leaves, and the vertices written.
    pub operations: u64,
}

/// The result of `work` that can only fail by being cancelled.
pub(crate) fn unwatched<R>(work: impl FnOnce(&Progress) -> Result<R>) -> R {
    work(&Progress::new()).expect("nobody else holds this progress, so nobody cancels it")
}
