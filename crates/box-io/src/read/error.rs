use std::{fmt, io};

/// The result of reading.
pub(super) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// Why a file was refused, and where.
///
/// It displays as `boxes.csv, line 3, column 4 (ymax): found "n/a", expected a number`. Where an
/// option settles the matter, the message names the `kleebox` flag; the method of
/// [`ReadOptions`](crate::ReadOptions) has the same name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    input: String,
    line: Option<u64>,
    /// Whether `line` counts the rows of a binary file.
    binary: bool,
    column: Option<(usize, String)>,
    message: String,
}

/// The kinds of [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The bytes could not be read or decompressed.
    Io,
    /// The content is malformed, or holds a value that is not allowed.
    Invalid,
    /// The content has two readings, and an option must choose.
    Ambiguous,
    /// A stated limit on size or nesting was passed.
    Limit,
}

impl ReadError {
    /// The kind of fault.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The line, or the row of a binary file, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The column, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.column.as_ref().map(|(index, _)| index + 1)
    }

    #[cold]
    fn new(kind: ReadErrorKind, message: String) -> Self {
        let input = String::new();
        Self(Box::new(Details { kind, input, line: None, binary: false, column: None, message }))
    }

    pub(super) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Invalid, message.into())
    }

    pub(super) fn ambiguous(message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Ambiguous, message.into())
    }

    pub(super) fn limit(message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Limit, message.into())
    }

    pub(super) fn unexpected(found: &[u8], expected: &str) -> Self {
        Self::invalid(format!("found {}, expected {expected}", quote(found)))
    }

    pub(super) fn in_input(mut self, name: &str) -> Self {
        name.clone_into(&mut self.0.input);
        self
    }

    /// Sets the line, unless a more exact one is known.
    pub(super) fn at_line(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    pub(super) fn in_binary(mut self) -> Self {
        self.0.binary = true;
        self
    }

    /// Turns a line within a block into a line of the file.
    pub(super) fn after_lines(mut self, lines: u64) -> Self {
        self.0.line = self.0.line.map(|line| line + lines);
        self
    }

    pub(super) fn at_column(mut self, index: usize, name: &str) -> Self {
        self.0.column = Some((index, name.to_owned()));
        self
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        let kind = match error.kind() {
            io::ErrorKind::FileTooLarge => ReadErrorKind::Limit,
            _ => ReadErrorKind::Io,
        };
        Self::new(kind, format!("cannot be read: {error}"))
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { input, line, binary, column, message, .. } = &*self.0;
        formatter.write_str(input)?;
        if let Some(line) = line {
            write!(formatter, ", {} {line}", if *binary { "row" } else { "line" })?;
        }
        if let Some((index, name)) = column {
            write!(formatter, ", column {}", index + 1)?;
            if !name.is_empty() {
                write!(formatter, " ({})", name.escape_debug())?;
            }
        }
        let colon = if input.is_empty() && line.is_none() { "" } else { ": " };
        write!(formatter, "{colon}{message}")
    }
}

impl std::error::Error for ReadError {}

/// A user's text for a message: quoted, short, and with control characters escaped.
pub(super) fn quote(text: &[u8]) -> String {
    const LONGEST: usize = 80;
    if text.is_empty() {
        return "nothing".to_owned();
    }
    let shown = String::from_utf8_lossy(&text[..text.len().min(LONGEST)]);
    format!("{shown:?}{}", if text.len() > LONGEST { "…" } else { "" })
}
