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
    /// Where the first column starts, so that vectors do not straddle cache lines.
    start: usize,
    /// Leaves a vector's room after the last row, so that whole vectors can be stored there.
    stride: usize,
    len: usize,
    has_owners: bool,
}

impl<const D: usize> Rows<D> {
    pub(crate) const OWNERS: usize = 2 * D;

    /// `len` rows of unspecified values.
    #[inline]
    pub(crate) fn new(len: usize, has_owners: bool, pool: &mut Pool) -> Self {
        let stride = len.next_multiple_of(LANES) + LANES;
        let values = pool.take(stride * (2 * D + usize::from(has_owners)) + LANES);
        let start = (values.as_ptr().addr() / size_of::<f64>()).wrapping_neg() % LANES;
        Self { values, start, stride, len, has_owners }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline(always)]
    pub(crate) fn has_owners(&self) -> bool {
        self.has_owners
    }

    #[inline(always)]
    fn place(&self, column: usize, row: usize) -> usize {
        self.start + column * self.stride + row
    }

    /// A vector of a column, from `row` on. Lanes past the last row are unspecified.
    #[inline(always)]
    pub(crate) fn lanes(&self, column: usize, row: usize) -> &[f64] {
        &self.values[self.place(column, row)..][..LANES]
    }

    /// All columns with their padding, and the distance from each to the next.
    #[inline(always)]
    pub(crate) fn columns(&self) -> (&[f64], usize) {
        (&self.values[self.start..], self.stride)
    }

    #[inline(always)]
    pub(crate) fn columns_mut(&mut self) -> (&mut [f64], usize) {
        (&mut self.values[self.start..], self.stride)
    }

    #[inline(always)]
    pub(crate) fn get(&self, row: usize) -> Bounds<D> {
        Bounds {
            low: array::from_fn(|axis| self.values[self.place(axis, row)]),
            high: array::from_fn(|axis| self.values[self.place(D + axis, row)]),
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, row: usize, bounds: &Bounds<D>) {
        for axis in 0..D {
            let [low, high] = [self.place(axis, row), self.place(D + axis, row)];
            (self.values[low], self.values[high]) = (bounds.low[axis], bounds.high[axis]);
        }
    }

    /// The minima and the maxima on one axis.
    #[inline(always)]
    pub(crate) fn ends(&self, axis: usize) -> [&[f64]; 2] {
        [self.column(axis), self.column(D + axis)]
    }

    pub(crate) fn ends_mut(&mut self, axis: usize) -> [&mut [f64]; 2] {
        let place = self.place(axis, 0);
        let (lows, highs) = self.values[place..].split_at_mut(D * self.stride);
        [&mut lows[..self.len], &mut highs[..self.len]]
    }

    #[inline]
    pub(crate) fn owners(&self) -> &[f64] {
        self.column(Self::OWNERS)
    }

    #[inline]
    pub(crate) fn owners_mut(&mut self) -> &mut [f64] {
        let place = self.place(Self::OWNERS, 0);
        &mut self.values[place..][..self.len]
    }

    #[inline(always)]
    fn column(&self, column: usize) -> &[f64] {
        &self.values[self.place(column, 0)..][..self.len]
    }
}

/// The memory of finished cells, by the logarithm of its size. Large blocks are not kept.
#[derive(Debug, Default)]
pub(crate) struct Pool([Vec<Vec<f64>>; 21]);

impl Pool {
    #[inline]
    fn take(&mut self, len: usize) -> Vec<f64> {
        let size = len.next_power_of_two().max(512);
        let spare = self.0.get_mut(size.ilog2() as usize).and_then(Vec::pop);
        let mut values = spare.unwrap_or_else(|| Vec::with_capacity(size));
        // Pages past the most that was ever needed stay untouched.
        values.resize(values.len().max(len), 0.0);
        values
    }

    #[inline]
    pub(crate) fn recycle<const D: usize>(&mut self, rows: Rows<D>) {
        if let Some(spare) = self.0.get_mut(rows.values.capacity().ilog2() as usize) {
            spare.push(rows.values);
        }
    }
}
