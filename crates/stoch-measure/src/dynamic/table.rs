//! Handles and typed boxes over a [`Driver`].

use std::array;

use box_core::{Aabb, Handle, Measure, Probability, Result, Scalar, Slots, invariant};

use super::DynamicOptions;
use super::driver::Driver;
use crate::number::Arithmetic;
use crate::space::{Space, keys_of};
use crate::structure::Id;

/// Names one box of one [`DynamicExpectedVolume`](super::DynamicExpectedVolume) or
/// [`DynamicVolume`](super::DynamicVolume).
pub type BoxHandle = Handle<Boxes>;

/// The kind of a [`BoxHandle`].
#[derive(Debug)]
pub enum Boxes {}

pub(super) type Entry<T, const D: usize> = (Aabb<T, D>, Probability);

/// Boxes with a volume of type `M`.
#[derive(Clone, Debug)]
pub(super) struct Table<T, const D: usize, M> {
    slots: Slots<Boxes, ()>,
    /// Around every box since the table was last empty. It decides the arithmetic.
    hull: Option<Aabb<T, D>>,
    pub(super) volume: M,
    pub(super) driver: Driver,
}

impl<T: Scalar, const D: usize, M: Measure> Table<T, D, M> {
    pub(super) fn new(options: &DynamicOptions) -> Self {
        let driver = Driver::new(Space::of::<T, D>(), options);
        Self { slots: Slots::new(), hull: None, volume: M::ZERO, driver }
    }

    pub(super) fn bulk_load<'a>(
        entries: impl ExactSizeIterator<Item = (&'a Aabb<T, D>, Probability)> + Clone,
        options: &DynamicOptions,
    ) -> Result<(Self, Vec<BoxHandle>)> {
        let mut table = Self::new(options);
        table.slots.reserve(table.driver.reserve(entries.len())?);
        let boxes = entries.clone().map(|(aabb, _)| aabb);
        table.hull = boxes.clone().copied().reduce(|hull, aabb| hull.hull(&aabb));
        let handles = entries.zip(0..).map(|((aabb, probability), id)| {
            table.driver.store.set_cell(id, keys_of(aabb).as_flattened());
            table.driver.store.set_probability(id, probability);
            table.slots.insert(())
        });
        let handles = handles.collect();
        table.driver.load(Arithmetic::choose::<M, T, D>(boxes))?;
        table.volume = table.driver.total()?.into_measure()?;
        Ok((table, handles))
    }

    pub(super) fn insert(
        &mut self,
        aabb: Aabb<T, D>,
        probability: Probability,
    ) -> Result<BoxHandle> {
        let hull = self.hull.map_or(aabb, |hull| hull.hull(&aabb));
        let arithmetic = Arithmetic::choose::<M, T, D>([&hull, &aabb].into_iter());
        self.slots.reserve(self.driver.reserve(self.len() + 1)? - self.len());
        let handle = self.slots.insert(());
        let id = self.id(handle)?;
        self.driver.store.set_cell(id, keys_of(&aabb).as_flattened());
        let inserted = self.driver.widen(arithmetic).and_then(|()| self.reweigh(id, probability));
        if let Err(refusal) = inserted {
            return self.release(handle).and(Err(refusal));
        }
        self.hull = Some(hull);
        Ok(handle)
    }

    pub(super) fn remove(&mut self, handle: BoxHandle) -> Result<Entry<T, D>> {
        let entry = self.get(handle)?;
        self.reweigh(self.id(handle)?, Probability::ZERO)?;
        self.release(handle)?;
        Ok(entry)
    }

    pub(super) fn set_probability(
        &mut self,
        handle: BoxHandle,
        new: Probability,
    ) -> Result<Probability> {
        let id = self.id(handle)?;
        let old = self.driver.store.probability(id);
        self.reweigh(id, new).map(|()| old)
    }

    fn reweigh(&mut self, id: Id, probability: Probability) -> Result<()> {
        self.volume = self.driver.reweigh(id, probability)?.into_measure()?;
        Ok(())
    }

    fn release(&mut self, handle: BoxHandle) -> Result<()> {
        self.slots.remove(handle)?;
        if self.slots.is_empty() {
            self.hull = None;
            self.driver.clear();
        }
        Ok(())
    }

    fn id(&self, handle: BoxHandle) -> Result<Id> {
        Ok(self.slots.index_of(handle)? as Id)
    }

    pub(super) fn get(&self, handle: BoxHandle) -> Result<Entry<T, D>> {
        let (id, store) = (self.id(handle)?, &self.driver.store);
        let corner =
            |end: usize| array::from_fn(|axis| T::from_key(store.cell(id)[2 * axis + end]));
        Ok((Aabb::new(corner(0), corner(1))?, store.probability(id)))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (BoxHandle, Entry<T, D>)> {
        self.slots.iter().filter_map(|(handle, ())| Some((handle, self.get(handle).ok()?)))
    }

    pub(super) fn len(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn check_invariants(&self) -> Result<()> {
        let held = self.driver.store.live().iter().all(|&id| self.slots.at(id as usize).is_some());
        invariant(held, "each live box has a handle")?;
        self.driver.check()
    }
}

/// The methods that both structures have.
macro_rules! common_methods {
    () => {
        /// No boxes, and no memory, with the default options.
        pub fn new() -> Self {
            Self::with_options(&DynamicOptions::new())
        }

        /// No boxes, and no memory.
        pub fn with_options(options: &DynamicOptions) -> Self {
            Self(Table::new(options))
        }

        /// The number of boxes, n.
        pub fn len(&self) -> usize {
            self.0.len()
        }

        /// Whether there are no boxes.
        pub fn is_empty(&self) -> bool {
            self.len() == 0
        }

        /// The engine in use, which is never [`Engine::Auto`].
        pub fn engine(&self) -> Engine {
            self.0.driver.engine()
        }

        /// The bytes that count against the budget: what is allocated, or a little more. Takes O(d).
        ///
        /// The table of boxes keeps its largest size until the last box is removed. This is then 0.
        pub fn heap_bytes(&self) -> usize {
            self.0.driver.heap_bytes()
        }

        /// The steps taken so far, each on one node, cell or box, rebuilds included.
        pub fn operations(&self) -> u64 {
            self.0.driver.operations
        }

        /// Checks the engine's invariants, at about the cost of a bulk load.
        ///
        /// # Errors
        ///
        /// [`Error::BrokenInvariant`](crate::Error::BrokenInvariant), which is a bug in this crate.
        pub fn check_invariants(&self) -> Result<()> {
            self.0.check_invariants()
        }
    };
}
pub(super) use common_methods;
