//! The recursion.

use box_core::{Result, WideAmount, parallel};
use smallvec::SmallVec;

use super::cell::{Cell, Plan, cost};
use super::owners::{self, Tangle};
use super::slabs::{self, Removal};
use super::split::{self, Regions};
use super::tally::{LeafSink, Outcome, Tally};
use crate::Options;
use crate::kernel::{Kernels, Precision, Slab};

/// Progress is passed on in steps of this size, so that threads seldom write to it.
const PROGRESS_STEP: f64 = 1e-4;

/// A task is not worth its start-up below this many rows, whatever their worst case.
const LEAST_FORKED_LEAVES: usize = 8;

type Children<A, const D: usize> = SmallVec<[Cell<A, D>; 2]>;

/// Solves one cell as a task of its own.
pub(super) fn run<A: WideAmount, const D: usize>(
    mut cell: Cell<A, D>,
    options: &Options,
) -> Result<Outcome<A>> {
    let names = owners::renumber(&mut cell.rows);
    let mut worker = Worker {
        options,
        kernels: Kernels::new(options.settings.level),
        tally: Tally::new(names.len()),
        slabs: Vec::new(),
        ends: Vec::new(),
        unreported: 0.0,
    };
    worker.visit(cell)?;
    options.progress.advance(worker.unreported);
    worker.tally.operations += worker.kernels.operations;
    Ok(worker.tally.into_outcome(&names))
}

struct Worker<'a, A, const D: usize> {
    options: &'a Options,
    kernels: Kernels<D>,
    tally: Tally<A>,
    slabs: Vec<Slab>,
    ends: Vec<f64>,
    unreported: f64,
}

/// What a simplified cell still needs.
enum Need {
    Nothing,
    Leaf,
    Split,
    Untangling(Tangle),
}

