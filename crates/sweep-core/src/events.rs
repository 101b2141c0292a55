//! The ends of intervals, in the order that a sweep meets them.

use box_core::{Aabb, Error, Result, Scalar};

use crate::intervals::{check_axis, keys_along};
use crate::radix::{Buckets, Keyed};

/// Which end of its interval an event is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The lower end.
    Start,
    /// The upper end.
    End,
}

/// One end of one interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Event {
    /// The [key](Scalar::key) of its coordinate.
    pub key: u64,
    /// The interval's place in the input.
    pub index: u32,
    /// Which end it is.
    pub side: Side,
}

impl Keyed for Event {
    #[inline]
    fn key(&self) -> u64 {
        self.key
    }
}

/// Both ends of every interval, by rising key.
///
/// # The tie order
///
/// Ends are ordered **as if interval i had grown by (i + 1)·ε both ways**, for an infinitesimal ε.
/// So at one key the starts come first, by falling index, and then the ends, by rising index.
/// Intervals that touch overlap, a flat interval starts before it ends, and equal intervals nest.
/// Used on every axis, the order puts boxes in general position, and cubes stay cubes.
///
/// ```
/// use sweep_core::{EventQueue, Side::{End, Start}};
///
/// let queue = EventQueue::new([[0, 5], [5, 9], [0, 5]])?;
/// let order: Vec<_> = queue.events().iter().map(|event| (event.index, event.side)).collect();
/// assert_eq!(order, [(2, Start), (0, Start), (1, Start), (0, End), (2, End), (1, End)]);
/// # Ok::<(), sweep_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct EventQueue {
    events: Vec<Event>,
}

impl EventQueue {
    /// The most intervals that a queue takes, so that every rank fits in 32 bits.
    pub const MAX_INTERVALS: usize = (u32::MAX / 2) as usize;

    /// The events of `intervals`, each given by the keys of its ends. A radix sort makes it O(n).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if an interval is reversed, and [`Error::LimitExceeded`] past
    /// [`MAX_INTERVALS`](Self::MAX_INTERVALS).
    pub fn new(intervals: impl IntoIterator<Item = [u64; 2]>) -> Result<Self> {
        Self::from_intervals(&intervals.into_iter().collect::<Vec<_>>())
    }

    /// The events of `boxes` along `axis`. Takes O(n).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if there is no such axis, and [`Error::LimitExceeded`] past
    /// [`MAX_INTERVALS`](Self::MAX_INTERVALS).
    pub fn along<T: Scalar, const D: usize>(
        boxes: &[impl AsRef<Aabb<T, D>>],
        axis: usize,
    ) -> Result<Self> {
        check_axis(axis, D)?;
        Self::new(boxes.iter().map(|aabb| keys_along(aabb.as_ref(), axis)))
    }

    /// Every event, in order: two for each interval.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The events in groups that share a key, in order.
    pub fn batches(&self) -> impl DoubleEndedIterator<Item = &[Event]> + Clone {
        self.events.chunk_by(|a, b| a.key == b.key)
    }

    fn from_intervals(intervals: &[[u64; 2]]) -> Result<Self> {
        let count = intervals.len();
        if count > Self::MAX_INTERVALS {
            let (needed, limit) = (count as u64, Self::MAX_INTERVALS as u64);
            return Err(Error::LimitExceeded { unit: "intervals", needed, limit });
        }
        if let Some(index) = intervals.iter().position(|[start, end]| start > end) {
            let (name, value) = (format!("interval {index}"), format!("{:?}", intervals[index]));
            return Err(Error::invalid_argument(name, value, "in rising order"));
        }
        // The sort is stable, so listing the events in the tie order is enough.
        let event = |position: usize| {
            let (index, side) = match position.checked_sub(count) {
                None => (count - 1 - position, Side::Start),
                Some(index) => (index, Side::End),
            };
            Event { key: intervals[index][side as usize], index: index as u32, side }
        };
        let buckets = Buckets::new(2 * count, &|positions| positions.map(event).collect());
        Ok(Self { events: buckets.into_sorted() })
    }
}
