//! A stable radix sort on 64-bit keys, from the most significant digit down.
//!
//! The first pass reads the input in blocks and splits each into buckets while it is in the cache.
//! Buckets are then gathered and finished one by one, so callers can use or skip each as it comes.

use std::ops::Range;

use box_core::parallel;

/// Items read at a time.
const BLOCK: usize = 1 << 16;
/// The widest digit, in bits: a pass writes to 2^this places at once.
const DIGIT_BITS: u32 = 11;
/// Up to this many items, insertion beats another pass.
const FEW: usize = 24;
/// Keys read to place the first digit.
const SAMPLES: usize = 128;
/// The buckets fall into at most this many tasks.
const TASKS: usize = 32;

pub(crate) trait Keyed: Copy + Send + Sync {
    fn key(&self) -> u64;
}

/// Gives the input's items at a range of positions. It may leave some out.
pub(crate) type Source<'a, I> = &'a (dyn Fn(Range<usize>) -> Vec<I> + Sync);

/// Maps keys to buckets, in order. Keys outside the expected range go to the outermost ones.
#[derive(Clone, Copy)]
struct Digit {
    least: u64,
    shift: u32,
    buckets: usize,
}

impl Digit {
    /// The top `bits` of the distance from `least`, for keys up to `most`.
    fn spanning(least: u64, most: u64, bits: u32) -> Self {
        let width = u64::BITS - (most - least).leading_zeros();
        let shift = width.saturating_sub(bits.clamp(1, DIGIT_BITS));
        Self { least, shift, buckets: ((most - least) >> shift) as usize + 1 }
    }

    #[inline]
    fn of(self, item: &impl Keyed) -> usize {
        (item.key().saturating_sub(self.least) >> self.shift).min(self.buckets as u64 - 1) as usize
    }

    /// Copies `items` into `split` by bucket, and returns the limits of the buckets.
    fn split<I: Keyed>(self, items: &[I], split: &mut [I]) -> Vec<usize> {
        let mut limits = vec![0; self.buckets + 1];
        items.iter().for_each(|item| limits[self.of(item) + 1] += 1);
        // Each start stands one place late, so that filling its bucket turns it into the end.
        limits.iter_mut().fold(0, |start, limit| start + std::mem::replace(limit, start));
        for item in items {
            let next = &mut limits[self.of(item) + 1];
            split[*next] = *item;
            *next += 1;
        }
        limits
    }
}

/// Items after the first pass: no key of a bucket reaches those of the next.
pub(crate) struct Buckets<I> {
    blocks: Vec<(Vec<I>, Vec<usize>)>,
    count: usize,
}

impl<I: Keyed> Buckets<I> {
    /// Splits the items at the positions `0..len`. The result depends on nothing else.
    pub(crate) fn new(len: usize, source: Source<'_, I>) -> Self {
        let digit = first_digit(len, source);
        let blocks = parallel::map((0..len).step_by(BLOCK), |start| {
            let items = source(start..len.min(start + BLOCK));
            let mut split = items.clone();
            let limits = digit.split(&items, &mut split);
            (split, limits)
        });
        Self { blocks, count: digit.buckets }
    }

    /// Consecutive ranges of buckets, one for each task.
    pub(crate) fn tasks(&self) -> impl Iterator<Item = Range<usize>> {
        let step = self.count.div_ceil(self.blocks.len().clamp(1, TASKS));
        (0..self.count).step_by(step).map(move |start| start..self.count.min(start + step))
    }

    /// The items of `buckets`, in pieces. Those of one bucket come in input order.
    pub(crate) fn pieces(&self, buckets: Range<usize>) -> impl Iterator<Item = &[I]> {
        let Range { start, end } = buckets;
        self.blocks.iter().map(move |(items, limits)| &items[limits[start]..limits[end]])
    }

    /// All items by rising key, with ties in input order.
    pub(crate) fn into_sorted(self) -> Vec<I> {
        let Some(&filler) = self.pieces(0..self.count).flatten().next() else { return Vec::new() };
        let size = |buckets| self.pieces(buckets).map(<[I]>::len).sum();
        let mut sorted = vec![filler; size(0..self.count)];
        let mut rest = sorted.as_mut_slice();
        let tasks = self.tasks().map(|task| (take_front(&mut rest, size(task.clone())), task));
        parallel::map(tasks, |(mut share, task)| {
            let (mut items, mut scratch) = (Vec::new(), Vec::new());
            for bucket in task {
                items.clear();
                self.pieces(bucket..bucket + 1).for_each(|piece| items.extend_from_slice(piece));
                sort(&mut items, &mut scratch);
                take_front(&mut share, items.len()).copy_from_slice(&items);
            }
        });
        sorted
    }
}

fn take_front<'a, I>(items: &mut &'a mut [I], len: usize) -> &'a mut [I] {
    let (front, rest) = std::mem::take(items).split_at_mut(len);
    *items = rest;
    front
}

/// A sample saves a pass, and leaves out the outliers that would crowd all other keys into one
/// bucket, such as the float 0.0. A poor sample costs time only.
fn first_digit<I: Keyed>(len: usize, source: Source<'_, I>) -> Digit {
    let mut keys = Vec::new();
    if len > BLOCK / 8 {
        let positions = (0..len).step_by(len / SAMPLES);
        keys.extend(positions.flat_map(|at| source(at..at + 1)).map(|item| item.key()));
        keys.sort_unstable();
    }
    let Some(last) = keys.len().checked_sub(1) else { return Digit::spanning(0, 0, 1) };
    Digit::spanning(keys[last / 64], keys[last - last / 64], (len / 256).ilog2())
}

/// Sorts `items` by key and keeps the order of ties, in at most 16 passes.
pub(crate) fn sort<I: Keyed>(items: &mut [I], scratch: &mut Vec<I>) {
    if items.len() > FEW {
        split_until_few(items, scratch);
    }
    // Each item is now at most `FEW` places from its own.
    for end in 1..items.len() {
        let (item, mut place) = (items[end], end);
        while place > 0 && items[place - 1].key() > item.key() {
            items[place] = items[place - 1];
            place -= 1;
        }
        items[place] = item;
    }
}

fn split_until_few<I: Keyed>(items: &mut [I], scratch: &mut Vec<I>) {
    let keys = items.iter().map(Keyed::key);
    let (least, most) = keys.fold((u64::MAX, 0), |(a, b), key| (key.min(a), key.max(b)));
    if least == most {
        return;
    }
    scratch.clear();
    scratch.extend_from_slice(items);
    let limits = Digit::spanning(least, most, items.len().ilog2() + 2).split(scratch, items);
    for bucket in limits.windows(2).filter(|bucket| bucket[1] - bucket[0] > FEW) {
        split_until_few(&mut items[bucket[0]..bucket[1]], scratch);
    }
}
