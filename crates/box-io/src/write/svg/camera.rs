//! The view of a solid: from the front right and 30° above, with z up and no perspective.

use box_core::{Aabb, Scalar};

use super::frame::Frame;

/// The direction to the eye. Dividing each axis by it makes that direction the diagonal.
const EYE: [f64; 3] = [3.0, -4.0, 2.886_751_345_948_129];

/// The steps along the longest side, were the eye's direction 1 on that axis.
const STEPS: f64 = (1 << 15) as f64;

/// Takes points to the integers in which hidden surfaces are found. Rounding is monotonic on each
/// axis, so it never moves one thing through another.
pub(super) struct Camera<T>(Frame<T, 3>);

impl<T: Scalar> Camera<T> {
    pub(super) fn new(hull: Aabb<T, 3>) -> Self {
        Self(Frame::new(hull))
    }

    pub(super) fn place(&self, point: [T; 3]) -> [i32; 3] {
        std::array::from_fn(|axis| {
            (self.0.fraction(axis, point[axis]) * (STEPS / EYE[axis])).round() as i32
        })
    }
}

/// Whether the eye sees the faces whose normal `is_positive` on `axis`.
pub(super) fn sees(axis: usize, is_positive: bool) -> bool {
    is_positive == (EYE[axis] > 0.0)
}

/// The point of the canvas, with y down, for a [projected](super::shadow::project) one. The steps
/// on x and y are seen as (24, 9) and (−24, 16), which are exact for this eye.
pub(super) fn on_canvas([x_less_y, y_less_z]: [i32; 2]) -> [i32; 2] {
    [24 * x_less_y, 9 * x_less_y + 25 * y_less_z]
}
