use std::iter::FusedIterator;

use box_core::{Aabb, Coordinate, Probability, Result};
use segtree_core::OrderedGroup;

use crate::engine::Engine;
use crate::model::Expectation;
use crate::shared::shared_methods;
use crate::tree::Filter;
use crate::{BoxHandle, Index, Options, PointHandle};
#[cfg(doc)]
use crate::{Error, MeasureTree};

/// A [`MeasureTree`] in which each box and each point is present independently, with a probability
/// of its own. Every operation has the same cost as there.
///
/// Weights add and subtract exactly, so the expectation does not drift: a box that comes and goes
/// changes none of its bits. A box's probability keeps its full accuracy from 1e-21 up, and counts
/// as 0 below 2e-37. The lists ignore the points' probabilities, and the boxes with probability 0.
///
/// ```
/// use discrete_measure::{Aabb, Probability, StochasticMeasureTree};
///
/// let half = Probability::new(0.5)?;
/// let mut tree = StochasticMeasureTree::new();
/// tree.insert_point([1, 1], Probability::ONE)?;
/// tree.insert_point([3, 3], half)?;
/// tree.insert_box(Aabb::new([0, 0], [4, 4])?, half)?;
/// assert_eq!(tree.expected_count(), 0.75);
/// tree.insert_box(Aabb::new([2, 2], [6, 6])?, Probability::ONE)?;
/// assert_eq!(tree.expected_count(), 1.0);
/// # Ok::<(), discrete_measure::Error>(())
/// ```
#[derive(Clone)]
pub struct StochasticMeasureTree<T, const D: usize> {
    engine: Engine<T, D, Expectation>,
}

shared_methods!(StochasticMeasureTree);

impl<T: Coordinate, const D: usize> StochasticMeasureTree<T, D> {
    /// A tree of `boxes` and `points`, with their handles in the same order.
    ///
    /// # Errors
    ///
    /// Those of [`expected_count_with`](crate::expected_count_with).
    pub fn bulk_load(
        boxes: &[(Aabb<T, D>, Probability)],
        points: &[([T; D], Probability)],
        options: &Options,
    ) -> Result<(Self, Vec<BoxHandle>, Vec<PointHandle>)> {
        Engine::bulk_load(boxes.iter().copied(), points.iter().copied(), options)
            .map(|(engine, boxes, points)| (Self { engine }, boxes, points))
    }

    /// The expected number of points that are present and lie in a box that is present. It is exact
    /// when every probability is 0 or 1. Takes O(1).
    pub fn expected_count(&self) -> f64 {
        self.engine.summary().sum.covered
    }

    /// The probability that a box around `point` is present. The point need not be in the tree.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] for NaN or infinity.
    pub fn covering_probability(&self, point: [T; D]) -> Result<f64> {
        Ok(self.engine.stab(point)?.covered_fraction())
    }

    /// Adds a box that is present with `probability`.
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`] past 2³⁰ boxes.
    pub fn insert_box(&mut self, aabb: Aabb<T, D>, probability: Probability) -> Result<BoxHandle> {
        self.engine.insert_box(aabb, probability)
    }

    /// Takes a box out, and returns it with its probability.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the handle is stale or foreign.
    pub fn remove_box(&mut self, handle: BoxHandle) -> Result<(Aabb<T, D>, Probability)> {
        self.engine.remove_box(handle)
    }

    /// Adds a point that is present with `probability`.
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`] for NaN or infinity, and [`Error::LimitExceeded`] past 2³⁰ points.
    pub fn insert_point(&mut self, point: [T; D], probability: Probability) -> Result<PointHandle> {
        self.engine.insert_point(point, probability)
    }

    /// Takes a point out, and returns it with its probability.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the handle is stale or foreign.
    pub fn remove_point(&mut self, handle: PointHandle) -> Result<([T; D], Probability)> {
        self.engine.remove_point(handle)
    }

    /// The box under `handle`, with its probability.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the handle is stale or foreign.
    pub fn get_box(&self, handle: BoxHandle) -> Result<(Aabb<T, D>, Probability)> {
        self.engine.boxes.get(handle).copied()
    }

    /// The point under `handle`, with its probability.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the handle is stale or foreign.
    pub fn get_point(&self, handle: PointHandle) -> Result<([T; D], Probability)> {
        self.engine.get_point(handle)
    }
}
