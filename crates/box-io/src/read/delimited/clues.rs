//! What the first rows show that the header does not say.

use super::dialect::Dialect;
use crate::read::error::quote;
use crate::read::notation::{Notation, is_number};
use crate::read::record::Record;
use crate::read::spellings::is_geometric;

/// The decimal mark of the first number in `rows` that shows one.
pub(super) fn notation_of(
    dialect: Dialect,
    rows: &[u8],
    numeric: &[usize],
    notes: &mut Vec<String>,
) -> Notation {
    let mut notation =
        if dialect.delimiter == Some(b';') { Notation::Open } else { Notation::PointAssumed };
    let comma = if dialect.delimiter == Some(b',') { b'"' } else { b',' };
    if memchr::memchr2(b'.', comma, rows).is_none() {
        return notation;
    }
    let mut sample = Vec::new();
    for fields in dialect.rows(rows) {
        numeric.iter().for_each(|&column| notation.learn(fields.field(column)));
        if matches!(notation, Notation::Known(_)) {
            return notation;
        }
        sample.push(fields);
    }
    // Where commas part the fields, a point is nearly always the decimal mark.
    if notation == Notation::Open || dialect.delimiter == Some(b',') {
        return notation;
    }
    let column = |&at: &usize| sample.iter().map(move |row| row.field(at));
    let has_point = |text: &&[u8]| text.contains(&b'.') && is_number(text);
    // No format for fractions prints both 7 and 1.500.
    let groups_thousands = |at| {
        column(at).any(|text| !has_point(&text) && is_number(text))
            && column(at).filter(has_point).any(|text| text.ends_with(b"0"))
    };
    if numeric.iter().any(groups_thousands) {
        return Notation::Open;
    }
    if let Some(text) = numeric.iter().flat_map(column).find(has_point) {
        notes.push(format!(
            "{} is read as a fraction; if its point groups thousands, pass --decimal comma",
            quote(text)
        ));
    }
    notation
}

/// Whether the fields from `first` on are 0, 1, 2 and so on, as pandas names columns by default.
pub(super) fn counts_from_zero(row: &Record, first: usize) -> bool {
    row.width() > first + 1
        && row
            .fields()
            .skip(first)
            .enumerate()
            .all(|(at, field)| field == at.to_string().as_bytes())
}

/// Whether each row starts with a number or a name that the header leaves out, as R writes tables.
pub(super) fn has_unnamed_index(dialect: Dialect, rows: &[u8], names: &[String]) -> bool {
    let rows: Vec<_> = dialect.rows(rows).take(20).collect();
    let counts_from = |first: usize| {
        rows.len() > 1
            && (first..).zip(&rows).all(|(n, row)| row.field(0) == n.to_string().as_bytes())
    };
    let is_named = || is_geometric(&names[0]) && rows.iter().all(|row| !is_number(row.field(0)));
    !rows.is_empty()
        && rows.iter().all(|row| row.filled_width() == names.len() + 1)
        && (counts_from(0) || counts_from(1) || is_named())
}
