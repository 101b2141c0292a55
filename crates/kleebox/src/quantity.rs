//! Lengths, areas and volumes as text.

use std::fmt::Display;

use box_core::Exact;
use box_io::Values;

/// The most digits that are printed unless the input is integers.
const SIGNIFICANT_DIGITS: usize = 17;

/// Probabilities pass through a logarithm, which leaves noise in the last two of those digits.
const ESTIMATED_DIGITS: usize = 15;

/// What a measure of the stored values is worth in the file's own units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    /// A stored measure is the true one times 10 to this power.
    shift: i32,
    /// The most significant digits to print, or `None` for every digit.
    digits: Option<usize>,
}

impl Unit {
    /// The unit of plain numbers, such as probabilities.
    pub(crate) const ONE: Self = Self { shift: 0, digits: Some(SIGNIFICANT_DIGITS) };

    /// The unit of a product of `power` lengths between `values`.
    pub(crate) fn new(values: Values<'_>, power: usize, is_from_integers: bool) -> Self {
        match values {
            Values::Exact(_, grid) => Self {
                shift: grid.places() as i32 * power as i32,
                digits: (!is_from_integers).then_some(SIGNIFICANT_DIGITS),
            },
            Values::Float(_) => Self::ONE,
        }
    }

    /// This unit, for a measure that depends on probabilities.
    pub(crate) fn estimated(self) -> Self {
        Self { digits: Some(ESTIMATED_DIGITS), ..self }
    }

    /// A measure, which displays as plain decimal digits, as the command prints it.
    pub(crate) fn print(self, measure: &dyn Display) -> String {
        let stored = measure.to_string();
        match self.digits {
            Some(digits) => Decimal::new(&stored, self.shift).short(digits),
            None if self.shift == 0 => stored,
            None => Decimal::new(&stored, self.shift).positional(),
        }
    }

    /// A measure with every digit.
    pub(crate) fn print_in_full(self, measure: &dyn Display) -> String {
        Decimal::new(&measure.to_string(), self.shift).positional()
    }

    /// The least stored integer that is worth at least `text`, a finite number without a sign.
    pub(crate) fn store(self, text: &str) -> box_core::Result<Exact> {
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent =
            exponent.parse::<i32>().unwrap_or_default().clamp(i32::MIN / 2, i32::MAX / 2);
        let mut decimal = Decimal::new(digits, -self.shift - exponent);
        let whole_digits = decimal.point.max(0) as usize;
        let has_fraction = decimal.digits.len() > whole_digits;
        decimal.digits.truncate(whole_digits);
        Ok(decimal.positional().parse::<Exact>()? + Exact::from(u64::from(has_fraction)))
    }
}

/// 0.`digits` × 10^`point`, with no zero at either end of the digits.
struct Decimal {
    digits: String,
    point: i32,
}

impl Decimal {
    /// The number in `text`, divided by 10^`shift`.
    fn new(text: &str, shift: i32) -> Self {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let all = [whole, fraction].concat();
        let significant = all.trim_start_matches('0');
        let point = significant.len() as i32 - fraction.len() as i32 - shift;
        Self { digits: significant.trim_end_matches('0').to_owned(), point }
    }

    fn positional(&self) -> String {
        let Self { digits, point } = self;
        match usize::try_from(*point) {
            _ if digits.is_empty() => "0".to_owned(),
            Ok(0) | Err(_) => format!("0.{}{digits}", "0".repeat(point.unsigned_abs() as usize)),
            Ok(point) if point >= digits.len() => format!("{digits:0<point$}"),
            Ok(point) => format!("{}.{}", &digits[..point], &digits[point..]),
        }
    }

    /// At most `most` significant digits, with an exponent where they would drown in zeros.
    fn short(mut self, most: usize) -> String {
        if let Some((kept, dropped)) = self.digits.split_at_checked(most) {
            let kept: u64 = kept.parse().unwrap_or_default();
            let rounds_up = dropped > "5" || (dropped == "5" && kept % 2 == 1);
            let rounded = (kept + u64::from(rounds_up)).to_string();
            self = Self::new(&rounded, most as i32 - self.point);
        }
        match self.digits.split_at_checked(1) {
            Some((first, rest)) if !(-6..=SIGNIFICANT_DIGITS as i32).contains(&self.point) => {
                format!(
                    "{first}{}{rest}e{}",
                    if rest.is_empty() { "" } else { "." },
                    self.point - 1
                )
            }
            _ => self.positional(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Unit;

    #[test]
    fn prints_at_most_seventeen_digits_and_rounds_to_even() {
        for (stored, shift, printed) in [
            ("0", 6, "0"),
            ("300", 3, "0.3"),
            ("1200", 2, "12"),
            ("1200", 0, "1200"),
            ("0.25", 2, "0.0025"),
            ("1", 7, "0.0000001"),
            ("15", 9, "1.5e-8"),
            ("100000000000000000", 0, "1e17"),
            ("123456789012345675", 10, "12345678.901234568"),
            ("123456789012345665", 10, "12345678.901234566"),
            ("1234567890123456651", 11, "12345678.901234567"),
            ("999999999999999999", 17, "10"),
        ] {
            assert_eq!(Unit { shift, ..Unit::ONE }.print(&stored), printed);
        }
    }
}
