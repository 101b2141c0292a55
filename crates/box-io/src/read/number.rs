use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use super::ReadError;
use super::limits::MAX_PLACES;

/// Decimals have at most this many digits before the point, so that the sum of two, at the finest
/// scale, fits in an `i128`.
const MAX_WHOLE_DIGITS: i64 = 24;

/// A finite number as a file spells it: an exact decimal up to [`MAX_PLACES`] places and 24 whole
/// digits, and the nearest `f64` beyond.
///
/// ```
/// use box_io::Number;
///
/// let number: Number = "1.250e-1".parse()?;
/// assert_eq!(number.to_string(), "0.125");
/// assert!("NaN".parse::<Number>().is_err());
/// # Ok::<(), box_io::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Number(Value);

#[derive(Clone, Copy, Debug)]
enum Value {
    /// `digits` / 10^`places`, with as few places as possible.
    Decimal {
        digits: i128,
        places: u32,
    },
    Float(f64),
}

impl Number {
    pub(super) const ZERO: Self = Self(Value::Decimal { digits: 0, places: 0 });
    pub(super) const ONE: Self = Self(Value::Decimal { digits: 1, places: 0 });

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        match self.0 {
            Value::Float(value) => value,
            Value::Decimal { digits, places } if digits.unsigned_abs() <= u64::MAX.into() => {
                let size = quotient(digits.unsigned_abs() as u64, 10_u64.pow(places));
                if digits < 0 { -size } else { size }
            }
            Value::Decimal { .. } => self.to_string().parse().unwrap_or_default(),
        }
    }

    /// The next integer, which turns an inclusive maximum into an exclusive one. `None` unless this
    /// number is an integer whose successor is held exactly.
    pub fn successor(self) -> Option<Self> {
        let exact = match self.0 {
            Value::Decimal { places, .. } => places == 0,
            Value::Float(value) => value.fract() == 0.0 && value.abs() < (1_u64 << 53) as f64,
        };
        self.plus(Self::ONE).filter(|_| exact)
    }

    pub(super) fn decimal(mut digits: i128, mut places: u32) -> Self {
        while places > 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        Self(Value::Decimal { digits, places })
    }

    pub(super) fn float(value: f64) -> Option<Self> {
        // Adding zero turns −0.0 into 0.0.
        value.is_finite().then_some(Self(Value::Float(value + 0.0)))
    }

    /// Reads `-12.5e3` and the like, with nothing around it.
    pub(super) fn parse(text: &[u8]) -> Option<Self> {
        let unsigned = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
        let (mut digits, mut length, mut exponent) = (0_u128, 0_i64, 0_i64);
        // Zeros wait for a digit after them, so that trailing ones never overflow `digits`.
        let (mut zeros, mut any_digit, mut in_fraction) = (0, false, false);
        for (at, &byte) in unsigned.iter().enumerate() {
            match byte {
                b'0' => zeros += i64::from(length > 0),
                b'1'..=b'9' => {
                    length += zeros + 1;
                    if length <= MAX_WHOLE_DIGITS + i64::from(MAX_PLACES) {
                        digits = (0..=zeros).fold(digits, |digits, _| digits * 10);
                        digits += u128::from(byte - b'0');
                    }
                    zeros = 0;
                }
                b'.' if !in_fraction => {
                    in_fraction = true;
                    continue;
                }
                b'e' | b'E' => {
                    let written = str::from_utf8(&unsigned[at + 1..]).ok()?.parse::<i32>();
                    exponent += i64::from(written.ok()?);
                    break;
                }
                _ => return None,
            }
            any_digit = true;
            exponent -= i64::from(in_fraction);
        }
        exponent += zeros;
        if length == 0 {
            return any_digit.then_some(Self::ZERO);
        }
        if exponent < -i64::from(MAX_PLACES) || length + exponent > MAX_WHOLE_DIGITS {
            return Self::float(str::from_utf8(text).ok()?.parse().ok()?);
        }
        let size = digits as i128 * 10_i128.pow(exponent.max(0) as u32);
        let digits = if text[0] == b'-' { -size } else { size };
        Some(Self(Value::Decimal { digits, places: (-exponent).max(0) as u32 }))
    }

    /// How many decimal places it has, or `None` for a float.
    pub(super) fn places(self) -> Option<u32> {
        match self.0 {
            Value::Decimal { places, .. } => Some(places),
            Value::Float(_) => None,
        }
    }

    /// This number times 10^`scale`, if it is a decimal and that is an integer.
    pub(super) fn scaled(self, scale: u32) -> Option<i128> {
        match self.0 {
            Value::Decimal { digits, places } if places == scale => Some(digits),
            Value::Decimal { digits, places } => {
                digits.checked_mul(10_u64.pow(scale.checked_sub(places)?).into())
            }
            Value::Float(_) => None,
        }
    }

    pub(super) fn rounded(self) -> Self {
        Self(Value::Float(self.to_f64()))
    }

    /// The sum, exact for two decimals, or `None` if it overflows.
    pub(super) fn plus(self, other: Self) -> Option<Self> {
        match self.on_one_scale(other) {
            Some((a, b, places)) => Some(Self::decimal(a.checked_add(b)?, places)),
            None => Self::float(self.to_f64() + other.to_f64()),
        }
    }

    /// The ends of the interval with this centre and `size`.
    pub(super) fn around(self, size: Self) -> Option<(Self, Self)> {
        self.plus(size.halved().negated()).zip(self.plus(size.halved()))
    }

    fn negated(self) -> Self {
        match self.0 {
            Value::Decimal { digits, places } => Self(Value::Decimal { digits: -digits, places }),
            Value::Float(value) => Self(Value::Float(0.0 - value)),
        }
    }

    fn halved(self) -> Self {
        match self.0 {
            Value::Decimal { digits, places } => Self::decimal(digits * 5, places + 1),
            Value::Float(value) => Self(Value::Float(value / 2.0)),
        }
    }

    /// A percentage as a fraction.
    pub(super) fn hundredth(self) -> f64 {
        match self.0 {
            Value::Decimal { digits, places } => Self::decimal(digits, places + 2).to_f64(),
            Value::Float(value) => value / 100.0,
        }
    }

    fn on_one_scale(self, other: Self) -> Option<(i128, i128, u32)> {
        let places = self.places()?.max(other.places()?);
        Some((self.scaled(places)?, other.scaled(places)?, places))
    }
}

