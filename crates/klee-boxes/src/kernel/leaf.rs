//! Finishes a cell of a few rows, which a bit mask can name.
//!
//! The largest box in a part of the cell is taken whole, and what it leaves is split into at most
//! 2D parts. A part with very few boxes is finished by inclusion–exclusion. No term of that exceeds
//! the part's covered volume, so it cancels no more than six bits.

use fearless_simd::{Select, Simd, f64x8, mask64x8, prelude::*};

use super::accumulator::{Accumulator, Precision, Signs, Sink};
use super::{bits, load};
use crate::bounds::Bounds;
use crate::rows::{LANES, Rows};

const BLOCKS: usize = 3;

/// The most rows in a leaf.
pub(crate) const LEAF_ROWS: usize = BLOCKS * LANES;

/// The lanes hold the subsets of three boxes: lane `i` has the boxes whose bits `i` has.
const LANES_WITH_BOX: [u64; 3] = [0b1010_1010, 0b1100_1100, 0b1111_0000];

/// The lanes' signs for a union, when no further box cuts them. The empty subset is left out.
static UNION_SIGNS: Signs = Signs::new([0, 1, 1, -1, 1, -1, -1, 1]);

/// The lanes' signs, with the empty subset counted as positive and as negative.
static SIGNS: [Signs; 2] =
    [Signs::new([1, -1, -1, 1, -1, 1, 1, -1]), Signs::new([-1, 1, 1, -1, 1, -1, -1, 1])];

/// The most boxes that go to inclusion–exclusion. Splitting costs more as dimensions are added.
const fn most_included(dimension: usize) -> u32 {
    match dimension {
        ..=2 => 4,
        3 => 5,
        _ => 6,
    }
}

/// A part of a leaf that is still to be measured.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part<const D: usize> {
    bounds: Bounds<D>,
    /// The rows that meet it.
    rows: u32,
}

/// The parts still to be measured. It is written without branches, as they would be mispredicted.
struct Stack<'a, const D: usize> {
    parts: &'a mut [Part<D>],
    len: usize,
}

impl<'a, const D: usize> Stack<'a, D> {
    #[inline(always)]
    fn new(parts: &'a mut Vec<Part<D>>) -> Self {
        // Each level of splitting spends one row.
        parts.resize(2 * D * LEAF_ROWS + 1, Part { bounds: Bounds::EMPTY, rows: 0 });
        Self { parts, len: 0 }
    }

    #[inline(always)]
    fn push_if(&mut self, keep: bool, bounds: Bounds<D>, rows: u32) {
        self.parts[self.len] = Part { bounds, rows };
        self.len += usize::from(keep);
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Part<D>> {
        self.len = self.len.checked_sub(1)?;
        Some(self.parts[self.len])
    }
}

struct Leaf<S: Simd, const D: usize> {
    simd: S,
    low: [[f64x8<S>; BLOCKS]; D],
    high: [[f64x8<S>; BLOCKS]; D],
}

impl<S: Simd, const D: usize> Leaf<S, D> {
    #[inline(always)]
    fn new(simd: S, rows: &Rows<D>) -> Self {
        let unused = [[f64x8::splat(simd, 0.0); BLOCKS]; D];
        let mut leaf = Self { simd, low: unused, high: unused };
        for axis in 0..D {
            for block in 0..BLOCKS {
                let stored = block.min(rows.len() / LANES);
                [leaf.low[axis][block], leaf.high[axis][block]] = load(simd, rows, axis, stored);
            }
        }
        leaf
    }

    #[inline(always)]
    fn get(&self, row: usize) -> Bounds<D> {
        let (block, lane) = (row / LANES % BLOCKS, row % LANES);
        let mut bounds = Bounds::EMPTY;
        for axis in 0..D {
            bounds.low[axis] = self.low[axis][block][lane];
            bounds.high[axis] = self.high[axis][block][lane];
        }
        bounds
    }

    /// The rows that start below `at`, and those that end above it.
    #[inline(always)]
    fn sides_of(&self, axis: usize, at: f64) -> [u32; 2] {
        let (mut below, mut above) = (0, 0);
        for block in 0..BLOCKS {
            below |= self.low[axis][block].simd_lt(at).to_bitmask() << (block * LANES);
            above |= self.high[axis][block].simd_gt(at).to_bitmask() << (block * LANES);
        }
        [below as u32, above as u32]
    }

    /// The row with the largest size in `part`.
    #[inline(always)]
    fn largest(&self, part: &Part<D>) -> usize {
        let nothing = f64x8::splat(self.simd, -1.0);
        let (mut sizes, mut best) = ([nothing; BLOCKS], nothing);
        for block in 0..BLOCKS {
            let mut size = f64x8::splat(self.simd, 1.0);
            for axis in 0..D {
                size *= self.high[axis][block].min(part.bounds.high[axis])
                    - self.low[axis][block].max(part.bounds.low[axis]);
            }
            let meets = mask64x8::from_bitmask(self.simd, (part.rows >> (block * LANES)).into());
            sizes[block] = meets.select(size, nothing);
            best = best.max(sizes[block]);
        }
        let (best, mut winners) = (best.reduce_max(), 0);
        for block in 0..BLOCKS {
            winners |= sizes[block].simd_eq(best).to_bitmask() << (block * LANES);
        }
        winners.trailing_zeros() as usize
    }

