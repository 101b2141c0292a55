//! The union of intervals of keys.

use box_core::{Progress, Result, parallel};

use crate::radix::{self, Buckets, Keyed, Source};

/// The keys of an interval's two ends.
pub(crate) type Interval = [u64; 2];

impl Keyed for Interval {
    #[inline]
    fn key(&self) -> u64 {
        self[0]
    }
}

/// The maximal runs of a union, in rising order.
pub(crate) struct Runs {
    parts: Vec<Vec<Interval>>,
    /// The intervals that had to be sorted.
    pub(crate) sorted: u64,
}

impl Runs {
    /// The union of the intervals at the positions `0..len`, none of which may be flat.
    pub(crate) fn new(len: usize, source: Source<'_, Interval>, watch: &Progress) -> Result<Self> {
        watch.restart();
        watch.check()?;
        let buckets = Buckets::new(len, source);
        let share = 1.0 / buckets.tasks().count() as f64;
        let merged = parallel::map(buckets.tasks(), |task| {
            watch.check()?;
            let merged = merge(&buckets, task);
            watch.advance(share);
            Ok(merged)
        });
        let mut runs = Self { parts: Vec::new(), sorted: 0 };
        for merged in merged {
            let (part, sorted) = merged?;
            runs.append(part);
            runs.sorted += sorted;
        }
        Ok(runs)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Interval> {
        self.parts.iter().flatten().copied()
    }

    /// Adds runs that start later than all so far. The last so far may swallow the first of them.
    fn append(&mut self, mut part: Vec<Interval>) {
        if let Some([_, reach]) = self.parts.last_mut().and_then(|last| last.last_mut()) {
            let swallowed = part.partition_point(|[start, _]| start <= reach);
            *reach = part.drain(..swallowed).fold(*reach, |reach, [_, end]| reach.max(end));
        }
        if !part.is_empty() {
            self.parts.push(part);
        }
    }
}

/// The runs of some consecutive buckets, and how many intervals were sorted for them.
fn merge(buckets: &Buckets<Interval>, task: std::ops::Range<usize>) -> (Vec<Interval>, u64) {
    let (mut runs, mut sorted) = (Vec::<Interval>::new(), 0);
    let (mut items, mut scratch) = (Vec::new(), Vec::new());
    for bucket in task {
        items.clear();
        buckets.pieces(bucket..bucket + 1).for_each(|piece| items.extend_from_slice(piece));
        // Intervals that all start inside the current run only lengthen it, in any order.
        if let Some([_, reach]) = runs.last_mut()
            && items.iter().all(|[start, _]| start <= reach)
        {
            *reach = items.iter().fold(*reach, |reach, &[_, end]| reach.max(end));
            continue;
        }
        sorted += items.len() as u64;
        radix::sort(&mut items, &mut scratch);
        let Some(current) = runs.pop().or(items.first().copied()) else { continue };
        let (finished, current) = merge_sorted(current, &mut items);
        runs.extend_from_slice(&items[..finished]);
        runs.push(current);
    }
    (runs, sorted)
}

/// Continues the run `current` through `items`. Moves the finished runs to their front, and returns
/// how many there are and the unfinished one.
fn merge_sorted(current: Interval, items: &mut [Interval]) -> (usize, Interval) {
    let ([mut first, mut reach], mut finished) = (current, 0);
    for index in 0..items.len() {
        let [start, end] = items[index];
        // Written whether or not it is finished, since no branch could be predicted.
        items[finished] = [first, reach];
        finished += usize::from(start > reach);
        first = std::hint::select_unpredictable(start > reach, start, first);
        reach = reach.max(end);
    }
    (finished, [first, reach])
}
