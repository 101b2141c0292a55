//! What a descent of the k-d tree carries with it.

use crate::space::{Cell, side};
use crate::structure::{Change, Id, Kind, Sorted, Work};

pub(super) const ENTRY_BYTES: usize = Sorted::<Id>::ITEM_BYTES;

/// A descent towards one box.
pub(super) struct Walk<'a, 'w> {
    /// The cell of the node that is being visited.
    pub(super) cell: Cell,
    pub(super) target: &'a [u64],
    pub(super) bytes: &'a mut usize,
    pub(super) work: &'a mut Work<'w>,
}

impl<'a, 'w> Walk<'a, 'w> {
    pub(super) fn new(target: &'a [u64], bytes: &'a mut usize, work: &'a mut Work<'w>) -> Self {
        Self { cell: work.store.space.everything(), target, bytes, work }
    }

    #[inline]
    pub(super) fn reaches(&self, axis: usize, key: u64) -> [bool; 2] {
        let [low, high] = side(self.target, axis);
        [low < key, high > key]
    }

    #[inline]
    pub(super) fn in_half<R>(
        &mut self,
        axis: usize,
        key: u64,
        half: usize,
        visit: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let end = 2 * axis + 1 - half;
        let outer = std::mem::replace(&mut self.cell[end], key);
        let result = visit(self);
        self.cell[end] = outer;
        result
    }

    pub(super) fn list(&mut self, boxes: &mut Sorted<Id>, change: &Change) {
        match change.kind {
            Kind::Insert => {
                boxes.insert(change.id);
                *self.bytes += ENTRY_BYTES;
            }
            Kind::Remove => {
                boxes.remove(&change.id);
                *self.bytes -= ENTRY_BYTES;
            }
            Kind::Reweigh => {}
        }
    }
}
