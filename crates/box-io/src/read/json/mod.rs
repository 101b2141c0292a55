//! JSON and JSON Lines. The first record names the columns.

mod flatten;
mod values;

use std::collections::HashMap;
use std::ops::Range;

use encoding_rs::Encoding;

use self::flatten::{Field, elements, is_nested, members, text_of};
use self::values::Values;
use super::error::{Result, quote};
use super::input::Reader;
use super::layout::Layout;
use super::notation::Notation;
use super::record::{Header, Record, Records};
use super::rows::Style;
use super::spellings::{self, CHROMOSOME, PROBABILITY, normalise};
use super::{DecimalMark, ReadError, ReadOptions, Table};

/// The members of a document that hold its records.
const LISTS: [&str; 3] = ["annotations", "boxes", "points"];

pub(super) struct Json<'a> {
    values: Values<'a>,
    /// The current top-level value, and the records in it that are still to come, the next last.
    text: String,
    pending: Vec<Range<usize>>,
    /// A place in `text`, and its line.
    position: (usize, u64),
    /// Whether the last value was a bare pair of arrays, which may be two records or two corners.
    was_pair: bool,
    names: Vec<String>,
    /// The column of each name met so far, or `None` if it can be ignored.
    columns: HashMap<String, Option<usize>>,
    options: ReadOptions,
}

impl<'a> Json<'a> {
    pub(super) fn open(reader: Reader<'a>, options: &ReadOptions) -> Result<(Header, Self)> {
        let mut json = Self {
            values: Values::new(reader),
            text: String::new(),
            pending: Vec::new(),
            position: (0, 1),
            was_pair: false,
            names: Vec::new(),
            columns: HashMap::new(),
            options: options.clone(),
        };
        let notation = options.decimal.map_or(Notation::PointAssumed, Notation::Known);
        let mut header = Header::new(Style::Json, notation);
        let Some((first, line)) = json.peek()? else { return Ok((header, json)) };
        let fields = flatten::fields(&json.text[first.clone()]).map_err(|e| place(e, line))?;
        if fields.is_empty() {
            return Err(ReadError::unexpected(json.text[first].as_bytes(), "a box").at_line(line));
        }
        json.names = fields.into_iter().map(|(name, _)| name.into_owned()).collect();
        json.columns = json.names.iter().cloned().zip((0..).map(Some)).collect();
        (header.width, header.line) = (json.names.len(), Some(line));
        header.names = json.text[first].starts_with('{').then(|| json.names.clone());
        if options.by.is_none() && json.columns.contains_key("image_id") {
            let note = "the boxes of all images lie in one plane; --by image_id keeps them apart";
            header.notes.push(note.to_owned());
        }
        Ok((header, json))
    }

