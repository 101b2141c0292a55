//! Results, printed bare, as a list, as CSV or as JSON.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Write};

use box_io::Number;

use crate::args::OutputArgs;
use crate::failure::Result;
use crate::group::Group;
use crate::quantity::Unit;
use crate::scene::Scene;

/// The named results for one group.
#[derive(Debug, Default)]
pub(crate) struct Answer {
    fields: Vec<Field>,
    is_one_line: bool,
}

#[derive(Debug)]
struct Field {
    key: &'static str,
    value: Value,
    /// Whether it is printed without `--json` too.
    is_shown: bool,
}

#[derive(Debug)]
pub(crate) enum Value {
    /// A number or a truth value, as JSON spells it.
    Literal(String),
    Text(String),
    Null,
}

impl Value {
    /// A count or a truth value.
    pub(crate) fn literal(value: impl Display) -> Self {
        Self::Literal(value.to_string())
    }

    pub(crate) fn text(value: impl Display) -> Self {
        Self::Text(value.to_string())
    }

    pub(crate) fn measure(measure: &dyn Display, unit: Unit) -> Self {
        Self::Literal(unit.print(measure))
    }

    /// A probability or an expected count.
    pub(crate) fn estimate(value: f64) -> Self {
        Self::measure(&value, Unit::ONE.estimated())
    }

    /// A ratio, if there is one.
    pub(crate) fn float(value: impl Into<Option<f64>>) -> Self {
        value.into().map_or(Self::Null, |value| Self::measure(&value, Unit::ONE))
    }

    fn plain(&self) -> &str {
        match self {
            Self::Literal(text) | Self::Text(text) => text,
            Self::Null => "",
        }
    }

    fn json(&self) -> Cow<'_, str> {
        match self {
            Self::Literal(text) => text.into(),
            Self::Text(text) => json_string(text).into(),
            Self::Null => "null".into(),
        }
    }
}

impl Answer {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    /// Adds a result that is always printed.
    pub(crate) fn show(mut self, key: &'static str, value: Value) -> Self {
        self.fields.push(Field { key, value, is_shown: true });
        self
    }

    /// Adds a result that only `--json` prints.
    pub(crate) fn detail(mut self, key: &'static str, value: Value) -> Self {
        self.fields.push(Field { key, value, is_shown: false });
        self
    }

    /// Adds how many boxes the first part has in `group`, and their dimension.
    pub(crate) fn with_size_of(self, group: &Group<'_>) -> Self {
        self.detail("boxes", Value::literal(group.len(0)))
            .detail("dimension", Value::literal(group.scene.dimension()))
    }

    /// Prints several results on one line, without their names.
    pub(crate) fn on_one_line(self) -> Self {
        Self { is_one_line: true, ..self }
    }

    fn shown(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.is_shown)
    }

    pub(crate) fn write(&self, json: bool, out: &mut dyn Write) -> io::Result<()> {
        if json {
            self.write_json(None, out)
        } else if self.is_one_line || self.shown().count() == 1 {
            let values: Vec<_> = self.shown().map(|field| field.value.plain()).collect();
            writeln!(out, "{}", values.join(" ").trim_end())
        } else {
            self.shown().try_for_each(|it| writeln!(out, "{}: {}", it.key, it.value.plain()))
        }
    }

    /// Writes one object, which starts with the column and the label of its `group`.
    fn write_json(&self, group: Option<(&str, &str)>, out: &mut dyn Write) -> io::Result<()> {
        let mut before = "{";
        if let Some((column, label)) = group {
            let is_taken = self.fields.iter().any(|field| field.key == column);
            let key = json_string(if is_taken { "group" } else { column });
            write!(out, "{{{key}:{}", json_string(label))?;
            before = ",";
        }
        for Field { key, value, .. } in &self.fields {
            write!(out, "{before}\"{key}\":{}", value.json())?;
            before = ",";
        }
        writeln!(out, "}}")
    }
}

/// Prints the answers to the groups of `scene`. `keys` are all that an answer may show.
pub(crate) fn print(
    scene: &Scene,
    answers: &[Answer],
    keys: &[&str],
    output: &OutputArgs,
    out: &mut dyn Write,
) -> Result<()> {
    let Some(column) = &output.by else {
        return Ok(answers.iter().try_for_each(|answer| answer.write(output.json, out))?);
    };
    if !output.json {
        writeln!(out, "{},{}", csv_cell(column), keys.join(","))?;
    }
    let labels = scene.table.groups.iter().flat_map(|labels| labels.names());
    for (answer, label) in answers.iter().zip(labels) {
        if output.json {
            answer.write_json(Some((column, &label)), out)?;
        } else {
            out.write_all(csv_cell(&label).as_bytes())?;
            for key in keys {
                let field = answer.shown().find(|field| field.key == *key);
                write!(out, ",{}", field.map_or("", |field| field.value.plain()))?;
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// A user's label as a CSV field that a spreadsheet shows as text, and never runs as a formula.
fn csv_cell(label: &str) -> Cow<'_, str> {
    let starts_formula = label.starts_with(['\t', '\r'])
        || label.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let mut cell = Cow::from(label);
    if starts_formula && label.parse::<Number>().is_err() && !["+", "-"].contains(&label) {
        cell = format!("'{label}").into();
    }
    // A spreadsheet may split at semicolons and tabs too.
    if cell.contains([',', ';', '\t', '"', '\r', '\n']) {
        cell = format!("\"{}\"", cell.replace('"', "\"\"")).into();
    }
    cell
}
