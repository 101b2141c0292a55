use box_core::{Aabb, Exact, Measure, Probability, Result, Scalar, WideAmount};

use crate::cut::{self, Question};
use crate::input::Input;
use crate::{Engine, Options};

/// How the unions of two sets of boxes overlap.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(deserialize = "M: box_core::Amount + serde::Deserialize<'de>"))
)]
#[non_exhaustive]
pub struct Comparison<M> {
    /// The volume of the first set.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::measure"))]
    pub a: M,
    /// The volume of the second set.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::measure"))]
    pub b: M,
    /// The volume that either set covers.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::measure"))]
    pub union: M,
    /// The volume that both sets cover.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::measure"))]
    pub intersection: M,
    /// The volume that only the first set covers.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::measure"))]
    pub a_only: M,
    /// The volume that only the second set covers.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::measure"))]
    pub b_only: M,
    /// From the exact volumes, which as floats may have lost their digits to underflow.
    jaccard: Option<Probability>,
}

impl<M> Comparison<M> {
    /// The intersection over the union, or `None` if the union has no volume.
    pub fn jaccard(&self) -> Option<f64> {
        self.jaccard.map(f64::from)
    }
}

/// The volumes of `a` and `b`, and of their union, intersection and differences.
///
/// It costs three [`volume`](crate::volume)s. With floats these are taken in exact arithmetic,
/// which is several times slower, so that even the thinnest difference is correctly rounded.
///
/// ```
/// use klee_boxes::Aabb;
///
/// let truth = [Aabb::new([0, 0], [4, 4])?];
/// let found = [Aabb::new([2, 0], [5, 2])?, Aabb::new([2, 2], [5, 4])?];
/// let comparison = klee_boxes::compare(&truth, &found)?;
/// assert_eq!(comparison.b_only, 4);
/// assert_eq!(comparison.jaccard(), Some(0.4));
/// # Ok::<(), klee_boxes::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`volume`](crate::volume) for both sets together.
pub fn compare<T: Scalar, const D: usize>(
    a: &[Aabb<T, D>],
    b: &[Aabb<T, D>],
) -> Result<Comparison<T::Measure>> {
    compare_with(a, b, &Options::new())
}

/// [`compare`], with progress and cancellation.
///
/// # Errors
///
/// Those of [`compare`], [`Error::Cancelled`](crate::Error::Cancelled), and
/// [`Error::Unsupported`](crate::Error::Unsupported) for [`Engine::Sweep`].
pub fn compare_with<T: Scalar, const D: usize>(
    a: &[Aabb<T, D>],
    b: &[Aabb<T, D>],
    options: &Options,
) -> Result<Comparison<T::Measure>> {
    if options.engine == Engine::Sweep {
        return Err(Engine::Sweep.refuse("it finds volumes, not comparisons"));
    }
    options.progress.restart();
    let both = [a, b].concat();
    let (input, exponent) = Input::exact(&both)?;
    let volume = |input: &Input<'_, Exact, D>, share| {
        cut::solve(input, Question::Union, options, share).map(|answer| answer.union)
    };
    let (a, b, union) = (
        volume(&input.part(0..a.len()), 0.25)?,
        volume(&input.part(a.len()..both.len()), 0.25)?,
        volume(&input, 0.5)?,
    );
    let (a_only, b_only) = (union.saturating_sub(&b), union.saturating_sub(&a));
    let intersection = a.saturating_sub(&a_only);
    let measure = |digits| T::Measure::from_wide(WideAmount::from_scaled(digits, exponent));
    Ok(Comparison {
        jaccard: intersection.ratio(&union).map(Probability::new).transpose()?,
        intersection: measure(intersection)?,
        a: measure(a)?,
        b: measure(b)?,
        union: measure(union)?,
        a_only: measure(a_only)?,
        b_only: measure(b_only)?,
    })
}
