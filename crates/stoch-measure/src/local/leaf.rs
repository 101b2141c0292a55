//! A leaf of the k-d tree: the boxes that cross its cell, and what they cover of it.

use box_core::Result;

use crate::cut::{self, Effort};
use crate::number::Number;
use crate::space::{Cell, Keys, sides};
use crate::structure::{Change, Id, Sorted, Work};

/// A leaf is measured afresh before its wear passes this many times its volume.
const MAX_WEAR: u64 = 16;

#[derive(Clone, Debug)]
pub(super) struct Leaf<N> {
    /// The boxes that meet the cell and do not cover it.
    pub(super) crossing: Sorted<Id>,
    /// The sum of the magnitudes that were rounded in the patches since the leaf was last measured.
    wear: N,
}

impl<N: Number> Leaf<N> {
    pub(super) fn new(crossing: Vec<Id>) -> Self {
        Self { crossing: Sorted::new(crossing), wear: N::ZERO }
    }

    pub(super) fn measure(&mut self, cell: &[u64], work: &mut Work) -> Result<N> {
        self.wear = N::ZERO;
        covered(self.crossing.iter().copied(), cell, work)
    }

    /// The volume after `change`, from the one `before` and from the part of the cell that the box
    /// alone covers, which only its neighbours decide.
    ///
    /// A running total would drift, and lose small boxes beside a large one that has gone. This
    /// gives up as soon as its rounding could show in the leaf's own volume.
    pub(super) fn patch(
        &mut self,
        before: &N,
        change: &Change,
        cell: &[u64],
        work: &mut Work,
    ) -> Option<N> {
        let pairs = sides(cell).iter().zip(sides(change.cell));
        let mut window = Cell::new();
        pairs.for_each(|(a, b)| window.extend_from_slice(&[a[0].max(b[0]), a[1].min(b[1])]));
        let (whole, chance): (N, _) = (work.store.space.volume(&window), change.chance.abs());
        let others = self.crossing.iter().copied().filter(|&id| id != change.id);
        let step = whole.without(&covered(others, &window, work).ok()?).share(chance);
        let after = if change.chance < 0.0 { before.without(&step) } else { before.plus(&step) };
        self.wear = self.wear.plus(before).plus(&whole.share(chance));
        (self.wear <= after.times(&N::length(Keys::Integer, 0, MAX_WEAR))).then_some(after)
    }
}

fn covered<N: Number>(boxes: impl Iterator<Item = Id>, cell: &[u64], work: &mut Work) -> Result<N> {
    work.allows(0)?;
    let (store, mut effort) = (work.store, Effort::default());
    let covered =
        cut::covered_within(store.space, boxes.map(|id| store.record(id)), cell, &mut effort);
    work.operations += effort.finish();
    covered
}
