//! Adds up what the cells find, in a fixed order.

use box_core::{Progress, Sum, WideAmount};

use super::Answer;
use crate::bounds::Bounds;
use crate::kernel::Sink;
use crate::rulers::Rulers;

/// What a finished task hands to its parent.
pub(super) struct Outcome<A> {
    union: A,
    /// Owners, by the parent's numbers, and their contributions.
    credits: Vec<(usize, A)>,
    operations: u64,
}

/// One task's sums.
pub(super) struct Tally<A> {
    /// The union. For contributions, what a leaf has found and not yet credited.
    pub(super) covered: Sum<A>,
    by_owner: Vec<Sum<A>>,
    pub(super) operations: u64,
}

impl<A: WideAmount> Tally<A> {
    pub(super) fn new(owners: usize) -> Self {
        Self { covered: Sum::new(), by_owner: vec![Sum::new(); owners], operations: 0 }
    }

    pub(super) fn absorb(&mut self, outcome: Outcome<A>) {
        self.covered.add(outcome.union);
        self.operations += outcome.operations;
        for (owner, volume) in outcome.credits {
            self.by_owner[owner].add(volume);
        }
    }

    /// Credits each owner with its length times the cross-section, the one credit in `outcome`.
    pub(super) fn absorb_prism(&mut self, outcome: Outcome<A>, lengths: Vec<(usize, A)>) {
        self.operations += outcome.operations;
        if let [(_, cross_section)] = outcome.credits.as_slice() {
            for (owner, length) in lengths {
                self.by_owner[owner].add(length * cross_section.clone());
            }
        }
    }

    /// `names` are the parent's numbers for this task's owners.
    pub(super) fn into_outcome(self, names: &[usize]) -> Outcome<A> {
        let credits = names.iter().copied().zip(self.by_owner.iter().map(Sum::total));
        Outcome {
            union: self.covered.total(),
            credits: credits.filter(|(_, volume)| !volume.is_zero()).collect(),
            operations: self.operations,
        }
    }

    pub(super) fn into_answer(self) -> Answer<A> {
        Answer {
            union: self.covered.total(),
            contributions: self.by_owner.iter().map(Sum::total).collect(),
            operations: self.operations,
        }
    }
}

/// Takes one leaf's findings into a tally.
pub(super) struct LeafSink<'a, A, const D: usize> {
    pub(super) tally: &'a mut Tally<A>,
    pub(super) rulers: &'a Rulers<A, D>,
    pub(super) owners: &'a [f64],
    pub(super) progress: &'a Progress,
}

impl<A: WideAmount, const D: usize> Sink<D> for LeafSink<'_, A, D> {
    fn add_sum(&mut self, rounded: f64, residue: Option<u64>) {
        self.tally.covered.add(match residue {
            None => A::from_f64(rounded),
            Some(residue) => A::from_scaled(mend(rounded, residue).into(), 0),
        });
    }

    fn add_box(&mut self, bounds: &Bounds<D>) {
        self.tally.covered.add(self.rulers.volume(bounds));
    }

    fn credit(&mut self, row: usize) {
        let found = std::mem::take(&mut self.tally.covered).total();
        if !found.is_zero() {
            self.tally.by_owner[self.owners[row] as usize].add(found);
        }
    }

    fn is_cancelled(&self) -> bool {
        self.progress.is_cancelled()
    }
}

/// The integer within 2^63 of `rounded` that equals `residue` modulo 2^64.
fn mend(rounded: f64, residue: u64) -> u128 {
    let near = rounded as u128;
    near.wrapping_add_signed((residue.wrapping_sub(near as u64) as i64).into())
}
