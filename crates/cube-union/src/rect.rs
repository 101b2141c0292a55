//! Rectangles in rank space.
//!
//! Every edge of a square has a rank of its own. The *pixel* (i, j) lies between the ranks i and
//! i + 1 along x, and j and j + 1 along y.

use std::array;
use std::ops::Range;

/// The pixels from `low` up to `high`.
///
/// As the bounds of a cell it is open: the cell owns the vertices whose ranks lie strictly inside,
/// and holds the four pixels around each. So neighbouring cells share a line of pixels but no
/// vertex, and no edge of a square lies on the side of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rect {
    pub(crate) low: [u32; 2],
    pub(crate) high: [u32; 2],
}

impl Rect {
    /// No pixels. Its hull with another rectangle is that rectangle.
    pub(crate) const EMPTY: Self = Self { low: [u32::MAX; 2], high: [0; 2] };

    pub(crate) fn new(x: Range<u32>, y: Range<u32>) -> Self {
        Self { low: [x.start, y.start], high: [x.end, y.end] }
    }

    /// The smallest cell that owns `point`.
    pub(crate) fn around(point: [u32; 2]) -> Self {
        Self { low: point.map(|rank| rank - 1), high: point.map(|rank| rank + 1) }
    }

    pub(crate) fn span(self, axis: usize) -> Range<u32> {
        self.low[axis]..self.high[axis]
    }

    pub(crate) fn is_empty(self) -> bool {
        (self.low[0] >= self.high[0]) | (self.low[1] >= self.high[1])
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self {
            low: array::from_fn(|axis| self.low[axis].max(other.low[axis])),
            high: array::from_fn(|axis| self.high[axis].min(other.high[axis])),
        }
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        !self.intersection(other).is_empty()
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self {
            low: array::from_fn(|axis| self.low[axis].min(other.low[axis])),
            high: array::from_fn(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// The ranks that this cell owns along `axis`.
    pub(crate) fn ranks(self, axis: usize) -> Range<u32> {
        self.low[axis] + 1..self.high[axis]
    }

    /// Whether this cell owns the vertex at `point`.
    pub(crate) fn owns(self, point: [u32; 2]) -> bool {
        (0..2).all(|axis| self.ranks(axis).contains(&point[axis]))
    }

    pub(crate) fn vertices(self) -> [[u32; 2]; 4] {
        let Self { low, high } = self;
        [low, [high[0], low[1]], [low[0], high[1]], high]
    }

    /// The rectangle as a line that moves along `axis` sees it: with that axis as y.
    pub(crate) fn seen_along(self, axis: usize) -> Self {
        Self::new(self.span(1 - axis), self.span(axis))
    }

    /// How `square`, which meets this cell, lies in it.
    pub(crate) fn placement(self, square: Self) -> Placement {
        let ends_inside =
            |axis: usize| [square.low[axis] > self.low[axis], square.high[axis] < self.high[axis]];
        match [ends_inside(0), ends_inside(1)] {
            [[true, true], _] | [_, [true, true]] => Placement::Floater,
            [[false, false], [_, ends]] => Placement::Side(Side { axis: 1, is_high: !ends }),
            [[_, ends], [false, false]] => Placement::Side(Side { axis: 0, is_high: !ends }),
            [[east, _], [north, _]] => Placement::Corner { east, north },
        }
    }
}

/// The side of a cell at the low or the high end of an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Side {
    pub(crate) axis: usize,
    pub(crate) is_high: bool,
}

impl Side {
    pub(crate) const TOP: Self = Self { axis: 1, is_high: true };
}

/// How a square lies in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placement {
    /// It contains a whole side. A square over the whole cell belongs to the top side.
    Side(Side),
    /// It contains just one corner.
    Corner { east: bool, north: bool },
    /// It contains no corner, so it is smaller than the cell.
    Floater,
}

/// The part that two ranges share, which may be empty.
pub(crate) fn overlap(a: Range<u32>, b: Range<u32>) -> Range<u32> {
    a.start.max(b.start)..a.end.min(b.end)
}
