//! Which lines below the header are rows, and whether they have the right shape.

use super::dialect::{Dialect, Line, comment_body, is_blank, is_track_line};
use crate::read::ReadError;
use crate::read::error::{Result, quote};
use crate::read::notation::is_number;
use crate::read::record::Record;
use crate::read::spellings::is_geometric;

#[derive(Debug)]
pub(super) struct Rules {
    pub(super) dialect: Dialect,
    /// The names of the columns, which are empty where there are none.
    pub(super) names: Vec<String>,
    /// The header, which comes again where files have been joined.
    pub(super) header: Option<Vec<u8>>,
    pub(super) is_bed: bool,
    /// In a log, a removal may end after its id.
    pub(super) is_log: bool,
    pub(super) comments: Option<bool>,
    pub(super) keeps_rows: bool,
}

impl Rules {
    /// Fills `record` from `line`, unless that is no row.
    pub(super) fn read(&self, line: Line<'_>, number: u64, record: &mut Record) -> Result<bool> {
        let is_row = self.split(line.content, record).map_err(|error| error.at_line(number))?;
        record.line = number;
        if is_row && self.keeps_rows {
            record.raw.extend_from_slice(line.whole);
        }
        Ok(is_row)
    }

    fn split(&self, text: &[u8], record: &mut Record) -> Result<bool> {
        if is_blank(text)
            || self.header.as_deref()
                == Some(text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text))
            || (self.is_bed && is_track_line(text))
            || self.is_comment(text)?
        {
            return Ok(false);
        }
        self.dialect.split(text, record)?;
        let (found, expected) = (record.width(), self.names.len());
        if found != expected && !self.is_bed {
            let needed =
                self.names.iter().rposition(|name| !name.is_empty()).map_or(expected, |at| at + 1);
            if found < needed && !self.is_log {
                let message =
                    format!("the row {} has {found} fields, expected {needed}", quote(text));
                return Err(ReadError::invalid(message).at_column(found, &self.names[found]));
            }
            if let Some(extra) = (expected..found).find(|&at| !record.field(at).is_empty()) {
                let wanted =
                    format!("the end of the row after {expected} fields; --columns can name more");
                return Err(
                    ReadError::unexpected(record.field(extra), &wanted).at_column(extra, "")
                );
            }
        }
        Ok(true)
    }

    /// A label such as `#1` or `#ff0000` makes a row look like a comment.
    fn is_comment(&self, text: &[u8]) -> Result<bool> {
        let Some(body) = comment_body(text) else { return Ok(false) };
        let starts_with_label = !self.is_bed
            && self.names.first().is_some_and(|name| !is_geometric(name) && name != "op");
        if self.comments == Some(true) || !starts_with_label {
            return Ok(true);
        }
        let fields = self.dialect.fields(text);
        let mut columns = self.names.iter().zip(fields.fields());
        let is_complete = fields.width() == self.names.len()
            && self.names.iter().any(|name| is_geometric(name))
            && columns.all(|(name, field)| !is_geometric(name) || is_number(field));
        match self.comments {
            _ if !is_complete => Ok(true),
            Some(comments) => Ok(comments),
            None if body.starts_with(b" ") => Ok(true),
            None => Err(ReadError::ambiguous(format!(
                "{} is ambiguous: pass --comments yes if it is a comment, or --comments no if it \
                 is a row",
                quote(text)
            ))),
        }
    }
}
