//! The partition of the plane into slabs, and of a slab into cells (Section 2).
//!
//! With s = ⌈n^(1/3)⌉ there are at most s slabs with at most s cells each, give or take one. Cuts
//! run through vertices, and a vertex on a cut is inside no cell, so ties cannot overfill one.

use std::ops::Range;

use crate::scene::Square;

/// Increasing ranks. Part `i` runs from cut `i` to cut `i + 1`.
#[derive(Debug)]
pub(crate) struct Cuts(Vec<u32>);

impl Cuts {
    /// The x of the slabs' sides. A slab has at most 4n/s vertices inside.
    pub(crate) fn of_slabs(squares: &[Square]) -> Self {
        let sides: Vec<u32> =
            squares.iter().flat_map(|square| [square.rect.left, square.rect.right]).collect();
        let ends = [sides.iter().min(), sides.iter().max()].map(|end| end.copied());
        let capacity = sides.len().div_ceil(slab_count(squares.len()));
        Self::new(sides, capacity, ends)
    }

    /// The y of the cells' sides, for those of all `total` squares that meet the slab. A cell has
    /// at most 4n/s² vertices inside.
    pub(crate) fn of_cells(squares: &[Square], slab: &Range<u32>, total: usize) -> Self {
        let rects = || squares.iter().map(|square| square.rect);
        let mut vertices = Vec::new();
        for rect in rects() {
            for _ in [rect.left, rect.right].into_iter().filter(|&x| slab.start < x && x < slab.end)
            {
                vertices.extend([rect.bottom, rect.top]);
            }
        }
        let ends = [rects().map(|rect| rect.bottom).min(), rects().map(|rect| rect.top).max()];
        Self::new(vertices, (4 * total).div_ceil(slab_count(total).pow(2)), ends)
    }

    /// Cuts at both `ends`, and so that at most `capacity` of the `ranks` lie strictly inside a
    /// part.
    fn new(mut ranks: Vec<u32>, capacity: usize, ends: [Option<u32>; 2]) -> Self {
        ranks.sort_unstable();
        let inner = ranks.into_iter().skip(capacity).step_by(capacity.max(1));
        let mut cuts: Vec<u32> = ends[0].into_iter().chain(inner).chain(ends[1]).collect();
        cuts.dedup();
        Self(cuts)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn part(&self, index: usize) -> Range<u32> {
        self.0[index]..self.0[index + 1]
    }

    /// The parts that share some length with `range`, which lies between the ends.
    pub(crate) fn meeting(&self, range: Range<u32>) -> Range<usize> {
        self.0.partition_point(|&cut| cut <= range.start) - 1
            ..self.0.partition_point(|&cut| cut < range.end)
    }

    /// The parts that lie within `range`, which lies between the ends.
    pub(crate) fn within(&self, range: Range<u32>) -> Range<usize> {
        let first = self.0.partition_point(|&cut| cut < range.start);
        first..first.max(self.0.partition_point(|&cut| cut <= range.end) - 1)
    }
}

/// The paper's `s`.
fn slab_count(squares: usize) -> usize {
    (1_usize..).find(|count| count.pow(3) >= squares).unwrap_or(1)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::rect::Rect;

    proptest! {
        #![proptest_config(box_testkit::config(256))]

        #[test]
        fn cells_are_few_and_hold_few_vertices(
            corners in prop::collection::vec((0..30_u32, 0..30_u32, 1..9_u32), 1..200),
        ) {
            let square = |&(x, y, side): &(u32, u32, u32)| {
                Square { rect: Rect::new(x..x + side, y..y + side), life: 0..side }
            };
            let squares: Vec<Square> = corners.iter().map(square).collect();
            let (total, count) = (squares.len(), slab_count(squares.len()));
            let inside = |range: &Range<u32>, ends: [u32; 2]| {
                ends.into_iter().filter(|&end| range.start < end && end < range.end).count()
            };

            let slabs = Cuts::of_slabs(&squares);
            prop_assert!(slabs.len() <= count);
            for slab in (0..slabs.len()).map(|index| slabs.part(index)) {
                let cells = Cuts::of_cells(&squares, &slab, total);
                prop_assert!(cells.len() <= count + 1);
                for cell in (0..cells.len()).map(|index| cells.part(index)) {
                    let vertices = squares.iter().map(|Square { rect, .. }| {
                        inside(&slab, [rect.left, rect.right])
                            * inside(&cell, [rect.bottom, rect.top])
                    });
                    prop_assert!(vertices.sum::<usize>() <= (4 * total).div_ceil(count * count));
                }
            }
        }
    }
}
