//! The boxes and points that are there now.
//!
//! A log cannot be read ahead, so its grid is not known in advance. When a row does not lie on the
//! present one, everything moves to a new tracker on a grid that holds it too, or to floats.

use std::collections::HashMap;

use box_core::{Probability, Scalar};
use box_io::{Change, Coordinates, Entry, Grid, Number, Values};

use super::tracker::{Kind, Question, Ticket, Tracker};
use crate::answer::Answer;
use crate::args::Window;
use crate::failure::Result;
use crate::quantity::Unit;
use crate::scene::note_rounding;

pub(super) struct Ledger {
    question: Question,
    window: Option<Window>,
    /// `None` for floats.
    grid: Option<Grid>,
    tracker: Box<dyn Tracker>,
    items: HashMap<(Kind, String), Item>,
}

struct Item {
    line: u64,
    /// The minima, then the maxima. An item that cannot change the answer has none.
    corners: Vec<Number>,
    probability: Probability,
    ticket: Option<Ticket>,
}

impl Ledger {
    pub(super) fn new(question: Question, window: Option<Window>, float: bool) -> Self {
        let grid = (!float).then(Grid::default);
        let tracker = question.tracker(number_type(grid.as_ref()));
        Self { question, window, grid, tracker, items: HashMap::new() }
    }

    /// What was expected in place of the entry's id, if that is repeated or unknown.
    pub(super) fn objection(&self, entry: &Entry) -> Option<String> {
        let kind = Kind::of(&entry.change);
        let adds = matches!(entry.change, Change::AddBox { .. } | Change::AddPoint { .. });
        match self.items.get(&(kind, entry.id.clone())) {
            Some(item) if adds => {
                Some(format!("a new id: the {kind} of line {} is still there", item.line))
            }
            None if !adds => {
                Some(format!("the id of a {kind} that has been added and not removed"))
            }
            _ => None,
        }
    }

    pub(super) fn apply(&mut self, entry: Entry) -> Result<()> {
        let key = (Kind::of(&entry.change), entry.id);
        let (corners, probability) = match entry.change {
            Change::AddBox { min, max, probability } => (self.clip(min, max), probability),
            Change::AddPoint { point, probability } if self.question.takes_points() => {
                (point.repeat(2), probability)
            }
            Change::AddPoint { probability, .. } => (Vec::new(), probability),
            Change::RemoveBox | Change::RemovePoint => {
                let ticket = self.items.remove(&key).and_then(|item| item.ticket);
                return Ok(ticket.map_or(Ok(()), |ticket| self.tracker.remove(ticket))?);
            }
        };
        let keys = self.keys(&corners);
        let mut item = Item { line: entry.line, corners, probability, ticket: None };
        if let Some(keys) = keys.as_ref().filter(|keys| !keys.is_empty()) {
            item.ticket = Some(self.tracker.insert(key.0, keys, probability)?);
        }
        self.items.insert(key, item);
        if keys.is_none() { self.regrid() } else { Ok(()) }
    }

    /// Adds the present result to `answer`.
    pub(super) fn describe(&self, answer: Answer) -> Answer {
        let is_whole = self.grid.is_some_and(|grid| grid.places() == 0);
        let unit = Unit::new(number_type(self.grid.as_ref()), self.question.dimension, is_whole);
        self.tracker.describe(answer, unit)
    }

    /// The corners of what the window leaves of a box.
    fn clip(&self, mut min: Vec<Number>, mut max: Vec<Number>) -> Vec<Number> {
        if let Some(window) = &self.window {
            for axis in 0..min.len() {
                if min[axis] < window.min[axis] {
                    min[axis] = window.min[axis];
                }
                if max[axis] > window.max[axis] {
                    max[axis] = window.max[axis];
                }
                if min[axis] > max[axis] {
                    return Vec::new();
                }
            }
        }
        min.extend(max);
        min
    }

    /// The [`Scalar::key`] of each coordinate, if the grid holds them all.
    fn keys(&self, corners: &[Number]) -> Option<Vec<u64>> {
        let key = |(axis, &number): (usize, &Number)| match &self.grid {
            Some(grid) => grid.encode(axis, number).map(Scalar::key),
            None => Some(number.to_f64().key()),
        };
        (0..self.question.dimension).cycle().zip(corners).map(key).collect()
    }

    fn regrid(&mut self) -> Result<()> {
        let mut items: Vec<_> =
            self.items.iter_mut().filter(|(_, item)| !item.corners.is_empty()).collect();
        items.sort_unstable_by_key(|(_, item)| item.line);
        let (dimension, mut all) = (self.question.dimension, Coordinates::new());
        for (_, item) in &items {
            all.push(&item.corners[..dimension], &item.corners[dimension..])?;
        }
        note_rounding(all.values());
        let keys: Vec<u64>;
        (self.grid, keys) = match all.values() {
            Values::Exact(values, grid) => {
                (Some(*grid), values.iter().map(|value| value.key()).collect())
            }
            Values::Float(values) => (None, values.iter().map(|value| value.key()).collect()),
        };
        self.tracker = self.question.tracker(all.values());
        for (((kind, _), item), keys) in items.into_iter().zip(keys.chunks(2 * dimension)) {
            item.ticket = Some(self.tracker.insert(*kind, keys, item.probability)?);
        }
        Ok(())
    }
}

fn number_type(grid: Option<&Grid>) -> Values<'_> {
    grid.map_or(Values::Float(&[]), |grid| Values::Exact(&[], grid))
}
