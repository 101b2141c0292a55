//! Adds up the volumes of a leaf's boxes, eight at a time.

use fearless_simd::{Simd, f64x8, prelude::*, u64x8};

use super::scan::sum_lanes;
use crate::bounds::Bounds;
use crate::rows::LANES;

/// How a leaf multiplies and adds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Precision {
    /// In `f64`, for floats.
    Rounded,
    /// In `f64`, for integers in a cell of a size below [`Self::MAX_IN_FLOATS`], where it is exact.
    InFloats,
    /// In `f64` and modulo 2^64, which together give the exact integer. The sink measures the boxes
    /// that are too large for that.
    WithResidue,
    /// Not at all: the sink measures each box.
    Deferred,
}

impl Precision {
    /// 2^53 over the 2^6 terms that can lie on one point.
    pub(crate) const MAX_IN_FLOATS: f64 = (1_u64 << 47) as f64;
}

/// In parts of this size, the rounded sum is wrong by less than 2^62, so the residue can mend it.
const MAX_WITH_RESIDUE: f64 = (1_u128 << 100) as f64;

/// Takes what a leaf finds.
pub(crate) trait Sink<const D: usize> {
    /// The sum of some volumes, rounded and, [with residue](Precision::WithResidue), modulo 2^64.
    fn add_sum(&mut self, rounded: f64, residue: Option<u64>);

    /// A box that the leaf did not measure.
    fn add_box(&mut self, bounds: &Bounds<D>);

    /// What has been added since the last call belongs to `row`.
    fn credit(&mut self, row: usize);

    fn is_cancelled(&self) -> bool;
}

/// So many additions keep the rounding error of a running sum near 1e-14.
const ADDITIONS_BETWEEN_FLUSHES: u32 = 64;

/// 2^52: added to a smaller natural number, it leaves that number in the low bits.
const SHIFTER: f64 = (1_u64 << 52) as f64;

pub(super) struct Accumulator<'a, S: Simd, const D: usize> {
    simd: S,
    precision: Precision,
    rounded_lanes: f64x8<S>,
    residue_lanes: u64x8<S>,
    rounded: f64,
    residue: u64,
    additions: u32,
    /// The size of the parts admitted since the last flush.
    admitted: f64,
    pub(super) sink: &'a mut dyn Sink<D>,
}

/// Each lane's sign in an inclusion–exclusion: 1, −1, or 0 to leave it out.
pub(super) struct Signs {
    floats: [f64; LANES],
    integers: [u64; LANES],
}

impl Signs {
    pub(super) const fn new(signs: [i64; LANES]) -> Self {
        let mut result = Self { floats: [0.0; LANES], integers: [0; LANES] };
        let mut lane = 0;
        while lane < LANES {
            (result.floats[lane], result.integers[lane]) = (signs[lane] as f64, signs[lane] as u64);
            lane += 1;
        }
        result
    }
}

impl<'a, S: Simd, const D: usize> Accumulator<'a, S, D> {
    #[inline(always)]
    pub(super) fn new(simd: S, precision: Precision, sink: &'a mut dyn Sink<D>) -> Self {
        Self {
            simd,
            precision,
            rounded_lanes: f64x8::splat(simd, 0.0),
            residue_lanes: u64x8::splat(simd, 0),
            rounded: 0.0,
            residue: 0,
            additions: 0,
            admitted: 0.0,
            sink,
        }
    }

    /// Whether volumes inside `part` may be added here, and not by the sink.
    #[inline(always)]
    pub(super) fn admit(&mut self, part: &Bounds<D>) -> bool {
        match self.precision {
            Precision::Rounded | Precision::InFloats => true,
            Precision::WithResidue if part.size() < MAX_WITH_RESIDUE => {
                self.admitted += part.size();
                true
            }
            _ => false,
        }
    }

    /// Adds one box, which has volume.
    #[inline(always)]
    pub(super) fn add_box(&mut self, bounds: &Bounds<D>) {
        self.additions += 1;
        if !self.admit(bounds) {
            return self.sink.add_box(bounds);
        }
        self.rounded += bounds.size();
        if self.precision == Precision::WithResidue {
            let mut product = 1_u64;
            for axis in 0..D {
                product = product
                    .wrapping_mul((bounds.side(axis) + SHIFTER).to_bits() ^ SHIFTER.to_bits());
            }
            self.residue = self.residue.wrapping_add(product);
        }
    }

    /// Adds eight signed boxes, which may be empty, in a part that has been admitted.
    #[inline(always)]
    pub(super) fn add_lanes(&mut self, low: &[f64x8<S>; D], high: &[f64x8<S>; D], signs: &Signs) {
        self.additions += 1;
        let mut sides = *high;
        let mut product = f64x8::load_array(self.simd, signs.floats);
        for axis in 0..D {
            sides[axis] = (high[axis] - low[axis]).max(0.0);
            product *= sides[axis];
        }
        self.rounded_lanes += product;
        if self.precision == Precision::WithResidue {
            let mut product = u64x8::load_array(self.simd, signs.integers);
            for side in sides {
                product *= (side + SHIFTER).to_bits() ^ SHIFTER.to_bits();
            }
            self.residue_lanes += product;
        }
    }

    /// Call between inclusion–exclusions. Returns whether to go on.
    #[inline(always)]
    pub(super) fn checkpoint(&mut self) -> bool {
        if (self.additions < ADDITIONS_BETWEEN_FLUSHES) & (self.admitted < MAX_WITH_RESIDUE) {
            return true;
        }
        self.flush();
        !self.sink.is_cancelled()
    }

    #[inline(always)]
    pub(super) fn flush(&mut self) {
        let rounded = self.rounded + sum_lanes(self.rounded_lanes);
        let residue = self.residue.wrapping_add(self.residue_lanes.reduce_sum());
        self.sink.add_sum(rounded, (self.precision == Precision::WithResidue).then_some(residue));
        self.rounded_lanes = f64x8::splat(self.simd, 0.0);
        self.residue_lanes = u64x8::splat(self.simd, 0);
        (self.rounded, self.residue, self.additions, self.admitted) = (0.0, 0, 0, 0.0);
    }
}