impl<A: WideAmount, const D: usize> Worker<'_, A, D> {
    fn visit(&mut self, mut cell: Cell<A, D>) -> Result<()> {
        let mut children = Children::new();
        match self.simplify(&mut cell)? {
            Need::Nothing => {}
            Need::Leaf => self.finish(&cell),
            Need::Split => {
                let regions = self.choose_regions(&mut cell);
                self.divide(&cell, &regions, &mut children);
            }
            Need::Untangling(Tangle::Along { axis, at }) => {
                self.divide(&cell, &cell.bounds.halves(axis, at), &mut children);
            }
            Need::Untangling(Tangle::Mixed { classes }) => {
                for class in owners::distinct(&classes) {
                    self.divide(&cell, &[cell.bounds], &mut children);
                    let child = children.last_mut().expect("every row meets its own cell");
                    owners::keep_class(&mut child.rows, &classes, class);
                }
            }
        }
        // This also catches a leaf that was cut short.
        self.options.progress.check()?;
        let (rows, settings) = (cell.rows.len(), &self.options.settings);
        if children.is_empty() {
            self.report(cell.share);
            self.kernels.recycle(cell.rows);
            return Ok(());
        }
        bequeath(&cell, &mut children, settings.slack);

        // Where the work forks depends on the input alone, so sums do not depend on the threads.
        if rows >= LEAST_FORKED_LEAVES * settings.leaf_rows
            && cost::<D>(rows) * if D <= 2 { 16.0 } else { 1.0 } >= settings.fork_cost
        {
            drop(cell);
            let options = self.options;
            for outcome in parallel::map(children, |child| run(child, options)) {
                self.tally.absorb(outcome?);
            }
            return Ok(());
        }
        self.kernels.recycle(cell.rows);
        children.into_iter().try_for_each(|child| self.visit(child))
    }

    /// Takes out slabs for as long as that pays.
    fn simplify(&mut self, cell: &mut Cell<A, D>) -> Result<Need> {
        let mut pays = true;
        loop {
            let before = cell.rows.len();
            if before <= self.options.settings.leaf_rows {
                return Ok(Need::Leaf);
            } else if !pays {
                return Ok(Need::Split);
            }
            self.kernels.find_slabs(&cell.rows, &cell.bounds, &mut self.slabs);
            let mut covered = Some(&mut self.tally.covered);
            if cell.rows.has_owners() {
                if !owners::settle(&mut cell.rows, &self.slabs) {
                    return Ok(Need::Nothing);
                } else if let Some(tangle) = owners::find_tangle(cell, &self.slabs) {
                    return Ok(Need::Untangling(tangle));
                }
                self.slabs.retain(|slab| owners::is_blocker(&cell.rows, slab.row));
                covered = None;
            }
            match slabs::remove(cell, &self.slabs, covered)? {
                Removal::Nothing => return Ok(Need::Split),
                Removal::Everything => return Ok(Need::Nothing),
                Removal::Part => {}
            }
            let rows = self.kernels.select(&cell.rows, &cell.bounds);
            self.kernels.recycle(std::mem::replace(&mut cell.rows, rows));
            pays = 8 * cell.rows.len() <= 7 * before;
        }
    }

    fn choose_regions(&mut self, cell: &mut Cell<A, D>) -> Regions<D> {
        match &mut cell.plan {
            Plan::Quick { .. } => {
                let profile = self.kernels.profile(&cell.rows, &cell.bounds);
                let Some(inner) = split::worth_peeling(cell, &profile) else {
                    return split::quick(cell, &profile, &mut self.ends);
                };
                let mut regions: Regions<D> = cell.bounds.around(&inner).collect();
                if !cell.rows.has_owners() {
                    self.tally.covered.add(cell.rulers.volume(&inner));
                } else if !owners::is_blocker(&cell.rows, profile.largest) {
                    regions.push(inner);
                }
                regions
            }
            Plan::Strict { next_axis } => {
                self.tally.operations += cell.rows.len() as u64;
                split::strict(&cell.rows, &cell.bounds, next_axis)
            }
        }
    }

    /// Adds a child for each of `regions` that has rows.
    fn divide(
        &mut self,
        cell: &Cell<A, D>,
        regions: &[crate::bounds::Bounds<D>],
        children: &mut Children<A, D>,
    ) {
        for &bounds in regions {
            let rows = self.kernels.select(&cell.rows, &bounds);
            if rows.len() == 0 {
                self.kernels.recycle(rows);
            } else {
                children.push(Cell { bounds, rows, rulers: cell.rulers.clone(), ..*cell });
            }
        }
    }

    fn finish(&mut self, cell: &Cell<A, D>) {
        let precision = if !cell.rulers.are_plain() {
            Precision::Deferred
        } else if A::IS_EXACT && cell.bounds.size() >= Precision::MAX_IN_FLOATS {
            Precision::WithResidue
        } else {
            Precision::Rounded
        };
        let (rows, progress) = (&cell.rows, &self.options.progress);
        let owners = if rows.has_owners() { rows.owners() } else { &[] };
        let mut sink = LeafSink { tally: &mut self.tally, rulers: &cell.rulers, owners, progress };
        if rows.has_owners() {
            let wanted = owners::owned_rows(rows);
            self.kernels.leaf_exclusive(rows, &cell.bounds, wanted, precision, &mut sink);
        } else {
            self.kernels.leaf_union(rows, &cell.bounds, precision, &mut sink);
        }
    }

    fn report(&mut self, share: f64) {
        self.unreported += share;
        if self.unreported >= PROGRESS_STEP {
            self.options.progress.advance(std::mem::take(&mut self.unreported));
        }
    }
}

/// Shares out the parent's budget by the children's costs, and its progress by their rows.
fn bequeath<A, const D: usize>(parent: &Cell<A, D>, children: &mut [Cell<A, D>], slack: f64) {
    let all_rows: usize = children.iter().map(|child| child.rows.len()).sum();
    let all_costs = children.iter().map(|child| cost::<D>(child.rows.len())).sum();
    for child in children {
        let costs = [cost::<D>(parent.rows.len()), cost::<D>(child.rows.len()), all_costs];
        child.plan = parent.plan.for_child(slack, costs);
        child.share = parent.share * (child.rows.len() as f64 / all_rows as f64);
    }
}
