//! Section 2.3: the sweep line that a cell keeps for one of its sides.
//!
//! Everything here is [seen along](Rect::seen_along) the axis of the line's motion, so the line is
//! always horizontal.

use std::collections::BTreeMap;
use std::ops::Range;

use box_core::{Result, invariant};

use crate::corners::{Corner, Corners, Edge};
use crate::output::{Pen, Tally, search_cost};
use crate::rect::{Placement, Rect, overlap};

/// The lines of a cell that move along one axis, and what they share.
#[derive(Clone, Debug)]
pub(super) struct Track {
    bounds: Rect,
    columns: Columns,
    /// The floaters' horizontal edges, by their ranks (`E^x`).
    floater_edges: BTreeMap<u32, FloaterEdge>,
    /// The lines of the low and of the high side. One that no square will need is not made.
    lines: [Option<Line>; 2],
}

#[derive(Clone, Debug)]
struct Line {
    /// The row of pixels that it lies in (`ℓ_e`).
    row: u32,
    /// The corner squares, and a wall of the floaters in that row.
    corners: Corners,
}

#[derive(Clone, Debug)]
struct FloaterEdge {
    columns: Range<u32>,
    is_top: bool,
    /// How often either line has crossed it: at most six times, by Lemma 7.
    crossings: u32,
}

/// The ranks at which the cell's short squares ever have a vertical edge, and those of its sides.
#[derive(Clone, Debug)]
struct Columns(Vec<u32>);

impl Columns {
    /// The columns that `span` meets.
    fn meeting(&self, span: Range<u32>, operations: &mut u64) -> Range<u32> {
        *operations += 2 * search_cost(self.0.len());
        let start = self.0.partition_point(|&rank| rank <= span.start) - 1;
        start as u32..self.0.partition_point(|&rank| rank < span.end) as u32
    }

    fn ranks(&self, columns: Range<u32>) -> Range<u32> {
        self.0[columns.start as usize]..self.0[columns.end as usize]
    }
}

impl Track {
    /// An empty track for the short `squares`, with lines at the sides that are `needed`.
    pub(super) fn new(
        bounds: Rect,
        squares: impl Iterator<Item = Rect>,
        needed: [bool; 2],
        corners: fn(usize) -> Corners,
        operations: &mut u64,
    ) -> Self {
        let edges = squares.flat_map(|square| [square.low[0], square.high[0]]);
        let mut ranks: Vec<u32> = edges.filter(|rank| bounds.ranks(0).contains(rank)).collect();
        ranks.extend([bounds.low[0], bounds.high[0]]);
        ranks.sort_unstable();
        *operations += ranks.len() as u64 * search_cost(ranks.len());
        let line =
            |end: usize, row| needed[end].then(|| Line { row, corners: corners(ranks.len() - 1) });
        let lines = [line(0, bounds.low[1]), line(1, bounds.high[1] - 1)];
        Self { bounds, columns: Columns(ranks), floater_edges: BTreeMap::new(), lines }
    }

    /// Inserts or deletes a corner square or a floater that has been cut to the cell: step (4).
    pub(super) fn update(&mut self, square: Rect, insert: bool, operations: &mut u64) {
        let columns = self.columns.meeting(square.span(0), operations);
        let lines = self.lines.iter_mut().flatten();
        if let Placement::Corner { east, north } = self.bounds.placement(square) {
            let x = if east { columns.start } else { columns.end };
            let y = if north { square.low[1] } else { square.high[1] };
            for line in lines {
                line.corners.update_square(Corner { east, north, x, y }, insert, operations);
            }
            return;
        }
        for line in lines.filter(|line| square.span(1).contains(&line.row)) {
            line.corners.update_wall(columns.clone(), insert, operations);
        }
        for (y, is_top) in [(square.low[1], false), (square.high[1], true)] {
            *operations += search_cost(self.floater_edges.len());
            if !insert {
                self.floater_edges.remove(&y);
            } else if self.bounds.ranks(1).contains(&y) {
                let edge = FloaterEdge { columns: columns.clone(), is_top, crossings: 0 };
                self.floater_edges.insert(y, edge);
            }
        }
    }

