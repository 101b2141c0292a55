//! The segment tree of a cell (Section 4 and the appendix), over the x-projections of its pillars,
//! staircase steps and floater rectangles.
//!
//! The paper keeps all values in one record for each node. Here they are in layers of one shape, so
//! that a step or a floater rectangle touches only its own layer.

#[cfg(test)]
mod check;
mod floaters;
mod pillars;
mod staircase;

use std::ops::Range;

use self::floaters::FloaterLayer;
use self::pillars::PillarLayer;
use self::staircase::StaircaseLayer;
use super::class::Corner;
use super::corners::Step;
use super::grid::{Grid, Levels};
use super::integer::Integer;
use crate::rect::Rect;
use crate::shape::{ROOT, Role};

/// Every update returns the number of operations that it took.
#[derive(Debug)]
pub(super) struct SegmentTree<N> {
    pub grid: Grid<N>,
    pillars: PillarLayer<N>,
    staircases: StaircaseLayer<N>,
    floaters: FloaterLayer<N>,
}

impl<N: Integer> SegmentTree<N> {
    pub(super) fn new(grid: Grid<N>) -> Self {
        let pillars = PillarLayer::new(&grid);
        Self {
            staircases: StaircaseLayer::new(pillars.shape),
            floaters: FloaterLayer::new(Levels { floor: 0, ceiling: grid.rows() }, pillars.shape),
            pillars,
            grid,
        }
    }

    pub(super) fn levels(&self) -> Levels {
        self.floaters.levels()
    }

    pub(super) fn move_to(&mut self, levels: Levels) -> u64 {
        self.floaters.move_to(levels, &self.pillars, &self.grid)
    }

    pub(super) fn update_pillar(&mut self, columns: Range<u32>, present: bool) -> u64 {
        // An empty layer is zero everywhere, whatever the pillars do.
        let (has_steps, has_floaters) =
            (!self.staircases.is_empty(), !self.floaters.rects.is_empty());
        self.pillars.shape.walk(columns, |node, role| {
            if role == Role::Holder {
                self.pillars.hold(node, present);
            }
            // The paper's `UpdateAux`. The other layers change only where the covered length does.
            if !self.pillars.refresh(node, &self.grid) {
                return;
            }
            if has_steps {
                self.staircases.refresh(node, &self.pillars);
            }
            if has_floaters {
                self.floaters.follow_pillars(node, &self.pillars, &self.grid);
            }
        })
    }

    /// The width that no pillar covers, `x1 − x0 − π`.
    pub(super) fn open_width(&self) -> &N {
        self.pillars.open(ROOT)
    }

    /// Leaves the old steps in `steps`.
    pub(super) fn replace_staircase(&mut self, corner: Corner, steps: &mut Vec<Step>) -> u64 {
        self.staircases.replace(corner, steps, &self.pillars, &self.grid)
    }

    /// Leaves the old rectangles in `rects`.
    pub(super) fn replace_floaters(&mut self, rects: &mut Vec<Rect>) -> u64 {
        self.floaters.replace(rects, &self.pillars, &self.grid)
    }

    /// The covered area of the cell, by equation (2). O(log n).
    pub(super) fn covered_area(&mut self, operations: &mut u64) -> N {
        let (grid, levels) = (&self.grid, self.floaters.levels());
        let (width, height) = (grid.width(0, grid.columns()), grid.height(0, grid.rows()));
        let open = self.open_width();
        if levels.ceiling <= levels.floor || open.is_zero() {
            return width * height;
        }
        let headroom = grid.height(levels.floor, levels.ceiling);
        let rims = (height - &headroom) * &width;
        let pillars = (width - open) * headroom;
        let corners = Corner::ALL.into_iter().fold(N::zero(), |sum, corner| {
            sum + self.staircases.area_between(corner, levels, &self.pillars, grid, operations)
        });
        rims + pillars + corners + self.floaters.area(grid)
    }
}
