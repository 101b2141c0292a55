//! A quickselect that can stop after any number of comparisons, and go on later.

use std::array;
use std::cmp::Ordering;
use std::ops::Range;

use crate::shuffle::Sequence;

/// The pivot is the median of this many items.
const SAMPLE: usize = 9;

/// The search for the item of one rank.
#[derive(Clone)]
pub(super) struct Selection {
    rank: usize,
    /// Items outside it are already on the right side of the rank.
    range: Range<usize>,
    /// A partition around the range's last item has looked at those before this one.
    next: usize,
    /// Of those, the ones before this one are less than the pivot.
    boundary: usize,
}

impl Selection {
    pub(super) fn new(range: Range<usize>, rank: usize) -> Self {
        Self { rank, next: range.start, boundary: range.start, range }
    }

    /// Looks at up to `budget` items, and returns how many. Once [done](Self::is_done), the item
    /// of the rank is in its place, with no greater one before it and no less one after.
    pub(super) fn advance<E: Copy>(
        &mut self,
        items: &mut [E],
        budget: usize,
        order: impl Fn(&E, &E) -> Ordering,
    ) -> usize {
        let Range { start, end } = self.range;
        let last = end - 1;
        if self.next == start {
            // A selection passes over its items about twice.
            if 2 * (end - start) <= budget {
                items[start..end].select_nth_unstable_by(self.rank - start, order);
                self.range = start..start;
                return 2 * (end - start);
            }
            items.swap(last, pivot(items, start..end, &order));
        }

        let (pivot, first, stop) = (items[last], self.next, last.min(self.next + budget));
        let mut boundary = self.boundary;
        for next in first..stop {
            let less = order(&items[next], &pivot).is_lt();
            items.swap(next, boundary);
            boundary += usize::from(less);
        }
        (self.next, self.boundary) = (stop, boundary);
        if stop == last {
            items.swap(boundary, last);
            let rest = match self.rank.cmp(&boundary) {
                Ordering::Less => start..boundary,
                Ordering::Equal => start..start,
                Ordering::Greater => boundary + 1..end,
            };
            *self = Self::new(rest, self.rank);
        }
        stop - first + 1
    }

    pub(super) fn is_done(&self) -> bool {
        self.range.len() <= 1
    }
}

fn pivot<E>(items: &[E], range: Range<usize>, order: impl Fn(&E, &E) -> Ordering) -> usize {
    let mut sequence = Sequence::new(range.end as u64);
    let sample: [usize; SAMPLE] = array::from_fn(|_| range.start + sequence.below(range.len()));
    let less_than = |at: usize| {
        sample.iter().filter(|&&other| order(&items[other], &items[at]).is_lt()).count()
    };
    sample.into_iter().min_by_key(|&at| less_than(at).abs_diff(SAMPLE / 2)).unwrap_or(range.start)
}
