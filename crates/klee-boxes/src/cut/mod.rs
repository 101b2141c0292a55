//! Simplify and cut.
//!
//! A [`grid`] of [`tiles`] makes the first cut where boxes are small. In each cell a [`worker`] then takes out
//! the [`slabs`], [`split`]s what is left, and recurses until the leaf kernel can finish.

mod cell;
mod grid;
mod owners;
mod prism;
mod slabs;
mod split;
mod tally;
#[cfg(test)]
mod tests;
mod tiles;
mod worker;

use box_core::{Result, WideAmount, parallel};
use fearless_simd::Level;

use self::cell::{Cell, Plan};
use self::tally::Tally;
use self::tiles::Tiles;
use self::worker::Team;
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
    /// From how many rows the children of a cell in the plane become tasks of their own.
    fork_rows: usize,
    /// How many times a cell's worst-case cost its quick cuts may spend.
    slack: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            level: Level::new(),
            leaf_rows: LEAF_ROWS,
            tile_rows: 2048,
            fork_rows: 4096,
            slack: 512.0,
        }
    }
}

impl Settings {
    /// A row is more work with each further dimension.
    fn fork_rows<const D: usize>(&self) -> usize {
        self.fork_rows >> (3 * D.saturating_sub(2) / 2).min(6)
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
    let (team, share) = (Team::new(options), share / tiles.len() as f64);
    let outcomes = parallel::map(0..tiles.len(), |tile| {
        team.run(|pool| {
            let (bounds, rows) = tiles.load(tile, input, question, pool);
            Cell { bounds, rows, rulers: input.rulers.clone(), plan: Plan::FRESH, share }
        })
    });
    let mut tally = Tally::new(if question == Question::Union { 0 } else { input.len });
    for outcome in outcomes {
        tally.absorb(outcome?);
    }
    Ok(tally.into_answer())
}
