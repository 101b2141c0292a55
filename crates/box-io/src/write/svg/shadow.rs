//! Exact geometry for a view along the diagonal: the eye is at t·(1, 1, 1), for an infinite t.
//!
//! A point (x, y, z) is seen at (x − y, y − z, z − x). Anything axis-aligned is then bounded by
//! lines on which one of these three is constant, so integers describe every overlap.

use std::array;

/// An axis-aligned box, which is flat for a piece of a face and thin for an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Block {
    pub(super) min: [i32; 3],
    pub(super) max: [i32; 3],
}

/// A convex region of the picture with up to six sides. Its bounds are tight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Hexagon {
    min: [i32; 3],
    max: [i32; 3],
}

/// Where the eye sees `point`, by the first two of its three coordinates in the picture.
pub(super) fn project([x, y, z]: [i32; 3]) -> [i32; 2] {
    [x - y, y - z]
}

impl Block {
    pub(super) fn hull(self, other: Self) -> Self {
        Self {
            min: array::from_fn(|axis| self.min[axis].min(other.min[axis])),
            max: array::from_fn(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    /// The part of the picture that it takes up.
    #[inline]
    pub(super) fn shadow(self) -> Hexagon {
        Hexagon {
            min: array::from_fn(|axis| self.min[axis] - self.max[(axis + 1) % 3]),
            max: array::from_fn(|axis| self.max[axis] - self.min[(axis + 1) % 3]),
        }
    }

    /// The stretch of the line through `point` along `axis` that lies behind this block, which is
    /// closed. Touching it is not lying behind it. The stretch is reversed if there is none.
    #[inline]
    pub(super) fn hides_of_line(self, point: [i32; 3], axis: usize) -> [i32; 2] {
        // The distances along the diagonal at which the other two axes are within the block.
        let [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
        let near = (self.min[a] - point[a]).max(self.min[b] - point[b]).max(0);
        let far = (self.max[a] - point[a]).min(self.max[b] - point[b]);
        if far <= 0 || far < near {
            return [i32::MAX, i32::MIN];
        }
        [self.min[axis] - far, self.max[axis] - near]
    }
}

impl Hexagon {
    /// Whether the two share some area. Their sides give all the directions that could part them.
    #[inline]
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        let shared = |at: usize| self.min[at].max(other.min[at]) < self.max[at].min(other.max[at]);
        shared(0) & shared(1) & shared(2)
    }

    /// Gives `found` disjoint pieces that make up what lies outside `other`, which overlaps it.
    pub(super) fn subtract(mut self, other: &Self, mut found: impl FnMut(Self)) {
        for at in 0..3 {
            if self.min[at] < other.min[at] {
                let mut outside = self;
                (outside.max[at], self.min[at]) = (other.min[at], other.min[at]);
                found(outside.tightened());
                self = self.tightened();
            }
            if self.max[at] > other.max[at] {
                let mut outside = self;
                (outside.min[at], self.max[at]) = (other.max[at], other.max[at]);
                found(outside.tightened());
                self = self.tightened();
            }
        }
    }

    /// Its corners in turn, as [`project`] gives them. A side without length repeats one.
    pub(super) fn corners(&self) -> [[i32; 2]; 6] {
        let Self { min: [u0, v0, w0], max: [u1, v1, w1] } = *self;
        [[u0, v1], [u0, -u0 - w1], [-v0 - w1, v0], [u1, v0], [u1, -u1 - w0], [-v1 - w0, v1]]
    }

    /// The three coordinates add up to 0, so each is bounded by the other two.
    fn tightened(self) -> Self {
        let others = |ends: [i32; 3], at: usize| -ends[(at + 1) % 3] - ends[(at + 2) % 3];
        Self {
            min: array::from_fn(|at| self.min[at].max(others(self.max, at))),
            max: array::from_fn(|at| self.max[at].min(others(self.min, at))),
        }
    }
}
