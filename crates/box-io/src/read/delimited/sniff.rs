//! Finds the header and the delimiter in the first lines of a file.

use std::cmp::Reverse;

use super::clues::counts_from_zero;
use super::dialect::{Dialect, comment_body};
use super::sample::{Placed, Sample};
use crate::read::error::Result;
use crate::read::layout::Role;
use crate::read::notation::is_number;
use crate::read::record::Record;
use crate::read::shape::Named;
use crate::read::spellings::{PROBABILITY, is_geometric, normalise};
use crate::read::{Format, ReadError, ReadOptions, encoding};

/// How a table starts.
pub(super) struct Start<'a> {
    pub(super) delimiter: u8,
    pub(super) quotes: bool,
    pub(super) width: usize,
    pub(super) names: Option<Vec<String>>,
    /// The line above the rows, if that is a header.
    pub(super) header: Option<Placed<'a>>,
    pub(super) is_bed: bool,
    pub(super) note: Option<String>,
}

impl<'a> Start<'a> {
    /// How the table in `sample` starts, or `None` if it takes more lines to tell.
    pub(super) fn find(
        sample: &Sample<'a>,
        format: Format,
        role: Role,
        options: &ReadOptions,
    ) -> Result<Option<Self>> {
        if sample.content.is_empty() && sample.is_incomplete {
            return Ok(None);
        }
        if format == Format::Bed || (format == Format::Auto && looks_like_bed(sample)) {
            return Ok(Some(Self::of_bed(sample)));
        }
        if let Some(given) = &options.columns {
            return Ok(Self::with_given_names(sample, given));
        }
        // A title can hold a column's name too, so a header must be followed by numbers.
        let mut doubtful: Option<Self> = None;
        let titles =
            sample.content.iter().take_while(|line| !is_bare_row(sample, line, role)).count();
        for (index, line) in sample.content[..titles].iter().enumerate() {
            for start in Self::readings_as_header(sample, line) {
                if sample.content.get(index + 1).is_some_and(|next| start.has_numbers_in(next)) {
                    return Ok(Some(start));
                }
                if doubtful.as_ref().is_none_or(|best| start.known() > best.known()) {
                    doubtful = Some(start);
                }
            }
        }
        let is_log = |start: &Self| role == Role::Log && start.known() > 1 && titles > 1;
        if sample.is_incomplete
            && titles == sample.content.len()
            && !doubtful.as_ref().is_some_and(is_log)
        {
            return Ok(None);
        }
        doubtful.map_or_else(|| Self::without_header(sample, role), Ok).map(Some)
    }

    fn new(delimiter: u8, header: Option<Placed<'a>>, names: Option<Vec<String>>) -> Self {
        let width = names.as_ref().map_or(0, Vec::len);
        Self { delimiter, quotes: true, width, names, header, is_bed: false, note: None }
    }

    /// The readings of `line` in which a column has a geometric name, the likeliest first.
    fn readings_as_header(sample: &Sample<'a>, line: &Placed<'a>) -> Vec<Self> {
        let reading = |&it: &u8| Self::new(it, Some(*line), Some(names_in(line.line.content, it)));
        let mut readings: Vec<_> = sample.delimiters.iter().map(reading).collect();
        // A row can have a label such as `left`.
        let has_number = |start: &Self| line.fields(start.delimiter).fields().any(is_number);
        readings.retain(|start| start.known() > usize::from(has_number(start)));
        readings.sort_by_key(|start| (Reverse(start.known()), start.width == 1));
        readings
    }

    fn known(&self) -> usize {
        self.names.iter().flatten().filter(|name| is_geometric(name)).count()
    }

    fn has_numbers_in(&self, row: &Placed<'_>) -> bool {
        let fields = row.fields(self.delimiter);
        let mut columns = self.names.iter().flatten().zip(fields.fields());
        columns.any(|(name, field)| is_geometric(name) && is_number(field))
    }

    /// The first line is a row. A comment above it may name the columns.
    fn without_header(sample: &Sample<'a>, role: Role) -> Result<Self> {
        let first = sample.content.first();
        let delimiter = first.map(|row| sample.delimiter_of(row, None));
        let fields = first.zip(delimiter).map(|(row, delimiter)| row.fields(delimiter));
        let width = fields.as_ref().map(Record::filled_width);
        for comment in sample.comments.iter().rev() {
            if let Some((names, own)) = names_in_comment(sample, comment.line.content, width) {
                let note = format!("the comment on line {} names the columns", comment.number());
                let start = Self::new(delimiter.unwrap_or(own), Some(*comment), Some(names));
                return Ok(Self { note: Some(note), ..start });
            }
        }
        if let Some((first, fields)) = first.zip(fields)
            && !is_bare_row(sample, first, role)
            && (role == Role::Log || !fields.fields().any(is_number))
        {
            let expected = "a header such as xmin,ymin,xmax,ymax or x,y,w,h, or a row of numbers; \
                            name the columns with --columns";
            return Err(ReadError::unexpected(first.line.content, expected).at_line(first.number()));
        }
        Ok(Self { width: width.unwrap_or(0), ..Self::new(delimiter.unwrap_or(b','), None, None) })
    }

