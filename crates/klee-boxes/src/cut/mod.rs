//! Simplify and cut.
//!
//! A [`grid`] makes the first cut where boxes are small. In each cell a [`worker`] then takes out
//! the [`slabs`], [`split`]s what is left, and recurses until the leaf kernel can finish.

mod cell;
mod grid;
mod owners;
mod slabs;
mod split;
mod tally;
#[cfg(test)]
mod tests;
mod worker;

use box_core::{Result, WideAmount, parallel};
use fearless_simd::Level;

use self::cell::{Cell, Plan};
use self::grid::Tiles;
use self::tally::Tally;
use crate::Options;
use crate::input::Input;
use crate::kernel::LEAF_ROWS;

/// What the recursion adds up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Question {
    Union,
    Contributions,
}

pub(crate) struct Answer<A> {
    /// Meaningless for [`Question::Contributions`].
    pub(crate) union: A,
    /// Empty for [`Question::Union`].
    pub(crate) contributions: Vec<A>,
    pub(crate) operations: u64,
}

/// The engine's constants. Tests shrink them, so that tiny inputs reach every path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    level: Level,
    /// The most rows that go to the leaf kernel.
    leaf_rows: usize,
    /// How many boxes a tile of the first cut should hold, so that its work stays in the cache.
    tile_rows: usize,
    /// The worst-case cost from which a cell's children become tasks of their own.
    fork_cost: f64,
    /// How many times a cell's worst-case cost its quick cuts may spend.
    slack: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            level: Level::new(),
            leaf_rows: LEAF_ROWS,
            tile_rows: 2048,
            fork_cost: 2e5,
            slack: 64.0,
        }
    }
}

/// Answers `question`, and advances the progress by `share`.
pub(crate) fn solve<A: WideAmount, const D: usize>(
    input: &Input<'_, A, D>,
    question: Question,
    options: &Options,
    share: f64,
) -> Result<Answer<A>> {
    options.progress.check()?;
    let tiles = Tiles::new(input, question, options.settings.tile_rows);
    let outcomes = parallel::map(0..tiles.len(), |tile| {
        options.progress.check()?;
        let (bounds, rows) = tiles.load(tile, input, question);
        let (rulers, share) = (input.rulers.clone(), share / tiles.len() as f64);
        worker::run(Cell { bounds, rows, rulers, plan: Plan::FRESH, share }, options)
    });
    let mut tally = Tally::new(if question == Question::Union { 0 } else { input.len });
    for outcome in outcomes {
        tally.absorb(outcome?);
    }
    Ok(tally.into_answer())
}
