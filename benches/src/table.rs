//! Rows as a Markdown table that also reads well on a terminal.

use crate::record::Target;
use crate::{Quantity, Row};

pub(crate) fn table<'a>(rows: impl IntoIterator<Item = (&'a str, &'a Row)>) -> String {
    let mut lines = vec![["Case", "What", "From", "Figure", "Target"].map(String::from)];
    lines.extend(rows.into_iter().map(|(case, row)| cells(case, row)));
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths: [usize; 5] = std::array::from_fn(|column| width(column).unwrap_or(0));
    lines.insert(1, widths.map(|width| "-".repeat(width)));
    let padded = |line: &[String; 5]| {
        let cells = line.iter().zip(widths).map(|(cell, width)| format!("| {cell:width$} "));
        cells.collect::<String>() + "|\n"
    };
    lines.iter().map(padded).collect()
}

fn cells(case: &str, row: &Row) -> [String; 5] {
    let bound = |value| Quantity { value, ..row.figure };
    let target = match row.target {
        Some(Target::AtLeast(value)) => format!("≥ {}", bound(value)),
        Some(Target::AtMost(value)) => format!("≤ {}", bound(value)),
        None => String::new(),
    };
    let verdict = row.is_met().map_or("", |met| if met { ", met" } else { ", **missed**" });
    [case.into(), row.what.clone(), row.source.clone(), row.figure.to_string(), target + verdict]
}
