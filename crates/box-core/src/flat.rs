use std::borrow::Cow;

use crate::{Aabb, Error, Measure, Result, Scalar, parallel};

/// How many boxes one thread checks at a time.
const CHUNK: usize = 1 << 15;

impl<T: Scalar, const D: usize> Aabb<T, D> {
    /// The boxes in `values`, which holds each box's `D` minima and then its `D` maxima. Takes
    /// O(n), and copies nothing unless a −0.0 must be turned into 0.0.
    ///
    /// ```
    /// use box_core::Aabb;
    ///
    /// let boxes = Aabb::<i32, 2>::from_flat(&[0, 0, 4, 4, 1, 1, 5, 5])?;
    /// assert_eq!(boxes[1], Aabb::new([1, 1], [5, 5])?);
    /// assert!(Aabb::<i32, 1>::from_flat(&[1, 0]).is_err());
    /// assert!(Aabb::<f64, 1>::from_flat(&[-0.0, 1.0])?[0].min()[0].is_sign_positive());
    /// # Ok::<(), box_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Aabb::new`], and [`Error::InvalidArgument`] if values are left over.
    #[expect(unsafe_code, reason = "a copy would double the memory of a large input")]
    pub fn from_flat(values: &[T]) -> Result<Cow<'_, [Self]>> {
        const { assert!(size_of::<Self>() == 2 * D * size_of::<T>()) };
        if !values.len().is_multiple_of(2 * D) {
            let expected = format_args!("a multiple of {}", 2 * D);
            return Err(Error::invalid_argument("the number of values", values.len(), expected));
        }
        let rows = values.as_chunks::<D>().0.as_chunks::<2>().0;
        let is_canonical = |value: T| {
            let float = value.to_f64();
            T::Measure::IS_EXACT || (float.is_finite() & (float.to_bits() != (-0.0_f64).to_bits()))
        };
        let is_valid = |[min, max]: &[[T; D]; 2]| {
            let holds = |at| (min[at] <= max[at]) & is_canonical(min[at]) & is_canonical(max[at]);
            (0..D).fold(true, |all, axis| all & holds(axis))
        };
        if parallel::map(rows.chunks(CHUNK), |chunk| chunk.iter().all(is_valid)).contains(&false) {
            return rows.iter().map(|&[min, max]| Self::new(min, max)).collect();
        }
        // SAFETY: `Aabb` is `repr(C)` with two `[T; D]` fields, so it has the layout of a row, and
        // every row has been checked to be a box. The result borrows `values`.
        Ok(Cow::Borrowed(unsafe { std::slice::from_raw_parts(rows.as_ptr().cast(), rows.len()) }))
    }
}
