//! What sets the stochastic tree apart from the counting one.

use std::fmt::Debug;

use box_core::Probability;
use segtree_core::{Hazard, OrderedGroup};

use crate::weight::Weight;

/// The group of the boxes' weights. A value is what a subtree sums up beside its two counts.
pub(crate) trait Model: Copy + Debug + PartialEq {
    /// The group of the paper's σ.
    type Weight: Weight;
    /// What a box or a point carries.
    type Chance: Copy + Debug;

    /// The sum over no points.
    const EMPTY: Self;
    /// The least weight that covers for certain.
    const CERTAIN: Self::Weight;

    fn weight(chance: Self::Chance) -> Self::Weight;

    /// The sum over one point that no box covers.
    fn point(chance: Self::Chance) -> Self;

    /// The sum over the same points, once `weight` lies on all of them.
    fn under(self, weight: Self::Weight) -> Self;

    fn plus(self, other: Self) -> Self;
}

/// Every box and every point is there for certain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Counting;

impl Model for Counting {
    type Weight = i32;
    type Chance = ();

    const EMPTY: Self = Self;
    const CERTAIN: i32 = 1;

    #[inline]
    fn weight((): ()) -> i32 {
        1
    }

    #[inline]
    fn point((): ()) -> Self {
        Self
    }

    #[inline]
    fn under(self, _: i32) -> Self {
        Self
    }

    #[inline]
    fn plus(self, _: Self) -> Self {
        Self
    }
}

/// Expected numbers of points. Each is computed afresh from the children's, so none drifts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Expectation {
    present: f64,
    /// Summed directly: `present` less the uncovered points would cancel.
    pub(crate) covered: f64,
}

impl Model for Expectation {
    type Weight = Hazard;
    type Chance = Probability;

    const EMPTY: Self = Self { present: 0.0, covered: 0.0 };
    const CERTAIN: Hazard = Hazard::CERTAIN;

    #[inline]
    fn weight(chance: Probability) -> Hazard {
        chance.into()
    }

    #[inline]
    fn point(chance: Probability) -> Self {
        Self { present: chance.get(), covered: 0.0 }
    }

    #[inline]
    fn under(self, weight: Hazard) -> Self {
        if self.covered == self.present {
            return self;
        }
        let gained = weight.covered_fraction() * (self.present - self.covered);
        Self { covered: self.covered + gained, ..self }
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self { present: self.present + other.present, covered: self.covered + other.covered }
    }
}
