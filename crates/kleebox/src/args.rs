//! The flags that several subcommands share.

use std::io;
use std::path::Path;
use std::str::FromStr;

use box_io::{DecimalMark, Format, Input, MAX_DIMENSION, Number, ReadOptions};
use clap::{Args, ValueEnum};

use crate::failure::{Failure, Result};

/// How to read files, and which part of space to look at.
#[derive(Debug, Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputArgs {
    /// Name the columns by position; _ skips one
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    pub(crate) columns: Option<Vec<String>>,

    /// Rows are bare corners, each of a cube with this side
    #[arg(long, value_name = "S", value_parser = non_negative, allow_hyphen_values = true)]
    side: Option<Number>,

    /// Rows are points, and each box runs from its point up to this one
    #[arg(long, value_name = "R1,R2,…", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["side", "inclusive"])]
    reference: Option<Point>,

    /// Integer maxima belong to the box, as pixels and ports do
    #[arg(long)]
    pub(crate) inclusive: bool,

    /// Clip to a window, such as 0,0,8,10
    #[arg(long, value_name = "MIN…,MAX…", allow_hyphen_values = true)]
    within: Option<Window>,

    /// Compute in 64-bit floats, not in exact decimals
    #[arg(long)]
    pub(crate) float: bool,

    /// The format, where the name and the content do not tell
    #[arg(long, value_enum)]
    format: Option<FormatName>,

    /// The decimal mark, where 1,234 or 1.234 is ambiguous
    #[arg(long, value_enum, value_name = "MARK")]
    decimal: Option<MarkName>,

    /// Whether a complete row that starts with # or // is a comment
    #[arg(long, value_enum, value_name = "ANSWER")]
    comments: Option<YesNo>,

    /// The encoding of text without a byte-order mark, such as windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

/// How to print results.
#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// Print one JSON object, or one to a line for each group
    #[arg(long)]
    pub(crate) json: bool,

    /// Give one result for each value in this column
    #[arg(long, value_name = "COLUMN")]
    pub(crate) by: Option<String>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum FormatName {
    #[value(alias = "tsv", alias = "text")]
    Csv,
    #[value(alias = "jsonl", alias = "coco")]
    Json,
    Bed,
    Npy,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum MarkName {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum YesNo {
    Yes,
    No,
}

#[derive(Clone, Debug)]
struct Point(Vec<Number>);

#[derive(Clone, Debug)]
pub(crate) struct Window {
    pub(crate) min: Vec<Number>,
    pub(crate) max: Vec<Number>,
}

impl InputArgs {
    /// The options for a file of boxes.
    pub(crate) fn box_options(&self) -> ReadOptions {
        let mut options = self.text_options().inclusive(self.inclusive);
        if let Some(columns) = &self.columns {
            options = options.columns(columns);
        }
        if let Some(side) = self.side {
            options = options.side(side);
        }
        if let Some(Point(reference)) = &self.reference {
            options = options.reference(&reference[..]);
        }
        options.format(match self.format {
            None => Format::Auto,
            Some(FormatName::Csv) => Format::Delimited,
            Some(FormatName::Json) => Format::Json,
            Some(FormatName::Bed) => Format::Bed,
            Some(FormatName::Npy) => Format::Npy,
        })
    }

    /// The options that hold for any file, whatever its rows stand for.
    pub(crate) fn text_options(&self) -> ReadOptions {
        let mut options = ReadOptions::new().float(self.float);
        if let Some(mark) = self.decimal {
            options = options.decimal(match mark {
                MarkName::Point => DecimalMark::Point,
                MarkName::Comma => DecimalMark::Comma,
            });
        }
        if let Some(answer) = self.comments {
            options = options.comments(answer == YesNo::Yes);
        }
        if let Some(label) = &self.encoding {
            options = options.encoding(label);
        }
        options
    }

    /// The window, whose maxima are inclusive when those of the boxes are.
    pub(crate) fn window(&self) -> Result<Option<Window>> {
        let mut window = self.within.clone();
        for max in window.iter_mut().flat_map(|window| &mut window.max).filter(|_| self.inclusive) {
            *max = max.successor().ok_or_else(|| {
                Failure::usage(format!("--within has {max}, but --inclusive needs integers"))
            })?;
        }
        Ok(window)
    }
}

impl Window {
    /// Refuses boxes of another `dimension`, where 0 stands for an empty file.
    pub(crate) fn check(&self, dimension: usize) -> Result<()> {
        if dimension == 0 || dimension == self.min.len() {
            return Ok(());
        }
        Err(Failure::input(format!(
            "found boxes in {dimension} dimensions, so --within needs {} numbers, not {}",
            2 * dimension,
            2 * self.min.len()
        )))
    }
}

impl FromStr for Point {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        numbers(text, MAX_DIMENSION).map(Self)
    }
}

impl FromStr for Window {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut min = numbers(text, 2 * MAX_DIMENSION)?;
        if min.len() % 2 == 1 {
            return Err(format!("found {} numbers, expected minima and as many maxima", min.len()));
        }
        let max = min.split_off(min.len() / 2);
        match min.iter().zip(&max).find(|(min, max)| min > max) {
            Some((min, max)) => Err(format!(
                "the minimum {min} exceeds the maximum {max}; give all minima, then all maxima"
            )),
            None => Ok(Self { min, max }),
        }
    }
}

fn numbers(text: &str, most: usize) -> Result<Vec<Number>, String> {
    let numbers = text.split(',').map(str::parse).collect::<Result<Vec<Number>, _>>();
    match numbers.map_err(|error| error.to_string())? {
        all if all.len() > most => {
            Err(format!("found {} numbers, expected at most {most}", all.len()))
        }
        all => Ok(all),
    }
}

pub(crate) fn non_negative(text: &str) -> Result<Number, String> {
    let number = text.parse().ok().filter(|&number| number >= Number::from(0));
    number.ok_or_else(|| "expected a number of 0 or more".to_owned())
}

pub(crate) fn aspect_ratio(text: &str) -> Result<f64, String> {
    let ratio = text.parse().ok().filter(|&ratio| ratio >= 1.0);
    ratio.ok_or_else(|| "expected a number of 1 or more".to_owned())
}

/// The file at `path`, or standard input for `-`.
pub(crate) fn open(path: &Path) -> Result<Input<'static>> {
    Ok(if is_stdin(path) { Input::new("standard input", io::stdin()) } else { Input::open(path)? })
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}
