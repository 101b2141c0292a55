//! Plain numbers, eight digits at a time in one machine word.
//!
//! Every function gives up with `None` on anything unusual, also near the end of the text. The
//! general parser then decides.

use crate::read::number::quotient;
use crate::read::{MAX_PLACES, Number};

pub(super) const EVERY_BYTE: u64 = u64::MAX / 0xff;
pub(super) const ZEROS: u64 = EVERY_BYTE * b'0' as u64;

pub(super) const POWERS_OF_TEN: [u64; 20] = {
    let mut powers = [1; 20];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// A number as it is written: ±`digits` × 10^`exponent`.
#[derive(Clone, Copy)]
pub(super) struct Literal {
    /// Meaningless if `length` is above 19.
    digits: u64,
    length: usize,
    exponent: i32,
    negative: bool,
}

impl Literal {
    /// Reads the number at `start`, and returns it with the place after it.
    #[inline(always)]
    pub(super) fn scan(text: &[u8], start: usize, mark: Option<u8>) -> Option<(Self, usize)> {
        let word = word_at(text, start)?;
        let negative = word as u8 == b'-' ^ b'0';
        if !negative && word as u8 > 9 {
            return None;
        }
        // The sign is read as a leading zero, so the search for the end need not wait for it.
        let run = (non_digits(word) & !0xff).trailing_zeros() as usize / 8;
        let mut digits = value_of(if negative { word & !0xff } else { word }, run);
        let mut end = start + run;
        if run == 8 {
            end = more_digits(text, end, &mut digits)?;
        }
        let mut literal =
            Self { digits, length: end - start - usize::from(negative), exponent: 0, negative };
        let mut next = *text.get(end)?;
        if Some(next) == mark {
            let fraction = end + 1;
            end = more_digits(text, fraction, &mut literal.digits)?;
            literal.length += end - fraction;
            literal.exponent = -((end - fraction) as i32);
            next = *text.get(end)?;
        }
        if next | 0x20 == b'e' {
            let exponent;
            (exponent, end) = scan_exponent(text, end + 1)?;
            literal.exponent += exponent;
        }
        (literal.length > 0).then_some((literal, end))
    }

    /// The number times 10^`places`, if that is an integer of 64 bits.
    #[inline(always)]
    pub(super) fn scaled(self, places: u32) -> Option<i64> {
        let shift = self.exponent + places as i32;
        let size = match shift {
            _ if self.length > 19 => return None,
            0 => self.digits,
            _ => {
                let power = *POWERS_OF_TEN.get(shift.unsigned_abs() as usize)?;
                match shift > 0 {
                    true => self.digits.checked_mul(power)?,
                    false => self.digits.is_multiple_of(power).then(|| self.digits / power)?,
                }
            }
        };
        let size = i64::try_from(size).ok()?;
        Some(if self.negative { -size } else { size })
    }

    /// The nearest `f64`. `written` is the number's text.
    #[inline(always)]
    pub(super) fn to_f64(self, written: &[u8]) -> Option<f64> {
        let size = match POWERS_OF_TEN.get(-self.exponent as usize) {
            // Both operands are exact, so the result is rounded once.
            Some(&power) if self.length <= 15 => self.digits as i64 as f64 / power as f64,
            Some(&power) if self.length <= 19 => quotient(self.digits, power),
            _ => return long_float(written),
        };
        Some(if self.negative { 0.0 - size } else { size })
    }

    /// What [`Number::parse`] makes of it.
    #[inline(always)]
    pub(super) fn to_number(self, written: &[u8]) -> Option<Number> {
        match u32::try_from(-self.exponent) {
            Ok(places @ ..=MAX_PLACES) if self.length <= 19 => {
                let size = i128::from(self.digits);
                Some(Number::decimal(if self.negative { -size } else { size }, places))
            }
            Ok(_) if self.length <= 19 && !self.digits.is_multiple_of(10) => {
                Number::float(self.to_f64(written)?)
            }
            _ => Number::parse(written),
        }
    }
}

#[inline(never)]
fn long_float(written: &[u8]) -> Option<f64> {
    let value: f64 = fast_float2::parse(written).ok()?;
    // Adding zero turns −0.0 into 0.0.
    value.is_finite().then_some(value + 0.0)
}

/// Eight bytes, in which each digit has become its value.
#[inline(always)]
fn word_at(text: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*text.get(at..)?.first_chunk()?) ^ ZEROS)
}

/// The lowest set bit lies in the first byte of `word` that is above 9.
#[inline(always)]
pub(super) fn non_digits(word: u64) -> u64 {
    (word.wrapping_add(EVERY_BYTE * 0x76) | word) & (EVERY_BYTE * 0x80)
}

/// The number in the first `run` bytes of `word`, for a run of 1 to 8.
#[inline(always)]
fn value_of(word: u64, run: usize) -> u64 {
    let digits = word << (64 - 8 * run);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// Appends the digits from `at` to `digits`, and returns the place after them.
#[inline(always)]
fn more_digits(text: &[u8], mut at: usize, digits: &mut u64) -> Option<usize> {
    loop {
        let word = word_at(text, at)?;
        let run = non_digits(word).trailing_zeros() as usize / 8;
        if run > 0 {
            *digits = digits.wrapping_mul(POWERS_OF_TEN[run]).wrapping_add(value_of(word, run));
        }
        at += run;
        if run < 8 {
            return Some(at);
        }
    }
}

#[inline(never)]
fn scan_exponent(text: &[u8], at: usize) -> Option<(i32, usize)> {
    let sign = *text.get(at)?;
    let start = at + usize::from(sign == b'-' || sign == b'+');
    let mut size = 0;
    let end = more_digits(text, start, &mut size)?;
    let size = (1..=3).contains(&(end - start)).then_some(size as i32)?;
    Some((if sign == b'-' { -size } else { size }, end))
}

/// The place of the first delimiter, quote or line end from `at`.
#[inline(always)]
pub(super) fn field_end(text: &[u8], mut at: usize, delimiter: u8) -> Option<usize> {
    loop {
        let word = u64::from_le_bytes(*text.get(at..)?.first_chunk()?);
        // The lowest set bit of each mask is exact.
        let below = |word: u64, bound: u8| word.wrapping_sub(EVERY_BYTE * u64::from(bound)) & !word;
        let equal = |byte: u8| below(word ^ (EVERY_BYTE * u64::from(byte)), 1);
        let found = (equal(delimiter) | equal(b'"') | below(word, b'\r' + 1)) & (EVERY_BYTE * 0x80);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
}

#[inline(always)]
pub(super) fn after(text: &[u8], at: usize, byte: u8) -> Option<usize> {
    (*text.get(at)? == byte).then_some(at + 1)
}

#[inline(always)]
pub(super) fn after_line_end(text: &[u8], at: usize) -> Option<usize> {
    after(text, at, b'\n').or_else(|| after(text, after(text, at, b'\r')?, b'\n'))
}
