//! What the counts and the trees take beside their boxes and points.

use std::fmt;

use box_core::Progress;

/// When a tree rebuilds the parts that point updates have unbalanced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rebuilding {
    /// A little in each point update, so that none stalls.
    #[default]
    Spread,
    /// All in the update that tips the balance. This is less work in total, but that update can
    /// take O(m log m).
    AtOnce,
}

/// The structure that finds the boxes around a new point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Index {
    /// The segment tree while its memory is practical, and the k-d tree from there: from about 1 kB
    /// a box or 300 MB in all, and for small boxes from some tens of thousands.
    #[default]
    Auto,
    /// The multi-level segment tree, with O(n log^(d−1) n) memory, which nothing then limits.
    /// Updates and queries take an expected O(log^d n) if boxes come in random order, and
    /// O(log^(d+1) n) in any order.
    SegmentTree,
    /// A k-d tree of the boxes, with O(n) memory. Updates take an expected O(log² n). Queries take
    /// about n^(1−1/(2d)) among large boxes, and far less among small ones.
    KdTree,
}

impl fmt::Display for Index {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Auto => "auto",
            Self::SegmentTree => "segment-tree",
            Self::KdTree => "kd-tree",
        })
    }
}

/// How to count.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) half_open: bool,
    pub(crate) rebuilding: Rebuilding,
    pub(crate) index: Index,
    pub(crate) progress: Progress,
}

impl Options {
    /// The defaults: closed boxes, spread rebuilding, the automatic index, and nobody watching.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether boxes leave out their upper faces. A flat half-open box covers nothing.
    #[must_use]
    pub fn half_open(self, half_open: bool) -> Self {
        Self { half_open, ..self }
    }

    /// When a tree rebuilds. A single count never does.
    #[must_use]
    pub fn rebuilding(self, rebuilding: Rebuilding) -> Self {
        Self { rebuilding, ..self }
    }

    /// How a tree indexes its boxes. A single count needs no index.
    #[must_use]
    pub fn index(self, index: Index) -> Self {
        Self { index, ..self }
    }

    /// Reports a count or a bulk load to `progress`, and stops it when that is cancelled.
    #[must_use]
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }
}
