use mint::{Point2, Point3};

use crate::{Aabb, Coordinate, Error, Result};

macro_rules! corners {
    ($($point:ident: $dimension:literal),*) => {$(
        /// From the corners (min, max).
        impl<T: Coordinate> TryFrom<($point<T>, $point<T>)> for Aabb<T, $dimension> {
            type Error = Error;

            fn try_from((min, max): ($point<T>, $point<T>)) -> Result<Self> {
                Self::new(min.into(), max.into())
            }
        }

        /// To the corners (min, max).
        impl<T: Coordinate> From<Aabb<T, $dimension>> for ($point<T>, $point<T>) {
            fn from(aabb: Aabb<T, $dimension>) -> Self {
                (aabb.min().into(), aabb.max().into())
            }
        }
    )*};
}
corners!(Point2: 2, Point3: 3);
