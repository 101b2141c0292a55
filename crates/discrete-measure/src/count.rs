//! One count of fixed boxes and points.

use box_core::{Aabb, Coordinate, Probability, Result};

use crate::Options;
use crate::input::{certain, load_tree};
use crate::model::{Counting, Expectation, Model};
use crate::tree::{Filter, Purpose, Summary, Tree};

/// A count, the points behind it, and what it cost.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Report<N> {
    /// The number of covered points, or its expectation.
    pub count: N,
    /// For each point, in the order given: whether it lies in a box whose probability does not
    /// [count as 0](expected_count).
    pub covered: Vec<bool>,
    /// The branches of nodes, and the points, that were looked at.
    pub operations: u64,
}

/// How many of `points` lie in at least one of `boxes`, faces included. Equal points count
/// separately. Takes O(m log m + n·m^(1−1/d)) for n boxes and m points, and far less where boxes
/// are small or overlap deeply.
///
/// ```
/// use discrete_measure::Aabb;
///
/// let boxes = [Aabb::new([0, 0], [4, 4])?, Aabb::new([2, 2], [6, 6])?];
/// assert_eq!(discrete_measure::count(&boxes, &[[3, 3], [6, 6], [0, 5]])?, 2);
/// # Ok::<(), discrete_measure::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::InvalidArgument`](crate::Error::InvalidArgument) for a point that is not finite, and
/// [`Error::LimitExceeded`](crate::Error::LimitExceeded) for over 2³⁰ boxes or points.
pub fn count<T: Coordinate, const D: usize>(
    boxes: &[Aabb<T, D>],
    points: &[[T; D]],
) -> Result<usize> {
    Ok(count_with(boxes, points, &Options::new())?.count)
}

/// As [`count`], with options. It also says which points are covered.
///
/// # Errors
///
/// Those of [`count`], and [`Error::Cancelled`](crate::Error::Cancelled).
pub fn count_with<T: Coordinate, const D: usize>(
    boxes: &[Aabb<T, D>],
    points: &[[T; D]],
    options: &Options,
) -> Result<Report<usize>> {
    let tree =
        load_tree::<T, D, Counting>(certain(boxes), certain(points), Purpose::Count, options)?;
    Ok(report(&tree, |summary| summary.covered()))
}

/// The expected number of points that are present and lie in a box that is present, when each is
/// present independently with its probability. It takes the time of [`count`].
///
/// A box's probability keeps its full accuracy from 1e-21 up, and counts as 0 below 2e-37.
///
/// ```
/// use discrete_measure::{Aabb, Probability};
///
/// let half = Probability::new(0.5)?;
/// let boxes = [(Aabb::new([0], [4])?, half), (Aabb::new([2], [6])?, half)];
/// let points = [([3], Probability::ONE), ([5], half)];
/// assert_eq!(discrete_measure::expected_count(&boxes, &points)?, 0.75 + 0.25);
/// # Ok::<(), discrete_measure::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`count`].
pub fn expected_count<T: Coordinate, const D: usize>(
    boxes: &[(Aabb<T, D>, Probability)],
    points: &[([T; D], Probability)],
) -> Result<f64> {
    Ok(expected_count_with(boxes, points, &Options::new())?.count)
}

/// As [`expected_count`], with options. It also says which points can be covered.
///
/// # Errors
///
/// Those of [`count`], and [`Error::Cancelled`](crate::Error::Cancelled).
pub fn expected_count_with<T: Coordinate, const D: usize>(
    boxes: &[(Aabb<T, D>, Probability)],
    points: &[([T; D], Probability)],
    options: &Options,
) -> Result<Report<f64>> {
    let (boxes, points) = (boxes.iter().copied(), points.iter().copied());
    let tree = load_tree::<T, D, Expectation>(boxes, points, Purpose::Count, options)?;
    Ok(report(&tree, |summary| summary.sum.covered))
}

fn report<T: Coordinate, const D: usize, M: Model, N>(
    tree: &Tree<T, D, M>,
    count: impl Fn(Summary<M>) -> N,
) -> Report<N> {
    let summary = tree.summary();
    let mut covered = vec![true; summary.len as usize];
    tree.list(Filter::Uncovered).for_each(|key| covered[key.id as usize] = false);
    Report { count: count(summary), covered, operations: tree.operations() }
}

#[cfg(feature = "serde")]
mod validated {
    use serde::{Deserialize, Deserializer, de};

    use super::Report;

    #[derive(Deserialize)]
    #[serde(rename = "Report")]
    struct Fields<N> {
        count: N,
        covered: Vec<bool>,
        operations: u64,
    }

    /// Reads a report whose count `fits` its number of covered points.
    fn read<'de, N: Deserialize<'de> + std::fmt::Display, D: Deserializer<'de>>(
        deserializer: D,
        fits: impl Fn(&N, usize) -> bool,
    ) -> Result<Report<N>, D::Error> {
        let Fields { count, covered, operations } = Fields::deserialize(deserializer)?;
        let marked = covered.iter().filter(|&&covered| covered).count();
        if !fits(&count, marked) {
            let message = format!("count is {count}, but `covered` marks {marked} of the points");
            return Err(de::Error::custom(message));
        }
        Ok(Report { count, covered, operations })
    }

    impl<'de> Deserialize<'de> for Report<usize> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            read(deserializer, |&count, marked| count == marked)
        }
    }

    impl<'de> Deserialize<'de> for Report<f64> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            read(deserializer, |count, marked| (0.0..=marked as f64).contains(count))
        }
    }
}
