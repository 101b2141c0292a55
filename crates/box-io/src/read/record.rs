use std::ops::Range;

use super::Number;
use super::error::Result;
use super::notation::Notation;
use super::rows::Style;

/// One row of any format, split into fields.
#[derive(Debug, Default)]
pub(super) struct Record {
    pub(super) line: u64,
    /// The row as it stood.
    pub(super) raw: Vec<u8>,
    /// The fields of a binary format, which need no parsing.
    pub(super) numbers: Vec<Number>,
    text: Vec<u8>,
    fields: Vec<Range<usize>>,
}

impl Record {
    pub(super) fn clear(&mut self) {
        self.raw.clear();
        self.numbers.clear();
        self.text.clear();
        self.fields.clear();
    }

    pub(super) fn width(&self) -> usize {
        self.fields.len()
    }

    /// The number of fields, without the empty ones at the end.
    pub(super) fn filled_width(&self) -> usize {
        self.fields.iter().rposition(|range| !range.is_empty()).map_or(0, |last| last + 1)
    }

    /// The text in `column`, which is empty if the row does not reach that far.
    pub(super) fn field(&self, column: usize) -> &[u8] {
        self.fields.get(column).map_or(&[], |range| &self.text[range.clone()])
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.width()).map(|column| self.field(column))
    }

    pub(super) fn push(&mut self, text: &[u8]) {
        self.set(self.width(), text);
    }

    /// Fills `column`, without the padding around `text`.
    pub(super) fn set(&mut self, column: usize, text: &[u8]) {
        if column >= self.width() {
            self.fields.resize(column + 1, 0..0);
        }
        let start = self.text.len();
        self.text.extend_from_slice(text.trim_ascii());
        self.fields[column] = start..self.text.len();
    }
}

/// What a file says about its columns.
#[derive(Debug)]
pub(super) struct Header {
    /// The names, unless the file has none.
    pub(super) names: Option<Vec<String>>,
    /// The number of columns, which is 0 for an empty file.
    pub(super) width: usize,
    /// The line of the names, or else of the first row.
    pub(super) line: Option<u64>,
    pub(super) raw: Option<Vec<u8>>,
    pub(super) style: Style,
    pub(super) notation: Notation,
    pub(super) is_bed: bool,
    pub(super) notes: Vec<String>,
}

impl Header {
    pub(super) fn new(style: Style, notation: Notation) -> Self {
        let (names, line, raw, notes) = (None, None, None, Vec::new());
        Self { names, width: 0, line, raw, style, notation, is_bed: false, notes }
    }
}

/// The rows of a file, one at a time.
pub(super) trait Records: Send {
    /// Fills `record` with the next row, or returns `false` at the end. It awaits no byte beyond
    /// that row.
    fn next(&mut self, record: &mut Record) -> Result<bool>;
}
