//! The expected volume of changing uncertain boxes.

use box_core::{Aabb, Probability, Result, Scalar};

use super::table::{Table, common_methods};
use super::{BoxHandle, DynamicOptions, Engine};

/// The expected volume of a changing set of boxes, each present with its own independent probability.
///
/// The query takes O(1), and an update costs what its [`Engine`] states. No bounding box is needed
/// in advance, and a removal leaves no rounding error behind.
///
/// ```
/// use stoch_measure::{Aabb, DynamicExpectedVolume, Probability};
///
/// let mut hazards = DynamicExpectedVolume::new();
/// let flood = hazards.insert(Aabb::new([0.0, 0.0], [4.0, 4.0])?, Probability::new(0.5)?)?;
/// hazards.insert(Aabb::new([2.0, 0.0], [6.0, 4.0])?, Probability::new(0.5)?)?;
/// assert_eq!(hazards.expected_volume(), 14.0);
/// hazards.set_probability(flood, Probability::ONE)?;
/// assert_eq!(hazards.expected_volume(), 20.0);
/// # Ok::<(), stoch_measure::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DynamicExpectedVolume<T, const D: usize>(Table<T, D, f64>);

impl<T: Scalar, const D: usize> DynamicExpectedVolume<T, D> {
    common_methods!();

    /// A structure that holds `boxes`, and their handles in the same order. It is far faster than
    /// inserting them: O(n^(d/2) log n) for Overmars–Yap in two or more dimensions.
    ///
    /// # Errors
    ///
    /// Those of [`insert`](Self::insert).
    pub fn bulk_load(
        boxes: &[(Aabb<T, D>, Probability)],
        options: &DynamicOptions,
    ) -> Result<(Self, Vec<BoxHandle>)> {
        let entries = boxes.iter().map(|(aabb, probability)| (aabb, *probability));
        Table::bulk_load(entries, options).map(|(table, handles)| (Self(table), handles))
    }

    /// Adds a box. It may be flat, and its probability may be 0 or 1.
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded) past the memory budget or 2³⁰ boxes, and
    /// [`Error::Overflow`](crate::Error::Overflow) if the result would be too large for `f64`. The
    /// boxes and the result are then as they were.
    pub fn insert(&mut self, aabb: Aabb<T, D>, probability: Probability) -> Result<BoxHandle> {
        self.0.insert(aabb, probability)
    }

    /// Takes a box out, and returns it with its probability.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`](crate::Error::UnknownHandle) if the box has been removed, or belongs
    /// to another structure.
    pub fn remove(&mut self, handle: BoxHandle) -> Result<(Aabb<T, D>, Probability)> {
        self.0.remove(handle)
    }

    /// Gives a box another probability, in one update, and returns the old one.
    ///
    /// # Errors
    ///
    /// Those of [`remove`](Self::remove) and [`insert`](Self::insert). The budget matters only if the
    /// old probability was 0.
    pub fn set_probability(
        &mut self,
        handle: BoxHandle,
        probability: Probability,
    ) -> Result<Probability> {
        self.0.set_probability(handle, probability)
    }

    /// The expected volume of the union. Takes O(1).
    pub fn expected_volume(&self) -> f64 {
        self.0.volume
    }

    /// A box and its probability. Takes O(1).
    ///
    /// # Errors
    ///
    /// Those of [`remove`](Self::remove).
    pub fn get(&self, handle: BoxHandle) -> Result<(Aabb<T, D>, Probability)> {
        self.0.get(handle)
    }

    /// Every box with its handle and probability, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (BoxHandle, Aabb<T, D>, Probability)> {
        self.0.iter().map(|(handle, (aabb, probability))| (handle, aabb, probability))
    }
}

impl<T: Scalar, const D: usize> Default for DynamicExpectedVolume<T, D> {
    fn default() -> Self {
        Self::new()
    }
}
