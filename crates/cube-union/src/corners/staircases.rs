//! Four staircases on the segment tree of a wall.
//!
//! A square stands at the leaf of its innermost column. Its *reach* is how far it extends from the
//! south or the north, so that all four staircases fall away from their own sides alike.
//!
//! Three staircases can hide a step. The two from adjacent corners cross it once, so they only
//! narrow a query. The diagonal one can cross it any number of times, as the wall can. So each
//! staircase keeps a list of the steps that those two leave visible.

use std::array;
use std::ops::Range;

use box_core::{Result, invariant};

use super::steps::{Step, StepLists};
use super::{Corner, Edge};
use crate::rect::overlap;
use crate::wall::{ROOT, Wall};

/// A staircase is named by the sum of its directions, so 0 is the south-west.
const EAST: usize = 1;
const NORTH: usize = 2;
const DIAGONAL: usize = EAST | NORTH;

/// A southern and a northern reach that add up to this leave no row between them.
const FULL: u32 = u32::MAX;

/// A reach for each staircase, with 0 for no square.
type Reaches = [u32; 4];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Staircases {
    /// The greatest reaches below each node.
    reaches: Vec<Reaches>,
    steps: [StepLists; 4],
}

/// The reach of an edge at `y`, and also the `y` of an edge with that reach.
fn from_side(stairs: usize, y: u32) -> u32 {
    if stairs & NORTH == 0 { y } else { FULL - y }
}

impl Staircases {
    pub(super) fn new(leaves: usize) -> Self {
        let steps = array::from_fn(|stairs| StepLists::new(leaves, stairs & EAST != 0));
        Self { reaches: vec![[0; 4]; 2 * leaves], steps }
    }

    /// Takes O(log² m).
    pub(super) fn update(
        &mut self,
        square: Corner,
        insert: bool,
        wall: &Wall,
        operations: &mut u64,
    ) {
        let stairs = usize::from(square.east) * EAST + usize::from(square.north) * NORTH;
        let leaf = wall.leaves() + square.x as usize - usize::from(!square.east);
        let ancestors = (1..=leaf.ilog2()).map(|levels| leaf >> levels);
        let changed = [stairs, stairs ^ DIAGONAL];
        for node in ancestors.clone().rev() {
            changed.into_iter().for_each(|stairs| self.steps[stairs].undo(node));
        }
        self.reaches[leaf][stairs] = if insert { from_side(stairs, square.y) } else { 0 };
        for node in ancestors {
            self.reaches[node] = self.greatest_below(node);
            changed.into_iter().for_each(|stairs| self.redo(node, stairs, wall, operations));
        }
    }

    /// Updates `wall`, and the steps that depend on it. Takes O(log² m).
    pub(super) fn update_wall(
        &mut self,
        wall: &mut Wall,
        columns: Range<u32>,
        insert: bool,
        operations: &mut u64,
    ) {
        let mut nodes = wall.nodes_changed_by(&columns);
        nodes.retain(|node| *node < wall.leaves() && self.reaches[*node] != [0; 4]);
        for &node in &nodes {
            self.steps.iter_mut().for_each(|steps| steps.undo(node));
        }
        wall.update(columns, insert, operations);
        for &node in nodes.iter().rev() {
            (0..4).for_each(|stairs| self.redo(node, stairs, wall, operations));
        }
    }

    /// The columns that no square covers in `row`. Takes O(log m).
    pub(super) fn hole(&self, row: u32, wall: &Wall, operations: &mut u64) -> Range<u32> {
        let [south_west, south_east, north_west, north_east] = array::from_fn(|stairs| {
            let reach = from_side(stairs, row + u32::from(stairs & NORTH == 0));
            self.drop_below(ROOT, stairs, reach, wall, operations)
        });
        south_west.max(north_west)..south_east.min(north_east)
    }

    /// Takes O(log m + κ): every step walked, except the first and the last, has a part to report.
    pub(super) fn report(
        &self,
        columns: Range<u32>,
        rows: Range<u32>,
        wall: &Wall,
        operations: &mut u64,
        report: &mut impl FnMut(Edge),
    ) {
        for stairs in 0..4 {
            let window = overlap(self.window(stairs, &rows, wall, operations), columns.clone());
            if window.is_empty() {
                continue;
            }
            let is_reached = |step: &Step| match stairs & EAST {
                0 => step.end > window.start,
                _ => step.start < window.end,
            };
            // No node closes the tallest step, so no list has it.
            let tallest = self.step(ROOT, stairs, self.reaches[ROOT][stairs], wall, operations);
            let listed = self.steps[stairs].walk_from(is_reached, operations);
            for step in tallest.iter().filter(|step| is_reached(step)).chain(listed) {
                let part = overlap(step.start..step.end, window.clone());
                if part.is_empty() {
                    break;
                }
                let finger = if part.start == step.start {
                    step.finger
                } else {
                    wall.finger(ROOT, part.start, operations)
                };
                let (y, is_free_above) = (from_side(stairs, step.reach), stairs & NORTH == 0);
                wall.report_holes_from(finger, part, operations, |columns| {
                    report(Edge { columns, y, is_free_above });
                });
            }
        }
    }

