//! Rectangles in rank space.

use std::ops::Range;

/// A rectangle of positive area whose sides are ranks, that is, indices into sorted coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rect {
    pub left: u32,
    pub right: u32,
    pub bottom: u32,
    pub top: u32,
}

impl Rect {
    pub(crate) fn new(x: Range<u32>, y: Range<u32>) -> Self {
        Self { left: x.start, right: x.end, bottom: y.start, top: y.end }
    }

    /// Whether the two share some area.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.bottom < other.top
            && other.bottom < self.top
    }

    pub(crate) fn x(&self) -> Range<u32> {
        self.left..self.right
    }

    pub(crate) fn y(&self) -> Range<u32> {
        self.bottom..self.top
    }
}