/// The float nearest to `dividend` / `divisor`.
#[inline]
pub(super) fn quotient(dividend: u64, divisor: u64) -> f64 {
    let (up, down) = ((dividend | 1).leading_zeros(), divisor.leading_zeros());
    let (dividend, divisor) = (u128::from(dividend << up) << 62, divisor << down);
    let whole = (dividend / u128::from(divisor)) as u64;
    // Of the 62 or 63 bits, the last lies far below those that a float keeps. Setting it for any
    // remainder makes the conversion round as the exact quotient would.
    let is_inexact = whole.wrapping_mul(divisor) != dividend as u64;
    let power_of_two = f64::from_bits(u64::from(1023 - 62 + down - up) << 52);
    (whole | u64::from(is_inexact)) as i64 as f64 * power_of_two
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self::decimal(integer.into(), 0)
    }
}

impl FromStr for Number {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let text = text.trim().as_bytes();
        Self::parse(text).ok_or_else(|| ReadError::unexpected(text, "a finite number"))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// Two decimals compare exactly. A decimal is rounded before it is compared with a float.
impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match self.on_one_scale(*other) {
            Some((a, b, _)) => Some(a.cmp(&b)),
            None => self.to_f64().partial_cmp(&other.to_f64()),
        }
    }
}

/// Prints every digit of a decimal, and the shortest text that gives a float back.
impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Value::Float(value) if value == 0.0 || (1e-7..1e17).contains(&value.abs()) => {
                write!(formatter, "{value}")
            }
            Value::Float(value) => write!(formatter, "{value:e}"),
            Value::Decimal { digits, places: 0 } => write!(formatter, "{digits}"),
            Value::Decimal { digits, places } => {
                let (size, unit) = (digits.unsigned_abs(), 10_u128.pow(places));
                let (sign, width) = (if digits < 0 { "-" } else { "" }, places as usize);
                write!(formatter, "{sign}{}.{:0width$}", size / unit, size % unit)
            }
        }
    }
}
