//! The first lines of a file, sorted into comments and content.

use super::dialect::{DELIMITERS, Dialect, Line, comment_body, is_blank, is_track_line};
use crate::read::record::Record;

/// How many lines of titles may stand above the header.
const MAX_TITLE_LINES: usize = 100;

/// A place between two lines.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub(super) offset: usize,
    pub(super) lines_before: u64,
}

/// A line, and where it starts.
#[derive(Clone, Copy)]
pub(super) struct Placed<'a> {
    pub(super) line: Line<'a>,
    start: Position,
}

impl Placed<'_> {
    pub(super) fn number(&self) -> u64 {
        self.start.lines_before + 1
    }

    pub(super) fn end(&self) -> Position {
        Position {
            offset: self.start.offset + self.line.whole.len(),
            lines_before: self.start.lines_before + self.line.lines,
        }
    }

    pub(super) fn fields(&self, delimiter: u8) -> Record {
        Dialect::with(delimiter).fields(self.line.content)
    }
}

#[derive(Default)]
pub(super) struct Sample<'a> {
    /// The last comments above the content.
    pub(super) comments: Vec<Placed<'a>>,
    /// The first lines that are neither blank nor comments.
    pub(super) content: Vec<Placed<'a>>,
    /// The delimiters that the file may have.
    pub(super) delimiters: Vec<u8>,
    /// The place after any `sep=` line.
    pub(super) top: Position,
    pub(super) has_track_lines: bool,
    /// Whether more of the file could add to the content.
    pub(super) is_incomplete: bool,
}

impl<'a> Sample<'a> {
    pub(super) fn new(text: &'a [u8], is_whole_file: bool) -> Self {
        let mut sample = Self { delimiters: DELIMITERS.to_vec(), ..Self::default() };
        let mut start = Position::default();
        while start.offset < text.len() && sample.content.len() <= MAX_TITLE_LINES {
            let placed = Placed { line: Dialect::UNKNOWN.first_line(&text[start.offset..]), start };
            start = placed.end();
            sample.add(placed);
        }
        sample.is_incomplete = !is_whole_file && sample.content.len() <= MAX_TITLE_LINES;
        sample
    }

    fn add(&mut self, placed: Placed<'a>) {
        let is_above = self.content.is_empty();
        match placed.line.content {
            // Excel's way to name the delimiter.
            &[b's', b'e', b'p', b'=', delimiter] if placed.number() == 1 => {
                self.top = placed.end();
                if DELIMITERS.contains(&delimiter) {
                    self.delimiters = vec![delimiter];
                }
            }
            text if is_blank(text) => {}
            text if is_above && is_track_line(text) => self.has_track_lines = true,
            text if comment_body(text).is_none() => self.content.push(placed),
            _ if is_above => {
                if self.comments.len() == MAX_TITLE_LINES {
                    self.comments.remove(0);
                }
                self.comments.push(placed);
            }
            _ => {}
        }
    }

    /// The delimiter that cuts `row` into `width` fields, or else the first that cuts it at all.
    pub(super) fn delimiter_of(&self, row: &Placed<'_>, width: Option<usize>) -> u8 {
        let cuts = self.delimiters.iter().map(|&it| (it, row.fields(it).filled_width()));
        let cuts: Vec<_> = cuts.filter(|&(_, found)| found > 1).collect();
        let fitting = cuts.iter().find(|&&(_, found)| Some(found) == width);
        fitting.or(cuts.first()).map_or(self.default_delimiter(), |&(delimiter, _)| delimiter)
    }

    /// The delimiter of a table with one column.
    pub(super) fn default_delimiter(&self) -> u8 {
        if let [declared] = self.delimiters[..] { declared } else { b',' }
    }
}
