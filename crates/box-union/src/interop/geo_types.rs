use box_core::Scalar;
use geo_types::{CoordNum, LineString, MultiPolygon};

use crate::{Outline, Polygon};

impl<T: Scalar + CoordNum> From<Polygon<'_, T>> for geo_types::Polygon<T> {
    fn from(polygon: Polygon<'_, T>) -> Self {
        let line = |ring: &[[T; 2]]| ring.iter().copied().collect::<LineString<T>>();
        Self::new(line(polygon.outer()), polygon.holes().map(line).collect())
    }
}

impl<T: Scalar + CoordNum> From<&Outline<T>> for MultiPolygon<T> {
    fn from(outline: &Outline<T>) -> Self {
        outline.polygons().collect()
    }
}
