use box_core::{Aabb, Coordinate, Result, Scalar};

use crate::{Options, Report, volume_with};

/// The part of each box that lies in `window`, in order. Takes O(n).
///
/// Boxes that miss the window are left out, and those that only touch it become flat.
///
/// ```
/// use klee_boxes::Aabb;
///
/// let boxes = [Aabb::new([0], [5])?, Aabb::new([8], [9])?];
/// assert_eq!(klee_boxes::clip(&boxes, &Aabb::new([3], [7])?), [Aabb::new([3], [5])?]);
/// # Ok::<(), klee_boxes::Error>(())
/// ```
pub fn clip<T: Coordinate, const D: usize>(
    boxes: &[Aabb<T, D>],
    window: &Aabb<T, D>,
) -> Vec<Aabb<T, D>> {
    boxes.iter().filter_map(|aabb| aabb.intersection(window)).collect()
}

/// The volume that `boxes` cover inside `window`. It costs O(n), and then the
/// [`volume`](crate::volume) of the boxes that meet the window.
///
/// # Errors
///
/// Those of [`volume`](crate::volume).
pub fn volume_within<T: Scalar, const D: usize>(
    boxes: &[Aabb<T, D>],
    window: &Aabb<T, D>,
) -> Result<T::Measure> {
    Ok(volume_within_with(boxes, window, &Options::new())?.volume)
}

/// [`volume_within`], with a choice of engine, progress and cancellation.
///
/// # Errors
///
/// Those of [`volume_with`].
pub fn volume_within_with<T: Scalar, const D: usize>(
    boxes: &[Aabb<T, D>],
    window: &Aabb<T, D>,
    options: &Options,
) -> Result<Report<T::Measure>> {
    volume_with(&clip(boxes, window), options)
}
