use geo_types::{CoordNum, Rect};

use crate::{Aabb, Coordinate, Error, Result};

impl<T: Coordinate + CoordNum> TryFrom<Rect<T>> for Aabb<T, 2> {
    type Error = Error;

    fn try_from(rect: Rect<T>) -> Result<Self> {
        Self::new(rect.min().into(), rect.max().into())
    }
}

impl<T: Coordinate + CoordNum> From<Aabb<T, 2>> for Rect<T> {
    fn from(aabb: Aabb<T, 2>) -> Self {
        Self::new(aabb.min(), aabb.max())
    }
}
