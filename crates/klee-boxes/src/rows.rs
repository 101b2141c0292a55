use std::array;

use crate::bounds::Bounds;

/// How many rows a vector holds.
pub(crate) const LANES: usize = 8;

/// The boxes that meet a cell, one column for each coordinate. They are not clipped to the cell.
///
/// The columns are the minima, the maxima and, for contributions, each box's owner.
#[derive(Debug)]
pub(crate) struct Rows<const D: usize> {
    values: Vec<f64>,
    /// Leaves a vector's room after the last row, so that whole vectors can be stored there.
    stride: usize,
    len: usize,
    columns: usize,
}

impl<const D: usize> Rows<D> {
    pub(crate) const OWNERS: usize = 2 * D;

    /// `len` rows of unspecified values, in the memory of `buffer`.
    #[inline]
    pub(crate) fn new(len: usize, has_owners: bool, mut buffer: Vec<f64>) -> Self {
        let (stride, columns) = (len.next_multiple_of(LANES) + LANES, 2 * D + has_owners as usize);
        // A much larger buffer is let go, or small cells would pin the memory of large ones.
        let needed = stride * columns;
        if buffer.len() < needed || buffer.len() > 4 * needed.max(1024) {
            buffer = vec![0.0; needed.next_multiple_of(256)];
        }
        Self { values: buffer, stride, len, columns }
    }

    pub(crate) fn into_buffer(self) -> Vec<f64> {
        self.values
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn has_owners(&self) -> bool {
        self.columns > Self::OWNERS
    }

    /// A column with its padding.
    #[inline(always)]
    pub(crate) fn column(&self, column: usize) -> &[f64] {
        &self.values[column * self.stride..][..self.stride]
    }

    /// Every column with its padding.
    #[inline(always)]
    pub(crate) fn columns_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.values.chunks_exact_mut(self.stride).take(self.columns)
    }

    #[inline(always)]
    pub(crate) fn get(&self, row: usize) -> Bounds<D> {
        Bounds {
            low: array::from_fn(|axis| self.values[axis * self.stride + row]),
            high: array::from_fn(|axis| self.values[(D + axis) * self.stride + row]),
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, row: usize, bounds: &Bounds<D>) {
        for axis in 0..D {
            self.values[axis * self.stride + row] = bounds.low[axis];
            self.values[(D + axis) * self.stride + row] = bounds.high[axis];
        }
    }

    /// The minima and the maxima on one axis.
    #[inline]
    pub(crate) fn ends(&self, axis: usize) -> [&[f64]; 2] {
        [&self.column(axis)[..self.len], &self.column(D + axis)[..self.len]]
    }

    pub(crate) fn ends_mut(&mut self, axis: usize) -> [&mut [f64]; 2] {
        let (lows, highs) = self.values[axis * self.stride..].split_at_mut(D * self.stride);
        [&mut lows[..self.len], &mut highs[..self.len]]
    }

    #[inline]
    pub(crate) fn owners(&self) -> &[f64] {
        &self.column(Self::OWNERS)[..self.len]
    }

    #[inline]
    pub(crate) fn owners_mut(&mut self) -> &mut [f64] {
        &mut self.values[Self::OWNERS * self.stride..][..self.len]
    }
}
