//! What a sweep takes beside its boxes, and what it gives back.

use box_core::Progress;

/// The segment tree that holds the cross-section of the area sweep.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tree {
    /// [`segtree_core::CoverTree`], whose nodes are the smaller.
    #[default]
    Cover,
    /// [`segtree_core::MinCountTree`].
    MinCount,
}

/// How to sweep.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) tree: Tree,
    pub(crate) progress: Progress,
}

impl Options {
    /// The defaults: the cover tree, and nobody watching.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sweeps areas over `tree`. Lengths need none.
    #[must_use]
    pub fn tree(self, tree: Tree) -> Self {
        Self { tree, ..self }
    }

    /// Reports to `progress`, and stops when that is cancelled.
    #[must_use]
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }
}

/// A sweep's answer, and what it cost.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(deserialize = "M: box_core::Amount + serde::Deserialize<'de>"))
)]
#[non_exhaustive]
pub struct Report<M> {
    /// The length or area of the union.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::measure"))]
    pub measure: M,
    /// For an area, the visits to tree nodes. For a length, the intervals that had to be sorted.
    pub operations: u64,
}
