use std::io::{self, Write};

use super::delimited::count_fields;

/// The rows of a file as they stood, to be passed on whole or with one more column.
///
/// Delimited text keeps its bytes and line ends. JSON records come out one to a line, and the rows
/// of a NumPy array as comma-separated text.
#[derive(Clone, Debug)]
pub struct Rows {
    pub(super) style: Style,
    pub(super) header: Option<Vec<u8>>,
    text: Vec<u8>,
    ends: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Style {
    Delimited { delimiter: u8, decimal_comma: bool },
    Json,
}

impl Rows {
    /// Writes the header, if the file had one, with a last column named `added` if that is given.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_header(&self, added: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        let Some(header) = &self.header else { return Ok(()) };
        self.write_line(header, added.map(|name| (name, name)), out)
    }

    /// Writes the row at `index`. If `added` is a column's name and a number, the row gains that
    /// number, in the file's own notation.
    ///
    /// # Errors
    ///
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if there is no such row.
    pub fn write_row(
        &self,
        index: usize,
        added: Option<(&str, &str)>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let end = *self.ends.get(index).ok_or(io::ErrorKind::InvalidInput)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.write_line(&self.text[start..end], added, out)
    }

    fn write_line(
        &self,
        line: &[u8],
        added: Option<(&str, &str)>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (content, line_end) = line.split_at(without_line_end(line).len());
        match (added, self.style, content.split_last()) {
            (Some((name, number)), Style::Json, Some((b'}', open))) => {
                out.write_all(open)?;
                write!(out, ",{}:{number}}}", serde_json::Value::from(name))?;
            }
            (Some((_, number)), Style::Json, Some((b']', open))) => {
                out.write_all(open)?;
                write!(out, ",{number}]")?;
            }
            (Some((_, number)), Style::Delimited { delimiter, decimal_comma }, _) => {
                self.write_as_wide_as_header(content, delimiter, out)?;
                out.write_all(&[delimiter])?;
                match (decimal_comma && number.contains('.'), delimiter) {
                    (false, _) => out.write_all(number.as_bytes())?,
                    (true, b',') => write!(out, "\"{}\"", number.replace('.', ","))?,
                    (true, _) => out.write_all(number.replace('.', ",").as_bytes())?,
                }
            }
            _ => out.write_all(content)?,
        }
        out.write_all(if line_end.is_empty() { b"\n" } else { line_end })
    }

    /// Evens out delimiters at the end, so that an added number stands under its name.
    fn write_as_wide_as_header(
        &self,
        row: &[u8],
        delimiter: u8,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let header = self.header.as_deref().map_or(row, without_line_end);
        if !row.ends_with(&[delimiter]) && !header.ends_with(&[delimiter]) {
            return out.write_all(row);
        }
        let (found, wanted) = (count_fields(row, delimiter), count_fields(header, delimiter));
        let trailing = row.iter().rev().take_while(|&&byte| byte == delimiter).count();
        out.write_all(&row[..row.len() - found.saturating_sub(wanted).min(trailing)])?;
        out.write_all(&vec![delimiter; wanted.saturating_sub(found)])
    }

    pub(super) fn new(style: Style, header: Option<Vec<u8>>) -> Self {
        Self { style, header, text: Vec::new(), ends: Vec::new() }
    }

    pub(super) fn push(&mut self, row: &[u8]) {
        self.text.extend_from_slice(row);
        self.ends.push(self.text.len());
    }

    pub(super) fn append(&mut self, other: &Self) {
        self.ends.extend(other.ends.iter().map(|end| self.text.len() + end));
        self.text.extend_from_slice(&other.text);
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }
}

fn without_line_end(line: &[u8]) -> &[u8] {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    line.strip_suffix(b"\r").unwrap_or(line)
}
