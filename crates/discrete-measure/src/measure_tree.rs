use std::iter::FusedIterator;

use box_core::{Aabb, Coordinate, Result};

use crate::engine::Engine;
use crate::input::certain;
use crate::model::Counting;
use crate::shared::shared_methods;
use crate::tree::Filter;
use crate::{BoxHandle, Index, Options, PointHandle};

/// Counts and lists the points that lie in some box, while boxes and points come and go.
///
/// Coordinates need only a total order. Equal points count separately, and so do equal boxes. Costs
/// are for n boxes and m points in d dimensions; on a line, read m^(1−1/d) as log m. Those with
/// log^d n are the segment tree's: see [`Index`].
///
/// ```
/// use std::net::Ipv6Addr;
///
/// use discrete_measure::{Aabb, MeasureTree};
///
/// let address = |text: &str| text.parse::<Ipv6Addr>().map(Ipv6Addr::to_bits);
/// let mut tree = MeasureTree::new();
/// tree.insert_box(Aabb::new([address("2001:db8::")?, 0], [address("2001:db8::ff")?, 1023])?)?;
/// tree.insert_point([address("2001:db8::1")?, 443])?;
/// let high_port = tree.insert_point([address("2001:db8::1")?, 8080])?;
/// assert_eq!(tree.count(), 1);
/// assert!(tree.uncovered().map(|(handle, _)| handle).eq([high_port]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct MeasureTree<T, const D: usize> {
    engine: Engine<T, D, Counting>,
}

shared_methods!(MeasureTree);

impl<T: Coordinate, const D: usize> MeasureTree<T, D> {
    /// A tree of `boxes` and `points`, with their handles in the same order. Takes
    /// O(m log m + n·(m^(1−1/d) + log^d n)).
    ///
    /// # Errors
    ///
    /// Those of [`count_with`](crate::count_with).
    pub fn bulk_load(
        boxes: &[Aabb<T, D>],
        points: &[[T; D]],
        options: &Options,
    ) -> Result<(Self, Vec<BoxHandle>, Vec<PointHandle>)> {
        let (engine, boxes, points) = Engine::bulk_load(certain(boxes), certain(points), options)?;
        Ok((Self { engine }, boxes, points))
    }

    /// The number of points that lie in at least one box. Takes O(1).
    pub fn count(&self) -> usize {
        self.engine.summary().covered()
    }

    /// The number of boxes that contain `point`, which need not be in the tree. Takes O(log^d n).
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`](crate::Error::NotFinite) for NaN or infinity.
    pub fn stabbing_count(&self, point: [T; D]) -> Result<usize> {
        Ok(self.engine.stab(point)? as usize)
    }

    /// Adds a box. Takes O(m^(1−1/d) + log^d n).
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded) past 2³⁰ boxes.
    pub fn insert_box(&mut self, aabb: Aabb<T, D>) -> Result<BoxHandle> {
        self.engine.insert_box(aabb, ())
    }

    /// Takes a box out, and returns it. Takes O(m^(1−1/d) + log^d n).
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`](crate::Error::UnknownHandle) if the handle is stale or foreign.
    pub fn remove_box(&mut self, handle: BoxHandle) -> Result<Aabb<T, D>> {
        Ok(self.engine.remove_box(handle)?.0)
    }

    /// Adds a point. Takes O(log m + log^d n).
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`](crate::Error::NotFinite) for NaN or infinity, and
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded) past 2³⁰ points.
    pub fn insert_point(&mut self, point: [T; D]) -> Result<PointHandle> {
        self.engine.insert_point(point, ())
    }

    /// Takes a point out, and returns it. Takes O(log m).
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`](crate::Error::UnknownHandle) if the handle is stale or foreign.
    pub fn remove_point(&mut self, handle: PointHandle) -> Result<[T; D]> {
        Ok(self.engine.remove_point(handle)?.0)
    }

    /// The box under `handle`. Takes O(1).
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`](crate::Error::UnknownHandle) if the handle is stale or foreign.
    pub fn get_box(&self, handle: BoxHandle) -> Result<Aabb<T, D>> {
        Ok(self.engine.boxes.get(handle)?.0)
    }

    /// The point under `handle`. Takes O(1).
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`](crate::Error::UnknownHandle) if the handle is stale or foreign.
    pub fn get_point(&self, handle: PointHandle) -> Result<[T; D]> {
        Ok(self.engine.get_point(handle)?.0)
    }
}
