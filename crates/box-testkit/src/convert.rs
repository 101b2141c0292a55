use box_core::{Aabb, Coordinate};

/// The box from `min` to `max`, for corners that are known to be valid. Panics if they are not.
#[track_caller]
pub fn aabb<T: Coordinate, const D: usize>(min: [T; D], max: [T; D]) -> Aabb<T, D> {
    Aabb::new(min, max).expect("the corners of a test box are valid")
}

/// The boxes with every coordinate passed through `map`, which must never decrease.
pub fn map_coordinates<T: Coordinate, U: Coordinate, const D: usize>(
    boxes: &[Aabb<T, D>],
    map: impl Fn(T) -> U,
) -> Vec<Aabb<U, D>> {
    boxes.iter().map(|b| aabb(b.min().map(&map), b.max().map(&map))).collect()
}

/// The boxes shrunk by a factor of 7, so that their coordinates fill all the bits of an `f64`.
///
/// Ties and order survive. Cubes stay cubes only up to rounding, as in real float data.
pub fn to_floats<const D: usize>(boxes: &[Aabb<i64, D>]) -> Vec<Aabb<f64, D>> {
    map_coordinates(boxes, |x| x as f64 / 7.0)
}
