//! The recursion.

use std::sync::{Mutex, MutexGuard, PoisonError};

use box_core::{Progress, Result, WideAmount, parallel};
use smallvec::SmallVec;

use super::cell::{Cell, Plan, bequeath};
use super::owners::{self, Tangle};
use super::slabs::{self, Removal};
use super::split::{self, Regions};
use super::tally::{LeafSink, Outcome, Tally};
use super::{Settings, prism};
use crate::Options;
use crate::bounds::Bounds;
use crate::kernel::{Goal, Kernels, Precision, Slab};
use crate::rows::Pool;

/// Progress is passed on in steps of this size, so that threads seldom write to it.
const PROGRESS_STEP: f64 = 1e-4;

type Children<A, const D: usize> = SmallVec<[Cell<A, D>; 2]>;

/// What the tasks of one computation share.
pub(super) struct Team<'a> {
    settings: &'a Settings,
    progress: &'a Progress,
    /// Fresh memory costs page faults, so each task takes over that of an earlier one.
    idle_pools: Mutex<Vec<Pool>>,
}

impl<'a> Team<'a> {
    pub(super) fn new(options: &'a Options) -> Self {
        Self {
            settings: &options.settings,
            progress: &options.progress,
            idle_pools: Mutex::default(),
        }
    }

    /// Solves the cell that `make` returns, as a task of its own.
    pub(super) fn run<A: WideAmount, const D: usize>(
        &self,
        make: impl FnOnce(&mut Pool) -> Cell<A, D>,
    ) -> Result<Outcome<A>> {
        self.progress.check()?;
        let mut kernels = Kernels::new(self.settings.level, self.take_pool());
        let mut cell = make(&mut kernels.pool);
        let names = owners::renumber(&mut cell.rows);
        let tally = Tally::new(names.len());
        let mut worker = Worker { team: self, kernels, tally, slabs: Vec::new(), unreported: 0.0 };
        worker.visit(cell)?;
        self.progress.advance(worker.unreported);
        self.idle_pools().push(worker.kernels.pool);
        worker.tally.operations += worker.kernels.operations;
        Ok(worker.tally.into_outcome(&names))
    }

    fn take_pool(&self) -> Pool {
        self.idle_pools().pop().unwrap_or_default()
    }