    /// Sweeps the line of one side over `exposed` (`S^exp`), and outlines what the short squares
    /// leave free of it. Takes O(log n + κ), and O(log² n) for each floater edge crossed.
    pub(super) fn sweep(
        &mut self,
        is_high_side: bool,
        upward: bool,
        exposed: Rect,
        pen: &mut Pen,
        tally: &mut Tally,
    ) {
        let Self { columns, floater_edges, lines, .. } = self;
        let Some(line) = &mut lines[usize::from(is_high_side)] else {
            unreachable!("the survey makes a line for every square that reports")
        };
        let window = columns.meeting(exposed.span(0), &mut tally.operations);
        let mut outline = Outline { columns, window, span: exposed.span(0), pen };
        // Each end of the sweep, as the rank of its edge and the row inside that.
        let mut ends = [(exposed.low[1], exposed.low[1]), (exposed.high[1], exposed.high[1] - 1)];
        if !upward {
            ends.reverse();
        }
        let [(first_y, first_row), (last_y, last_row)] = ends;

        line.move_to(first_row, floater_edges, tally, |corners, _, edge, enters, operations| {
            corners.update_wall(edge.columns.clone(), enters, operations);
        });
        outline.along(&line.corners, 0..u32::MAX, first_y, upward, &mut tally.operations);
        let mut previous_y = first_y;
        line.move_to(last_row, floater_edges, tally, |corners, y, edge, enters, operations| {
            outline.between(corners, std::mem::replace(&mut previous_y, y), y, operations);
            // The edge is outlined while its own floater is out of the wall.
            if !enters {
                corners.update_wall(edge.columns.clone(), false, operations);
            }
            outline.along(corners, edge.columns.clone(), y, edge.is_top, operations);
            if enters {
                corners.update_wall(edge.columns.clone(), true, operations);
            }
        });
        outline.between(&line.corners, previous_y, last_y, &mut tally.operations);
        outline.along(&line.corners, 0..u32::MAX, last_y, !upward, &mut tally.operations);
    }

    pub(super) fn check_invariants(&self) -> Result<()> {
        self.lines.iter().flatten().try_for_each(|line| {
            invariant(self.bounds.span(1).contains(&line.row), "a sweep line lies in its cell")?;
            line.corners.check_invariants()
        })
    }
}

impl Line {
    /// Moves to `row`. At each floater edge on the way, calls `cross` with its rank and whether the
    /// line enters the floater there.
    fn move_to(
        &mut self,
        row: u32,
        edges: &mut BTreeMap<u32, FloaterEdge>,
        tally: &mut Tally,
        mut cross: impl FnMut(&mut Corners, u32, &FloaterEdge, bool, &mut u64),
    ) {
        tally.operations += search_cost(edges.len());
        let upward = row > self.row;
        let mut crossed = edges.range_mut(row.min(self.row) + 1..row.max(self.row) + 1);
        while let Some((&y, edge)) = if upward { crossed.next() } else { crossed.next_back() } {
            edge.crossings += 1;
            tally.most_crossings = tally.most_crossings.max(edge.crossings);
            cross(&mut self.corners, y, edge, edge.is_top != upward, &mut tally.operations);
        }
        self.row = row;
    }
}

/// Turns the answers of a corner structure into edges within the exposed rectangle.
struct Outline<'a, 'b> {
    columns: &'a Columns,
    /// The exposed rectangle's width, in columns and in ranks.
    window: Range<u32>,
    span: Range<u32>,
    pen: &'a mut Pen<'b>,
}

impl Outline<'_, '_> {
    /// Step (i): the free parts of a floater's edge, or of the exposed rectangle's.
    fn along(
        &mut self,
        corners: &Corners,
        columns: Range<u32>,
        y: u32,
        is_free_above: bool,
        operations: &mut u64,
    ) {
        let columns = overlap(columns, self.window.clone());
        if self.pen.owns(y) && !columns.is_empty() {
            let row = y - u32::from(!is_free_above);
            corners.report_free_runs(columns, row, operations, |columns| {
                self.draw(Edge { columns, y, is_free_above });
            });
        }
    }

    /// Step (ii): the free parts of the corner squares' edges between two stops of the line.
    fn between(&mut self, corners: &Corners, from: u32, to: u32, operations: &mut u64) {
        let rows = from.min(to)..from.max(to);
        corners.report_vertices(self.window.clone(), rows, operations, |edge| self.draw(edge));
    }

    fn draw(&mut self, edge: Edge) {
        let span = overlap(self.columns.ranks(edge.columns), self.span.clone());
        self.pen.edge(span, edge.y, edge.is_free_above);
    }
}
