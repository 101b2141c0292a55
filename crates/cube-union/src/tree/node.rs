//! A node of the quadtree or a cell of the grid: steps (1) to (4) of an update, at one node.

use box_core::Result;
use smallvec::SmallVec;

use super::plan::Plan;
use super::region::Region;
use crate::cell::{Cell, Role, Survey};
use crate::corners::Corners;
use crate::output::{Output, Tally};
use crate::rect::Rect;
use crate::scene::Update;

#[derive(Clone, Debug)]
pub(crate) struct Node {
    region: Region,
    cells: Vec<Cell>,
    is_leaf: bool,
}

/// What lies below a node: nothing, for a leaf.
#[derive(Debug, Default)]
pub(crate) struct Below {
    pub(crate) regions: Vec<Region>,
    /// The updates of the node's short squares, which its children receive.
    pub(crate) updates: Vec<Update>,
}

impl Node {
    /// An empty node for those of `updates` that meet `region`. Takes O(m log m) for m updates.
    pub(crate) fn new(
        region: Region,
        updates: &[Update],
        plan: &Plan,
        tally: &mut Tally,
    ) -> Result<(Self, Below)> {
        plan.progress.check()?;
        let with_role = |&update: &Update| Some((update, region.role(update.square)?));
        let met: Vec<_> = updates.iter().filter_map(with_role).collect();
        let short = met.iter().filter(|(_, role)| *role == Role::Short);
        let short: Vec<_> = short.map(|(update, _)| *update).collect();
        let is_small = most_at_once(&short) <= plan.direct_threshold;
        let is_leaf = is_small || plan.has_grid;
        tally.operations += updates.len() as u64;

        let cell = |bounds| {
            tally.operations += met.len() as u64;
            let survey = Survey::new(bounds, &met, is_leaf);
            let is_deep = plan.treats_as_deep(survey.deep_point)?;
            tally.is_deep |= is_deep;
            if is_small || (is_leaf && !is_deep) {
                return Ok(Cell::direct(bounds));
            }
            let corners = if is_deep { Corners::for_many } else { Corners::for_few };
            Ok(Cell::swept(&survey, &short, corners, &mut tally.operations))
        };
        let cells = region.cells().into_iter().map(cell).collect::<Result<_>>()?;
        let mut below = Below::default();
        if !is_leaf {
            below.regions = region.divide(&short, &plan.scene, &mut tally.operations);
            below.updates = short;
        }
        Ok((Self { region, cells, is_leaf }, below))
    }

    pub(crate) fn cells(&self) -> usize {
        self.cells.len()
    }

    /// Applies an update, given the parts of its square that the parent's cells left exposed.
    ///
    /// Either the node reports for the square, or it returns the parts that its own cells leave
    /// exposed (`S ∩ ρ_B`), and its children are to go on.
    pub(crate) fn update(
        &mut self,
        update: Update,
        inherited: &[Rect],
        output: &mut Output,
    ) -> Option<SmallVec<[Rect; 8]>> {
        output.tally.operations += 1;
        let role = self.region.role(update.square)?;
        let reports = self.is_leaf || role == Role::Long;
        let (mut exposed, reported) = (SmallVec::new(), output.vertices.len());
        for cell in &mut self.cells {
            // By Lemma 10 these parts join into one rectangle.
            let parts = inherited.iter().map(|part| part.intersection(cell.bounds()));
            let joined = parts.filter(|part| !part.is_empty()).fold(Rect::EMPTY, Rect::hull);
            exposed.push(cell.update(update, role, joined, reports, output));
        }
        output.tally.operations += (self.cells.len() + output.vertices.len() - reported) as u64;
        (!reports).then_some(exposed)
    }

    pub(crate) fn check_invariants(&self) -> Result<()> {
        self.cells.iter().try_for_each(Cell::check_invariants)
    }
}

/// The most squares that the plane meets at one time.
fn most_at_once(updates: &[Update]) -> usize {
    let step = |present: &mut usize, update: &Update| {
        *present = if update.insert { *present + 1 } else { *present - 1 };
        Some(*present)
    };
    updates.iter().scan(0, step).max().unwrap_or(0)
}
