use box_core::Probability;

use super::error::Result;
use super::lines::Lines;
use super::{Coordinates, Labels, ReadError, Rows, Values};

/// What a file holds, row by row. A point is held as a box without extent.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Table {
    /// The corners.
    pub coordinates: Coordinates,
    /// The probabilities, if they were asked for and the file has them.
    pub probabilities: Option<Vec<Probability>>,
    /// The groups, if a column was named for them.
    pub groups: Option<Labels>,
    /// The chromosomes of genomic intervals. Intervals on different ones never overlap.
    pub chromosomes: Option<Labels>,
    /// The text of the rows, if it was asked for.
    pub rows: Option<Rows>,
    /// Whether the maxima lie outside their boxes by definition: in BED, and once inclusive maxima
    /// have been raised by 1.
    pub half_open: bool,
    /// What the reader assumed, for the user to see.
    pub notes: Vec<String>,
    pub(super) lines: Lines,
    /// Whether any row was given by its centre.
    pub(super) centred: bool,
}

impl Table {
    /// The line of its file on which `row` stands, counted from 1. Takes O(log n).
    pub fn line(&self, row: usize) -> Option<u64> {
        self.lines.of(row).filter(|_| row < self.coordinates.len())
    }

    /// Whether the table is exact, and was made from integers alone. Its corners can still be
    /// halves, where a centre has an odd size. Takes O(n) in that case, and O(1) otherwise.
    pub fn is_from_integers(&self) -> bool {
        let Values::Exact(values, grid) = self.coordinates.values() else { return false };
        let dimension = self.coordinates.dimension();
        let has_whole_centre_and_size = |row: &[i64]| {
            (0..dimension).all(|axis| {
                let tenths = |at: usize| i128::from(row[at]) + grid.origin(axis);
                let (min, max) = (tenths(axis), tenths(dimension + axis));
                (min + max) % 20 == 0 && (max - min) % 10 == 0
            })
        };
        match grid.places() {
            1 if self.centred => values.chunks(2 * dimension).all(has_whole_centre_and_size),
            places => places == 0,
        }
    }

    /// Adds the rows of `other`, in O(n), and brings all coordinates onto one grid.
    ///
    /// If only one table has probabilities, the rows of the other are certain. The text of the rows
    /// is dropped, because two files need not be laid out alike.
    ///
    /// # Errors
    ///
    /// If the dimensions differ, or only one table has groups or chromosomes. Nothing changes then.
    pub fn append(&mut self, other: &Self) -> Result<()> {
        let (ours, theirs) = (self.coordinates.dimension(), other.coordinates.dimension());
        if ours != theirs && ours.min(theirs) > 0 {
            let message = format!("found {theirs} dimensions, expected {ours}");
            return Err(ReadError::invalid(message));
        }
        let both_filled = !self.coordinates.is_empty() && !other.coordinates.is_empty();
        for (what, ours, theirs) in [
            ("groups", &self.groups, &other.groups),
            ("chromosomes", &self.chromosomes, &other.chromosomes),
        ] {
            if both_filled && ours.is_some() != theirs.is_some() {
                return Err(ReadError::invalid(format!("only one of the two has {what}")));
            }
        }
        if other.probabilities.is_some() {
            let certain = || vec![Probability::ONE; self.coordinates.len()];
            self.probabilities.get_or_insert_with(certain);
        }
        self.rows = None;
        self.half_open |= other.half_open;
        self.notes.extend_from_slice(&other.notes);
        self.centred |= other.centred;
        self.extend(other, 0);
        Ok(())
    }

    /// Adds the rows of a table that is known to be compatible.
    pub(super) fn extend(&mut self, other: &Self, lines_before: u64) {
        self.lines.append(&other.lines, self.coordinates.len(), lines_before);
        self.coordinates.append(&other.coordinates);
        if let Some(ours) = &mut self.probabilities {
            ours.extend(other.probabilities.iter().flatten());
            ours.resize(self.coordinates.len(), Probability::ONE);
        }
        for (ours, theirs) in
            [(&mut self.groups, &other.groups), (&mut self.chromosomes, &other.chromosomes)]
        {
            if let Some(theirs) = theirs {
                ours.get_or_insert_default().append(theirs);
            }
            // A table without rows has no say in which columns there are.
            ours.take_if(|labels| labels.ids().len() < self.coordinates.len());
        }
        if let (Some(ours), Some(theirs)) = (&mut self.rows, &other.rows) {
            ours.append(theirs);
        }
    }

    /// Drops the rows, but keeps the columns and their memory.
    pub(super) fn clear(&mut self) {
        self.coordinates.clear();
        self.lines = Lines::default();
        self.probabilities.iter_mut().for_each(Vec::clear);
        self.rows.iter_mut().for_each(Rows::clear);
        for labels in self.groups.iter_mut().chain(&mut self.chromosomes) {
            *labels = Labels::default();
        }
    }
}
