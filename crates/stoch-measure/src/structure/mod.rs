//! What every dynamic engine offers, and what it is given.

mod sorted;
mod store;

use std::fmt::Debug;

use box_core::{Error, Result};
use segtree_core::Hazard;

pub(crate) use self::sorted::Sorted;
pub(crate) use self::store::{Id, Store};
use crate::number::Total;

pub(crate) trait Structure: Debug + Send + Sync {
    /// Restores the balance ahead of a change. The volume stays as it is, also on an error, and only
    /// an insertion is ever refused.
    fn prepare(&mut self, _kind: Kind, _work: &mut Work) -> Result<()> {
        Ok(())
    }

    /// Follows a change that the store has already seen. Only an insertion is ever refused, and the
    /// structure is then as it was.
    fn update(&mut self, change: &Change, work: &mut Work) -> Result<()>;

    fn total(&self) -> Result<Total>;

    /// An upper bound on the bytes allocated.
    fn heap_bytes(&self) -> usize;

    fn check(&self, store: &Store) -> Result<()>;

    fn duplicate(&self) -> Box<dyn Structure>;
}

impl Clone for Box<dyn Structure> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Insert,
    Remove,
    Reweigh,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Change<'a> {
    pub(crate) kind: Kind,
    pub(crate) id: Id,
    pub(crate) cell: &'a [u64],
    /// The box's new weight less its old one.
    pub(crate) weight: Hazard,
    /// The same for its probability.
    pub(crate) chance: f64,
}

/// The boxes, and the limits on a piece of work.
pub(crate) struct Work<'a> {
    pub(crate) store: &'a Store,
    /// The budget for the store and the structure together.
    pub(crate) max_bytes: usize,
    /// Where a build that is only a trial gives up.
    pub(crate) max_operations: u64,
    pub(crate) operations: u64,
}

impl<'a> Work<'a> {
    pub(crate) fn new(store: &'a Store, max_bytes: usize) -> Self {
        Self { store, max_bytes, max_operations: u64::MAX, operations: 0 }
    }

    #[inline]
    pub(crate) fn spend(&mut self, operations: usize) {
        self.operations += operations as u64;
    }

    /// Whether a structure of so many `bytes` is within the limits.
    pub(crate) fn allows(&self, bytes: usize) -> Result<()> {
        within("operations", self.operations, self.max_operations)?;
        within_budget(bytes.saturating_add(self.store.heap_bytes()), self.max_bytes)
    }
}

pub(crate) fn within_budget(bytes: usize, max_bytes: usize) -> Result<()> {
    // Sizes saturate, and no allocation can pass `isize::MAX`.
    within("bytes", bytes as u64, max_bytes.min(isize::MAX as usize) as u64)
}

pub(crate) fn within(unit: &'static str, needed: u64, limit: u64) -> Result<()> {
    if needed > limit { Err(Error::LimitExceeded { unit, needed, limit }) } else { Ok(()) }
}
