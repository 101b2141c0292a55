//! Rank compression: small integers in the place of coordinates.

use box_core::Amount;

use crate::{Event, EventQueue};

/// The ends of intervals, numbered from 0 in rising order.
///
/// Leaf r of a segment tree is the stretch from rank r to rank r + 1, so an interval with the span
/// `[a, b]` covers the leaves `a..b`.
///
/// ```
/// use sweep_core::{EventQueue, Ranks};
///
/// let queue = EventQueue::new([[10, 50], [50, 70]])?;
/// let merged = Ranks::merged(&queue);
/// assert_eq!(merged.spans(), [[0, 1], [1, 2]]);
/// assert_eq!(merged.lengths().collect::<Vec<u64>>(), [40, 20]);
///
/// let perturbed = Ranks::perturbed(&queue);
/// assert_eq!(perturbed.spans(), [[0, 2], [1, 3]]);
/// assert_eq!(perturbed.keys(), [10, 50, 50, 70]);
/// # Ok::<(), sweep_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ranks {
    keys: Vec<u64>,
    spans: Vec<[u32; 2]>,
}

impl Ranks {
    /// Ranks that ends with equal keys share. Takes O(n).
    pub fn merged(queue: &EventQueue) -> Self {
        Self::of_groups(queue, queue.batches())
    }

    /// A rank of its own for each end, by the [tie order](EventQueue#the-tie-order): its place in
    /// the queue. Takes O(n).
    pub fn perturbed(queue: &EventQueue) -> Self {
        Self::of_groups(queue, queue.events().chunks(1))
    }

    /// The ranks of the start and the end of the interval at `index`.
    ///
    /// # Panics
    ///
    /// If there is no such interval, as indexing [`spans`](Self::spans) would.
    #[inline]
    pub fn span(&self, index: usize) -> [u32; 2] {
        self.spans[index]
    }

    /// The ranks of each interval's start and end, in input order.
    pub fn spans(&self) -> &[[u32; 2]] {
        &self.spans
    }

    /// The key at each rank.
    pub fn keys(&self) -> &[u64] {
        &self.keys
    }

    /// The distance from each rank to the next. `A` must measure the coordinates that the keys
    /// came from: an integer type for integers, and a float type for floats.
    pub fn lengths<A: Amount>(&self) -> impl ExactSizeIterator<Item = A> {
        self.keys.windows(2).map(|pair| A::between(pair[0], pair[1]))
    }

    fn of_groups<'a>(queue: &EventQueue, groups: impl Iterator<Item = &'a [Event]>) -> Self {
        let mut spans = vec![[0; 2]; queue.events().len() / 2];
        let number = |(group, rank): (&[Event], u32)| {
            group.iter().for_each(|event| spans[event.index as usize][event.side as usize] = rank);
            group[0].key
        };
        let keys = groups.zip(0..).map(number).collect();
        Self { keys, spans }
    }
}
