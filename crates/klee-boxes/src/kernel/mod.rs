//! The vector code. Each kernel is written once, on eight lanes, and compiled for every instruction
//! set. All of them do the same operations in the same order, so they give the same bits.

mod accumulator;
mod leaf;
mod scan;

use fearless_simd::{Level, Simd, f64x8, prelude::*};

pub(crate) use accumulator::{Precision, Sink};
pub(crate) use leaf::{LEAF_ROWS, Part};
pub(crate) use scan::{Profile, Slab};

use crate::bounds::Bounds;
use crate::rows::{LANES, Rows};

/// Runs a kernel on the best instruction set.
macro_rules! run {
    ($level:expr, $simd:ident => $kernel:expr) => {
        fearless_simd::dispatch!($level, $simd => $kernel)
    };
}

/// One thread's kernels and their scratch memory.
#[derive(Debug)]
pub(crate) struct Kernels<const D: usize> {
    level: Level,
    masks: Vec<u8>,
    parts: Vec<Part<D>>,
    buffers: Vec<Vec<f64>>,
    /// Rows scanned, and parts of leaves visited.
    pub(crate) operations: u64,
}

impl<const D: usize> Kernels<D> {
    pub(crate) fn new(level: Level) -> Self {
        Self { level, masks: Vec::new(), parts: Vec::new(), buffers: Vec::new(), operations: 0 }
    }

    /// A copy of the rows whose interior meets `within`.
    pub(crate) fn select(&mut self, rows: &Rows<D>, within: &Bounds<D>) -> Rows<D> {
        self.operations += rows.len() as u64;
        let buffer = self.buffers.pop().unwrap_or_default();
        run!(self.level, simd => scan::select(simd, rows, within, &mut self.masks, buffer))
    }

    /// Keeps the memory of `rows` for a later [`select`](Self::select).
    pub(crate) fn recycle(&mut self, rows: Rows<D>) {
        self.buffers.push(rows.into_buffer());
    }

    /// Replaces `slabs` with the rows that span `cell` on every axis but at most one.
    pub(crate) fn find_slabs(&mut self, rows: &Rows<D>, cell: &Bounds<D>, slabs: &mut Vec<Slab>) {
        self.operations += rows.len() as u64;
        run!(self.level, simd => scan::find_slabs(simd, rows, cell, slabs));
    }

    pub(crate) fn profile(&mut self, rows: &Rows<D>, cell: &Bounds<D>) -> Profile<D> {
        self.operations += rows.len() as u64;
        run!(self.level, simd => scan::profile(simd, rows, cell))
    }

    /// Gives `sink` the volume that at most [`LEAF_ROWS`] rows cover in `cell`.
    pub(crate) fn leaf_union(
        &mut self,
        rows: &Rows<D>,
        cell: &Bounds<D>,
        precision: Precision,
        sink: &mut dyn Sink<D>,
    ) {
        let parts = &mut self.parts;
        self.operations +=
            run!(self.level, simd => leaf::union(simd, rows, cell, precision, parts, sink));
    }

    /// Gives `sink` the volume that each row in the mask `wanted` covers alone in `cell`.
    pub(crate) fn leaf_exclusive(
        &mut self,
        rows: &Rows<D>,
        cell: &Bounds<D>,
        wanted: u32,
        precision: Precision,
        sink: &mut dyn Sink<D>,
    ) {
        let parts = &mut self.parts;
        self.operations += run!(self.level, simd => {
            leaf::exclusive(simd, rows, cell, wanted, precision, parts, sink)
        });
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
    let lanes = block * LANES..(block + 1) * LANES;
    [
        f64x8::from_slice(simd, &rows.column(axis)[lanes.clone()]),
        f64x8::from_slice(simd, &rows.column(D + axis)[lanes]),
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