    /// The user has named the columns, so the file's own header is passed over.
    fn with_given_names(sample: &Sample<'a>, given: &[String]) -> Option<Self> {
        let delimiter_of = |row| sample.delimiter_of(row, Some(given.len()));
        let first_row = sample.content.iter().position(|row| {
            let fields = row.fields(delimiter_of(row));
            let is_pandas_header = fields.field(0).is_empty() && counts_from_zero(&fields, 1);
            !is_pandas_header
                && Self::new(delimiter_of(row), None, Some(given.to_vec())).has_numbers_in(row)
        });
        if first_row.is_none() && sample.is_incomplete {
            return None;
        }
        let Some(model) = sample.content.get(first_row.unwrap_or(0)) else {
            return Some(Self { width: given.len(), ..Self::new(b',', None, None) });
        };
        let delimiter = delimiter_of(model);
        let width_of = |line: &Placed<'_>| line.fields(delimiter).filled_width();
        let above = &sample.content[..first_row.unwrap_or(1)];
        // Whatever follows the first full line is a row, even if it holds no number.
        let header = above.iter().find(|line| width_of(line) >= width_of(model)).or(above.last());
        let width = (model.fields(delimiter).width().min(given.len()))
            .max(width_of(model))
            .max(header.map_or(0, width_of));
        Some(Self { width, ..Self::new(delimiter, header.copied(), None) })
    }

    fn of_bed(sample: &Sample<'a>) -> Self {
        const NAMES: [&str; 6] = ["chrom", "start", "end", "name", "score", "strand"];
        let first = sample.content.first();
        let has_start = |&it: &u8| {
            first.is_some_and(|first| {
                let fields = first.fields(it);
                is_number(fields.field(1))
                    || is_geometric(&String::from_utf8_lossy(fields.field(1)))
            })
        };
        let delimiter = b"\t ;,".iter().copied().find(has_start).unwrap_or(b'\t');
        // BED has no quotes, unless a spreadsheet has put them around everything.
        let quotes = first.is_some_and(|first| first.line.content.starts_with(b"\""));
        let fields = first.map(|first| first.fields(delimiter)).unwrap_or_default();
        let header = first.filter(|_| is_geometric(&String::from_utf8_lossy(fields.field(1))));
        let name = |column| NAMES.get(column).copied().unwrap_or("_").to_owned();
        let names = (0..fields.width().max(3)).map(name).collect();
        Self { is_bed: true, quotes, ..Self::new(delimiter, header.copied(), Some(names)) }
    }
}

fn looks_like_bed(sample: &Sample<'_>) -> bool {
    sample.content.first().is_some_and(|first| {
        let fields = first.fields(b' ');
        let is_position =
            |at| str::from_utf8(fields.field(at)).is_ok_and(|it| it.parse::<u64>().is_ok());
        (sample.has_track_lines || fields.field(0).starts_with(b"chr"))
            && is_position(1)
            && is_position(2)
    })
}

/// Whether a line is a row beyond doubt: two or more numbers, or an entry of a log.
fn is_bare_row(sample: &Sample<'_>, line: &Placed<'_>, role: Role) -> bool {
    let fields = line.fields(sample.delimiter_of(line, None));
    let width = fields.filled_width();
    match role {
        Role::Log => fields.field(0).eq_ignore_ascii_case(b"add"),
        Role::Boxes | Role::Points => width > 1 && fields.fields().take(width).all(is_number),
    }
}

/// The names in `# x y w h` or `# columns: x,y,w,h`, and their delimiter.
fn names_in_comment(
    sample: &Sample<'_>,
    line: &[u8],
    width: Option<usize>,
) -> Option<(Vec<String>, u8)> {
    let body = comment_body(line)?;
    let after_colon = body.rsplit(|&byte| byte == b':').next()?;
    let mut readings = [after_colon, body, line].into_iter().flat_map(|text| {
        sample.delimiters.iter().map(move |&delimiter| (names_in(text, delimiter), delimiter))
    });
    let is_known = |name: &&String| is_geometric(name) || PROBABILITY.contains(&&*normalise(name));
    readings.find(|(names, delimiter)| {
        let (known, named) = (names.iter().filter(is_known).count(), Named::new(names));
        // Words between spaces are prose, unless most of them are names of columns.
        let is_prose = *delimiter == b' ' && known < 4 && 2 * known <= names.len();
        width.is_none_or(|width| width == names.len())
            && !is_prose
            && (named.boxes(&mut Vec::new()).is_ok() || named.points().is_ok())
    })
}

fn names_in(line: &[u8], delimiter: u8) -> Vec<String> {
    let (fields, guessed) = (Dialect::with(delimiter).fields(line), encoding::guess([line]));
    fields.fields().map(|name| encoding::decode(name, guessed)).collect()
}
