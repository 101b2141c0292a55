use std::array;

use crate::{Amount, Coordinate, Error, Measure, Result, Scalar, Sum};

/// An axis-aligned box in `D` dimensions, for any `D` from 1.
///
/// Its coordinates are finite and its minima do not exceed its maxima. It may be flat.
///
/// ```
/// use box_core::Aabb;
///
/// let a = Aabb::new([0, 0], [4, 4])?;
/// let b = Aabb::new([1, 1], [5, 5])?;
/// assert_eq!(a.intersection(&b), Some(Aabb::new([1, 1], [4, 4])?));
/// assert_eq!(a.volume()?, 16);
/// assert_eq!(Aabb::new([0.0, 0.0], [0.5, 0.5])?.volume()?.sqrt(), 0.5);
/// # Ok::<(), box_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
#[repr(C)]
pub struct Aabb<T, const D: usize> {
    min: [T; D],
    max: [T; D],
}

// No box holds a NaN.
impl<T: Coordinate, const D: usize> Eq for Aabb<T, D> {}

impl<T: Coordinate, const D: usize> Aabb<T, D> {
    /// The box from the corner `min` to the corner `max`.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] for NaN or infinity, and [`Error::Reversed`] if a minimum exceeds its
    /// maximum.
    #[inline]
    pub fn new(mut min: [T; D], mut max: [T; D]) -> Result<Self> {
        const { assert!(D > 0, "a box needs at least one dimension") };
        for axis in 0..D {
            match (min[axis].canonical(), max[axis].canonical()) {
                (Some(low), Some(high)) if low <= high => (min[axis], max[axis]) = (low, high),
                _ => return Err(refusal(axis, min[axis], max[axis])),
            }
        }
        Ok(Self { min, max })
    }

    /// The corner with the smallest coordinates.
    #[inline]
    pub fn min(&self) -> [T; D] {
        self.min
    }

    /// The corner with the largest coordinates.
    #[inline]
    pub fn max(&self) -> [T; D] {
        self.max
    }

    /// Whether some side has no length, so that the box has no volume.
    #[inline]
    pub fn is_flat(&self) -> bool {
        (0..D).any(|axis| self.min[axis] == self.max[axis])
    }

    /// Whether `point` lies inside the box or on its boundary.
    #[inline]
    pub fn contains_point(&self, point: [T; D]) -> bool {
        (0..D).all(|axis| self.min[axis] <= point[axis] && point[axis] <= self.max[axis])
    }

    /// Whether no part of `other` lies outside this box.
    #[inline]
    pub fn contains(&self, other: &Self) -> bool {
        self.contains_point(other.min) && self.contains_point(other.max)
    }

    /// The part that both boxes share: flat if they only touch, and `None` if they are apart.
    #[inline]
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        let min: [T; D] = array::from_fn(|axis| larger(self.min[axis], other.min[axis]));
        let max: [T; D] = array::from_fn(|axis| smaller(self.max[axis], other.max[axis]));
        (0..D).all(|axis| min[axis] <= max[axis]).then_some(Self { min, max })
    }

    /// The smallest box that contains both.
    #[inline]
    #[must_use]
    pub fn hull(&self, other: &Self) -> Self {
        Self {
            min: array::from_fn(|axis| smaller(self.min[axis], other.min[axis])),
            max: array::from_fn(|axis| larger(self.max[axis], other.max[axis])),
        }
    }
}

impl<T: Scalar, const D: usize> Aabb<T, D> {
    /// The product of the sides.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a float volume is too large for `f64`.
    pub fn volume(&self) -> Result<T::Measure> {
        sum_of_volumes(std::slice::from_ref(self))
    }

    /// The volume in an arithmetic that the caller knows to be wide enough.
    #[inline]
    fn volume_in<A: Amount>(&self) -> A {
        let side = |axis: usize| A::between(self.min[axis].key(), self.max[axis].key());
        (1..D).fold(side(0), |product, axis| product * side(axis))
    }
}

impl<T, const D: usize> AsRef<Self> for Aabb<T, D> {
    #[inline]
    fn as_ref(&self) -> &Self {
        self
    }
}

/// The sum of the boxes' own volumes, in which overlaps count again. Takes O(n).
///
/// # Errors
///
/// [`Error::Overflow`] if a float sum is too large for `f64`.
pub fn sum_of_volumes<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> Result<T::Measure> {
    let mut sum = Sum::<<T::Measure as Measure>::Wide>::new();
    if T::Measure::narrow_suffices(boxes) {
        for aabb in boxes {
            sum.add(aabb.volume_in::<<T::Measure as Measure>::Narrow>().into());
        }
    } else {
        boxes.iter().for_each(|aabb| sum.add(aabb.volume_in()));
    }
    T::Measure::from_wide(sum.total())
}

#[cold]
fn refusal<T: Coordinate>(axis: usize, min: T, max: T) -> Error {
    match [min, max].into_iter().find(|value| value.canonical().is_none()) {
        Some(value) => Error::NotFinite { axis, value: format!("{value:?}") },
        None => Error::Reversed { axis, min: format!("{min:?}"), max: format!("{max:?}") },
    }
}

#[inline]
fn smaller<T: PartialOrd>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

#[inline]
fn larger<T: PartialOrd>(a: T, b: T) -> T {
    if b > a { b } else { a }
}
