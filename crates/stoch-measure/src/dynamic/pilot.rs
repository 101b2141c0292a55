//! The default's choice between the engines, by counted operations alone, so that it is the same on
//! every machine.
//!
//! The cost of Overmars–Yap can be forecast. That of the local engine depends on how the boxes lie,
//! so it is measured, on a trial build if need be. Like a skier who rents until the rent would have
//! bought the skis, the pilot spends on a build only what the running engine has already cost.

use box_core::Result;
use segtree_core::{Hazard, OrderedGroup};

use super::Engine;
use crate::local::Local;
use crate::number::{Arithmetic, with_number};
use crate::overmars_yap::{Forecast, OvermarsYap};
use crate::segments;
use crate::space::has_volume;
use crate::structure::{Change, Id, Kind, Store, Structure, Work};

/// The updates that a trial build is timed on.
const PROBES: usize = 32;

/// Trials take at most one part in this many of the work.
const PATIENCE: f64 = 8.0;

/// An engine must be this many times cheaper to replace the other.
const MARGIN: f64 = 1.2;

/// About what the local engine takes to load a box that meets few others.
const LOCAL_LOAD: f64 = 100.0;

type Running = (Engine, Box<dyn Structure>);

/// All that an engine is built from.
pub(super) struct Blueprint<'a> {
    store: &'a Store,
    arithmetic: Arithmetic,
    max_bytes: usize,
}

impl<'a> Blueprint<'a> {
    pub(super) fn new(store: &'a Store, arithmetic: Arithmetic, max_bytes: usize) -> Self {
        Self { store, arithmetic, max_bytes }
    }

    pub(super) fn build(&self, engine: Engine, operations: &mut u64) -> Result<Box<dyn Structure>> {
        let mut work = Work::new(self.store, self.max_bytes);
        let built = self.build_within(engine, &mut work);
        *operations += work.operations;
        built
    }

    fn build_within(&self, engine: Engine, work: &mut Work) -> Result<Box<dyn Structure>> {
        if engine == Engine::OvermarsYap && self.store.space.dimension == 1 {
            return segments::build(self.arithmetic, work);
        }
        with_number!(self.arithmetic, N => Ok(match engine {
            Engine::OvermarsYap => Box::new(OvermarsYap::<N>::build(work)?),
            Engine::Auto | Engine::Local => Box::new(Local::<N>::build(work)?),
        }))
    }

    /// The local engine, if it can be built within `allowance`, and then updates each of the `probes`
    /// in less than `rival` on average.
    fn try_local(
        &self,
        allowance: f64,
        probes: &[&[u64]],
        rival: f64,
        operations: &mut u64,
    ) -> Option<Running> {
        let mut work =
            Work { max_operations: allowance as u64, ..Work::new(self.store, self.max_bytes) };
        let trial = self.build_within(Engine::Local, &mut work).and_then(|mut local| {
            work.max_operations =
                work.operations.saturating_add((rival * probes.len() as f64) as u64);
            for cell in probes {
                let touch = Change {
                    kind: Kind::Reweigh,
                    id: Id::MAX,
                    cell,
                    weight: Hazard::IDENTITY,
                    chance: 0.0,
                };
                local.update(&touch, &mut work)?;
            }
            work.allows(0).map(|()| (Engine::Local, local))
        });
        *operations += work.operations;
        trial.ok()
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Pilot {
    /// Under the local engine, what it has cost beyond the forecast for Overmars–Yap. Under
    /// Overmars–Yap, what that has cost since the last trial.
    spent: f64,
    /// What the last attempt to change engines cost, and the number of boxes then.
    last_attempt: (f64, usize),
    /// Under Overmars–Yap, the updates since the last trial, and the latest of their boxes.
    updates: usize,
    recent: [Id; PROBES],
    /// From so many boxes on, the local engine is taken not to fit the budget.
    no_room_from: Option<usize>,
}

impl Pilot {
    /// The engine for updates like the boxes that are there.
    pub(super) fn choose(
        &mut self,
        blueprint: &Blueprint,
        operations: &mut u64,
    ) -> Result<Running> {
        let (store, before) = (blueprint.store, *operations);
        let forecast = Forecast::new(store);
        let probes: Vec<_> = store.sample(PROBES).collect();
        let rival = probes.iter().map(|cell| forecast.update(cell, store)).sum::<f64>()
            / probes.len() as f64;
        let allowance = forecast.build().max(2.0 * LOCAL_LOAD * store.live().len() as f64);
        let local = blueprint.try_local(allowance, &probes, rival, operations);
        self.restart(*operations - before, store);
        if let Some(local) = local {
            return Ok(local);
        }
        let mut build = |engine| blueprint.build(engine, operations).map(|built| (engine, built));
        build(Engine::OvermarsYap).or_else(|_| build(Engine::Local))
    }

    /// Notes that an update of box `id` took `cost`, and returns a better engine if one is due.
    pub(super) fn review(
        &mut self,
        engine: Engine,
        id: Id,
        cost: u64,
        blueprint: &Blueprint,
        operations: &mut u64,
    ) -> Option<Running> {
        let (store, before) = (blueprint.store, *operations);
        let better = if engine == Engine::Local {
            if !self.local_has_lost(id, cost as f64, store) {
                return None;
            }
            let built = blueprint.build(Engine::OvermarsYap, operations);
            built.ok().map(|built| (Engine::OvermarsYap, built))
        } else {
            self.recent[self.updates % PROBES] = id;
            (self.spent, self.updates) = (self.spent + cost as f64, self.updates + 1);
            if self.updates < PROBES || self.spent < PATIENCE * self.price(store) {
                return None;
            }
            let probes = self.recent.iter().map(|&id| store.cell(id));
            let probes: Vec<_> = probes.filter(|cell| has_volume(cell)).collect();
            let rival = self.spent / self.updates as f64 / MARGIN;
            // Twice the price, so that a trial which fell short gets further the next time.
            blueprint.try_local(2.0 * self.spent / PATIENCE, &probes, rival, operations)
        };
        self.restart(*operations - before, store);
        better
    }

    /// The local engine, for an Overmars–Yap structure that has filled the budget. After a failure,
    /// there is no new attempt until some boxes have gone.
    pub(super) fn retreat(
        &mut self,
        blueprint: &Blueprint,
        operations: &mut u64,
    ) -> Option<Running> {
        let (store, before) = (blueprint.store, *operations);
        if self.no_room_from.is_some_and(|boxes| store.live().len() >= boxes) {
            return None;
        }
        let local = blueprint.build(Engine::Local, operations).ok();
        self.restart(*operations - before, store);
        self.no_room_from = local.is_none().then(|| store.live().len() / 2);
        local.map(|local| (Engine::Local, local))
    }

    fn local_has_lost(&mut self, id: Id, cost: f64, store: &Store) -> bool {
        let forecast = Forecast::new(store);
        let least = forecast.least_update();
        if self.spent == 0.0 && cost <= least {
            return false;
        }
        let rival = forecast.update(store.cell(id), store);
        self.spent = (self.spent + cost - MARGIN * rival).max(0.0);
        self.spent > forecast.build().max(self.price(store))
    }

    /// What another attempt would cost, by the last one, unless the boxes have since become few.
    fn price(&self, store: &Store) -> f64 {
        let ((cost, then), now) = (self.last_attempt, store.live().len());
        (cost * (now as f64 / then.max(1) as f64).min(1.0)).max(LOCAL_LOAD * now as f64)
    }

    fn restart(&mut self, cost: u64, store: &Store) {
        (self.spent, self.updates) = (0.0, 0);
        self.last_attempt = (cost as f64, store.live().len());
    }
}
