//! What a case found, in the form in which it is stored.

use serde::{Deserialize, Serialize};

use crate::Quantity;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    /// `CRATE/CASE`.
    pub(crate) name: String,
    pub(crate) rows: Vec<Row>,
    pub(crate) plots: Vec<Plot>,
    pub(crate) notes: Vec<String>,
}

impl Record {
    pub(crate) fn named_rows(&self) -> impl Iterator<Item = (&str, &Row)> + Clone {
        self.rows.iter().map(|row| (self.name.as_str(), row))
    }
}

/// One line of the table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub(crate) what: String,
    pub(crate) figure: Quantity,
    /// The measurements that the figure was derived from.
    pub(crate) source: String,
    pub(crate) target: Option<Target>,
    /// Whether the figure is another method's cost divided by ours.
    pub(crate) is_contest: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Target {
    AtLeast(f64),
    AtMost(f64),
}

impl Row {
    /// Sets the target, in the figure's own unit.
    pub fn at_least(&mut self, bound: f64) {
        self.target = Some(Target::AtLeast(bound));
    }

    /// Sets the target, in the figure's own unit.
    pub fn at_most(&mut self, bound: f64) {
        self.target = Some(Target::AtMost(bound));
    }

    /// Whether the target is met, if there is one.
    pub(crate) fn is_met(&self) -> Option<bool> {
        self.target.map(|target| match target {
            Target::AtLeast(bound) => self.figure.value >= bound,
            Target::AtMost(bound) => self.figure.value <= bound,
        })
    }
}

/// Curves on logarithmic axes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub(crate) title: String,
    pub(crate) x_label: String,
    pub(crate) curves: Vec<(String, Vec<(usize, Quantity)>)>,
}

impl Plot {
    /// Adds a curve. All curves of a plot have one unit.
    pub fn curve(&mut self, name: impl ToString, points: &[(usize, Quantity)]) -> &mut Self {
        self.curves.push((name.to_string(), points.to_vec()));
        self
    }
}
