//! The local engine: a k-d tree with a volume in each node, in which an update measures again the
//! few [leaves](leaf) that its box meets. Every inner node is the sum of its halves, so no rounding
//! outlives the leaf in which it happened.

mod build;
mod check;
mod leaf;
mod node;
mod walk;

use box_core::Result;
use segtree_core::{Hazard, OrderedGroup};

use self::build::Builder;
use self::node::Node;
use self::walk::Walk;
use crate::number::{Number, Total};
use crate::structure::{Change, Kind, Store, Structure, Work};

#[derive(Clone, Debug)]
pub(crate) struct Local<N> {
    root: Node<N>,
    bytes: usize,
}

impl<N: Number> Local<N> {
    pub(crate) fn build(work: &mut Work) -> Result<Self> {
        let store = work.store;
        let mut builder = Builder { work, bytes: size_of::<Self>() };
        let root = builder.build(&store.space.everything(), store.live().to_vec())?;
        let mut local = Self { root, bytes: builder.bytes };
        local.settle(&store.space.everything(), work)?;
        Ok(local)
    }

    /// Records `change` in the tree, and tells whether some subtree is now due for a rebuild.
    fn edit(&mut self, change: &Change, work: &mut Work) -> bool {
        let mut walk = Walk::new(change.cell, &mut self.bytes, work);
        self.root.edit(change, 1.0, &mut walk).1
    }

    fn settle(&mut self, changed: &[u64], work: &mut Work) -> Result<()> {
        self.root.settle(1.0, &mut Walk::new(changed, &mut self.bytes, work))
    }
}

impl<N: Number> Structure for Local<N> {
    fn update(&mut self, change: &Change, work: &mut Work) -> Result<()> {
        let lopsided = self.edit(change, work);
        if let (Kind::Insert, Err(refusal)) = (change.kind, work.allows(self.bytes)) {
            let weight = Hazard::IDENTITY.minus(change.weight);
            self.edit(
                &Change { kind: Kind::Remove, weight, chance: -change.chance, ..*change },
                work,
            );
            return self.settle(change.cell, work).and(Err(refusal));
        }
        if lopsided {
            self.root.rebalance(&mut Walk::new(change.cell, &mut self.bytes, work));
        }
        self.settle(change.cell, work)
    }

    fn total(&self) -> Result<Total> {
        Ok(self.root.covered().total())
    }

    fn heap_bytes(&self) -> usize {
        self.bytes
    }

    fn check(&self, store: &Store) -> Result<()> {
        check::tree(self, store)
    }

    fn duplicate(&self) -> Box<dyn Structure> {
        Box::new(self.clone())
    }
}
