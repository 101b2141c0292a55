//! The default's choice between the engines, by counted operations alone, so that it is the same on
//! every machine. Costs here are in operations of the local engine.
//!
//! The cost of Overmars–Yap is forecast, and the forecast is corrected whenever one is built. That
//! of the local engine is measured, on a trial build if need be. Like a skier who rents until the
//! rent would have bought the skis, the pilot spends on a build only what the running engine has
//! already cost.

use box_core::Result;

use super::Engine;
use super::blueprint::Blueprint;
use crate::overmars_yap::Forecast;
use crate::space::has_volume;
use crate::structure::{Id, Store, Structure};

/// The updates that a new engine is timed on.
const PROBES: usize = 32;

/// A trial waits until the running engine has cost this many times as much.
const PATIENCE: f64 = 8.0;

/// An engine must be this many times cheaper to replace the other.
const MARGIN: f64 = 1.2;

/// More than the local engine takes to load a box that meets few others.
const LOCAL_LOAD: f64 = 100.0;

type Running = (Engine, Box<dyn Structure>);

#[derive(Clone, Debug)]
pub(super) struct Pilot {
    /// What Overmars–Yap was last seen to cost, over its forecast. The forecast takes the axes to be
    /// independent, and clusters are dearer.
    correction: f64,
    /// The updates since the last attempt to change engines, or since the local one was last ahead.
    updates: usize,
    /// The latest of their boxes.
    recent: [Id; PROBES],
    /// What they cost.
    spent: f64,
    /// Under the local engine, what they cost beyond the forecast.
    excess: f64,
    /// What the last attempt cost, and the number of boxes then.
    last_attempt: (f64, usize),
    /// From so many boxes on, the local engine is taken not to fit the budget.
    no_room_from: usize,
}

impl Default for Pilot {
    fn default() -> Self {
        Self {
            correction: 1.0,
            updates: 0,
            recent: [0; PROBES],
            spent: 0.0,
            excess: 0.0,
            last_attempt: (0.0, 0),
            no_room_from: usize::MAX,
        }
    }
}

impl Pilot {
    /// The engine for updates like the boxes that are there.
    pub(super) fn choose(
        &mut self,
        blueprint: &Blueprint,
        operations: &mut u64,
    ) -> Result<Running> {
        let (store, before) = (blueprint.store, *operations);
        let probes: Vec<_> = store.sample(PROBES).collect();
        let loading = (weight(store) * Forecast::new(store).build())
            .max(LOCAL_LOAD * store.live().len() as f64);
        let try_local = |rival, operations: &mut u64| {
            blueprint
                .try_local(2.0 * loading, &probes, rival, operations)
                .map(|local| (Engine::Local, local))
        };
        let expected = self.correction * forecast(&probes, store);
        let chosen = match try_local(expected, operations) {
            Some(local) => local,
            None => match self.overmars_yap(blueprint, &probes, operations) {
                Some((built, cost)) if cost > MARGIN * expected => {
                    try_local(cost, operations).unwrap_or(built)
                }
                Some((built, _)) => built,
                None => (Engine::Local, blueprint.build(Engine::Local, operations)?),
            },
        };
        self.restart(*operations - before, store);
        Ok(chosen)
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
        self.recent[self.updates % PROBES] = id;
        self.updates += 1;
        let is_due = if engine == Engine::Local {
            self.local_has_lost(id, cost as f64, store)
        } else {
            self.spent += weight(store) * cost as f64;
            self.updates >= PROBES && self.spent >= PATIENCE * self.price(store)
        };
        if !is_due {
            return None;
        }
        let probes = self.recent.iter().take(self.updates).map(|&id| store.cell(id));
        let probes: Vec<_> = probes.filter(|cell| has_volume(cell)).collect();
        let rival = self.spent / self.updates as f64 / MARGIN;
        let better = if engine == Engine::Local {
            let built = self.overmars_yap(blueprint, &probes, operations);
            built.filter(|(_, cost)| *cost < rival).map(|(built, _)| built)
        } else {
            // Twice the price, so that a trial which fell short gets further the next time.
            let local =
                blueprint.try_local(2.0 * self.spent / PATIENCE, &probes, rival, operations);
            local.map(|local| (Engine::Local, local))
        };
        self.restart(*operations - before, store);
        better
    }

    /// The local engine, for an Overmars–Yap structure that has filled the budget. After a failure,
    /// there is no new attempt until half of the boxes have gone.
    pub(super) fn retreat(
        &mut self,
        blueprint: &Blueprint,
        operations: &mut u64,
    ) -> Option<Running> {
        let (store, before) = (blueprint.store, *operations);
        if store.live().len() >= self.no_room_from {
            return None;
        }
        let local = blueprint.build(Engine::Local, operations).ok();
        self.restart(*operations - before, store);
        self.no_room_from = if local.is_none() { store.live().len() / 2 } else { usize::MAX };
        local.map(|local| (Engine::Local, local))
    }

    /// Overmars–Yap, if it fits the budget, and what it takes to update one of the `probes`.
    fn overmars_yap(
        &mut self,
        blueprint: &Blueprint,
        probes: &[&[u64]],
        operations: &mut u64,
    ) -> Option<(Running, f64)> {
        let store = blueprint.store;
        let mut built = blueprint.build(Engine::OvermarsYap, operations).ok()?;
        let expected = forecast(probes, store);
        // On a line, every update costs about the same.
        if store.space.dimension > 1 && !probes.is_empty() {
            self.correction =
                weight(store) * blueprint.time(&mut *built, probes, operations).ok()? / expected;
        }
        Some(((Engine::OvermarsYap, built), self.correction * expected))
    }

    fn local_has_lost(&mut self, id: Id, cost: f64, store: &Store) -> bool {
        let (model, scale) = (Forecast::new(store), self.correction * weight(store));
        if self.excess > 0.0 || cost > scale * model.least_update() {
            self.excess += cost - MARGIN * scale * model.update(store.cell(id), store);
            self.spent += cost;
        }
        if self.excess <= 0.0 {
            (self.excess, self.spent, self.updates) = (0.0, 0.0, 0);
            return false;
        }
        self.excess > (weight(store) * model.build()).max(self.price(store))
    }

    /// What another attempt would cost, by the last one, unless the boxes have since become few.
    fn price(&self, store: &Store) -> f64 {
        let ((cost, then), now) = (self.last_attempt, store.live().len());
        (cost * (now as f64 / then.max(1) as f64).min(1.0)).max(LOCAL_LOAD * now as f64)
    }

    fn restart(&mut self, cost: u64, store: &Store) {
        (self.excess, self.spent, self.updates) = (0.0, 0.0, 0);
        self.last_attempt = (cost as f64, store.live().len());
    }
}

/// What one operation of Overmars–Yap costs. On a line it follows a pointer, and adds wide numbers.
fn weight(store: &Store) -> f64 {
    if store.space.dimension == 1 { 3.0 } else { 1.4 }
}

/// The mean cost of updating the `probes` in Overmars–Yap, uncorrected.
fn forecast(probes: &[&[u64]], store: &Store) -> f64 {
    let model = Forecast::new(store);
    let total: f64 = probes.iter().map(|cell| model.update(cell, store)).sum();
    weight(store) * total / probes.len().max(1) as f64
}
