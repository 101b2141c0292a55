//! The first cut: a uniform grid of tiles, as fine as it can be while few boxes cross its planes.
//!
//! Tiles hold indices, and a tile's boxes are copied only while it is being solved.

use std::array;
use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use box_core::{WideAmount, parallel};

use super::Question;
use crate::bounds::Bounds;
use crate::input::Input;
use crate::rows::Rows;

/// Boxes are listed in chunks, so that 16 bits name one.
const CHUNK: usize = 1 << 15;
const MAX_TILES: usize = 1 << 14;
const SAMPLE: usize = 128;

/// The grid is refined until a sampled box meets so many tiles on average.
const PLANNED_COPIES: f64 = 1.5;

/// Past so many tiles a box, the sample has misled, and there is no grid. This keeps the bound.
const MAX_COPIES: usize = 4;

pub(super) struct Tiles<const D: usize> {
    axes: [Axis; D],
    chunks: Vec<Listing>,
}

/// One chunk's boxes, tile by tile.
struct Listing {
    starts: Vec<u32>,
    offsets: Vec<u16>,
}

impl<const D: usize> Tiles<D> {
    pub(super) fn new<A: WideAmount>(
        input: &Input<'_, A, D>,
        question: Question,
        tile_rows: usize,
    ) -> Self {
        let hiding = input.largest.filter(|_| question == Question::Union);
        let cover = hiding.map_or(Bounds::EMPTY, |index| input.get(index));
        let visible = |index: usize| {
            let bounds = input.get(index);
            let is_hidden = cover.contains(&bounds) & (Some(index) != hiding);
            (bounds.has_volume() & !is_hidden).then_some(bounds)
        };
        let has_integer_labels = A::IS_EXACT || !input.rulers.are_plain();
        let axes = plan(input.len, tile_rows, has_integer_labels, &visible);
        Self::fill(axes, input.len, &visible)
            .or_else(|| Self::fill(array::from_fn(|_| Axis::whole()), input.len, &visible))
            .expect("a single tile lists each box once")
    }

    fn fill(
        axes: [Axis; D],
        len: usize,
        visible: &(impl Fn(usize) -> Option<Bounds<D>> + Sync),
    ) -> Option<Self> {
        let mut tiles = Self { axes, chunks: Vec::new() };
        let room = AtomicUsize::new(MAX_COPIES * len);
        let reserve =
            |count| room.try_update(Relaxed, Relaxed, |room| room.checked_sub(count)).ok();
        let chunks = parallel::map((0..len).step_by(CHUNK), |start| {
            let (mut entries, mut reserved) = (Vec::with_capacity(2 * CHUNK.min(len)), 0);
            for index in start..len.min(start + CHUNK) {
                let Some(bounds) = visible(index) else { continue };
                tiles.enter(&bounds, (index - start) as u16, &mut entries);
                if entries.len() >= reserved + CHUNK {
                    reserve(entries.len() - std::mem::replace(&mut reserved, entries.len()))?;
                }
            }
            reserve(entries.len() - reserved)?;
            Some(Listing::new(&entries, tiles.len()))
        });
        tiles.chunks = chunks.into_iter().collect::<Option<_>>()?;
        Some(tiles)
    }

    /// Appends a pair of a tile and `offset` for each tile that `bounds` meets.
    #[inline]
    fn enter(&self, bounds: &Bounds<D>, offset: u16, entries: &mut Vec<[u16; 2]>) {
        let spans: [_; D] =
            array::from_fn(|at| self.axes[at].span(bounds.low[at], bounds.high[at]));
        let corner = (0..D).rfold(0, |tile, axis| tile * self.axes[axis].len() + spans[axis].start);
        let first = entries.len();
        entries.push([corner as u16, offset]);
        if spans.iter().fold(true, |all, span| all & (span.len() == 1)) {
            return;
        }
        let mut stride = 1;
        for (axis, span) in self.axes.iter().zip(spans) {
            let layer = first..entries.len();
            for step in 1..span.len() {
                for at in layer.clone() {
                    entries.push([entries[at][0] + (step * stride) as u16, offset]);
                }
            }
            stride *= axis.len();
        }
    }

    pub(super) fn len(&self) -> usize {
        self.axes.iter().map(Axis::len).product()
    }

