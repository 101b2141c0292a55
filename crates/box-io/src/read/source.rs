use encoding_rs::Encoding;

use super::delimited::Delimited;
use super::error::Result;
use super::json::Json;
use super::layout::{Layout, Role};
use super::npy::Npy;
use super::record::{Header, Records};
use super::{Format, Input, ReadOptions, Rows, Table};

/// Reads a file of boxes, in O(bytes).
///
/// Delimited text is parsed on all threads, and never held whole.
///
/// # Errors
///
/// The first fault in the file, with its line, column and value: a row that is not a box, columns
/// or numbers that have two readings, a passed limit, or a failure to read.
pub fn read_boxes(input: Input<'_>, options: &ReadOptions) -> Result<Table> {
    read(input, Role::Boxes, options)
}

/// Reads a file of points, in O(bytes). Each becomes a box without extent.
///
/// # Errors
///
/// As for [`read_boxes`].
pub fn read_points(input: Input<'_>, options: &ReadOptions) -> Result<Table> {
    read(input, Role::Points, options)
}

fn read(input: Input<'_>, role: Role, options: &ReadOptions) -> Result<Table> {
    let name = input.name().to_owned();
    let mut table = read_table(input, role, options).map_err(|error| error.in_input(&name))?;
    for note in &mut table.notes {
        *note = format!("{name}: {note}");
    }
    Ok(table)
}

fn read_table(input: Input<'_>, role: Role, options: &ReadOptions) -> Result<Table> {
    let (mut header, source) = Source::open(input, role, options)?;
    if header.width == 0 {
        let rows = options.rows.then(|| Rows::new(header.style, None));
        return Ok(Table { rows, notes: vec!["the file is empty".to_owned()], ..Table::default() });
    }
    let layout = Layout::new(&mut header, role, options)?;
    let mut table = layout.empty_table(&header, options);
    let mut guessed = None;
    match source {
        Source::Delimited(text) => text.read_all(&layout, &mut table)?,
        Source::Json(json) => guessed = json.read_all(&layout, &mut table)?,
        Source::Npy(npy) => npy.read_all(&layout, &mut table).map_err(|error| error.in_binary())?,
    }
    table.notes = header.notes;
    for labels in table.groups.iter_mut().chain(&mut table.chromosomes) {
        guessed = labels.decode().or(guessed);
    }
    if let Some(name) = guessed.map(Encoding::name) {
        table.notes.push(format!("labels are read as {name}; --encoding names another"));
    }
    Ok(table)
}

/// A file whose header has been read.
pub(super) enum Source<'a> {
    Delimited(Delimited<'a>),
    Json(Box<Json<'a>>),
    Npy(Npy<'a>),
}

impl<'a> Source<'a> {
    pub(super) fn open(
        input: Input<'a>,
        role: Role,
        options: &ReadOptions,
    ) -> Result<(Header, Self)> {
        let decoded = input.decode(options)?;
        Ok(match decoded.format {
            Format::Json => {
                let (header, json) = Json::open(decoded.reader, options)?;
                (header, Self::Json(Box::new(json)))
            }
            Format::Npy => {
                let (header, npy) = Npy::open(decoded.reader, role, options)?;
                (header, Self::Npy(npy))
            }
            Format::Auto | Format::Delimited | Format::Bed => {
                let (header, text) = Delimited::open(decoded, role, options)?;
                (header, Self::Delimited(text))
            }
        })
    }

    pub(super) fn records(&mut self) -> &mut dyn Records {
        match self {
            Self::Delimited(text) => text,
            Self::Json(json) => &mut **json,
            Self::Npy(npy) => npy,
        }
    }
}
