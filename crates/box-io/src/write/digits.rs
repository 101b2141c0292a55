//! Numbers as decimal text. Most of a text mesh is these, so they avoid `fmt`.

use std::io::Write;

const EIGHT_DIGITS: u64 = 100_000_000;
const ASCII_ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// Appends `value`.
#[inline]
pub(super) fn natural(value: u64, out: &mut Vec<u8>) {
    if value >= EIGHT_DIGITS {
        return long(value, out);
    }
    let digits = spread(value);
    let zeros = (digits.trailing_zeros() / 8).min(7);
    // A copy of fixed length is one store.
    out.extend_from_slice(&((digits | ASCII_ZEROS) >> (8 * zeros)).to_le_bytes());
    out.truncate(out.len() - zeros as usize);
}

/// Appends `value`, with its sign if that is a minus.
#[inline]
pub(super) fn integer(value: i64, out: &mut Vec<u8>) {
    if value < 0 {
        out.push(b'-');
    }
    natural(value.unsigned_abs(), out);
}

/// Appends `digits` / 10^`places` exactly, with no trailing zeros, for up to 18 places.
#[inline]
pub(super) fn decimal(digits: i128, places: u32, out: &mut Vec<u8>) {
    match i64::try_from(digits) {
        Ok(whole) if places == 0 => integer(whole, out),
        _ => with_fraction(digits, places, out),
    }
}

/// Appends the shortest text that reads back as the finite `value`.
pub(super) fn float(value: f64, out: &mut Vec<u8>) {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format_finite(value);
    out.extend_from_slice(text.strip_suffix(".0").unwrap_or(text).as_bytes());
}

fn with_fraction(digits: i128, places: u32, out: &mut Vec<u8>) {
    if digits < 0 {
        out.push(b'-');
    }
    let (size, unit) = (digits.unsigned_abs(), 10_u64.pow(places));
    let fraction = if let Ok(size) = u64::try_from(size) {
        natural(size / unit, out);
        size % unit
    } else {
        write!(out, "{}", size / u128::from(unit)).expect("a vector takes any text");
        (size % u128::from(unit)) as u64
    };
    if fraction > 0 {
        // The leading 1 keeps the fraction's zeros, and then makes way for the point.
        let point = out.len();
        natural(unit + fraction, out);
        out[point] = b'.';
        while out.pop_if(|digit| *digit == b'0').is_some() {}
    }
}

fn long(value: u64, out: &mut Vec<u8>) {
    natural(value / EIGHT_DIGITS, out);
    out.extend_from_slice(&(spread(value % EIGHT_DIGITS) | ASCII_ZEROS).to_le_bytes());
}

/// The eight digits of `value`, one to a byte, with the first in the lowest. Each step divides all
/// lanes at once, by a multiplication and a shift.
#[inline]
fn spread(value: u64) -> u64 {
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((twos - 10 * tens) << 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(put: impl FnOnce(&mut Vec<u8>)) -> String {
        let mut out = b"0".to_vec();
        put(&mut out);
        String::from_utf8(out.split_off(1)).unwrap()
    }

    #[test]
    fn naturals_match_the_standard_library() {
        // Every value passes through each half of `spread`.
        let halves = (0..10_000).map(|half| half * 10_000 + (9_999 - half));
        let powers = (0..20).flat_map(|power| [10_u64.pow(power) - 1, 10_u64.pow(power)]);
        for value in halves.chain(powers).chain([u64::MAX]) {
            assert_eq!(text(|out| natural(value, out)), value.to_string());
        }
    }

    #[test]
    fn decimals_keep_every_digit_and_no_trailing_zero() {
        for (digits, places, expected) in [
            (0, 3, "0"),
            (-5, 3, "-0.005"),
            (12_000, 2, "120"),
            (100_100, 4, "10.01"),
            (i64::MIN.into(), 0, "-9223372036854775808"),
            (10_i128.pow(30), 0, "1000000000000000000000000000000"),
            (-10_i128.pow(30) - 50, 13, "-100000000000000000.000000000005"),
        ] {
            assert_eq!(text(|out| decimal(digits, places, out)), expected);
        }
    }
}
