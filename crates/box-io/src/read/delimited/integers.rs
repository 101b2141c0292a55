//! The fastest path: rows of nothing but integers, in vector registers.
//!
//! A batch of rows is taken whole or not at all. Bit masks check its syntax and find where each
//! number ends. The bytes before each end are copied out, and then converted side by side.

use fearless_simd::{Level, Simd, prelude::*, u8x64};

use super::scan::{EVERY_BYTE, ZEROS, non_digits};

/// Small enough that a batch and its numbers stay in the first cache.
pub(super) const BATCH_BYTES: usize = 4096;

/// A number and its sign must fit in this many bytes, with one to spare.
const LOOKBACK: usize = 16;

/// How many ends are copied out between two tests of whether any are left.
const UNROLLED: usize = 4;

/// A number and the byte after it take two bytes or more.
const CAPACITY: usize = BATCH_BYTES / 2 + UNROLLED;

/// One thread's scratch memory.
pub(super) struct Integers {
    level: Level,
    /// Whether a number of eight characters or more has been met.
    long: bool,
    /// For each number: its last eight bytes, which become its value; the eight before those; and
    /// the byte after it.
    low: [i64; CAPACITY],
    high: [u64; CAPACITY],
    next: [u8; CAPACITY],
}

impl Integers {
    pub(super) fn new() -> Box<Self> {
        let (low, high, next) = ([0; _], [0; _], [0; _]);
        Box::new(Self { level: Level::new(), long: false, low, high, next })
    }

    /// The values in `text[start..end]`, if that is whole lines of `width` plain
    /// integers. It gives up near either end of `text`.
    pub(super) fn read(
        &mut self,
        text: &[u8],
        (start, end): (usize, usize),
        delimiter: u8,
        width: usize,
    ) -> Option<&[i64]> {
        let batch = text.get(start.checked_sub(LOOKBACK)?..end + 64)?;
        let count = loop {
            let (count, fit) = fearless_simd::dispatch!(self.level, simd => match self.long {
                false => self.parse::<_, false>(simd, batch, delimiter, width),
                true => self.parse::<_, true>(simd, batch, delimiter, width),
            })?;
            match (fit, self.long) {
                (true, _) => break count,
                (false, true) => return None,
                (false, false) => self.long = true,
            }
        };
        Some(&self.low[..count])
    }

    /// The number of values, and whether all were short enough.
    #[inline(always)]
    fn parse<S: Simd, const LONG: bool>(
        &mut self,
        simd: S,
        batch: &[u8],
        delimiter: u8,
        width: usize,
    ) -> Option<(usize, bool)> {
        let (mut count, mut lines, mut before) =
            (0, 0, Classes { line_feeds: 1 << 63, ..Classes::default() });
        let length = batch.len() - LOOKBACK - 64;
        for at in (0..length).step_by(64) {
            let window: &[u8; LOOKBACK + 65] = batch[at..].first_chunk()?;
            let classes = Classes::of(simd, &window[LOOKBACK..][..64], delimiter);
            let wanted = u64::MAX >> (at + 64).saturating_sub(length);
            let (ends, faults) = classes.check(&before);
            if faults & wanted != 0 {
                return None;
            }
            self.copy_out::<LONG>(window, ends & wanted, count);
            count += (ends & wanted).count_ones() as usize;
            lines += (classes.line_feeds & wanted).count_ones() as usize;
            before = classes;
        }
        let mut last_in_rows = self.next[..count].chunks_exact(width).map(|row| row[width - 1]);
        (count == lines * width && last_in_rows.all(|next| next != delimiter)).then_some(())?;
        Some((count, self.convert::<LONG>(count)))
    }

    /// What is written past the last end is overwritten later, or never read.
    #[inline(always)]
    fn copy_out<const LONG: bool>(
        &mut self,
        window: &[u8; LOOKBACK + 65],
        mut ends: u64,
        mut index: usize,
    ) {
        let word = |at: usize| u64::from_le_bytes(*window[at..].first_chunk().unwrap_or(&[0; 8]));
        while ends != 0 {
            let first = index.min(CAPACITY - UNROLLED);
            for slot in first..first + UNROLLED {
                let end = LOOKBACK + ends.trailing_zeros() as usize;
                (self.low[slot], self.next[slot]) = (word(end - 8) as i64, window[end]);
                if LONG {
                    self.high[slot] = word(end - 16);
                }
                ends &= ends.wrapping_sub(1);
            }
            index += UNROLLED;
        }
    }

    /// Has no branch and no 64-bit product, so that the compiler turns it into vector code.
    #[inline(always)]
    fn convert<const LONG: bool>(&mut self, count: usize) -> bool {
        let mut too_long = false;
        for (low, &high) in self.low[..count].iter_mut().zip(&self.high[..count]) {
            let (mut size, mut negative, mut goes_on) = last_digits(*low as u64);
            if LONG {
                let more = last_digits(if goes_on { high } else { 0 });
                size += u64::from(more.0 as u32) * 100_000_000;
                (negative, goes_on) = (negative | more.1, more.2);
            }
            too_long |= goes_on;
            *low = if negative { -(size as i64) } else { size as i64 };
        }
        !too_long
    }
}

/// The value of the digits that end `word`, whether a minus stands before them, and whether they
/// fill it.
#[inline(always)]
fn last_digits(word: u64) -> (u64, bool, bool) {
    let values = word ^ ZEROS;
    // Bytes before the batch may be anything, so none may carry into the next.
    let mut outside = non_digits(values & (EVERY_BYTE * 0x7f));
    outside |= outside >> 8;
    outside |= outside >> 16;
    outside |= outside >> 32;
    let outside = (outside - (outside >> 7)) | outside;
    let nearest = outside ^ (outside >> 8);
    let negative = (outside != 0) & ((word ^ (EVERY_BYTE * u64::from(b'-'))) & nearest == 0);

    let digits = values & !outside;
    let pairs = ((digits << 3) + (digits << 1) + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let four = |pairs: u64| (pairs & 0xff) * 100 + (pairs >> 16 & 0xff);
    (u64::from(four(pairs) as u32) * 10_000 + four(pairs >> 32), negative, outside == 0)
}

/// One bit for each of 64 bytes.
#[derive(Default)]
struct Classes {
    digits: u64,
    minuses: u64,
    delimiters: u64,
    returns: u64,
    line_feeds: u64,
}

impl Classes {
    #[inline(always)]
    fn of<S: Simd>(simd: S, bytes: &[u8], delimiter: u8) -> Self {
        let bytes = u8x64::from_slice(simd, bytes);
        Self {
            digits: (bytes - b'0').simd_lt(10).to_bitmask(),
            minuses: bytes.simd_eq(b'-').to_bitmask(),
            delimiters: bytes.simd_eq(delimiter).to_bitmask(),
            returns: bytes.simd_eq(b'\r').to_bitmask(),
            line_feeds: bytes.simd_eq(b'\n').to_bitmask(),
        }
    }

    /// The bytes that directly follow a number, and those that may not stand where they do.
    #[inline(always)]
    fn check(&self, before: &Self) -> (u64, u64) {
        let after = |these: u64, those: u64| these << 1 | those >> 63;
        let after_digit = after(self.digits, before.digits);
        let after_return = after(self.returns, before.returns);
        let first_in_field =
            after(self.delimiters | self.line_feeds, before.delimiters | before.line_feeds);
        let ends = (self.delimiters | self.returns | self.line_feeds) & after_digit;
        let allowed = self.digits & !after_return
            | ends
            | self.minuses & first_in_field
            | self.line_feeds & after_return;
        (ends, !allowed)
    }
}
