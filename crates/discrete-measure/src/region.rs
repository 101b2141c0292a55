use box_core::{Aabb, Coordinate};

/// A box as a set of points: with its upper faces, or without.
#[derive(Clone, Copy)]
pub(crate) struct Region<T, const D: usize> {
    pub(crate) min: [T; D],
    pub(crate) max: [T; D],
    pub(crate) closed: bool,
}

impl<T: Coordinate, const D: usize> Region<T, D> {
    pub(crate) fn new(aabb: &Aabb<T, D>, closed: bool) -> Self {
        Self { min: aabb.min(), max: aabb.max(), closed }
    }

    /// Whether the side on `axis` meets the closed interval from `low` to `high`.
    #[inline(always)]
    pub(crate) fn meets(&self, axis: usize, low: T, high: T) -> bool {
        // Without branches, so that loops over it vectorise.
        let max = self.max[axis];
        (self.min[axis] <= high) & ((low < max) | (self.closed & (low <= max)))
    }

    /// Whether the side on `axis` contains the closed interval from `low` to `high`.
    #[inline(always)]
    pub(crate) fn spans(&self, axis: usize, low: T, high: T) -> bool {
        self.meets(axis, high, low)
    }

    #[inline]
    pub(crate) fn contains(&self, point: &[T; D]) -> bool {
        (0..D).fold(true, |inside, axis| inside & self.spans(axis, point[axis], point[axis]))
    }

    /// Grows just enough to contain `other`.
    #[inline]
    pub(crate) fn include(&mut self, other: &Self) {
        for axis in 0..D {
            self.min[axis] = lesser(self.min[axis], other.min[axis]);
            self.max[axis] = greater(self.max[axis], other.max[axis]);
        }
    }

    /// Shrinks to the part shared with `other`. If there is none, some side ends up reversed, and
    /// contains nothing.
    #[inline]
    pub(crate) fn restrict(&mut self, other: &Self) {
        for axis in 0..D {
            self.min[axis] = greater(self.min[axis], other.min[axis]);
            self.max[axis] = lesser(self.max[axis], other.max[axis]);
        }
    }

    /// The region that holds only `point`.
    #[inline]
    pub(crate) fn at(point: [T; D]) -> Self {
        Self { min: point, max: point, closed: true }
    }
}

#[inline]
fn lesser<T: Coordinate>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

#[inline]
fn greater<T: Coordinate>(a: T, b: T) -> T {
    if b > a { b } else { a }
}
