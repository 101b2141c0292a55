use std::fmt;

use serde::{Deserialize, Serialize};

/// A measured number with its unit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quantity {
    /// In seconds, in bytes, or without a unit.
    pub value: f64,
    pub(crate) unit: Unit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Unit {
    Seconds,
    Bytes,
    BytesPerSecond,
    Number,
    Ratio,
    Exponent,
}

impl Quantity {
    /// A time.
    pub fn seconds(value: f64) -> Self {
        Self { value, unit: Unit::Seconds }
    }

    /// An amount of memory.
    pub fn bytes(value: f64) -> Self {
        Self { value, unit: Unit::Bytes }
    }

    /// A throughput.
    pub fn bytes_per_second(value: f64) -> Self {
        Self { value, unit: Unit::BytesPerSecond }
    }

    /// A count, or any other plain number.
    pub fn number(value: f64) -> Self {
        Self { value, unit: Unit::Number }
    }

    /// How many times larger one thing is than another.
    pub fn ratio(value: f64) -> Self {
        Self { value, unit: Unit::Ratio }
    }

    /// The share of each of `items`.
    #[must_use]
    pub fn per(self, items: usize) -> Self {
        Self { value: self.value / items as f64, ..self }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scales: &[(f64, &str)] = match self.unit {
            Unit::Seconds => &[(1e-9, " ns"), (1e-6, " µs"), (1e-3, " ms"), (1.0, " s")],
            Unit::Bytes => &[(1.0, " B"), (1e3, " kB"), (1e6, " MB"), (1e9, " GB")],
            Unit::BytesPerSecond => &[(1e6, " MB/s")],
            Unit::Number => &[(1.0, "")],
            Unit::Ratio => &[(1.0, "×")],
            Unit::Exponent => return write!(f, "n^{:.2}", self.value),
        };
        let (scale, suffix) = scales.iter().rfind(|s| self.value >= s.0).unwrap_or(&scales[0]);
        write!(f, "{}{suffix}", rounded(self.value / scale))
    }
}

/// Three significant digits, or all of the whole part.
fn rounded(value: f64) -> String {
    if value >= 99.95 && value.is_finite() {
        return thousands(value.round() as usize);
    }
    let places = (2.0 - value.abs().log10().floor()).clamp(1.0, 12.0) as usize;
    format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.').into()
}

/// `n` with commas between the thousands.
pub fn thousands(n: usize) -> String {
    if n < 1000 { n.to_string() } else { format!("{},{:03}", thousands(n / 1000), n % 1000) }
}

#[cfg(test)]
mod tests {
    use super::Quantity;

    #[test]
    fn figures_have_three_digits_and_a_unit() {
        assert_eq!(Quantity::seconds(0.012_345).to_string(), "12.3 ms");
        assert_eq!(Quantity::seconds(2.0).per(1_000_000).to_string(), "2 µs");
        assert_eq!(Quantity::bytes(5e7).to_string(), "50 MB");
        assert_eq!(Quantity::bytes(0.0).to_string(), "0 B");
        assert_eq!(Quantity::number(1_002_003.4).to_string(), "1,002,003");
        assert_eq!(Quantity::ratio(10.0).to_string(), "10×");
        assert_eq!(Quantity::ratio(0.004_567).to_string(), "0.00457×");
    }
}
