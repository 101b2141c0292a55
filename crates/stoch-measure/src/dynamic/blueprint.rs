//! Builds engines, and tries updates on them.

use box_core::Result;
use segtree_core::{Hazard, OrderedGroup};

use super::Engine;
use crate::local::Local;
use crate::number::{Arithmetic, with_number};
use crate::overmars_yap::OvermarsYap;
use crate::segments;
use crate::structure::{Change, Id, Kind, Store, Structure, Work};

/// All that an engine is built from.
pub(super) struct Blueprint<'a> {
    pub(super) store: &'a Store,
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

    /// The local engine, if it can be built within `allowance`, and then updates the `probes` in less
    /// than `rival` each.
    pub(super) fn try_local(
        &self,
        allowance: f64,
        probes: &[&[u64]],
        rival: f64,
        operations: &mut u64,
    ) -> Option<Box<dyn Structure>> {
        let mut work =
            Work { max_operations: allowance as u64, ..Work::new(self.store, self.max_bytes) };
        let trial = self.build_within(Engine::Local, &mut work).and_then(|mut local| {
            work.max_operations =
                work.operations.saturating_add((rival * probes.len() as f64) as u64);
            touch(&mut *local, probes, &mut work).map(|()| local)
        });
        *operations += work.operations;
        trial.ok()
    }

    /// The mean operations that `structure` takes to update the `probes`.
    pub(super) fn time(
        &self,
        structure: &mut dyn Structure,
        probes: &[&[u64]],
        operations: &mut u64,
    ) -> Result<f64> {
        let mut work = Work::new(self.store, self.max_bytes);
        touch(structure, probes, &mut work)?;
        *operations += work.operations;
        Ok(work.operations as f64 / probes.len().max(1) as f64)
    }
}

/// Does all the work of updating some boxes, and changes nothing.
fn touch(structure: &mut dyn Structure, probes: &[&[u64]], work: &mut Work) -> Result<()> {
    probes.iter().try_for_each(|cell| {
        let change = Change {
            kind: Kind::Reweigh,
            id: Id::MAX,
            cell,
            weight: Hazard::IDENTITY,
            chance: 0.0,
        };
        structure.update(&change, work).and_then(|()| work.allows(0))
    })
}
