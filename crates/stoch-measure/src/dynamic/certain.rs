//! The volume of changing certain boxes.

use box_core::{Aabb, Probability, Result, Scalar};

use super::table::{Table, common_methods};
use super::{BoxHandle, DynamicOptions, Engine};

/// The volume of the union of a changing set of boxes: exact, at any size, on integer coordinates.
///
/// It is [`DynamicExpectedVolume`](super::DynamicExpectedVolume) with every probability 1, and has
/// the same engines and costs.
///
/// ```
/// use stoch_measure::{Aabb, DynamicVolume};
///
/// let mut union = DynamicVolume::new();
/// let huge = union.insert(Aabb::new([0_i64; 3], [1 << 22; 3])?)?;
/// union.insert(Aabb::new([-1, 0, 0], [1, 1, 1])?)?;
/// assert_eq!(union.volume().to_string(), "73786976294838206465");
/// union.remove(huge)?;
/// assert_eq!(union.volume(), 2);
/// # Ok::<(), stoch_measure::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DynamicVolume<T: Scalar, const D: usize>(Table<T, D, T::Measure>);

impl<T: Scalar, const D: usize> DynamicVolume<T, D> {
    common_methods!();

    /// A structure that holds `boxes`, and their handles in the same order. It is far faster than
    /// inserting them.
    ///
    /// # Errors
    ///
    /// Those of [`insert`](Self::insert).
    pub fn bulk_load(
        boxes: &[Aabb<T, D>],
        options: &DynamicOptions,
    ) -> Result<(Self, Vec<BoxHandle>)> {
        let (table, handles) =
            Table::bulk_load(boxes.iter().map(|aabb| (aabb, Probability::ONE)), options)?;
        Ok((Self(table), handles))
    }

    /// Adds a box, which may be flat.
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded) past the memory budget or 2³⁰ boxes, and
    /// [`Error::Overflow`](crate::Error::Overflow) if a float volume would be too large for `f64`.
    /// The boxes and the volume are then as they were.
    pub fn insert(&mut self, aabb: Aabb<T, D>) -> Result<BoxHandle> {
        self.0.insert(aabb, Probability::ONE)
    }

    /// Takes a box out, and returns it.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`](crate::Error::UnknownHandle) if the box has been removed, or belongs
    /// to another structure.
    pub fn remove(&mut self, handle: BoxHandle) -> Result<Aabb<T, D>> {
        Ok(self.0.remove(handle)?.0)
    }

    /// The volume of the union. Takes O(1).
    pub fn volume(&self) -> T::Measure {
        self.0.volume.clone()
    }

    /// The box under `handle`. Takes O(1).
    ///
    /// # Errors
    ///
    /// Those of [`remove`](Self::remove).
    pub fn get(&self, handle: BoxHandle) -> Result<Aabb<T, D>> {
        Ok(self.0.get(handle)?.0)
    }

    /// Every box with its handle, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (BoxHandle, Aabb<T, D>)> {
        self.0.iter().map(|(handle, (aabb, _))| (handle, aabb))
    }
}

impl<T: Scalar, const D: usize> Default for DynamicVolume<T, D> {
    fn default() -> Self {
        Self::new()
    }
}
