use std::fmt::Debug;
use std::hint::select_unpredictable;

/// A totally ordered abelian group: what a push-up tree needs of its segments' weights.
///
/// The integers are the counting group, and [`Hazard`](crate::Hazard) is the probability group.
///
/// # Laws
///
/// For all `a`, `b` and `c` that a structure holds or adds up, and with no rounding:
///
/// - `a.plus(b) == b.plus(a)`, and `a.plus(b).plus(c) == a.plus(b.plus(c))`.
/// - `a.plus(IDENTITY) == a`, and `a.plus(b).minus(b) == a`.
/// - `a <= b` exactly when `a.plus(c) <= b.plus(c)`.
///
/// Floats obey neither the first nor the second. A type that breaks a law gets wrong answers.
pub trait OrderedGroup: Copy + Ord + Debug {
    /// The weight of no segment (the paper's *e*).
    const IDENTITY: Self;

    /// The group operation (⊕).
    #[must_use]
    fn plus(self, other: Self) -> Self;

    /// The sum of two weights that are the identity or more, or `None` if the type cannot hold it.
    /// By default, it always can.
    #[inline]
    fn checked_plus(self, other: Self) -> Option<Self> {
        Some(self.plus(other))
    }

    /// `self` plus the inverse of `other`.
    #[must_use]
    fn minus(self, other: Self) -> Self;

    /// The chance that a point under this total weight, the identity or more, is covered.
    ///
    /// It must be 0 at the identity, and the chances of staying uncovered must multiply:
    /// `1 − f(a.plus(b)) = (1 − f(a)) · (1 − f(b))`, up to rounding. By default, any weight above
    /// the identity covers for certain.
    #[inline]
    fn covered_fraction(self) -> f64 {
        if self > Self::IDENTITY { 1.0 } else { 0.0 }
    }
}

macro_rules! counting {
    ($($type:ty),*) => {$(
        /// The counting group. Sums must stay within the type.
        impl OrderedGroup for $type {
            const IDENTITY: Self = 0;

            #[inline]
            fn plus(self, other: Self) -> Self {
                self + other
            }

            #[inline]
            fn checked_plus(self, other: Self) -> Option<Self> {
                self.checked_add(other)
            }

            #[inline]
            fn minus(self, other: Self) -> Self {
                self - other
            }
        }
    )*};
}
counting!(i32, i64, i128);

/// Takes the least of some siblings' weights from each of them, and returns it for their parent.
///
/// Once the parent has added it, every sum along a path from the root is as it was (the sum
/// invariant), one sibling is at the identity and none is below it (the push-up invariant).
/// Takes time linear in the number of siblings.
///
/// ```
/// let mut siblings = [5, 2, 3];
/// assert_eq!(segtree_core::push_up(&mut siblings), 2);
/// assert_eq!(siblings, [3, 0, 1]);
/// ```
#[inline]
pub fn push_up<G: OrderedGroup>(siblings: &mut [G]) -> G {
    let lesser = |a: G, b: G| select_unpredictable(b < a, b, a);
    let least = siblings.iter().copied().reduce(lesser).unwrap_or(G::IDENTITY);
    for weight in siblings {
        *weight = weight.minus(least);
    }
    least
}
