use std::array;

/// A box inside the engine. Its coordinates are *labels*: floats in the order of the input's
/// coordinates, whose distances the [`Rulers`](crate::rulers::Rulers) give.
///
/// Every instruction set compares and clamps `f64` lanes, so one engine serves all six input types.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds<const D: usize> {
    pub(crate) low: [f64; D],
    pub(crate) high: [f64; D],
}

impl<const D: usize> Bounds<D> {
    /// Meets nothing, and is the hull of nothing.
    pub(crate) const EMPTY: Self = Self { low: [f64::INFINITY; D], high: [f64::NEG_INFINITY; D] };

    #[inline(always)]
    pub(crate) fn has_volume(&self) -> bool {
        (0..D).fold(true, |all, axis| all & (self.low[axis] < self.high[axis]))
    }

    #[inline(always)]
    pub(crate) fn contains(&self, other: &Self) -> bool {
        (0..D).fold(true, |all, axis| {
            all & (self.low[axis] <= other.low[axis]) & (other.high[axis] <= self.high[axis])
        })
    }

    #[inline(always)]
    pub(crate) fn intersection(&self, other: &Self) -> Self {
        Self {
            low: array::from_fn(|axis| larger(self.low[axis], other.low[axis])),
            high: array::from_fn(|axis| smaller(self.high[axis], other.high[axis])),
        }
    }

    #[inline(always)]
    pub(crate) fn hull(&self, other: &Self) -> Self {
        Self {
            low: array::from_fn(|axis| smaller(self.low[axis], other.low[axis])),
            high: array::from_fn(|axis| larger(self.high[axis], other.high[axis])),
        }
    }

    #[inline(always)]
    pub(crate) fn side(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    /// The rounded product of the sides in labels, which is the volume only under plain rulers.
    #[inline(always)]
    pub(crate) fn size(&self) -> f64 {
        (1..D).fold(self.side(0), |product, axis| product * self.side(axis))
    }

    /// The parts below and above a plane.
    #[inline(always)]
    pub(crate) fn halves(&self, axis: usize, at: f64) -> [Self; 2] {
        let (mut below, mut above) = (*self, *self);
        (below.high[axis], above.low[axis]) = (at, at);
        [below, above]
    }

    /// Visits at most 2D disjoint boxes that fill what `inner`, which lies inside, leaves of this.
    #[inline(always)]
    pub(crate) fn around(&self, inner: &Self, mut visit: impl FnMut(Self)) {
        let mut rest = *self;
        for axis in 0..D {
            if rest.low[axis] < inner.low[axis] {
                visit(rest.halves(axis, inner.low[axis])[0]);
            }
            if inner.high[axis] < rest.high[axis] {
                visit(rest.halves(axis, inner.high[axis])[1]);
            }
            (rest.low[axis], rest.high[axis]) = (inner.low[axis], inner.high[axis]);
        }
    }
}

// Labels are never NaN, so these are one instruction where `f64::min` is three.
#[inline(always)]
fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
