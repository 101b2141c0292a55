use super::Number;

/// A file format. Each may also be compressed with gzip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Told from the file's name and first bytes.
    #[default]
    Auto,
    /// Text with commas, semicolons, tabs, bars or spaces between the fields.
    Delimited,
    /// JSON or JSON Lines, COCO included.
    Json,
    /// Genomic intervals: chromosome, start and end.
    Bed,
    /// A NumPy array.
    Npy,
}

/// What stands between a number's whole part and its fraction. The other mark groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// How to read a file. The default finds out all that a file says about itself.
///
/// ```
/// use box_io::{Input, ReadOptions, read_boxes};
///
/// let options = ReadOptions::new().columns(["frame", "_", "x", "y", "w", "h"]).by("frame");
/// let table = read_boxes(Input::new("tracks", &b"1,7,0,0,4,4\n2,7,1,0,4,4\n"[..]), &options)?;
/// assert_eq!(table.groups.unwrap().names().collect::<Vec<_>>(), ["1", "2"]);
/// # Ok::<(), box_io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(super) format: Format,
    pub(super) encoding: Option<String>,
    pub(super) decimal: Option<DecimalMark>,
    pub(super) comments: Option<bool>,
    pub(super) columns: Option<Vec<String>>,
    pub(super) side: Option<Number>,
    pub(super) reference: Option<Vec<Number>>,
    pub(super) inclusive: bool,
    pub(super) float: bool,
    pub(super) by: Option<String>,
    pub(super) probabilities: bool,
    pub(super) rows: bool,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the file to be in `format`, whatever its name.
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Decodes text from the encoding with this label, such as `windows-1252` or `shift_jis`. A
    /// byte-order mark overrules it.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// Settles what `1,234` and `1.234` mean.
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// Settles whether a complete row that starts with `#` or `//` is a comment.
    pub fn comments(self, comments: bool) -> Self {
        Self { comments: Some(comments), ..self }
    }

    /// Names the columns by position, in place of any header. `_` skips one.
    pub fn columns(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { columns: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// The file holds bare corners, each of a cube with this side. Replaces a reference.
    pub fn side(self, side: Number) -> Self {
        Self { side: Some(side), reference: None, ..self }
    }

    /// The file holds points, and each box runs from one of them up to `reference`. A point beyond
    /// the reference gives a flat box. Replaces a side.
    pub fn reference(self, reference: impl Into<Vec<Number>>) -> Self {
        Self { reference: Some(reference.into()), side: None, ..self }
    }

    /// Whether maxima are integers that belong to the box, so that 1 is added to each.
    pub fn inclusive(self, inclusive: bool) -> Self {
        Self { inclusive, ..self }
    }

    /// Whether to round every number to `f64` as it is read.
    pub fn float(self, float: bool) -> Self {
        Self { float, ..self }
    }

    /// Fills [`Table::groups`](crate::Table::groups) from the column with this name.
    pub fn by(self, column: impl Into<String>) -> Self {
        Self { by: Some(column.into()), ..self }
    }

    /// Whether to read a column of probabilities. Otherwise it is ignored, whatever it holds.
    pub fn probabilities(self, probabilities: bool) -> Self {
        Self { probabilities, ..self }
    }

    /// Whether to keep the text of every row in [`Table::rows`](crate::Table::rows).
    pub fn rows(self, rows: bool) -> Self {
        Self { rows, ..self }
    }
}
