//! From coordinates of any magnitude to a picture's.

use box_core::{Aabb, Measure, Scalar};

/// Measures from the least corner of a box, in units of its longest side.
#[derive(Clone, Copy)]
pub(super) struct Frame<T, const D: usize> {
    origin: [T; D],
    /// A half where lengths would overflow, and otherwise 1.
    shrink: f64,
    longest: f64,
}

impl<T: Scalar, const D: usize> Frame<T, D> {
    pub(super) fn new(hull: Aabb<T, D>) -> Self {
        let at = |shrink| {
            let frame = Self { origin: hull.min(), shrink, longest: 1.0 };
            let sides = (0..D).map(|axis| frame.fraction(axis, hull.max()[axis]));
            Self { longest: sides.fold(0.0, f64::max), ..frame }
        };
        Some(at(1.0)).filter(|frame| frame.longest.is_finite()).unwrap_or_else(|| at(0.5))
    }

    /// Where `value`, which lies within the box, stands on `axis`: from 0 to 1.
    pub(super) fn fraction(&self, axis: usize, value: T) -> f64 {
        let distance = if T::Measure::IS_EXACT {
            (value.key() - self.origin[axis].key()) as f64
        } else {
            value.to_f64() * self.shrink - self.origin[axis].to_f64() * self.shrink
        };
        distance / self.longest
    }
}

/// The box around `points`, if there are any.
pub(super) fn hull<T: Scalar, const D: usize>(
    points: impl Iterator<Item = [T; D]>,
) -> Option<Aabb<T, D>> {
    points.filter_map(|point| Aabb::new(point, point).ok()).reduce(|a, b| a.hull(&b))
}
