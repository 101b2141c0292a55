//! For engines: functions for serde's `deserialize_with`, so that a file cannot make an impossible
//! result.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use crate::{Amount, Error, Probability};

/// Reads a length, an area or a volume.
///
/// # Errors
///
/// If it is negative or not finite.
pub fn measure<'de, M, De>(deserializer: De) -> Result<M, De::Error>
where
    M: Amount + Deserialize<'de>,
    De: Deserializer<'de>,
{
    let measure = M::deserialize(deserializer)?;
    if measure >= M::ZERO && measure.clone().checked_add(M::ZERO).is_some() {
        return Ok(measure);
    }
    let (value, expected) = (format!("{measure:?}"), "finite and not negative");
    Err(De::Error::custom(Error::invalid_argument("the measure", value, expected)))
}

/// Reads a probability, or any other share of a whole.
///
/// # Errors
///
/// If it is not between 0 and 1.
pub fn probability<'de, De: Deserializer<'de>>(deserializer: De) -> Result<f64, De::Error> {
    Probability::deserialize(deserializer).map(f64::from)
}
