//! Delimited text and BED.
//!
//! `sniff` finds the header. `blocks` cuts the rest into whole rows, and `bulk` hands them to the
//! threads. There `direct` takes rows of bare corners, `plain` takes other clean rows, and `rules`
//! takes whatever is left.

mod arithmetic;
mod blocks;
mod bulk;
mod clues;
mod dialect;
mod direct;
mod integers;
mod plain;
mod rules;
mod sample;
mod scan;
mod sniff;

use self::blocks::Blocks;
use self::clues::{counts_from_zero, has_unnamed_index, notation_of};
use self::dialect::Dialect;
pub(super) use self::dialect::count_fields;
use self::rules::Rules;
use self::sample::Sample;
use self::sniff::Start;
use super::error::Result;
use super::input::Decoded;
use super::layout::Role;
use super::limits::MAX_LINE_BYTES;
use super::notation::Notation;
use super::record::{Header, Record, Records};
use super::rows::Style;
use super::spellings::{PROBABILITY, is_geometric, normalise};
use super::{DecimalMark, ReadError, ReadOptions};

/// How much text decides the header and the notation.
const SAMPLE_BYTES: usize = 1 << 16;

pub(super) struct Delimited<'a> {
    blocks: Blocks<'a>,
    rules: Rules,
    size: Option<u64>,
    lines_read: u64,
    /// For reading row by row: the current block, and how much of it has been read.
    block: Vec<u8>,
    offset: usize,
}

impl<'a> Delimited<'a> {
    pub(super) fn open(
        input: Decoded<'a>,
        role: Role,
        options: &ReadOptions,
    ) -> Result<(Header, Self)> {
        let mut blocks = Blocks::new(input.reader, role == Role::Log && input.size.is_none());
        let mut text = Vec::new();
        blocks.next(Dialect::UNKNOWN, SAMPLE_BYTES, &mut text)?;
        loop {
            let sample = Sample::new(&text, blocks.is_exhausted());
            if let Some(start) = Start::find(&sample, input.format, role, options)? {
                let end = start.header.map_or(sample.top, |header| header.end());
                let rows = &text[end.offset..];
                let (mut header, rules) = describe(start, rows, role, options);
                header.line = header.line.or(sample.content.first().map(|first| first.number()));
                blocks.unread(rows);
                let (size, lines_read) = (input.size, end.lines_before);
                return Ok((
                    header,
                    Self { blocks, rules, size, lines_read, block: text, offset: usize::MAX },
                ));
            }
            if text.len() >= MAX_LINE_BYTES {
                let limit = MAX_LINE_BYTES >> 20;
                return Err(ReadError::limit(format!("no row within the limit of {limit} MiB")));
            }
            let mut more = Vec::new();
            let lines_read = || memchr::memchr_iter(b'\n', &text).count() as u64;
            (blocks.next(Dialect::UNKNOWN, text.len().max(SAMPLE_BYTES), &mut more))
                .map_err(|error| error.after_lines(lines_read()))?;
            text.extend(more);
        }
    }
}

impl Records for Delimited<'_> {
    fn next(&mut self, record: &mut Record) -> Result<bool> {
        loop {
            if self.offset >= self.block.len() {
                (self.blocks.next(self.rules.dialect, SAMPLE_BYTES, &mut self.block))
                    .map_err(|error| error.after_lines(self.lines_read))?;
                self.offset = 0;
                if self.block.is_empty() {
                    return Ok(false);
                }
            }
            let line = self.rules.dialect.first_line(&self.block[self.offset..]);
            let number = self.lines_read + 1;
            self.offset += line.whole.len();
            self.lines_read += line.lines;
            if self.rules.read(line, number, record)? {
                return Ok(true);
            }
        }
    }
}

/// Completes what the header says with what the first `rows` show.
fn describe(
    mut start: Start<'_>,
    rows: &[u8],
    role: Role,
    options: &ReadOptions,
) -> (Header, Rules) {
    let dialect = Dialect { delimiter: Some(start.delimiter), quotes: start.quotes };
    let mut notes = Vec::from_iter(start.note.take());
    let raw = start.header.map(|header| header.line.whole.to_vec());
    if let Some(names) = &mut start.names
        && role != Role::Log
        && !start.is_bed
        && has_unnamed_index(dialect, rows, names)
    {
        notes.push("the rows have one field more than the header, so the first is an index".into());
        names.insert(0, String::new());
        start.width += 1;
    }
    if start.header.is_none()
        && start.width > 2
        && dialect.rows(rows).next().is_some_and(|row| counts_from_zero(&row, 0))
    {
        notes.push(
            "the first row counts from 0 and is read as data; remove it if it is a header".into(),
        );
    }
    // Without any names, every column is a coordinate.
    let given = options.columns.as_ref().or(start.names.as_ref());
    let mut names = given.cloned().unwrap_or_default();
    let is_numeric = |column: &usize| {
        let is_probability =
            |name| options.probabilities && PROBABILITY.contains(&&*normalise(name));
        given.is_none_or(|names| {
            names.get(*column).is_some_and(|it| is_geometric(it) || is_probability(it))
        })
    };
    let numeric: Vec<_> = (0..start.width).filter(is_numeric).collect();
    names.resize(start.width, if given.is_some() { "_" } else { "x" }.to_owned());

    let notation = match options.decimal {
        Some(mark) => Notation::Known(mark),
        None => notation_of(dialect, rows, &numeric, &mut notes),
    };
    let decimal_comma = notation == Notation::Known(DecimalMark::Comma);
    let header = Header {
        names: start.names,
        width: start.width,
        line: start.header.map(|header| header.number()),
        raw,
        is_bed: start.is_bed,
        notes,
        ..Header::new(Style::Delimited { delimiter: start.delimiter, decimal_comma }, notation)
    };
    let rules = Rules {
        dialect,
        names,
        header: start.header.map(|header| header.line.content.to_vec()),
        is_bed: start.is_bed,
        is_log: role == Role::Log,
        comments: options.comments,
        keeps_rows: options.rows,
    };
    (header, rules)
}
