//! The vector code. Each kernel is written once, on eight lanes, and compiled for every instruction
//! set. All of them do the same operations in the same order, so they give the same bits.

mod accumulator;
mod leaf;
mod scan;

use fearless_simd::{Level, Simd, f64x8, prelude::*};

pub(crate) use accumulator::{Precision, Sink};
pub(crate) use leaf::{Goal, LEAF_ROWS};
pub(crate) use scan::{Profile, Slab};

use crate::bounds::Bounds;
use crate::rows::{LANES, Pool, Rows};

/// Up to so many rows, a selection gets room for all of them, which saves a pass.
const UNCOUNTED_ROWS: usize = 2048;

/// Runs a kernel on the best instruction set. SSE4.2 would gain little for its compile time.
#[cfg(target_arch = "x86_64")]
macro_rules! run {
    ($level:expr, $simd:ident => $kernel:expr) => {
        if let Some($simd) = $level.as_avx512() {
            $simd.vectorize(
                #[inline(always)]
                || $kernel,
            )
        } else if let Some($simd) = $level.as_avx2() {
            $simd.vectorize(
                #[inline(always)]
                || $kernel,
            )
        } else {
            let $simd = $level.as_sse2().expect("every x86-64 processor has SSE2");
            $simd.vectorize(
                #[inline(always)]
                || $kernel,
            )
        }
    };
}

#[cfg(not(target_arch = "x86_64"))]
macro_rules! run {
    ($level:expr, $simd:ident => $kernel:expr) => {
        fearless_simd::dispatch!($level, $simd => $kernel)
    };
}

/// One thread's kernels and their scratch memory.
#[derive(Debug)]
pub(crate) struct Kernels<const D: usize> {
    level: Level,
    parts: Vec<leaf::Part<D>>,
    pub(crate) pool: Pool,
    /// Rows scanned, and parts of leaves visited.
    pub(crate) operations: u64,
}

impl<const D: usize> Kernels<D> {
    pub(crate) fn new(level: Level, pool: Pool) -> Self {
        Self { level, parts: Vec::new(), pool, operations: 0 }
    }

    /// A copy of the rows whose interior meets `within`. For a union, it may be `None` instead if
    /// one of them covers it.
    pub(crate) fn select(&mut self, rows: &Rows<D>, within: &Bounds<D>) -> Option<Rows<D>> {
        let mut room = rows.len();
        if room > UNCOUNTED_ROWS {
            room = run!(self.level, simd => scan::count(simd, rows, within, !rows.has_owners()))?;
        }
        let mut selected = Rows::new(room, rows.has_owners(), &mut self.pool);
        self.pack(Some(rows), within, &mut selected);
        Some(selected)
    }

    /// Drops the rows whose interior misses `within`.
    pub(crate) fn retain(&mut self, rows: &mut Rows<D>, within: &Bounds<D>) {
        self.pack(None, within, rows);
    }

    fn pack(&mut self, source: Option<&Rows<D>>, within: &Bounds<D>, target: &mut Rows<D>) {
        self.operations += source.unwrap_or(target).len() as u64;
        run!(self.level, simd => scan::pack(simd, source, within, target));
    }

    /// Replaces `slabs` with the rows that span `cell` on every axis but at most one. For a union,
    /// the list ends at a row that covers the cell.
    pub(crate) fn find_slabs(&mut self, rows: &Rows<D>, cell: &Bounds<D>, slabs: &mut Vec<Slab>) {
        self.operations += rows.len() as u64;
        run!(self.level, simd => scan::find_slabs(simd, rows, cell, slabs));
    }

    pub(crate) fn profile(&mut self, rows: &Rows<D>, cell: &Bounds<D>) -> Profile<D> {
        self.operations += rows.len() as u64;
        run!(self.level, simd => scan::profile(simd, rows, cell))
    }

    /// An end inside `cell` on `axis`, near the mean of those ends, if there are any.
    pub(crate) fn central_end(
        &mut self,
        rows: &Rows<D>,
        cell: &Bounds<D>,
        axis: usize,
    ) -> Option<f64> {
        run!(self.level, simd => scan::central_end(simd, rows, cell, axis))
    }

    /// Gives `sink` the volumes of `goal`, in a `cell` of at most [`LEAF_ROWS`] rows.
    pub(crate) fn leaf(
        &mut self,
        rows: &Rows<D>,
        cell: &Bounds<D>,
        goal: Goal,
        precision: Precision,
        sink: &mut dyn Sink<D>,
    ) {
        let parts = &mut self.parts;
        self.operations +=
            run!(self.level, simd => leaf::measure(simd, rows, cell, goal, precision, parts, sink));
    }
}

/// The minima and the maxima on `axis` of one vector of rows.
#[inline(always)]
fn load<S: Simd, const D: usize>(
    simd: S,
    rows: &Rows<D>,
    axis: usize,
    block: usize,
) -> [f64x8<S>; 2] {
    [
        f64x8::from_slice(simd, rows.lanes(axis, block * LANES)),
        f64x8::from_slice(simd, rows.lanes(D + axis, block * LANES)),
    ]
}

/// The indices of a mask's set bits, rising.
#[inline(always)]
fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}
