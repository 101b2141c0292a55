//! Section 3: the regions of a quadtree whose height is O(log n) for any spread.
//!
//! A region is a dyadic square, less at most one smaller dyadic square, which is therefore sticky.
//! It is divided into its quadrants, or shrunk to the square around the middle third of its points.
//! Any four levels leave at most two thirds of the points: where the hole is in the way, one
//! shrink and one split part it from the middle third, and another pair divides that.

use smallvec::SmallVec;

use super::dyadic::Dyadic;
use crate::cell::Role;
use crate::rect::{Placement, Rect};
use crate::scene::{Scene, Update};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Region {
    outer: Rect,
    hole: Option<Rect>,
    /// The inside of a shrink is split next, even if its own middle third is smaller still.
    must_split: bool,
}

impl Region {
    pub(crate) fn whole(outer: Rect) -> Self {
        Self { outer, hole: None, must_split: false }
    }

    /// The at most eight rectangles between the lines of the hole's sides (`∇`).
    pub(super) fn cells(&self) -> SmallVec<[Rect; 8]> {
        let Some(hole) = self.hole else { return SmallVec::from_slice(&[self.outer]) };
        let cuts = |axis: usize| [hole.ranks(axis).start, hole.ranks(axis).end];
        pieces(self.outer, &cuts(0), &cuts(1)).filter(|&cell| cell != hole).collect()
    }

    /// What `square` is to this region, if it meets it.
    #[inline]
    pub(super) fn role(&self, square: Rect) -> Option<Role> {
        let part = square.intersection(self.outer);
        if part.is_empty() || self.hole.is_some_and(|hole| self.is_lost_in(hole, part)) {
            return None;
        }
        let is_long = match self.outer.placement(square) {
            Placement::Side(_) => true,
            Placement::Corner { east, north } => self.hole.is_some_and(|hole| {
                hole.owns(square.vertices()[usize::from(!east) + 2 * usize::from(!north)])
            }),
            Placement::Floater => false,
        };
        Some(if is_long { Role::Long } else { Role::Short })
    }

    /// The regions of the children, given at least two short squares. Takes linear time.
    pub(super) fn divide(
        &self,
        short: &[Update],
        scene: &Scene,
        operations: &mut u64,
    ) -> Vec<Self> {
        let dyadic = Dyadic(scene);
        let centre = dyadic.centre(self.outer);
        *operations += short.len() as u64;
        if let Some(inner) = self.shrink_target(short, centre, dyadic) {
            let inside = Self { outer: inner, hole: self.hole, must_split: true };
            return vec![inside, Self { hole: Some(inner), ..Self::whole(self.outer) }];
        }
        let quadrants = pieces(self.outer, &centre[..1], &centre[1..]);
        let region = |outer: Rect| Self {
            hole: self.hole.filter(|hole| hole.hull(outer) == outer),
            ..Self::whole(outer)
        };
        quadrants.filter(|&quadrant| Some(quadrant) != self.hole).map(region).collect()
    }

    /// Whether `part` of the outer square touches no vertex that the region owns.
    fn is_lost_in(&self, hole: Rect, part: Rect) -> bool {
        (0..2).all(|axis| {
            (part.low[axis] > hole.low[axis] || hole.low[axis] == self.outer.low[axis])
                && (part.high[axis] < hole.high[axis] || hole.high[axis] == self.outer.high[axis])
        })
    }

    /// The square to shrink to, unless a split at `centre` does as well.
    fn shrink_target(&self, short: &[Update], centre: [u32; 2], dyadic: Dyadic) -> Option<Rect> {
        if self.must_split {
            return None;
        }
        let mut points = self.points(short);
        let mut counts = [0; 4];
        for [x, y] in &points {
            counts[usize::from(*x >= centre[0]) + 2 * usize::from(*y >= centre[1])] += 1;
        }
        if counts.iter().all(|count| 3 * count <= 2 * points.len()) {
            return None;
        }
        let terciles = [points.len() / 3, points.len() - 1 - points.len() / 3].map(|place| {
            Rect::around(*points.select_nth_unstable_by(place, |a, b| dyadic.z_order(*a, *b)).1)
        });
        let middle = terciles.into_iter().chain(self.hole).fold(Rect::EMPTY, Rect::hull);
        Some(dyadic.square_around(middle, self.outer)).filter(|&inner| inner != self.outer)
    }

    /// The squares' vertices in the region (`X_u`). A band has none, so its ends stand in.
    fn points(&self, short: &[Update]) -> Vec<[u32; 2]> {
        let Rect { low, high } = self.outer;
        let is_owned = |point: &[u32; 2]| {
            self.outer.owns(*point) && !self.hole.is_some_and(|hole| hole.owns(*point))
        };
        let moved_inside =
            |point: [u32; 2]| [0, 1].map(|axis| point[axis].clamp(low[axis] + 1, high[axis] - 1));
        let mut points = Vec::with_capacity(2 * short.len());
        for update in short.iter().filter(|update| update.insert) {
            let (vertices, before) = (update.square.vertices().into_iter(), points.len());
            points.extend(vertices.clone().filter(is_owned));
            if points.len() == before {
                points.extend(vertices.map(moved_inside).filter(is_owned));
            }
        }
        points
    }
}

/// The cells that `cell` falls into when it is cut before each of some ranks.
fn pieces(cell: Rect, x_cuts: &[u32], y_cuts: &[u32]) -> impl Iterator<Item = Rect> + use<> {
    let [columns, rows] = [(0, x_cuts), (1, y_cuts)].map(|(axis, cuts)| {
        let ranks = cell.ranks(axis);
        let mut starts: SmallVec<[u32; 4]> = [&[ranks.start], cuts, &[ranks.end]].concat().into();
        starts.dedup();
        starts
    });
    let count = columns.len() - 1;
    (0..count * (rows.len() - 1)).map(move |place| {
        let (column, row) = (place % count, place / count);
        Rect::new(columns[column] - 1..columns[column + 1], rows[row] - 1..rows[row + 1])
    })
}
