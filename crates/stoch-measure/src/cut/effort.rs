//! Counting, progress and threads for a recursion that splits in two.

use box_core::{Progress, Result, parallel};

use crate::number::Number;

/// Below this many boxes, a second thread costs more than it saves.
const PARALLEL_BOXES: usize = 1 << 10;

/// Progress is not reported in smaller shares than this.
const FINEST_SHARE: f64 = 1.0 / 4096.0;

/// One branch of a computation.
#[derive(Default)]
pub(crate) struct Effort<'a> {
    progress: Option<&'a Progress>,
    /// The part of the whole that is done once this branch is.
    share: f64,
    operations: u64,
}

impl<'a> Effort<'a> {
    /// A whole computation.
    pub(crate) fn begin(progress: &'a Progress) -> Result<Self> {
        progress.restart();
        progress.check()?;
        Ok(Self::part(progress, 1.0))
    }

    pub(crate) fn part(progress: &'a Progress, share: f64) -> Self {
        Self { progress: Some(progress), share, operations: 0 }
    }

    /// Counts work, and fails once the computation is cancelled.
    #[inline]
    pub(crate) fn spend(&mut self, operations: usize) -> Result<()> {
        self.operations += operations as u64;
        self.progress.map_or(Ok(()), Progress::check)
    }

    /// Reports this branch as done, and returns its operations.
    pub(crate) fn finish(self) -> u64 {
        if let Some(progress) = self.progress.filter(|_| self.share > 0.0) {
            progress.advance(self.share);
        }
        self.operations
    }

    /// The sum of `measure` over the two halves of a cell with so many `boxes`.
    pub(crate) fn sum<H: Send, N: Number>(
        &mut self,
        boxes: usize,
        [lower, upper]: [H; 2],
        measure: impl Fn(H, &mut Self) -> Result<N> + Sync,
    ) -> Result<N> {
        let share = if self.share > FINEST_SHARE { std::mem::take(&mut self.share) } else { 0.0 };
        let progress = self.progress;
        let run = |half| {
            let mut effort = Self { progress, share: share / 2.0, operations: 0 };
            measure(half, &mut effort).map(|covered| (covered, effort.finish()))
        };
        let (lower, upper) = if boxes >= PARALLEL_BOXES {
            parallel::join(|| run(lower), || run(upper))
        } else {
            (run(lower), run(upper))
        };
        let (lower, upper) = (lower?, upper?);
        self.operations += lower.1 + upper.1;
        Ok(lower.0.plus(&upper.0))
    }
}
