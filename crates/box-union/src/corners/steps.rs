//! A step function along the sweep line of a plane.

use crate::surface::RankSet;

/// What follows the last step.
const NONE: u32 = u32::MAX;

/// The ranks at which the function changes, linked in order. Rank 0 starts it, with the value 0.
pub(super) struct Steps {
    ranks: RankSet,
    /// By rank.
    steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    /// From this rank up to the next.
    pub(super) value: i8,
    pub(super) next: u32,
}

impl Steps {
    /// The function 0, over the ranks below `end`.
    pub(super) fn new(end: usize) -> Self {
        Self { ranks: RankSet::new(end), steps: vec![Step { value: 0, next: NONE }; end.max(1)] }
    }

    /// The least rank at which it changes.
    pub(super) fn first(&self) -> Option<u32> {
        Some(self.steps[0].next).filter(|&rank| rank != NONE)
    }

    /// The last step below `rank`. Takes O(log₆₄ `end`).
    pub(super) fn before(&self, rank: u32) -> u32 {
        self.ranks.before(rank as usize).unwrap_or(0) as u32
    }

    pub(super) fn at(&mut self, rank: u32) -> &mut Step {
        &mut self.steps[rank as usize]
    }

    /// Sets the value from `rank` up to the next step, given the step `before` it. Returns the rank
    /// of that next step.
    pub(super) fn set(&mut self, before: u32, rank: u32, value: i8) -> u32 {
        let low = *self.at(before);
        let next = if low.next == rank { self.at(rank).next } else { low.next };
        if value == low.value {
            self.ranks.remove(rank as usize);
            self.at(before).next = next;
        } else {
            self.ranks.insert(rank as usize);
            self.at(before).next = rank;
            *self.at(rank) = Step { value, next };
        }
        next
    }
}