    /// Adds all rows to `table`, and returns the code page if the text was not UTF-8.
    pub(super) fn read_all(
        mut self,
        layout: &Layout,
        table: &mut Table,
    ) -> Result<Option<&'static Encoding>> {
        let mut record = Record::default();
        while self.next(&mut record)? {
            layout.push(&record, table)?;
        }
        Ok(self.values.guessed)
    }

    /// The next record and its line.
    fn peek(&mut self) -> Result<Option<(Range<usize>, u64)>> {
        loop {
            if let Some(next) = self.pending.last() {
                let (from, line) = self.position;
                let passed = memchr::memchr_iter(b'\n', &self.text.as_bytes()[from..next.start]);
                self.position = (next.start, line + passed.count() as u64);
                return Ok(Some((next.clone(), self.position.1)));
            }
            let Some((text, line)) = self.values.next()? else { return Ok(None) };
            if self.was_pair {
                return Err(ReadError::ambiguous(
                    "lines that hold two arrays are ambiguous: each may be one box or two; put \
                     all boxes in one array",
                )
                .at_line(line));
            }
            let records = records_in(&text).map_err(|error| place(error, line))?;
            self.was_pair = text.starts_with('[')
                && matches!(records[..], [first, _] if first.starts_with('['));
            let offset = |record: &str| record.as_ptr().addr() - text.as_ptr().addr();
            self.pending =
                records.iter().rev().map(|it| offset(it)..offset(it) + it.len()).collect();
            (self.text, self.position) = (text, (0, line));
        }
    }

    fn fill(&mut self, range: Range<usize>, record: &mut Record) -> Result<()> {
        let text = &self.text[range];
        let fields = flatten::fields(text)?;
        if self.options.columns.is_none() {
            flatten::refuse_other_conventions(&fields)?;
        }
        let by_position = self.names.iter().all(String::is_empty);
        if by_position != text.starts_with('[') || by_position && fields.len() != self.names.len() {
            return Err(ReadError::unexpected(text.as_bytes(), "a record like the first"));
        }
        for (at, field) in fields.iter().enumerate() {
            let column = match self.names.get(at) {
                Some(name) if *name == field.0 => Some(at),
                _ => column_of(field, &mut self.columns, &self.options)?,
            };
            let Some(column) = column else { continue };
            if !record.field(column).is_empty() {
                let message = format!("the key {} is repeated", quote(field.0.as_bytes()));
                return Err(ReadError::invalid(message));
            }
            let mut value = text_of(field.1)?;
            // A JSON number has a decimal point, whatever the strings beside it have.
            if self.options.decimal == Some(DecimalMark::Comma) && !field.1.starts_with('"') {
                value = value.replace('.', ",").into();
            }
            record.set(column, value.as_bytes());
        }
        if self.options.rows {
            // A JSON string holds no raw line break, so the record can be put on one line.
            record.raw.extend(text.split(['\r', '\n']).flat_map(|line| line.trim_ascii().bytes()));
        }
        Ok(())
    }
}

impl Records for Json<'_> {
    fn next(&mut self, record: &mut Record) -> Result<bool> {
        let Some((range, line)) = self.peek()? else { return Ok(false) };
        self.pending.pop();
        record.clear();
        record.line = line;
        self.fill(range, record).map_err(|error| place(error, line))?;
        Ok(true)
    }
}

/// The column of a field. One that the first record lacks is ignored, unless it would matter.
fn column_of(
    (name, value): &Field<'_>,
    columns: &mut HashMap<String, Option<usize>>,
    options: &ReadOptions,
) -> Result<Option<usize>> {
    if let Some(&column) = columns.get(&**name) {
        return Ok(column);
    }
    let plain = normalise(name);
    let matters = spellings::is_geometric(name)
        || CHROMOSOME.contains(&&*plain)
        || options.probabilities && PROBABILITY.contains(&&*plain)
        || options.by.as_ref().is_some_and(|by| normalise(by) == plain);
    if matters && *value != "null" {
        let message =
            format!("found the key {}, which the first record lacks", quote(name.as_bytes()));
        return Err(ReadError::invalid(message));
    }
    if !matters {
        columns.insert(name.to_string(), None);
    }
    Ok(None)
}

/// The records in a top-level value: a list of them, a document around a list, or just one.
fn records_in(value: &str) -> Result<Vec<&str>> {
    let list = if value.starts_with('[') {
        Some(value)
    } else if !LISTS.iter().any(|key| value.contains(key)) {
        None
    } else {
        let is_list = |(key, value): &Field<'_>| LISTS.contains(&&**key) && value.starts_with('[');
        let members = members(value)?;
        let lists: Vec<_> = members.iter().filter(|member| is_list(member)).collect();
        // A box may carry the points of its outline.
        let is_record =
            members.iter().any(|(key, _)| key == "bbox" || spellings::is_geometric(key));
        match lists[..] {
            [(first, _), (second, _), ..] => {
                let message =
                    format!("the document is ambiguous: it has both {first} and {second}");
                return Err(ReadError::ambiguous(message));
            }
            [(key, list)] if key != "points" || !is_record => Some(*list),
            _ => None,
        }
    };
    let records = list.map(elements).transpose()?;
    Ok(records
        .filter(|all| all.first().is_none_or(|first| is_nested(first)))
        .unwrap_or(vec![value]))
}

/// Gives an error within a value, which starts on `line`, its line in the file.
fn place(error: ReadError, line: u64) -> ReadError {
    error.at_line(1).after_lines(line - 1)
}
