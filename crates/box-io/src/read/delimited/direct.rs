//! The commonest layout: rows that are just their minima and then their maxima.

use super::arithmetic::Arithmetic;
use super::integers::{BATCH_BYTES, Integers};
use super::scan::{after, after_line_end};
use crate::read::coordinates::ordered_rows;

/// How much is read row by row near either end of a block, where no batch can be.
const MARGIN: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Direct {
    pub(super) width: usize,
    pub(super) delimiter: u8,
    pub(super) mark: Option<u8>,
}

impl Direct {
    /// Adds the clean rows of `text` from `at` to `values`, and returns where they end.
    pub(super) fn read<A: Arithmetic>(
        self,
        arithmetic: A,
        text: &[u8],
        at: usize,
        values: &mut Vec<A::Stored>,
        scratch: &mut Integers,
    ) -> usize {
        match self.width {
            2 => self.read_as::<A, 2>(arithmetic, text, at, values, scratch),
            4 => self.read_as::<A, 4>(arithmetic, text, at, values, scratch),
            6 => self.read_as::<A, 6>(arithmetic, text, at, values, scratch),
            8 => self.read_as::<A, 8>(arithmetic, text, at, values, scratch),
            _ => at,
        }
    }

    #[inline(never)]
    fn read_as<A: Arithmetic, const WIDTH: usize>(
        self,
        arithmetic: A,
        text: &[u8],
        mut at: usize,
        values: &mut Vec<A::Stored>,
        scratch: &mut Integers,
    ) -> usize {
        // The first rows go one by one, so that no batch is wasted on a file of unusual ones.
        let mut next_batch = if arithmetic.takes_integers() { at + MARGIN } else { usize::MAX };
        loop {
            if at >= next_batch {
                match self.batch::<A, WIDTH>(text, at, values, scratch) {
                    Some(end) => at = end,
                    None => next_batch = at + BATCH_BYTES,
                }
            } else if let Some((corners, end)) = self.row::<A, WIDTH>(arithmetic, text, at) {
                values.extend_from_slice(&corners.map(A::store));
                at = end;
            } else {
                return at;
            }
        }
    }

    /// Adds the next rows if they are all boxes of integers, and returns where they end.
    #[inline(never)]
    fn batch<A: Arithmetic, const WIDTH: usize>(
        self,
        text: &[u8],
        start: usize,
        values: &mut Vec<A::Stored>,
        scratch: &mut Integers,
    ) -> Option<usize> {
        let most = text.get(start..text.len().saturating_sub(MARGIN).min(start + BATCH_BYTES))?;
        let end = start + memchr::memrchr(b'\n', most)? + 1;
        let integers = scratch.read(text, (start, end), self.delimiter, WIDTH)?;
        (ordered_rows(integers, WIDTH) * WIDTH == integers.len()).then(|| {
            values.extend(integers.iter().map(|&integer| A::store_integer(integer)));
            end
        })
    }

    #[inline(always)]
    fn row<A: Arithmetic, const WIDTH: usize>(
        self,
        arithmetic: A,
        text: &[u8],
        mut at: usize,
    ) -> Option<([A::Value; WIDTH], usize)> {
        let mut corners = [A::Value::default(); WIDTH];
        for column in 0..WIDTH {
            if column > 0 {
                at = after(text, at, self.delimiter)?;
            }
            (corners[column], at) = arithmetic.scan(text, at, self.mark)?;
        }
        Some((corners, after_line_end(text, at).filter(|_| ordered_rows(&corners, WIDTH) == 1)?))
    }
}