    /// Returns the largest box in `part`, and stacks the parts around it.
    #[inline(always)]
    fn peel(&self, part: &Part<D>, keep_empty: bool, stack: &mut Stack<'_, D>) -> Bounds<D> {
        let row = self.largest(part);
        let inner = self.get(row).intersection(&part.bounds);
        let (mut rest, mut rows) = (part.bounds, part.rows & !(1 << row));
        for axis in 0..D {
            let [below, inside] = self.sides_of(axis, inner.low[axis]);
            let mut outer = rest;
            outer.high[axis] = inner.low[axis];
            let has_room = rest.low[axis] < inner.low[axis];
            stack.push_if(has_room & (keep_empty | (rows & below != 0)), outer, rows & below);
            rest.low[axis] = inner.low[axis];
            rows &= inside;

            let [inside, above] = self.sides_of(axis, inner.high[axis]);
            let mut outer = rest;
            outer.low[axis] = inner.high[axis];
            let has_room = inner.high[axis] < rest.high[axis];
            stack.push_if(has_room & (keep_empty | (rows & above != 0)), outer, rows & above);
            rest.high[axis] = inner.high[axis];
            rows &= inside;
        }
        inner
    }

    /// Adds what is `covered` in `part`, or what is not, by inclusion–exclusion: over three rows
    /// across the lanes, and over any others in a loop.
    #[inline(always)]
    fn include_and_exclude(&self, part: &Part<D>, covered: bool, sum: &mut Accumulator<'_, S, D>) {
        let (mut low, mut high) =
            ([f64x8::splat(self.simd, 0.0); D], [f64x8::splat(self.simd, 0.0); D]);
        for axis in 0..D {
            low[axis] = f64x8::splat(self.simd, part.bounds.low[axis]);
            high[axis] = f64x8::splat(self.simd, part.bounds.high[axis]);
        }
        // With fewer than three rows the first stands in again, which leaves the union as it is.
        let mut others = part.rows;
        for lanes in LANES_WITH_BOX {
            let member =
                self.get(if others == 0 { part.rows } else { others }.trailing_zeros() as usize);
            others &= others.wrapping_sub(1);
            let lanes = mask64x8::from_bitmask(self.simd, lanes);
            for axis in 0..D {
                low[axis] = lanes.select(low[axis].max(member.low[axis]), low[axis]);
                high[axis] = lanes.select(high[axis].min(member.high[axis]), high[axis]);
            }
        }
        sum.add_lanes(&low, &high, if covered { &UNION_SIGNS } else { &SIGNS[0] });

        let mut subset = others;
        while subset != 0 {
            let (mut low, mut high) = (low, high);
            for row in bits(subset) {
                let member = self.get(row);
                for axis in 0..D {
                    low[axis] = low[axis].max(member.low[axis]);
                    high[axis] = high[axis].min(member.high[axis]);
                }
            }
            sum.add_lanes(
                &low,
                &high,
                &SIGNS[(subset.count_ones() as usize + usize::from(covered)) % 2],
            );
            subset = (subset - 1) & others;
        }
    }
}

/// What a leaf measures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    Union,
    /// For each row in the mask, what no other row covers of it.
    Exclusive(u32),
}

/// Returns the number of parts visited.
#[inline(always)]
pub(super) fn measure<S: Simd, const D: usize>(
    simd: S,
    rows: &Rows<D>,
    cell: &Bounds<D>,
    goal: Goal,
    precision: Precision,
    parts: &mut Vec<Part<D>>,
    sink: &mut dyn Sink<D>,
) -> u64 {
    let leaf = Leaf::new(simd, rows);
    let mut sum = Accumulator::new(simd, precision, sink);
    let (covered, subjects) = match goal {
        Goal::Union => (true, u32::from(rows.len() > 0)),
        Goal::Exclusive(wanted) => (false, wanted),
    };
    // What floats leave uncovered may be tiny, so it is never found by subtraction.
    let most = if covered || precision != Precision::Rounded { most_included(D) } else { 0 };
    let mut visited = 0;
    for subject in bits(subjects) {
        let (mut bounds, mut meeting) = (*cell, (1 << rows.len()) - 1);
        if !covered {
            bounds = leaf.get(subject).intersection(cell);
            meeting &= !(1 << subject);
            for axis in 0..D {
                meeting &= leaf.sides_of(axis, bounds.low[axis])[1];
                meeting &= leaf.sides_of(axis, bounds.high[axis])[0];
            }
        }
        let mut stack = Stack::new(parts);
        stack.push_if(true, bounds, meeting);
        while let Some(part) = stack.pop()
            && sum.checkpoint()
        {
            visited += 1;
            if part.rows == 0 {
                sum.add_box(&part.bounds);
            } else if part.rows.count_ones() <= most && sum.admit(&part.bounds) {
                leaf.include_and_exclude(&part, covered, &mut sum);
            } else {
                let inner = leaf.peel(&part, !covered, &mut stack);
                if covered {
                    sum.add_box(&inner);
                }
            }
        }
        sum.flush();
        if !covered {
            sum.sink.credit(subject);
        }
    }
    visited
}
