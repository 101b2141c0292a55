//! Lengths, areas and volumes as text.

use std::fmt::Display;

use box_io::Values;

/// The most digits that are printed unless the input is integers.
const SIGNIFICANT_DIGITS: usize = 17;

/// What a measure of the stored values is worth in the file's own units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    /// A stored measure is the true one times 10 to this power.
    shift: i32,
    prints_every_digit: bool,
}

impl Unit {
    /// The unit of plain numbers, such as probabilities.
    pub(crate) const ONE: Self = Self { shift: 0, prints_every_digit: false };

    /// The unit of a product of `power` lengths between `values`.
    pub(crate) fn new(values: Values<'_>, power: usize, is_from_integers: bool) -> Self {
        match values {
            Values::Exact(_, grid) => Self {
                shift: grid.places() as i32 * power as i32,
                prints_every_digit: is_from_integers,
            },
            Values::Float(_) => Self::ONE,
        }
    }

    /// This unit, for a measure that was rounded on the way.
    pub(crate) fn rounded(self) -> Self {
        Self { prints_every_digit: false, ..self }
    }

    /// A measure, which displays as plain decimal digits, as the command prints it.
    pub(crate) fn print(self, measure: &dyn Display) -> String {
        let decimal = Decimal::new(&measure.to_string(), self.shift);
        if self.prints_every_digit { decimal.positional() } else { decimal.short() }
    }

    /// A measure with every digit.
    pub(crate) fn print_in_full(self, measure: &dyn Display) -> String {
        Decimal::new(&measure.to_string(), self.shift).positional()
    }

    /// The stored measure for a true one, as plain decimal digits.
    pub(crate) fn store(self, digits: &str) -> String {
        Decimal::new(digits, -self.shift).positional()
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

    /// At most 17 significant digits, with an exponent where they would drown in zeros.
    fn short(mut self) -> String {
        if let Some((kept, dropped)) = self.digits.split_at_checked(SIGNIFICANT_DIGITS) {
            let kept: u64 = kept.parse().unwrap_or_default();
            let rounds_up = dropped > "5" || (dropped == "5" && kept % 2 == 1);
            let rounded = (kept + u64::from(rounds_up)).to_string();
            self = Self::new(&rounded, SIGNIFICANT_DIGITS as i32 - self.point);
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
            assert_eq!(Unit { shift, prints_every_digit: false }.print(&stored), printed);
        }
    }
}
