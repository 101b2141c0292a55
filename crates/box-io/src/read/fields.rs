//! From the fields of one row to a box and its probability.

use box_core::Probability;

use super::error::{Result, quote};
use super::layout::Layout;
use super::limits::MAX_DIMENSION;
use super::record::Record;
use super::shape::Extent;
use super::{Number, ReadError, Table};

/// A box's minima, then its maxima, then unused places.
pub(super) type Corners<T> = [T; 2 * MAX_DIMENSION];

impl Layout {
    /// Adds the row in `record` to `table`.
    pub(super) fn push(&self, record: &Record, table: &mut Table) -> Result<()> {
        let corners = self.corners(record)?;
        if let (Some(column), Some(all)) = (self.probability, &mut table.probabilities) {
            all.push(self.probability_in(record, column)?);
        }
        table.lines.mark(table.coordinates.len(), record.line);
        table.coordinates.push_row(&corners[..2 * self.dimension()]);
        for (column, labels) in
            [(self.group, &mut table.groups), (self.chromosome, &mut table.chromosomes)]
        {
            if let (Some(column), Some(labels)) = (column, labels) {
                labels.push(record.field(column));
            }
        }
        if let Some(rows) = &mut table.rows {
            rows.push(&record.raw);
        }
        Ok(())
    }

    pub(super) fn corners(&self, record: &Record) -> Result<Corners<Number>> {
        let mut corners = [Number::ZERO; _];
        for (axis, &column) in self.shape.anchor.iter().enumerate() {
            let anchor = self.number(record, column)?;
            let sized = |size: Number| {
                let ends = if self.shape.centred {
                    anchor.around(size)
                } else {
                    anchor.plus(size).map(|max| (anchor, max))
                };
                let expected = "a number that stays finite when the size is added";
                ends.ok_or_else(|| self.unexpected(record, column, expected))
            };
            (corners[axis], corners[self.dimension() + axis]) = match &self.shape.extent {
                Extent::Maxima(columns) => {
                    (anchor, self.maximum(record, columns[axis], anchor, column)?)
                }
                Extent::Sizes(columns) => sized(self.size(record, columns[axis])?)?,
                Extent::Side(side) => sized(*side)?,
                Extent::Reference(point) if anchor < point[axis] => (anchor, point[axis]),
                Extent::Reference(point) => (point[axis], point[axis]),
                &Extent::Base([end]) if anchor.successor() != Some(self.number(record, end)?) => {
                    return Err(self.unexpected(
                        record,
                        end,
                        "the start plus 1, because the row is a point",
                    ));
                }
                Extent::Base(_) | Extent::None => (anchor, anchor),
            };
        }
        Ok(corners)
    }

    fn maximum(&self, record: &Record, column: usize, min: Number, at: usize) -> Result<Number> {
        let max = self.number(record, column)?;
        if max < min {
            let message = format!(
                "the minimum {min} ({}) exceeds the maximum {max}; if this column is a size, say \
                 so with --columns",
                self.names[at].escape_debug()
            );
            return Err(self.locate(ReadError::invalid(message), record, column));
        }
        if !self.inclusive {
            return Ok(max);
        }
        let expected = "an integer, because of --inclusive";
        min.successor().ok_or_else(|| self.unexpected(record, at, expected))?;
        max.successor().ok_or_else(|| self.unexpected(record, column, expected))
    }

    fn size(&self, record: &Record, column: usize) -> Result<Number> {
        let size = self.number(record, column)?;
        if size < Number::ZERO {
            return Err(self.unexpected(record, column, "a size of 0 or more"));
        }
        Ok(size)
    }

    pub(super) fn number(&self, record: &Record, column: usize) -> Result<Number> {
        let number = match record.numbers.get(column) {
            Some(&number) => number,
            None => (self.notation.parse(record.field(column)))
                .map_err(|error| self.locate(error, record, column))?,
        };
        Ok(if self.float { number.rounded() } else { number })
    }

    pub(super) fn probability_in(&self, record: &Record, column: usize) -> Result<Probability> {
        let value = match record.field(column).strip_suffix(b"%") {
            Some(digits) => (self.notation.parse(digits.trim_ascii_end()))
                .map_err(|error| self.locate(error, record, column))?
                .hundredth(),
            None if self.percentages => self.number(record, column)?.hundredth(),
            None => self.number(record, column)?.to_f64(),
        };
        let expected = "a probability from 0 to 1, or from 0% to 100% (--columns can skip it)";
        Probability::new(value).map_err(|_| self.unexpected(record, column, expected))
    }

    pub(super) fn unexpected(&self, record: &Record, column: usize, expected: &str) -> ReadError {
        let found = match record.numbers.get(column) {
            Some(number) => number.to_string(),
            None => quote(record.field(column)),
        };
        let error = ReadError::invalid(format!("found {found}, expected {expected}"));
        self.locate(error, record, column)
    }

    fn locate(&self, error: ReadError, record: &Record, column: usize) -> ReadError {
        error.at_line(record.line).at_column(column, &self.names[column])
    }
}
