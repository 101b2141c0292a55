//! What a computation takes beside its boxes, and what it gives back.

use std::fmt;

use box_core::{DEFAULT_MAX_ASPECT_RATIO, Progress, Scalar};
use box_union::{Boundary, DEFAULT_MAX_VERTICES};

/// One of the paper's algorithms, for n cubes whose union has κ vertices.
///
/// The conditions apply to the cubes that cover the boxes:
///
/// - They are **congruent** if their longest side is at most twice their shortest.
/// - Their **depth is bounded** if no point lies in more than 16, counting those that it only
///   touches. The depth is tested at the corners of the cells, which is where it costs time. So a
///   deeper input may pass, and then takes no longer than stated, apart from O(κ).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Method {
    /// The method with the best bound among those that apply.
    #[default]
    Auto,
    /// For any cubes: the quadtree, with wall and corner structures. O(n log³ n + κ).
    General,
    /// The quadtree, with walls only. O(n log² n).
    BoundedDepth,
    /// A grid, with one corner structure in each cell. O(n log² n).
    Congruent,
    /// A grid, with the direct method in each cell. O(n log n).
    CongruentBoundedDepth,
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Auto => "auto",
            Self::General => "general",
            Self::BoundedDepth => "bounded-depth",
            Self::Congruent => "congruent",
            Self::CongruentBoundedDepth => "congruent-bounded-depth",
        })
    }
}

/// How to compute a boundary or to sweep.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) max_aspect_ratio: f64,
    pub(crate) max_vertices: u64,
    pub(crate) direct_threshold: usize,
    pub(crate) progress: Progress,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            max_aspect_ratio: DEFAULT_MAX_ASPECT_RATIO,
            max_vertices: DEFAULT_MAX_VERTICES,
            direct_threshold: 32,
            progress: Progress::new(),
        }
    }
}

impl Options {
    /// The defaults, which each setter states.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes `method`, or refuses an input that does not suit it. The default is [`Method::Auto`].
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Refuses a box whose longest side is over `ratio` times its shortest. The default is 16.
    /// A box of ratio r costs as much as ⌈r⌉² cubes at most.
    #[must_use]
    pub fn max_aspect_ratio(self, ratio: f64) -> Self {
        Self { max_aspect_ratio: ratio, ..self }
    }

    /// Refuses a boundary with more than `limit` vertices. The default is 30 million.
    /// A [`Sweep`](crate::Sweep) has no such limit.
    #[must_use]
    pub fn max_vertices(self, limit: u64) -> Self {
        Self { max_vertices: limit, ..self }
    }

    /// Finishes a cell by the direct method if it never holds more than this many short `squares`
    /// at a time: from 1 to 256, and by default 32. It changes the speed, never the result.
    #[must_use]
    pub fn direct_threshold(self, squares: usize) -> Self {
        Self { direct_threshold: squares, ..self }
    }

    /// Reports to `progress`, and stops when that is cancelled.
    #[must_use]
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }
}

/// A boundary, and what it cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Report<T: Scalar> {
    /// The boundary of the union.
    pub boundary: Boundary<T>,
    /// The method that was taken, never [`Method::Auto`].
    pub method: Method,
    /// The steps taken to build the nodes and to find the vertices: each visit to a node of any
    /// tree or list, each square looked at, and each vertex reported.
    pub operations: u64,
    /// The number of cubes that covered the boxes: the n of every bound.
    pub cubes: usize,
    /// The height of the quadtree, which is O(log n). A grid has 0.
    pub height: u32,
    /// The most times that the sweep lines of one cell crossed one edge of a floater. The paper's
    /// Lemma 7 bounds it by 6, for cubes whose sides are exactly equal.
    pub most_crossings: u32,
}
