//! The engine: simplify and cut, after Chan's "Klee's measure problem made easy".
//!
//! A cell owns the grid points strictly inside it, so it sees all eight octants of each, and no
//! vertex is found twice. Each step merges the cell's [slabs], sets aside those that only
//! [repeat](repeats) another, and cuts at a [pivot]. A [leaf] is solved with bit masks.

mod block;
mod leaf;
mod pivot;
mod repeats;
mod slabs;

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use box_core::{Result, parallel};

use self::block::Block;
use self::repeats::Repeats;
use crate::Options;
use crate::grid::Grid;
use crate::site::{self, Site};

/// The two sides of a cut are tasks of their own from this many blocks on.
const BLOCKS_PER_TASK: usize = 256;

/// The sorted vertices of the union of the grid's boxes, and the operations that they took.
pub(crate) fn find_sites(grid: &Grid, options: &Options, share: f64) -> Result<(Vec<Site>, u64)> {
    let block = |index| {
        let spans = [0, 1, 2].map(|axis| grid.span(axis, index));
        Block { min: spans.map(|span| span[0]), max: spans.map(|span| span[1]) }
    };
    let blocks = (0..grid.len()).map(block).filter(|block| !block.is_empty()).collect();
    let cell = Cell { region: Block { min: [0; 3], max: grid.ends() }, blocks, share };

    let mut found = Found::default();
    Search { options, vertices: AtomicU64::new(0) }.solve(cell, &mut found)?;
    let operations = found.operations;
    let sites = site::sorted(found.into_batches(), grid.ends()[0] as usize);
    let written = sites.len() as u64;
    Ok((sites, operations + written))
}

struct Cell {
    region: Block,
    /// Clipped to the region, and not empty.
    blocks: Vec<Block>,
    /// Its part of the progress.
    share: f64,
}

impl Cell {
    /// The cell of the points below `rank` on `axis`, and that of the others.
    fn split(self, axis: usize, rank: u32) -> [Self; 2] {
        let (mut below, mut above) = (self.region, self.region);
        (below.max[axis], above.min[axis]) = (rank, rank - 1);
        let (mut lower, mut upper) = (self.blocks.clone(), self.blocks);
        block::clip_all(&mut lower, &below);
        block::clip_all(&mut upper, &above);
        let share = self.share * lower.len() as f64 / (lower.len() + upper.len()).max(1) as f64;
        [
            Self { region: below, blocks: lower, share },
            Self { region: above, blocks: upper, share: self.share - share },
        ]
    }
}

/// What one task has found. Batches are handed up whole, so that no site is copied on the way.
#[derive(Default)]
struct Found {
    sites: Vec<Site>,
    batches: Vec<Vec<Site>>,
    operations: u64,
}

impl Found {
    fn absorb(&mut self, other: Self) {
        self.operations += other.operations;
        self.batches.append(&mut other.into_batches());
    }

    fn into_batches(mut self) -> Vec<Vec<Site>> {
        if !self.sites.is_empty() {
            self.batches.push(self.sites);
        }
        self.batches
    }
}

struct Search<'a> {
    options: &'a Options,
    vertices: AtomicU64,
}

impl Search<'_> {
    fn solve(&self, mut cell: Cell, found: &mut Found) -> Result<()> {
        self.options.progress.check()?;
        found.operations += cell.blocks.len() as u64;
        if cell.blocks.len() <= leaf::CAPACITY {
            return self.cut(cell, found);
        }
        let repeats = slabs::simplify(&cell.region, &mut cell.blocks);
        if repeats.is_empty() { self.cut(cell, found) } else { self.repeat(cell, &repeats, found) }
    }

    fn repeat(&self, cell: Cell, repeats: &[Repeats], found: &mut Found) -> Result<()> {
        let mut originals = Found::default();
        self.cut(cell, &mut originals)?;
        found.operations += originals.operations;
        let mut batches = originals.into_batches();
        for along_axis in repeats {
            let count = along_axis.count_copies(&batches);
            self.admit(count)?;
            batches.push(along_axis.copies(&batches, count as usize));
        }
        found.batches.append(&mut batches);
        Ok(())
    }

    fn cut(&self, cell: Cell, found: &mut Found) -> Result<()> {
        if cell.blocks.len() <= leaf::CAPACITY {
            let before = found.sites.len();
            found.operations += leaf::solve(&cell.region, &cell.blocks, &mut found.sites);
            self.options.progress.advance(cell.share);
            return self.admit((found.sites.len() - before) as u64);
        }
        let pivot = pivot::choose(&cell.region, &cell.blocks);
        let (start, end) = (cell.region.min[pivot.axis], cell.region.max[pivot.axis]);
        if pivot.rank == start + 1 {
            return self.solve_both(cell.split(pivot.axis, pivot.rank + 1), found);
        }
        let [below, rest] = cell.split(pivot.axis, pivot.rank);
        if !pivot.is_crowded || pivot.rank + 1 == end {
            return self.solve_both([below, rest], found);
        }
        let [plane, above] = rest.split(pivot.axis, pivot.rank + 1);
        self.solve(plane, found)?;
        self.solve_both([below, above], found)
    }

    fn solve_both(&self, [first, second]: [Cell; 2], found: &mut Found) -> Result<()> {
        if first.blocks.len().min(second.blocks.len()) < BLOCKS_PER_TASK {
            self.solve(first, found)?;
            return self.solve(second, found);
        }
        let mut other = Found::default();
        let results =
            parallel::join(|| self.solve(first, found), || self.solve(second, &mut other));
        found.absorb(other);
        results.0.and(results.1)
    }

    fn admit(&self, vertices: u64) -> Result<()> {
        self.options.admit(self.vertices.fetch_add(vertices, Relaxed) + vertices)
    }
}