    /// The boxes of a tile, and the part of it that lies in their hull.
    pub(super) fn load<A: WideAmount>(
        &self,
        tile: usize,
        input: &Input<'_, A, D>,
        question: Question,
    ) -> (Bounds<D>, Rows<D>) {
        let len = self.chunks.iter().map(|chunk| chunk.of(tile).len()).sum();
        let mut rows = Rows::new(len, question == Question::Contributions, Vec::new());
        let (mut hull, mut row) = (Bounds::EMPTY, 0);
        for (number, chunk) in self.chunks.iter().enumerate() {
            for &offset in chunk.of(tile) {
                let index = number * CHUNK + usize::from(offset);
                let bounds = input.get(index);
                hull = hull.hull(&bounds);
                rows.set(row, &bounds);
                if rows.has_owners() {
                    rows.owners_mut()[row] = index as f64;
                }
                row += 1;
            }
        }
        let (mut bounds, mut rest) = (Bounds::EMPTY, tile);
        for (at, axis) in self.axes.iter().enumerate() {
            let place = rest % axis.len();
            (bounds.low[at], bounds.high[at]) = (axis.planes[place], axis.planes[place + 1]);
            rest /= axis.len();
        }
        (bounds.intersection(&hull), rows)
    }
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
            offsets[starts[usize::from(tile)] as usize] = offset;
        }
        Self { starts, offsets }
    }

    fn of(&self, tile: usize) -> &[u16] {
        &self.offsets[self.starts[tile] as usize..self.starts[tile + 1] as usize]
    }
}

/// The grid along one axis.
struct Axis {
    /// Strictly rising, from −∞ to ∞.
    planes: Vec<f64>,
    origin: f64,
    tiles_per_length: f64,
}

impl Axis {
    fn whole() -> Self {
        Self { planes: vec![f64::NEG_INFINITY, f64::INFINITY], origin: 0.0, tiles_per_length: 0.0 }
    }

    fn new(range: &Range<f64>, tiles: usize, has_integer_labels: bool) -> Self {
        if tiles == 1 {
            return Self::whole();
        }
        let width = (range.end - range.start) / tiles as f64;
        let inner = (1..tiles).map(|step| range.start + step as f64 * width);
        let inner = inner.map(|plane| if has_integer_labels { plane.ceil() } else { plane });
        let mut planes: Vec<_> =
            [f64::NEG_INFINITY].into_iter().chain(inner).chain([f64::INFINITY]).collect();
        planes.dedup();
        Self { planes, origin: range.start, tiles_per_length: 1.0 / width }
    }

    fn len(&self) -> usize {
        self.planes.len() - 1
    }

    /// The tiles that the open interval meets. Arithmetic only guesses; comparisons decide.
    #[inline(always)]
    fn span(&self, low: f64, high: f64) -> Range<usize> {
        let guess = |at: f64| {
            (((at - self.origin) * self.tiles_per_length) as u32 as usize).min(self.len() - 1)
        };
        let mut start = guess(low);
        while low < self.planes[start] {
            start -= 1;
        }
        while low >= self.planes[start + 1] {
            start += 1;
        }
        let mut end = start + 1 + usize::from(high > self.planes[start + 1]);
        while high > self.planes[end] {
            end += 1;
        }
        start..end
    }
}

/// Chooses the grid from a sample of the boxes.
fn plan<const D: usize>(
    len: usize,
    tile_rows: usize,
    has_integer_labels: bool,
    visible: &dyn Fn(usize) -> Option<Bounds<D>>,
) -> [Axis; D] {
    let step = (len / SAMPLE) | 1;
    let sample: Vec<_> =
        (0..len).step_by(step).filter(|_| len >= 2 * tile_rows).filter_map(visible).collect();
    let wanted = (sample.len() * step / tile_rows).min(MAX_TILES);
    if wanted < 2 {
        return array::from_fn(|_| Axis::whole());
    }
    // A few stray boxes must not stretch the grid. They fall into its outer tiles.
    let ranges: [_; D] = array::from_fn(|axis| {
        let mut ends: Vec<_> = sample.iter().flat_map(|b| [b.low[axis], b.high[axis]]).collect();
        ends.sort_unstable_by(f64::total_cmp);
        let strays = ends.len() / 100;
        ends[strays]..ends[ends.len() - 1 - strays]
    });
    let copies = |counts: &[usize; D]| {
        let met = |bounds: &Bounds<D>, axis: usize| {
            let part = bounds.side(axis) / (ranges[axis].end - ranges[axis].start);
            1.0 + part.min(1.0) * (counts[axis] - 1) as f64
        };
        let each = sample.iter().map(|b| (0..D).map(|axis| met(b, axis)).product::<f64>());
        each.sum::<f64>() / sample.len() as f64
    };
    let mut counts = [1_usize; D];
    loop {
        let refined = |axis: usize| {
            let mut finer = counts;
            finer[axis] += counts[axis].div_ceil(4);
            (copies(&finer), finer)
        };
        match (0..D).map(refined).min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((copies, finer))
                if copies <= PLANNED_COPIES && finer.iter().product::<usize>() <= wanted =>
            {
                counts = finer;
            }
            _ => break,
        }
    }
    array::from_fn(|axis| Axis::new(&ranges[axis], counts[axis], has_integer_labels))
}
