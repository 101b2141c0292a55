//! From stored coordinates back to the user's own.

use box_core::{Measure, Scalar};

use super::digits;
use crate::Grid;

/// The grid on which integer coordinates lie. Floats stand for themselves.
pub(super) struct Units {
    grid: Grid,
    origin: [i128; 3],
    /// 10 to the power of the grid's places.
    scale: f64,
}

impl Units {
    pub(super) fn new(grid: &Grid) -> Self {
        let origin = std::array::from_fn(|axis| grid.origin(axis));
        Self { grid: *grid, origin, scale: 10_u64.pow(grid.places()) as f64 }
    }

    /// Appends the coordinate that `value` stands for, without loss.
    #[inline]
    pub(super) fn put<T: Scalar>(&self, axis: usize, value: T, out: &mut Vec<u8>) {
        if T::Measure::IS_EXACT {
            digits::decimal(self.scaled(axis, value), self.grid.places(), out);
        } else {
            digits::float(value.to_f64(), out);
        }
    }

    /// The nearest floats to the coordinates that `point` stands for.
    #[inline]
    pub(super) fn rounded<T: Scalar, const D: usize>(&self, point: [T; D]) -> [f64; D] {
        if !T::Measure::IS_EXACT {
            return point.map(T::to_f64);
        }
        std::array::from_fn(|axis| match self.scaled(axis, point[axis]) {
            // Both operands are exact, so the quotient is rounded once.
            small if small.unsigned_abs() <= 1 << 53 => small as i64 as f64 / self.scale,
            large => self.rounded_through_text(large),
        })
    }

    /// The coordinate times 10 to the power of the grid's places.
    #[inline]
    fn scaled<T: Scalar>(&self, axis: usize, value: T) -> i128 {
        i128::from(value.key()) - i128::from(T::default().key()) + self.origin[axis]
    }

    #[cold]
    fn rounded_through_text(&self, scaled: i128) -> f64 {
        format!("{scaled}e-{}", self.grid.places()).parse().expect("it is a decimal number")
    }
}
