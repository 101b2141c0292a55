//! The planes of the first cut: a uniform grid, as fine as it can be while few boxes cross it.

use std::array;
use std::ops::Range;

use crate::bounds::Bounds;

/// So few that 16 bits name a tile.
const MAX_TILES: usize = 1 << 14;

/// The grid is refined until a sampled box meets so many tiles on average.
const PLANNED_COPIES: f64 = 1.5;

/// Tiles that fill all of space. They are numbered with axis 0 running fastest.
pub(super) struct Grid<const D: usize> {
    axes: [Axis; D],
}

impl<const D: usize> Grid<D> {
    pub(super) fn whole() -> Self {
        Self { axes: array::from_fn(|_| Axis::whole()) }
    }

    /// A grid of at most `wanted` tiles for boxes like those of `sample`.
    pub(super) fn plan(sample: &[Bounds<D>], wanted: usize, has_integer_labels: bool) -> Self {
        if wanted < 2 {
            return Self::whole();
        }
        // A few stray boxes must not stretch the grid. They fall into its outer tiles.
        let ranges: [_; D] = array::from_fn(|axis| {
            let mut ends: Vec<_> =
                sample.iter().flat_map(|b| [b.low[axis], b.high[axis]]).collect();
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
        let refined = |mut counts: [usize; D], axis: usize| {
            counts[axis] += counts[axis].div_ceil(4);
            (copies(&counts), counts)
        };
        let mut counts = [1; D];
        while let Some((copies, finer)) =
            (0..D).map(|axis| refined(counts, axis)).min_by(|a, b| a.0.total_cmp(&b.0))
            && copies <= PLANNED_COPIES
            && finer.iter().product::<usize>() <= wanted.min(MAX_TILES)
        {
            counts = finer;
        }
        Self { axes: array::from_fn(|at| Axis::new(&ranges[at], counts[at], has_integer_labels)) }
    }

    pub(super) fn len(&self) -> usize {
        self.axes.iter().map(Axis::len).product()
    }

    pub(super) fn bounds(&self, mut tile: usize) -> Bounds<D> {
        let mut bounds = Bounds::EMPTY;
        for (at, axis) in self.axes.iter().enumerate() {
            let place = tile % axis.len();
            (bounds.low[at], bounds.high[at]) = (axis.planes[place], axis.planes[place + 1]);
            tile /= axis.len();
        }
        bounds
    }

    /// Appends a pair of a tile and `name` for each tile that `bounds` meets.
    #[inline(always)]
    pub(super) fn enter(&self, bounds: &Bounds<D>, name: u16, entries: &mut Vec<[u16; 2]>) {
        let (mut corner, mut further) = (0, [0; D]);
        for axis in (0..D).rev() {
            let span = self.axes[axis].span(bounds.low[axis], bounds.high[axis]);
            corner = corner * self.axes[axis].len() + span.start;
            further[axis] = span.end - span.start - 1;
        }
        let first = entries.len();
        entries.push([corner as u16, name]);
        if further.iter().sum::<usize>() == 0 {
            return;
        }
        let mut stride = 1;
        for axis in 0..D {
            for at in first..first + (entries.len() - first) * further[axis] {
                entries.push([entries[at][0] + stride as u16, name]);
            }
            stride *= self.axes[axis].len();
        }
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

    #[inline(always)]
    fn len(&self) -> usize {
        self.planes.len() - 1
    }

    /// The tiles that the open interval meets. Arithmetic only guesses; comparisons decide.
    #[inline(always)]
    fn span(&self, low: f64, high: f64) -> Range<usize> {
        let guess = ((low - self.origin) * self.tiles_per_length) as u32;
        let mut start = (guess as usize).min(self.len() - 1);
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
