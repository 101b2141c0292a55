//! What a sweep produces: signed vertices, and counts of its work.

use std::ops::Range;

use crate::rect::Rect;
use crate::scene::Update;

/// A vertex of the perturbed union.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    pub(crate) ranks: [u32; 3],
    /// The mixed third difference of the union's indicator: 1 at the minimum of a lone cube.
    pub(crate) sign: i8,
}

/// Counts of the work done.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub(crate) operations: u64,
    pub(crate) height: u32,
    pub(crate) most_crossings: u32,
    /// Whether some cell showed that the depth is not bounded.
    pub(crate) is_deep: bool,
}

impl Tally {
    pub(crate) fn add(&mut self, other: Self) {
        self.operations += other.operations;
        self.height = self.height.max(other.height);
        self.most_crossings = self.most_crossings.max(other.most_crossings);
        self.is_deep |= other.is_deep;
    }
}

/// The operations of one search in an ordered set of `len` items.
pub(crate) fn search_cost(len: usize) -> u64 {
    u64::from(len.max(1).ilog2()) + 1
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Output {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) tally: Tally,
}

/// Writes down the outline of what one update covers or uncovers in one cell.
///
/// The vertices of that outline are just those that the update gains or loses (`ΔV`).
pub(crate) struct Pen<'a> {
    vertices: &'a mut Vec<Vertex>,
    update: Update,
    bounds: Rect,
    axis: usize,
}

impl<'a> Pen<'a> {
    /// A pen for a cell that is [seen along](Rect::seen_along) `axis`.
    pub(crate) fn new(
        vertices: &'a mut Vec<Vertex>,
        update: Update,
        bounds: Rect,
        axis: usize,
    ) -> Self {
        Self { vertices, update, bounds: bounds.seen_along(axis), axis }
    }

    /// Whether an edge at `y` belongs to this cell.
    pub(crate) fn owns(&self, y: u32) -> bool {
        self.bounds.ranks(1).contains(&y)
    }

    /// Reports the ends of a horizontal edge, except where it runs on into another cell.
    pub(crate) fn edge(&mut self, span: Range<u32>, y: u32, is_free_above: bool) {
        let sign = if is_free_above == self.update.insert { 1 } else { -1 };
        for (x, sign) in [(span.start, sign), (span.end, -sign)] {
            if self.bounds.ranks(0).contains(&x) {
                let z = self.update.z;
                let ranks = if self.axis == 1 { [x, y, z] } else { [y, x, z] };
                self.vertices.push(Vertex { ranks, sign });
            }
        }
    }
}
