//! The invariants of the segment tree, each checked from its definition.

use std::ops::Range;

use box_core::{Result, invariant};

use super::SegmentTree;
use super::staircase::Depths;
use crate::cell::class::Corner;
use crate::cell::corners::Step;
use crate::cell::grid::Levels;
use crate::rect::Rect;
use crate::shape::ROOT;

impl SegmentTree<i64> {
    /// Checks every node against the live `pillars` and the tree's own lists.
    pub(in crate::cell) fn check_invariants(&self, pillars: &[Range<u32>]) -> Result<()> {
        for node in ROOT..self.pillars.shape.slots() {
            let below = self.below(node, pillars.iter().cloned());
            let view = View { tree: self, node, pillars: below.collect() };
            view.check_pillars()?;
            view.check_staircases()?;
            view.check_floaters()?;
        }
        Ok(())
    }

    /// Checks the Q1 query on every range of columns.
    pub(in crate::cell) fn check_queries(&self) -> Result<()> {
        let shape = self.pillars.shape;
        let open = |column: u32| {
            let hidden =
                (0..=shape.height()).any(|up| self.pillars.holds_pillar(shape.leaf(column) >> up));
            if hidden { 0 } else { self.grid.width(column, column + 1) }
        };
        for end in 0..=self.grid.columns() {
            for start in 0..=end {
                let answer = self.pillars.open_within(start..end, &mut 0);
                invariant(answer == (start..end).map(open).sum::<i64>(), "the Q1 query")?;
            }
        }
        Ok(())
    }

    pub(in crate::cell) fn floater_rects(&self) -> &[Rect] {
        &self.floaters.rects
    }

    /// The steps of all staircases and the floater rectangles.
    pub(in crate::cell) fn rects(&self) -> Vec<Rect> {
        let rows = self.grid.rows();
        let steps = Corner::ALL.into_iter().flat_map(|corner| {
            self.staircases.steps[corner as usize].iter().map(
                move |&Step { left, right, depth }| {
                    Rect::new(
                        left..right,
                        if corner.is_lower() { 0..depth } else { rows - depth..rows },
                    )
                },
            )
        });
        steps.chain(self.floaters.rects.iter().copied()).collect()
    }

    /// Whether some node with floater area has yet to hear of a move.
    pub(in crate::cell) fn lags(&self) -> bool {
        self.floaters.nodes[ROOT + 1..]
            .iter()
            .any(|node| node.area != 0 && node.recorded != self.levels())
    }

    fn contains(&self, columns: &Range<u32>, node: usize) -> bool {
        let span = self.pillars.shape.span(node);
        columns.start <= span.start && span.end <= columns.end
    }

    fn is_held_at_or_below(&self, columns: &Range<u32>, node: usize) -> bool {
        let span = self.pillars.shape.span(node);
        let meets = columns.start < span.end && span.start < columns.end;
        meets && (node == ROOT || !self.contains(columns, node / 2))
    }

    fn below(
        &self,
        node: usize,
        ranges: impl Iterator<Item = Range<u32>>,
    ) -> impl Iterator<Item = Range<u32>> {
        ranges.filter(move |columns| self.is_held_at_or_below(columns, node))
    }
}

/// One node, and the pillars held at or below it.
struct View<'a> {
    tree: &'a SegmentTree<i64>,
    node: usize,
    pillars: Vec<Range<u32>>,
}

impl View<'_> {
    /// The length of `columns`, within the node, that none of its pillars covers.
    fn open(&self, columns: Range<u32>) -> i64 {
        let span = self.tree.pillars.shape.span(self.node);
        columns
            .filter(|column| {
                span.contains(column) && !self.pillars.iter().any(|pillar| pillar.contains(column))
            })
            .map(|column| self.tree.grid.width(column, column + 1))
            .sum()
    }

    fn check_pillars(&self) -> Result<()> {
        let open = self.open(0..self.tree.grid.columns());
        invariant(*self.tree.pillars.open(self.node) == open, "equation (4)")
    }

    fn check_staircases(&self) -> Result<()> {
        let Self { tree, node, .. } = *self;
        let layer = &tree.staircases;
        for corner in Corner::ALL {
            let steps = &layer.steps[corner as usize];
            let falls_outward = steps
                .array_windows()
                .all(|[a, b]| a.right == b.left && (a.depth > b.depth) == corner.is_left());
            let has_apex = match corner.is_left() {
                true => steps.first().is_none_or(|step| step.left == 0),
                false => steps.last().is_none_or(|step| step.right == tree.grid.columns()),
            };
            invariant(falls_outward && has_apex, "the steps form a staircase at their corner")?;

            let below = steps
                .iter()
                .filter(|step| tree.is_held_at_or_below(&(step.left..step.right), node));
            let area = below
                .clone()
                .map(|step| self.open(step.left..step.right) * tree.grid.depth(corner, step.depth));
            invariant(
                layer.nodes[node].area[corner as usize] == area.sum::<i64>(),
                "equation (8)",
            )?;
            let depths =
                below.map(|step| Depths::only(step.depth)).fold(Depths::NONE, Depths::hull);
            invariant(layer.depths[node][corner as usize] == depths, "equation (9)")?;
        }
        Ok(())
    }

    fn check_floaters(&self) -> Result<()> {
        let Self { tree, node, .. } = *self;
        let stored = &tree.floaters.nodes[node];
        let (recorded, Levels { floor, ceiling }) = (stored.recorded, tree.levels());
        let below =
            || tree.floaters.rects.iter().filter(|rect| tree.is_held_at_or_below(&rect.x(), node));

        let same_side = |edge: u32| {
            (edge <= floor, edge < ceiling) == (edge <= recorded.floor, edge < recorded.ceiling)
        };
        invariant(below().all(|rect| same_side(rect.bottom) && same_side(rect.top)), "I1")?;

        let height = |rect: &Rect| {
            let [low, high] =
                [recorded.floor, recorded.ceiling].map(|level| level.clamp(rect.bottom, rect.top));
            tree.grid.height(low, high)
        };
        invariant(
            stored.area == below().map(|rect| self.open(rect.x()) * height(rect)).sum::<i64>(),
            "I2",
        )?;
        let held = below().filter(|rect| tree.contains(&rect.x(), node));
        invariant(stored.height == held.map(height).sum::<i64>(), "equation (3)")?;

        let on_row = |row: u32| {
            below()
                .filter(|rect| rect.y().contains(&row))
                .map(|rect| self.open(rect.x()))
                .sum::<i64>()
        };
        invariant(stored.on_floor == on_row(floor), "equation (6)")?;
        invariant(stored.on_ceiling == on_row(ceiling - 1), "equation (7)")
    }
}
