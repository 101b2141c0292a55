use crate::{Aabb, Coordinate, Error, Result, Scalar};

/// An axis-aligned box whose sides are equal.
///
/// With floats the far corner is `min + side`, rounded once. The cube *is* the box between its two
/// corners, so its sides may differ in their last bits.
///
/// ```
/// use box_core::{Aabb, Cube};
///
/// let cube = Cube::new([1, 2, 3], 10)?;
/// assert_eq!(Aabb::from(cube), Aabb::new([1, 2, 3], [11, 12, 13])?);
/// # Ok::<(), box_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub struct Cube<T, const D: usize> {
    aabb: Aabb<T, D>,
    side: T,
}

// No cube holds a NaN.
impl<T: Coordinate, const D: usize> Eq for Cube<T, D> {}

impl<T: Scalar, const D: usize> Cube<T, D> {
    /// The cube with its smallest corner at `min`.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] for a corner that is NaN or infinite, and [`Error::InvalidArgument`]
    /// for a side that is negative, is not finite, or takes the far corner out of the type's range.
    pub fn new(min: [T; D], side: T) -> Result<Self> {
        let refuse =
            |expected: String| Error::invalid_argument("the side", format!("{side:?}"), expected);
        let side = side
            .canonical()
            .filter(|side| *side >= T::default())
            .ok_or_else(|| refuse("finite and not negative".into()))?;
        let mut max = Aabb::new(min, min)?.max();
        for (axis, end) in max.iter_mut().enumerate() {
            *end = end.checked_add(side).ok_or_else(|| {
                refuse(format!("small enough to add to the coordinate {end:?} on axis {axis}"))
            })?;
        }
        Ok(Self { aabb: Aabb::new(min, max)?, side })
    }

    /// The corner with the smallest coordinates.
    pub fn min(&self) -> [T; D] {
        self.aabb.min()
    }

    /// The corner with the largest coordinates.
    pub fn max(&self) -> [T; D] {
        self.aabb.max()
    }

    /// The side that the cube was made with.
    pub fn side(&self) -> T {
        self.side
    }
}

impl<T, const D: usize> AsRef<Aabb<T, D>> for Cube<T, D> {
    #[inline]
    fn as_ref(&self) -> &Aabb<T, D> {
        &self.aabb
    }
}

impl<T, const D: usize> From<Cube<T, D>> for Aabb<T, D> {
    fn from(cube: Cube<T, D>) -> Self {
        cube.aabb
    }
}
