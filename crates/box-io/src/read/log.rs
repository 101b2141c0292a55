use std::fmt;

use box_core::Probability;

use super::error::Result;
use super::layout::{Layout, Role, require};
use super::record::Record;
use super::source::Source;
use super::{Input, Number, ReadError, ReadOptions, encoding};

/// A log of boxes and points that come and go, read one row at a time.
///
/// It has the columns `op` and `id`, those of a box, and optionally a probability. No byte beyond a
/// row is awaited before that row is returned, so a log can be a live pipe. The iterator ends after
/// the first error.
///
/// ```
/// use box_io::{Change, Input, Log, ReadOptions};
///
/// let text = "op,id,start,end\nadd,a,0,5\nremove,a\n";
/// let log = Log::open(Input::new("log", text.as_bytes()), &ReadOptions::new())?;
/// let entries = log.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!((entries[1].id.as_str(), &entries[1].change), ("a", &Change::RemoveBox));
/// # Ok::<(), box_io::ReadError>(())
/// ```
pub struct Log<'a> {
    name: String,
    source: Source<'a>,
    /// `None` for an empty file.
    columns: Option<Columns>,
    notes: Vec<String>,
    record: Record,
    ended: bool,
}

struct Columns {
    layout: Layout,
    op: usize,
    id: usize,
}

/// One row of a [`Log`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// The row's line, counted from 1.
    pub line: u64,
    /// The name of the box or the point.
    pub id: String,
    /// What happens to it.
    pub change: Change,
}

/// What a row of a [`Log`] does.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// `add`
    AddBox {
        /// The lower corner.
        min: Vec<Number>,
        /// The upper corner.
        max: Vec<Number>,
        /// 1 unless the row gives another.
        probability: Probability,
    },
    /// `remove`
    RemoveBox,
    /// `add-point`
    AddPoint {
        /// The coordinates.
        point: Vec<Number>,
        /// 1 unless the row gives another.
        probability: Probability,
    },
    /// `remove-point`
    RemovePoint,
}

impl<'a> Log<'a> {
    /// Reads the header.
    ///
    /// # Errors
    ///
    /// If the columns are not those of a log, or the input cannot be read.
    pub fn open(input: Input<'a>, options: &ReadOptions) -> Result<Self> {
        let name = input.name().to_owned();
        Self::open_named(input, name.clone(), options).map_err(|error| error.in_input(&name))
    }

    fn open_named(input: Input<'a>, name: String, options: &ReadOptions) -> Result<Self> {
        let (mut header, source) = Source::open(input, Role::Log, options)?;
        let mut columns = None;
        if header.width > 0 {
            let layout = Layout::new(&mut header, Role::Log, options)?;
            let located = |error: ReadError| error.at_line(header.line.unwrap_or(1));
            if let Some(column) = layout.chromosome {
                let error = ReadError::invalid("a log cannot keep chromosomes apart");
                return Err(located(error.at_column(column, &layout.names[column])));
            }
            let op = require(&layout.names, "op").map_err(located)?;
            let id = require(&layout.names, "id").map_err(located)?;
            columns = Some(Columns { layout, op, id });
        }
        let notes = header.notes.iter().map(|note| format!("{name}: {note}")).collect();
        Ok(Self { name, source, columns, notes, record: Record::default(), ended: false })
    }

    /// The dimension, or 0 for an empty file.
    pub fn dimension(&self) -> usize {
        self.columns.as_ref().map_or(0, |columns| columns.layout.dimension())
    }

    /// Whether probabilities were asked for, and the log has a column of them.
    pub fn has_probabilities(&self) -> bool {
        self.columns.as_ref().is_some_and(|columns| columns.layout.probability.is_some())
    }

    /// What the reader assumed, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// An error that blames the id of the row last returned, and says what was `expected`.
    pub fn refuse_id(&self, expected: &str) -> ReadError {
        let error = match &self.columns {
            Some(Columns { layout, id, .. }) => layout.unexpected(&self.record, *id, expected),
            None => ReadError::unexpected(b"", expected),
        };
        error.in_input(&self.name)
    }

    fn read_entry(&mut self) -> Result<Option<Entry>> {
        let Some(Columns { layout, op, id }) = &mut self.columns else { return Ok(None) };
        if !self.source.records().next(&mut self.record)? {
            return Ok(None);
        }
        let record = &self.record;
        // A pipe cannot be sampled in advance, so its notation is learnt row by row.
        let numbers =
            || layout.shape.columns().chain(layout.probability).map(|at| record.field(at));
        numbers().for_each(|text| layout.notation.learn(text));
        numbers().for_each(|text| layout.notation.commit(text));

        let probability = || match layout.probability {
            Some(at) if !record.field(at).is_empty() => layout.probability_in(record, at),
            _ => Ok(Probability::ONE),
        };
        let change = match &record.field(*op).to_ascii_lowercase()[..] {
            b"add" => {
                let corners = layout.corners(record)?;
                let (min, max) = corners[..2 * layout.dimension()].split_at(layout.dimension());
                Change::AddBox { min: min.to_vec(), max: max.to_vec(), probability: probability()? }
            }
            b"add-point" | b"add_point" => {
                Change::AddPoint { point: point(layout, record)?, probability: probability()? }
            }
            b"remove" => Change::RemoveBox,
            b"remove-point" | b"remove_point" => Change::RemovePoint,
            _ => {
                return Err(layout.unexpected(
                    record,
                    *op,
                    "add, remove, add-point or remove-point",
                ));
            }
        };
        let name = record.field(*id);
        if name.is_empty() {
            return Err(layout.unexpected(record, *id, "an id"));
        }
        // Ids only have to differ, and this code page keeps all bytes apart.
        let id = encoding::decode(name, Some(encoding_rs::WINDOWS_1252));
        Ok(Some(Entry { line: record.line, id, change }))
    }
}

fn point(layout: &Layout, record: &Record) -> Result<Vec<Number>> {
    for (&anchor, &extent) in layout.shape.anchor.iter().zip(layout.shape.extent_columns()) {
        if ![&b""[..], b"0", record.field(anchor)].contains(&record.field(extent)) {
            return Err(layout.unexpected(record, extent, "nothing, because the row is a point"));
        }
    }
    layout.shape.anchor.iter().map(|&column| layout.number(record, column)).collect()
}

impl Iterator for Log<'_> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        let entry = self.read_entry().map_err(|error| error.in_input(&self.name)).transpose();
        self.ended = !matches!(entry, Some(Ok(_)));
        entry
    }
}

impl fmt::Debug for Log<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Log").field("name", &self.name).finish_non_exhaustive()
    }
}
