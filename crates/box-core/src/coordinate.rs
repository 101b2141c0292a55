use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use crate::Measure;
use crate::primitive::{MeasuredBy, Primitive};
use crate::sealed::Sealed;

/// A position on an axis. It needs only a total order.
///
/// A type that is `Ord` takes an empty implementation:
///
/// ```
/// use box_core::{Aabb, Coordinate};
///
/// #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
/// enum Day { Monday, Wednesday, Friday }
/// impl Coordinate for Day {}
///
/// assert!(Aabb::new([Day::Monday], [Day::Friday])?.contains_point([Day::Wednesday]));
/// # Ok::<(), box_core::Error>(())
/// ```
pub trait Coordinate: Copy + PartialOrd + Debug + Send + Sync + 'static {
    /// The one form of this value that is stored, or `None` if the value is refused.
    ///
    /// The values returned must be totally ordered. Floats refuse NaN and the infinities, and turn
    /// −0.0 into 0.0.
    #[inline]
    fn canonical(self) -> Option<Self> {
        Some(self)
    }

    /// The order of two canonical values.
    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

macro_rules! ordered {
    ($($type:ty),*) => { $(impl Coordinate for $type {})* };
}
ordered!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
ordered!(char, IpAddr, Ipv4Addr, Ipv6Addr);

/// A coordinate with distances: `i32`, `i64`, `u32`, `u64`, `f32` or `f64`, over its whole range.
#[diagnostic::on_unimplemented(note = "boxes are measured in i32, i64, u32, u64, f32 or f64")]
pub trait Scalar: Coordinate + Default + Display + Sealed {
    /// The type of lengths, areas and volumes: [`Exact`](crate::Exact) for integers and `f64` for
    /// floats.
    type Measure: Measure;

    /// An integer in the same order as the coordinate, so that one engine serves every type.
    ///
    /// The keys of integers differ by their distance. An `f32` has the key of the equal `f64`.
    /// [`Amount::between`](crate::Amount::between) turns two keys into a length.
    fn key(self) -> u64;

    /// The coordinate whose [`key`](Self::key) this is.
    fn from_key(key: u64) -> Self;

    /// The nearest `f64`.
    fn to_f64(self) -> f64;

    /// The sum, rounded for floats, or `None` if it leaves the type's range.
    fn checked_add(self, other: Self) -> Option<Self>;
}

// One blanket implementation, not six plain ones, so that the measure of `Aabb::new([0], [4])` is
// known before the literals' type is. Otherwise `volume(&boxes)?` would need a type annotation.
#[diagnostic::do_not_recommend]
impl<T: Primitive<Measure = M> + MeasuredBy<M>, M: Measure> Scalar for T {
    type Measure = M;

    #[inline]
    fn key(self) -> u64 {
        self.encode()
    }

    #[inline]
    fn from_key(key: u64) -> Self {
        Self::decode(key)
    }

    #[inline]
    fn to_f64(self) -> f64 {
        self.widen()
    }

    #[inline]
    fn checked_add(self, other: Self) -> Option<Self> {
        self.try_add(other)
    }
}
