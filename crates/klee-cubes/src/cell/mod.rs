//! The covered area of one cell while squares come and go (Section 3).

mod class;
mod corners;
mod crossings;
mod difference;
mod floaters;
mod grid;
mod integer;
mod life;
mod rim;
#[cfg(test)]
mod tests;
mod tree;

use box_core::Result;

use self::class::{Class, Corner};
use self::corners::{Corners, Step};
use self::crossings::Crossings;
use self::floaters::Floaters;
use self::grid::{Grid, Levels};
use self::integer::Integer;
pub(crate) use self::life::area_history;
use self::rim::Rim;
use self::tree::SegmentTree;
use crate::operations::Counts;
use crate::rect::Rect;

/// A cell that is at least as wide as it is tall.
///
/// Its answers are right for any rectangles in any order. Only the bounds need squares that live
/// as long as their side.
#[derive(Debug)]
struct Cell<N> {
    lower_rim: Rim,
    upper_rim: Rim,
    corners: Corners,
    floaters: Floaters,
    tree: SegmentTree<N>,
    crossings: Crossings,
    /// The covered area, unless an update may have changed it.
    area: Option<N>,
    operations: u64,
    spare_steps: Vec<Step>,
    spare_rects: Vec<Rect>,
}

impl<N: Integer> Cell<N> {
    fn new(grid: Grid<N>) -> Self {
        let (columns, rows) = (grid.columns(), grid.rows());
        Self {
            lower_rim: Rim::new(rows),
            upper_rim: Rim::new(rows),
            corners: Corners::new(columns, rows),
            floaters: Floaters::new(rows),
            tree: SegmentTree::new(grid),
            crossings: Crossings::default(),
            area: None,
            operations: u64::from(columns) + u64::from(rows),
            spare_steps: Vec::new(),
            spare_rects: Vec::new(),
        }
    }

    /// Adds or removes a square, clipped to the cell, whose `id` no other live square has.
    ///
    /// Lemma 3.1: O(log n) amortized for a rim square or a pillar, and O(μ log n) for a corner or a
    /// floater, where μ is the number of those.
    fn update(&mut self, id: u32, square: Rect, present: bool) -> Result<()> {
        let (columns, rows) = (self.tree.grid.columns(), self.tree.grid.rows());
        match Class::of(square, columns, rows) {
            Class::LowerRim => {
                self.lower_rim.update(square.top, present, &mut self.operations);
                self.follow_rims();
            }
            Class::UpperRim => {
                self.upper_rim.update(rows - square.bottom, present, &mut self.operations);
                self.follow_rims();
            }
            Class::Pillar => {
                let open = self.tree.open_width().clone();
                self.operations += self.tree.update_pillar(square.x(), present);
                self.area.take_if(|_| *self.tree.open_width() != open);
            }
            Class::Corner(corner) => {
                if self.corners.update(corner, square, present, &mut self.operations) {
                    self.replace_staircases();
                    if !self.floaters.is_empty() {
                        self.replace_floaters()?;
                    }
                }
            }
            Class::Floater => {
                self.floaters.update(square, present);
                self.crossings.update(id, square, present);
                self.replace_floaters()?;
            }
        }
        Ok(())
    }

    /// The covered area, `α`. O(log n).
    fn area(&mut self) -> &N {
        self.area.get_or_insert_with(|| self.tree.covered_area(&mut self.operations))
    }

    fn counts(&self) -> Counts {
        Counts { operations: self.operations, floater_crossings: self.crossings.most }
    }

    fn follow_rims(&mut self) {
        let old = self.tree.levels();
        let new = Levels {
            floor: self.lower_rim.depth(),
            ceiling: self.tree.grid.rows() - self.upper_rim.depth(),
        };
        if new != old {
            self.operations +=
                self.crossings.charge(old.edges_passed(new)) + self.tree.move_to(new);
            self.area = None;
        }
    }

    fn replace_staircases(&mut self) {
        for corner in Corner::ALL {
            self.corners.write_steps(corner, &mut self.spare_steps);
            self.operations += self.tree.replace_staircase(corner, &mut self.spare_steps);
        }
        self.area = None;
    }

    fn replace_floaters(&mut self) -> Result<()> {
        self.operations +=
            self.floaters.decompose(self.corners.openings(), &mut self.spare_rects)?;
        self.operations += self.tree.replace_floaters(&mut self.spare_rects);
        self.area = None;
        Ok(())
    }
}
