//! Everything is read through its constructor, so a file cannot make an invalid value.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Aabb, Coordinate, Cube, Exact, Scalar};

// Corners are sequences because serde has no arrays of generic length.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Aabb")]
struct Corners<T> {
    min: Vec<T>,
    max: Vec<T>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Cube")]
struct CornerAndSide<T> {
    min: Vec<T>,
    side: T,
}

fn point<T, E: serde::de::Error, const D: usize>(coordinates: Vec<T>) -> Result<[T; D], E> {
    let length = coordinates.len();
    (coordinates.try_into())
        .map_err(|_| E::invalid_length(length, &format!("{D} coordinates").as_str()))
}

/// As `{"min": [..], "max": [..]}`.
impl<T: Coordinate + Serialize, const D: usize> Serialize for Aabb<T, D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Corners { min: self.min().into(), max: self.max().into() }.serialize(serializer)
    }
}

impl<'de, T: Coordinate + Deserialize<'de>, const D: usize> Deserialize<'de> for Aabb<T, D> {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        let Corners { min, max } = Corners::deserialize(deserializer)?;
        Self::new(point(min)?, point(max)?).map_err(De::Error::custom)
    }
}

/// As `{"min": [..], "side": ..}`.
impl<T: Scalar + Serialize, const D: usize> Serialize for Cube<T, D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        CornerAndSide { min: self.min().into(), side: self.side() }.serialize(serializer)
    }
}

impl<'de, T: Scalar + Deserialize<'de>, const D: usize> Deserialize<'de> for Cube<T, D> {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        let CornerAndSide { min, side } = CornerAndSide::deserialize(deserializer)?;
        Self::new(point(min)?, side).map_err(De::Error::custom)
    }
}

/// As a string of decimal digits, because most formats round large numbers.
impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        String::deserialize(deserializer)?.parse().map_err(De::Error::custom)
    }
}