    fn idle_pools(&self) -> MutexGuard<'_, Vec<Pool>> {
        self.idle_pools.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Worker<'a, A, const D: usize> {
    team: &'a Team<'a>,
    kernels: Kernels<D>,
    tally: Tally<A>,
    slabs: Vec<Slab>,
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
        let need = self.simplify(&mut cell)?;
        let (rows, share, mut children) = (cell.rows.len(), cell.share, Children::new());
        match need {
            Need::Nothing => self.kernels.pool.recycle(cell.rows),
            Need::Leaf => {
                self.finish(&cell);
                self.kernels.pool.recycle(cell.rows);
            }
            Need::Split => {
                let regions = self.choose_regions(&mut cell);
                self.divide(cell, &regions, &mut children);
            }
            Need::Untangling(Tangle::Prism { axis }) => {
                let lengths = prism::flatten(&mut cell, axis)?;
                self.kernels.retain(&mut cell.rows, &cell.bounds);
                self.tally.absorb_prism(self.team.run(|_| cell)?, lengths);
                return Ok(());
            }
            Need::Untangling(Tangle::Along { axis, at }) => {
                let halves = cell.bounds.halves(axis, at);
                self.divide(cell, &halves, &mut children);
            }
            Need::Untangling(Tangle::Mixed { classes }) => {
                let distinct = owners::distinct(&classes);
                let copies = vec![cell.bounds; distinct.len()];
                self.divide(cell, &copies, &mut children);
                for (child, class) in children.iter_mut().zip(distinct) {
                    owners::keep_class(&mut child.rows, &classes, class);
                }
            }
        }
        // This also catches a leaf that was cut short.
        self.team.progress.check()?;
        if children.is_empty() {
            self.report(share);
            return Ok(());
        }
        bequeath(rows, &mut children, self.team.settings.slack);
        if rows >= self.team.settings.fork_rows::<D>() {
            return self.fork(children);
        }
        children.into_iter().try_for_each(|child| self.visit(child))
    }

    /// Where the work forks depends on the input alone, so sums do not depend on the threads.
    #[inline(never)]
    fn fork(&mut self, children: Children<A, D>) -> Result<()> {
        let team = self.team;
        team.idle_pools().push(std::mem::take(&mut self.kernels.pool));
        let outcomes = parallel::map(children, |child| team.run(|_| child));
        self.kernels.pool = team.take_pool();
        outcomes.into_iter().try_for_each(|outcome| outcome.map(|found| self.tally.absorb(found)))
    }

    /// Takes out slabs for as long as that pays.
    fn simplify(&mut self, cell: &mut Cell<A, D>) -> Result<Need> {
        let mut pays = true;
        loop {
            let before = cell.rows.len();
            if before <= self.team.settings.leaf_rows {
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
            self.kernels.retain(&mut cell.rows, &cell.bounds);
            pays = 8 * cell.rows.len() <= 7 * before;
        }
    }

    fn choose_regions(&mut self, cell: &mut Cell<A, D>) -> Regions<D> {
        if let Plan::Strict { next_axis } = &mut cell.plan {
            self.tally.operations += cell.rows.len() as u64;
            return split::strict(&cell.rows, &cell.bounds, next_axis);
        }
        let profile = self.kernels.profile(&cell.rows, &cell.bounds);
        let Some(inner) = split::worth_peeling(cell, &profile) else {
            return split::quick(cell, &profile, &mut self.kernels);
        };
        let mut regions = Regions::new();
        cell.bounds.around(&inner, |region| regions.push(region));
        if !cell.rows.has_owners() {
            self.tally.covered.add(cell.rulers.volume(&inner));
        } else if !owners::is_blocker(&cell.rows, profile.largest) {
            regions.push(inner);
        }
        regions
    }

    /// Adds a child for each of `regions` that has rows. The last takes over the cell's memory.
    fn divide(
        &mut self,
        mut cell: Cell<A, D>,
        regions: &[Bounds<D>],
        children: &mut Children<A, D>,
    ) {
        let (&last, others) = regions.split_last().expect("a peel leaves part of its cell");
        for &bounds in others {
            let Some(rows) = self.kernels.select(&cell.rows, &bounds) else {
                self.tally.covered.add(cell.rulers.volume(&bounds));
                continue;
            };
            self.adopt(Cell { bounds, rows, rulers: cell.rulers.clone(), ..cell }, children);
        }
        self.kernels.retain(&mut cell.rows, &last);
        self.adopt(Cell { bounds: last, ..cell }, children);
    }

    #[inline(always)]
    fn adopt(&mut self, child: Cell<A, D>, children: &mut Children<A, D>) {
        match child.rows.len() {
            0 => self.kernels.pool.recycle(child.rows),
            _ => children.push(child),
        }
    }

    fn finish(&mut self, cell: &Cell<A, D>) {
        let precision = if !cell.rulers.are_plain() {
            Precision::Deferred
        } else if !A::IS_EXACT {
            Precision::Rounded
        } else if cell.bounds.size() < Precision::MAX_IN_FLOATS {
            Precision::InFloats
        } else {
            Precision::WithResidue
        };
        let (rows, progress) = (&cell.rows, self.team.progress);
        let (goal, owners) = match rows.has_owners() {
            true => (Goal::Exclusive(owners::owned_rows(rows)), rows.owners()),
            false => (Goal::Union, &[][..]),
        };
        let mut sink = LeafSink { tally: &mut self.tally, rulers: &cell.rulers, owners, progress };
        self.kernels.leaf(rows, &cell.bounds, goal, precision, &mut sink);
    }

    fn report(&mut self, share: f64) {
        self.unreported += share;
        if self.unreported >= PROGRESS_STEP {
            self.team.progress.advance(std::mem::take(&mut self.unreported));
        }
    }
}
