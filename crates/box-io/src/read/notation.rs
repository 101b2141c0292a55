//! Numbers as people and spreadsheets write them: decimal commas and thousands separators.

use super::error::{Result, quote};
use super::{DecimalMark, Number, ReadError};

/// What a file's points and commas mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Notation {
    /// An option has said, or a number that has only one reading.
    Known(DecimalMark),
    /// Nothing has said, so `1.234` is a fraction, as nearly everywhere.
    PointAssumed,
    /// Nothing has said, and semicolons suggest a locale in which `1.234` may be an integer.
    Open,
}

impl Notation {
    /// The byte that may be taken for a decimal mark without further thought.
    pub(super) fn plain_mark(self) -> Option<u8> {
        match self {
            Self::Known(DecimalMark::Point) | Self::PointAssumed => Some(b'.'),
            Self::Known(DecimalMark::Comma) => Some(b','),
            Self::Open => None,
        }
    }

    /// Takes the decimal mark from `text`, if none is known and `text` has only one reading.
    pub(super) fn learn(&mut self, text: &[u8]) {
        if matches!(self, Self::Known(_)) || memchr::memchr2(b'.', b',', text).is_none() {
            return;
        }
        match readings(text.strip_suffix(b"%").unwrap_or(text)) {
            (Some(_), None) => *self = Self::Known(DecimalMark::Point),
            (None, Some(_)) => *self = Self::Known(DecimalMark::Comma),
            _ => {}
        }
    }

    /// Stops learning once a point has been taken for a decimal mark on trust.
    pub(super) fn commit(&mut self, text: &[u8]) {
        if *self == Self::PointAssumed && text.contains(&b'.') {
            *self = Self::Known(DecimalMark::Point);
        }
    }

    pub(super) fn parse(self, text: &[u8]) -> Result<Number> {
        if (self.plain_mark() == Some(b'.') || !text.contains(&b'.'))
            && let Some(number) = Number::parse(text)
        {
            return Ok(number);
        }
        let mismatch = |expected| Err(ReadError::unexpected(text, expected));
        match (self, readings(text)) {
            (_, (None, None)) => mismatch("a finite number"),
            (Self::Known(DecimalMark::Point), (Some(number), _))
            | (Self::Known(DecimalMark::Comma), (_, Some(number)))
            | (Self::PointAssumed | Self::Open, (Some(number), None))
            | (Self::Open, (None, Some(number))) => Ok(number),
            (Self::Known(DecimalMark::Comma), _) => {
                mismatch("a decimal comma, as elsewhere in the file (or pass --decimal point)")
            }
            (_, (None, Some(_))) => {
                mismatch("a decimal point, as elsewhere in the file (or pass --decimal comma)")
            }
            (_, (Some(a), Some(b))) if a == b => Ok(a),
            (Self::PointAssumed, (Some(number), _)) if !text.contains(&b',') => Ok(number),
            (_, (Some(a), Some(b))) => Err(ReadError::ambiguous(format!(
                "{} is ambiguous: pass --decimal point if it is {a}, or --decimal comma if it is {b}",
                quote(text)
            ))),
        }
    }
}

/// Whether `text` is a number in any notation.
pub(super) fn is_number(text: &[u8]) -> bool {
    Number::parse(text).is_some() || readings(text) != (None, None)
}

/// The value of `text` with a decimal point, and with a decimal comma.
fn readings(text: &[u8]) -> (Option<Number>, Option<Number>) {
    // Most code pages agree with Latin-1 on the no-break space, which is all that matters here.
    let latin = || text.iter().map(|&byte| char::from(byte)).collect();
    let text: String = str::from_utf8(text).map_or_else(|_| latin(), str::to_owned);
    let text: String = text.trim().chars().map(plain_form).collect();
    (read_grouped(&text, '.', ','), read_grouped(&text, ',', '.'))
}

fn plain_form(character: char) -> char {
    match character {
        '\u{2212}' => '-',
        '\u{2019}' => '\'',
        '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        // The full-width forms of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(character) - 0xfee0) as u8),
        other => other,
    }
}

/// Reads a number whose whole part may be in groups of three.
fn read_grouped(text: &str, mark: char, thousands: char) -> Option<Number> {
    let (whole, fraction) = text.split_once(mark).map_or((text, None), |(a, b)| (a, Some(b)));
    let mut plain = whole.to_owned();
    if let Some(separator) = whole.chars().find(|&found| [thousands, ' ', '\''].contains(&found)) {
        let mut groups = whole.strip_prefix(['-', '+']).unwrap_or(whole).split(separator);
        let all_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
        let first = groups.next()?;
        let regular = (1..=3).contains(&first.len())
            && all_digits(first)
            && !first.starts_with('0')
            && groups.all(|group| group.len() == 3 && all_digits(group));
        if !regular {
            return None;
        }
        plain.retain(|found| found != separator);
    }
    if let Some(fraction) = fraction {
        plain.push('.');
        plain.push_str(fraction);
    }
    Number::parse(plain.as_bytes())
}