    /// Checks every node against a structure that is built anew from the leaves.
    pub(super) fn check_invariants(&self, wall: &Wall) -> Result<()> {
        let leaves = wall.leaves();
        let mut rebuilt = Self::new(leaves);
        rebuilt.reaches[leaves..].copy_from_slice(&self.reaches[leaves..]);
        for node in (ROOT..leaves).rev() {
            rebuilt.reaches[node] = rebuilt.greatest_below(node);
            (0..4).for_each(|stairs| rebuilt.redo(node, stairs, wall, &mut 0));
        }
        invariant(rebuilt == *self, "the staircases follow from their squares and their wall")
    }

    fn greatest_below(&self, node: usize) -> Reaches {
        let [left, right] = [self.reaches[2 * node], self.reaches[2 * node + 1]];
        array::from_fn(|stairs| left[stairs].max(right[stairs]))
    }

    /// Makes the list of an undone node.
    ///
    /// The far child's tallest square is a floor under the near child, and its step ends where that
    /// rises above it. The near child's diagonal squares are a ceiling over the far child.
    fn redo(&mut self, node: usize, stairs: usize, wall: &Wall, operations: &mut u64) {
        *operations += 1;
        if self.reaches[node][stairs] == 0 || wall.is_solid(node) {
            return;
        }
        let [near, far] = self.steps[stairs].children(node).map(|child| self.reaches[child]);
        let (floor, ceiling) = (far[stairs], FULL - near[stairs ^ DIAGONAL]);
        let is_closed = 0 < floor && floor < near[stairs];
        let step = is_closed.then(|| self.step(node, stairs, floor, wall, operations)).flatten();
        self.steps[stairs].splice(node, step, [floor, ceiling], operations);
    }

    /// The step of the square with this `reach`, less what the diagonal staircase covers, unless
    /// the wall hides the rest. Only the subtree of `node` counts.
    fn step(
        &self,
        node: usize,
        stairs: usize,
        reach: u32,
        wall: &Wall,
        operations: &mut u64,
    ) -> Option<Step> {
        let [near, far, blocked] =
            [(stairs, reach + 1), (stairs, reach), (stairs ^ DIAGONAL, FULL - reach)]
                .map(|(stairs, reach)| self.drop_below(node, stairs, reach, wall, operations));
        let (start, end) =
            if stairs & EAST == 0 { (near, far.min(blocked)) } else { (far.max(blocked), near) };
        let finger = (start < end).then(|| wall.finger(node, start, operations))?;
        finger.sees_hole_before(end).then_some(Step { reach, start, end, finger })
    }

    /// Where the staircase of the squares below `node` drops below `reach`, seen from its side.
    fn drop_below(
        &self,
        mut node: usize,
        stairs: usize,
        reach: u32,
        wall: &Wall,
        operations: &mut u64,
    ) -> u32 {
        *operations += 1;
        let rises = self.reaches[node][stairs] >= reach;
        while rises && node < wall.leaves() {
            *operations += 1;
            let [near, far] = self.steps[stairs].children(node);
            node = if self.reaches[far][stairs] >= reach { far } else { near };
        }
        let span = wall.span(node);
        if rises == (stairs & EAST == 0) { span.end } else { span.start }
    }

    /// The columns in which a staircase runs between two of `rows`, clear of both its neighbours.
    fn window(
        &self,
        stairs: usize,
        rows: &Range<u32>,
        wall: &Wall,
        operations: &mut u64,
    ) -> Range<u32> {
        let ends = [rows.start, rows.end].map(|y| from_side(stairs, y));
        let (least, most) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        if self.reaches[ROOT][stairs] <= least {
            return 0..0;
        }
        let too_high = |at: Reaches| at[stairs] >= most.min(FULL - at[stairs ^ NORTH]);
        let too_low = |at: Reaches| at[stairs] <= least.max(at[stairs ^ EAST]);
        if stairs & EAST == 0 {
            self.first_column(|at| !too_high(at), wall, operations)
                ..self.first_column(too_low, wall, operations)
        } else {
            self.first_column(|at| !too_low(at), wall, operations)
                ..self.first_column(too_high, wall, operations)
        }
    }

    /// The first column in which the four staircases pass `test`, as they must in all later ones.
    fn first_column(
        &self,
        test: impl Fn(Reaches) -> bool,
        wall: &Wall,
        operations: &mut u64,
    ) -> u32 {
        // Western squares cover the columns before their own, and eastern ones those after it.
        let raise = |mut reaches: Reaches, node: usize, side: usize| {
            for stairs in [side, side | NORTH] {
                reaches[stairs] = reaches[stairs].max(self.reaches[node][stairs]);
            }
            reaches
        };
        let (mut node, mut outside) = (ROOT, [0; 4]);
        while node < wall.leaves() {
            *operations += 1;
            let (left, right) = (2 * node, 2 * node + 1);
            let (over_left, over_right) = (raise(outside, right, 0), raise(outside, left, EAST));
            let last_leaf = wall.leaves() + wall.span(left).end as usize - 1;
            let in_last_column = raise(raise(over_left, left, EAST), last_leaf, 0);
            (node, outside) =
                if test(in_last_column) { (left, over_left) } else { (right, over_right) };
        }
        wall.span(node).start + u32::from(!test(raise(raise(outside, node, 0), node, EAST)))
    }
}
