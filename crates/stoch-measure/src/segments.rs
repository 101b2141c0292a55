//! The paper's structure in one dimension: a single anonymous segment tree (Theorem 2).

use std::collections::BTreeMap;

use box_core::{Aabb, Result, Scalar, invariant};
use segtree_core::{AnonymousHandle, AnonymousTree, Hazard};

use crate::number::{Arithmetic, Number, Total};
use crate::space::Keys;
use crate::structure::{Change, Id, Kind, Store, Structure, Work};

/// The most that one segment adds: four nodes, and an entry in each of two maps.
const SEGMENT_BYTES: usize = 768;

/// `T` is `u64` for all integer keys, and `f64` for all floats.
#[derive(Clone, Debug)]
struct Segments<T: Scalar> {
    tree: AnonymousTree<T, Hazard>,
    handles: BTreeMap<Id, AnonymousHandle>,
    is_exact: bool,
}

pub(crate) fn build(arithmetic: Arithmetic, work: &mut Work) -> Result<Box<dyn Structure>> {
    let is_exact = arithmetic >= Arithmetic::Integer;
    let mut structure: Box<dyn Structure> = match work.store.space.keys {
        Keys::Integer => Box::new(Segments::<u64>::new(is_exact)),
        Keys::Float => Box::new(Segments::<f64>::new(is_exact)),
    };
    let store = work.store;
    for &id in store.live() {
        let (cell, weight, chance) =
            (store.cell(id), store.weight(id), store.probability(id).get());
        structure.update(&Change { kind: Kind::Insert, id, cell, weight, chance }, work)?;
    }
    Ok(structure)
}

impl<T: Scalar> Segments<T> {
    fn new(is_exact: bool) -> Self {
        Self { tree: AnonymousTree::new(), handles: BTreeMap::new(), is_exact }
    }
}

impl<T: Scalar<Measure: Number>> Structure for Segments<T> {
    fn update(&mut self, change: &Change, work: &mut Work) -> Result<()> {
        let (id, before) = (change.id, self.tree.operations());
        match change.kind {
            Kind::Insert => {
                work.allows(self.heap_bytes() + SEGMENT_BYTES)?;
                let [low, high] = [0, 1].map(|end| [T::from_key(change.cell[end])]);
                self.handles.insert(id, self.tree.insert(Aabb::new(low, high)?, change.weight)?);
            }
            Kind::Remove => {
                self.tree.remove(self.handles.remove(&id).expect("a live segment has a handle"))?;
            }
            Kind::Reweigh => _ = self.tree.set_weight(self.handles[&id], work.store.weight(id))?,
        }
        work.operations += self.tree.operations() - before;
        Ok(())
    }

    fn total(&self) -> Result<Total> {
        Ok(if self.is_exact {
            self.tree.covered_length()?.total()
        } else {
            self.tree.expected_length()?.total()
        })
    }

    fn heap_bytes(&self) -> usize {
        let handles = 2 * self.handles.len() * size_of::<(Id, AnonymousHandle)>();
        size_of::<Self>() + self.tree.heap_bytes() + handles
    }

    fn check(&self, store: &Store) -> Result<()> {
        let held = store.live().iter().all(|id| self.handles.contains_key(id));
        invariant(held && self.tree.len() == store.live().len(), "the tree holds the live boxes")?;
        self.tree.check_invariants()
    }

    fn duplicate(&self) -> Box<dyn Structure> {
        Box::new(self.clone())
    }
}
