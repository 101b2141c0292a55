//! The first cut: sorts the boxes into the tiles of a [`Grid`].
//!
//! Tiles hold indices, and a tile's boxes are copied only while it is being solved.

use std::array;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use box_core::{WideAmount, parallel};

use super::Question;
use super::grid::Grid;
use crate::bounds::Bounds;
use crate::input::Input;
use crate::rows::{Pool, Rows};

/// Boxes are listed in chunks, so that 16 bits name one.
const CHUNK: usize = 1 << 16;
const BATCH: usize = 64;
const SAMPLE: usize = 128;

/// Past so many tiles a box, the sample has misled, and there is no grid. This keeps the bound.
const MAX_COPIES: usize = 4;

pub(super) struct Tiles<const D: usize> {
    grid: Grid<D>,
    chunk_len: usize,
    chunks: Vec<Listing>,
}

impl<const D: usize> Tiles<D> {
    pub(super) fn new<A: WideAmount>(
        input: &Input<'_, A, D>,
        question: Question,
        tile_rows: usize,
    ) -> Self {
        let hiding = input.largest.filter(|_| question == Question::Union);
        let cover = hiding.map_or(Bounds::EMPTY, |index| input.get(index));
        let is_visible = |index: usize, bounds: &Bounds<D>| {
            bounds.has_volume() & (!cover.contains(bounds) | (Some(index) == hiding))
        };
        if input.len >= 2 * tile_rows {
            let step = (input.len / SAMPLE) | 1;
            let sampled = |index| Some(input.get(index)).filter(|bounds| is_visible(index, bounds));
            let sample: Vec<_> = (0..input.len).step_by(step).filter_map(sampled).collect();
            let has_integer_labels = A::IS_EXACT || !input.rulers.are_plain();
            let grid = Grid::plan(&sample, sample.len() * step / tile_rows, has_integer_labels);
            if let Some(tiles) = Self::fill(grid, input, &is_visible) {
                return tiles;
            }
        }
        Self::fill(Grid::whole(), input, &is_visible).expect("one tile lists each box once")
    }

    fn fill<A: WideAmount>(
        grid: Grid<D>,
        input: &Input<'_, A, D>,
        is_visible: &(impl Fn(usize, &Bounds<D>) -> bool + Sync),
    ) -> Option<Self> {
        let room = AtomicUsize::new(MAX_COPIES * input.len);
        let reserve =
            |count| room.try_update(Relaxed, Relaxed, |room| room.checked_sub(count)).ok();
        let chunk_len = (input.len / 16).clamp(CHUNK / 16, CHUNK);
        let chunks = parallel::map((0..input.len).step_by(chunk_len), |start| {
            let end = input.len.min(start + chunk_len);
            let (mut entries, mut reserved) = (Vec::with_capacity(2 * (end - start)), 0);
            let (offsets, mut batch) =
                (array::from_fn::<_, BATCH, _>(|at| at as u16), [Bounds::EMPTY; BATCH]);
            for first in (start..end).step_by(BATCH) {
                let batch = &mut batch[..BATCH.min(end - first)];
                input.read(first, &offsets, batch);
                for (index, bounds) in (first..).zip(&*batch) {
                    if is_visible(index, bounds) {
                        grid.enter(bounds, (index - start) as u16, &mut entries);
                    }
                }
                if entries.len() >= reserved + CHUNK {
                    reserve(entries.len() - std::mem::replace(&mut reserved, entries.len()))?;
                }
            }
            reserve(entries.len() - reserved)?;
            Some(Listing::new(&entries, grid.len()))
        });
        Some(Self { grid, chunk_len, chunks: chunks.into_iter().collect::<Option<_>>()? })
    }

    pub(super) fn len(&self) -> usize {
        self.grid.len()
    }

    /// The part of a tile that lies in the hull of its boxes, and those boxes.
    pub(super) fn load<A: WideAmount>(
        &self,
        tile: usize,
        input: &Input<'_, A, D>,
        question: Question,
        pool: &mut Pool,
    ) -> (Bounds<D>, Rows<D>) {
        let len = self.chunks.iter().map(|chunk| chunk.of(tile).len()).sum();
        let mut rows = Rows::new(len, question == Question::Contributions, pool);
        let (mut hull, mut row, mut batch) = (Bounds::EMPTY, 0, [Bounds::EMPTY; BATCH]);
        for (start, chunk) in (0..).step_by(self.chunk_len).zip(&self.chunks) {
            for offsets in chunk.of(tile).chunks(BATCH) {
                input.read(start, offsets, &mut batch);
                for (&offset, bounds) in offsets.iter().zip(&batch) {
                    hull = hull.hull(bounds);
                    rows.set(row, bounds);
                    if rows.has_owners() {
                        rows.owners_mut()[row] = (start + usize::from(offset)) as f64;
                    }
                    row += 1;
                }
            }
        }
        (self.grid.bounds(tile).intersection(&hull), rows)
    }
}

/// One chunk's boxes, tile by tile.
struct Listing {
    starts: Vec<usize>,
    offsets: Vec<u16>,
}

impl Listing {
    /// A counting sort.
    fn new(entries: &[[u16; 2]], tiles: usize) -> Self {
        let mut starts = vec![0; tiles + 1];
        entries.iter().for_each(|&[tile, _]| starts[usize::from(tile)] += 1);
        for tile in 0..tiles {
            starts[tile + 1] += starts[tile];
        }
        let mut offsets = vec![0; entries.len()];
        for &[tile, offset] in entries.iter().rev() {
            starts[usize::from(tile)] -= 1;
            offsets[starts[usize::from(tile)]] = offset;
        }
        Self { starts, offsets }
    }

    fn of(&self, tile: usize) -> &[u16] {
        &self.offsets[self.starts[tile]..self.starts[tile + 1]]
    }
}
