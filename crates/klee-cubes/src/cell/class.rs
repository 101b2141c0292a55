//! The five classes of square in a cell that is at least as wide as it is tall.

use crate::rect::Rect;

/// A vertex of the cell, in the paper's order `p0` to `p3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Corner {
    LowerLeft,
    LowerRight,
    UpperRight,
    UpperLeft,
}

impl Corner {
    pub(super) const ALL: [Self; 4] =
        [Self::LowerLeft, Self::LowerRight, Self::UpperRight, Self::UpperLeft];

    pub(super) fn is_left(self) -> bool {
        matches!(self, Self::LowerLeft | Self::UpperLeft)
    }

    pub(super) fn is_lower(self) -> bool {
        matches!(self, Self::LowerLeft | Self::LowerRight)
    }
}

/// How a square meets a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Class {
    /// Contains the cell's bottom edge.
    LowerRim,
    /// Contains the cell's top edge.
    UpperRim,
    /// Runs from the bottom edge to the top edge.
    Pillar,
    /// Contains exactly one vertex of the cell.
    Corner(Corner),
    /// Contains no vertex of the cell, and is no pillar.
    Floater,
}

impl Class {
    /// Classifies a square, clipped to a cell of `columns` by `rows` ranks, by the sides it
    /// reaches.
    ///
    /// Touching a side counts as crossing it, so corners and floaters have a vertex strictly inside
    /// the cell.
    pub(super) fn of(square: Rect, columns: u32, rows: u32) -> Self {
        let (left, right) = (square.left == 0, square.right == columns);
        let (bottom, top) = (square.bottom == 0, square.top == rows);
        match (left, right, bottom, top) {
            (true, true, true, _) => Self::LowerRim,
            (true, true, false, true) => Self::UpperRim,
            (_, _, true, true) => Self::Pillar,
            (true, false, true, false) => Self::Corner(Corner::LowerLeft),
            (false, true, true, false) => Self::Corner(Corner::LowerRight),
            (false, true, false, true) => Self::Corner(Corner::UpperRight),
            (true, false, false, true) => Self::Corner(Corner::UpperLeft),
            _ => Self::Floater,
        }
    }
}
