//! The four dynamic structures behind one interface that is not generic.

use std::{array, fmt};

use box_core::{Aabb, Probability, Result, Scalar};
use box_io::{Change, Values};
use discrete_measure::{MeasureTree, StochasticMeasureTree};
use stoch_measure::{DynamicExpectedVolume, DynamicOptions, DynamicVolume};

use crate::answer::{Answer, Value};
use crate::dispatch::dispatch;
use crate::quantity::Unit;

/// What is asked after each row.
pub(super) struct Question {
    pub(super) subject: Subject,
    pub(super) dimension: usize,
    pub(super) is_expected: bool,
}

pub(super) enum Subject {
    Volume(DynamicOptions),
    Points(discrete_measure::Options),
}

/// Boxes and points have separate ids.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Box,
    Point,
}

/// A handle of any tracker.
#[derive(Clone, Copy)]
pub(super) enum Ticket {
    Measured(stoch_measure::BoxHandle),
    Covering(discrete_measure::BoxHandle),
    Point(discrete_measure::PointHandle),
}

pub(super) trait Tracker {
    /// `keys` holds the [`Scalar::key`] of each minimum, and then of each maximum.
    fn insert(&mut self, kind: Kind, keys: &[u64], probability: Probability) -> Result<Ticket>;

    fn remove(&mut self, ticket: Ticket) -> Result<()>;

    /// Adds the present result to `answer`. `unit` is that of volumes.
    fn describe(&self, answer: Answer, unit: Unit) -> Answer;
}

impl Question {
    pub(super) fn takes_points(&self) -> bool {
        matches!(self.subject, Subject::Points(_))
    }

    /// An empty tracker for numbers like `values`.
    pub(super) fn tracker(&self, values: Values<'_>) -> Box<dyn Tracker> {
        dispatch!(values, self.dimension, new_tracker(self))
    }
}

fn new_tracker<T: Scalar, const D: usize>(question: &Question) -> Box<dyn Tracker> {
    match (&question.subject, question.is_expected) {
        (Subject::Volume(options), false) => Box::new(DynamicVolume::<T, D>::with_options(options)),
        (Subject::Volume(options), true) => {
            Box::new(DynamicExpectedVolume::<T, D>::with_options(options))
        }
        // Only the order of coordinates matters to a count, so the keys serve as they are.
        (Subject::Points(options), false) => Box::new(MeasureTree::<u64, D>::with_options(options)),
        (Subject::Points(options), true) => {
            Box::new(StochasticMeasureTree::<u64, D>::with_options(options))
        }
    }
}

impl Kind {
    pub(super) fn of(change: &Change) -> Self {
        match change {
            Change::AddBox { .. } | Change::RemoveBox => Self::Box,
            Change::AddPoint { .. } | Change::RemovePoint => Self::Point,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(if *self == Self::Box { "box" } else { "point" })
    }
}

fn corner<T: Scalar, const D: usize>(keys: &[u64]) -> [T; D] {
    array::from_fn(|axis| T::from_key(keys[axis]))
}

fn aabb<T: Scalar, const D: usize>(keys: &[u64]) -> Result<Aabb<T, D>> {
    Aabb::new(corner(keys), corner(&keys[D..]))
}

fn foreign() -> ! {
    unreachable!("a new tracker issues new tickets")
}

impl<T: Scalar, const D: usize> Tracker for DynamicVolume<T, D> {
    fn insert(&mut self, _: Kind, keys: &[u64], _: Probability) -> Result<Ticket> {
        self.insert(aabb(keys)?).map(Ticket::Measured)
    }

    fn remove(&mut self, ticket: Ticket) -> Result<()> {
        let Ticket::Measured(handle) = ticket else { foreign() };
        self.remove(handle).map(drop)
    }

    fn describe(&self, answer: Answer, unit: Unit) -> Answer {
        answer
            .show("volume", Value::measure(&self.volume(), unit))
            .detail("engine", Value::text(self.engine()))
    }
}

impl<T: Scalar, const D: usize> Tracker for DynamicExpectedVolume<T, D> {
    fn insert(&mut self, _: Kind, keys: &[u64], probability: Probability) -> Result<Ticket> {
        self.insert(aabb(keys)?, probability).map(Ticket::Measured)
    }

    fn remove(&mut self, ticket: Ticket) -> Result<()> {
        let Ticket::Measured(handle) = ticket else { foreign() };
        self.remove(handle).map(drop)
    }

    fn describe(&self, answer: Answer, unit: Unit) -> Answer {
        let volume = Value::measure(&self.expected_volume(), unit.estimated());
        answer.show("expected_volume", volume).detail("engine", Value::text(self.engine()))
    }
}

impl<const D: usize> Tracker for MeasureTree<u64, D> {
    fn insert(&mut self, kind: Kind, keys: &[u64], _: Probability) -> Result<Ticket> {
        match kind {
            Kind::Box => self.insert_box(aabb(keys)?).map(Ticket::Covering),
            Kind::Point => self.insert_point(corner(keys)).map(Ticket::Point),
        }
    }

    fn remove(&mut self, ticket: Ticket) -> Result<()> {
        match ticket {
            Ticket::Covering(handle) => self.remove_box(handle).map(drop),
            Ticket::Point(handle) => self.remove_point(handle).map(drop),
            Ticket::Measured(_) => foreign(),
        }
    }

    fn describe(&self, answer: Answer, _: Unit) -> Answer {
        answer.show("count", Value::literal(self.count()))
    }
}

impl<const D: usize> Tracker for StochasticMeasureTree<u64, D> {
    fn insert(&mut self, kind: Kind, keys: &[u64], probability: Probability) -> Result<Ticket> {
        match kind {
            Kind::Box => self.insert_box(aabb(keys)?, probability).map(Ticket::Covering),
            Kind::Point => self.insert_point(corner(keys), probability).map(Ticket::Point),
        }
    }

    fn remove(&mut self, ticket: Ticket) -> Result<()> {
        match ticket {
            Ticket::Covering(handle) => self.remove_box(handle).map(drop),
            Ticket::Point(handle) => self.remove_point(handle).map(drop),
            Ticket::Measured(_) => foreign(),
        }
    }

    fn describe(&self, answer: Answer, _: Unit) -> Answer {
        answer.show("count", Value::estimate(self.expected_count()))
    }
}
