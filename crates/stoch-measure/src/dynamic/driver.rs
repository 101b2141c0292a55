//! The boxes and one engine over them: updates, refusals, and changes of engine or arithmetic.

use box_core::{Error, Exact, Probability, Result, invariant};
use segtree_core::OrderedGroup;

use super::blueprint::Blueprint;
use super::pilot::Pilot;
use super::{DynamicOptions, Engine};
use crate::number::{Arithmetic, Total};
use crate::space::Space;
use crate::structure::{Change, Id, Kind, Store, Structure, Work, within, within_budget};

#[derive(Clone, Debug)]
pub(super) struct Driver {
    pub(super) store: Store,
    pub(super) operations: u64,
    options: DynamicOptions,
    arithmetic: Arithmetic,
    /// None while no box is live.
    running: Option<(Engine, Box<dyn Structure>)>,
    pilot: Pilot,
}

impl Driver {
    pub(super) fn new(space: Space, options: &DynamicOptions) -> Self {
        Self {
            store: Store::new(space),
            operations: 0,
            options: options.clone(),
            arithmetic: Arithmetic::Float,
            running: None,
            pilot: Pilot::default(),
        }
    }

    pub(super) fn clear(&mut self) {
        *self = Self { operations: self.operations, ..Self::new(self.store.space, &self.options) };
    }

    pub(super) fn engine(&self) -> Engine {
        match (&self.running, self.options.engine) {
            (Some((engine, _)), _) => *engine,
            (None, Engine::Auto) => Engine::Local,
            (None, forced) => forced,
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.store.heap_bytes() + self.running.as_ref().map_or(0, |(_, engine)| engine.heap_bytes())
    }

    pub(super) fn total(&self) -> Result<Total> {
        self.running.as_ref().map_or(Ok(Total::Exact(Exact::ZERO)), |(_, engine)| engine.total())
    }

    /// Makes room in the store for so many `boxes`, and returns how many it has room for.
    pub(super) fn reserve(&mut self, boxes: usize) -> Result<usize> {
        let capacity = self.store.capacity();
        if boxes > capacity {
            within("boxes", boxes as u64, Store::MAX_BOXES)?;
            let needed = self.store.bytes_for(boxes - capacity).saturating_add(self.heap_bytes());
            within_budget(needed, self.options.max_bytes)?;
            // Spare places take only a small part of the budget that is left.
            let affordable = (self.options.max_bytes - needed) / self.store.bytes_for(8);
            let most = Store::MAX_BOXES as usize;
            self.store.grow((boxes + affordable.min(capacity / 4)).min(most));
        }
        Ok(self.store.capacity())
    }

    /// Builds an engine over the boxes that are already in the store.
    pub(super) fn load(&mut self, arithmetic: Arithmetic) -> Result<()> {
        if !self.store.live().is_empty() {
            let blueprint = Blueprint::new(&self.store, arithmetic, self.options.max_bytes);
            self.running = Some(match self.options.engine {
                Engine::Auto => self.pilot.choose(&blueprint, &mut self.operations)?,
                forced => (forced, blueprint.build(forced, &mut self.operations)?),
            });
        }
        self.arithmetic = arithmetic;
        Ok(())
    }

    /// Rebuilds in a wider arithmetic, if `arithmetic` is one.
    pub(super) fn widen(&mut self, arithmetic: Arithmetic) -> Result<()> {
        if arithmetic > self.arithmetic { self.load(arithmetic) } else { Ok(()) }
    }

    /// Changes a box's probability, and returns the volume. A box is inserted by raising it from 0,
    /// and removed by setting it to 0.
    pub(super) fn reweigh(&mut self, id: Id, probability: Probability) -> Result<Total> {
        let (old, before) = (self.store.probability(id), self.operations);
        self.update_within_budget(id, probability)?;
        let total = match self.total().and_then(Total::within_range) {
            Ok(total) => total,
            // Only rounding can carry a volume that shrinks past the largest float.
            Err(_) if probability < old => Total::Float(f64::MAX.into()),
            Err(overflow) => return self.update(id, old).and(Err(overflow)),
        };
        if self.options.engine == Engine::Auto
            && let Some((engine, _)) = self.running
        {
            let blueprint = Blueprint::new(&self.store, self.arithmetic, self.options.max_bytes);
            let cost = self.operations - before;
            let better = self.pilot.review(engine, id, cost, &blueprint, &mut self.operations);
            self.running = better.or(self.running.take());
        }
        Ok(total)
    }

    /// If the default runs out of memory in Overmars–Yap, the local engine may still have room.
    fn update_within_budget(&mut self, id: Id, probability: Probability) -> Result<()> {
        match self.update(id, probability) {
            Err(refusal @ Error::LimitExceeded { .. })
                if self.options.engine == Engine::Auto && self.engine() == Engine::OvermarsYap =>
            {
                let blueprint =
                    Blueprint::new(&self.store, self.arithmetic, self.options.max_bytes);
                self.running =
                    Some(self.pilot.retreat(&blueprint, &mut self.operations).ok_or(refusal)?);
                self.update(id, probability)
            }
            outcome => outcome,
        }
    }

    fn update(&mut self, id: Id, probability: Probability) -> Result<()> {
        let kind = match (self.store.is_live(id), self.store.would_be_live(id, probability)) {
            (false, true) => Kind::Insert,
            (true, true) => Kind::Reweigh,
            (true, false) => Kind::Remove,
            (false, false) => {
                self.store.set_probability(id, probability);
                return Ok(());
            }
        };
        let old = self.store.probability(id);
        let outcome = self.update_engine(kind, id, probability);
        if outcome.is_err() {
            self.store.set_probability(id, old);
        }
        if self.store.live().is_empty() {
            (self.running, self.pilot) = (None, Pilot::default());
        }
        outcome
    }

    fn update_engine(&mut self, kind: Kind, id: Id, probability: Probability) -> Result<()> {
        let max_bytes = self.options.max_bytes;
        let Some((_, engine)) = &mut self.running else {
            self.store.set_probability(id, probability);
            return self.load(self.arithmetic);
        };
        let mut work = Work::new(&self.store, max_bytes);
        let prepared = engine.prepare(kind, &mut work);
        self.operations += work.operations;
        prepared?;

        let old = self.store.weight(id);
        let chance = probability.get() - self.store.probability(id).get();
        self.store.set_probability(id, probability);
        let (cell, weight) = (self.store.cell(id), self.store.weight(id).minus(old));
        let mut work = Work::new(&self.store, max_bytes);
        let updated = engine.update(&Change { kind, id, cell, weight, chance }, &mut work);
        self.operations += work.operations;
        updated
    }

    pub(super) fn check(&self) -> Result<()> {
        invariant(self.heap_bytes() <= self.options.max_bytes, "the budget is kept")?;
        let has_boxes = !self.store.live().is_empty();
        invariant(self.running.is_some() == has_boxes, "an engine runs while a box is live")?;
        self.running.as_ref().map_or(Ok(()), |(_, engine)| engine.check(&self.store))
    }
}
