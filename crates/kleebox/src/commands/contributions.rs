use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;
use std::slice;

use box_core::parallel;
use clap::Args;
use klee_boxes::Options;

use crate::answer::{Answer, Value};
use crate::args::InputArgs;
use crate::dispatch::{Stored, dispatch};
use crate::failure::Result;
use crate::group::Group;
use crate::quantity::Unit;
use crate::scene::{Part, Scene};

/// The rows, each with the volume that only its box covers
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  kleebox contributions rules.csv --inclusive
  kleebox contributions front.csv --reference 4,4,4")]
pub(crate) struct Contributions {
    /// A file of boxes; - is standard input
    file: PathBuf,

    /// Print one JSON object with a list of the contributions, not the rows
    #[arg(long)]
    json: bool,

    /// Compare each box only with those that share its value in this column
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,

    #[command(flatten)]
    input: InputArgs,
}

const COLUMN: &str = "contribution";

impl Contributions {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<()> {
        let part =
            Part::boxes(slice::from_ref(&self.file), self.input.box_options().rows(!self.json));
        let scene = Scene::load(&[part], &self.input, self.by.as_deref())?;
        let groups = scene
            .for_each_group(&|group| dispatch!(group.values(), group.axes(), measure(group)))?;
        let mut by_row = vec![""; scene.parts[0].len()];
        for Found { rows, printed } in &groups {
            for (&row, number) in rows.iter().zip(printed.iter().flat_map(|text| text.lines())) {
                by_row[row] = number;
            }
        }
        let Some(rows) = &scene.rows else {
            let list = Value::Literal(format!("[{}]", by_row.join(",")));
            return Ok(Answer::new().show("contributions", list).write(true, out)?);
        };
        rows.write_header(Some(COLUMN), out)?;
        for (row, contribution) in by_row.into_iter().enumerate() {
            rows.write_row(row, Some((COLUMN, contribution)), out)?;
        }
        Ok(())
    }
}

/// The contributions of a group's rows.
struct Found {
    rows: Vec<usize>,
    /// Their numbers, one to a line, in pieces that were printed side by side.
    printed: Vec<String>,
}

fn measure<T: Stored, const D: usize>(group: &Group<'_>) -> Result<Found> {
    let options = Options::new().progress(&group.progress);
    let volumes = klee_boxes::contributions_with(&group.confined::<T, D>(0)?, &options)?;
    Ok(Found { rows: group.rows(0).collect(), printed: print_all(&volumes, group.unit()) })
}

fn print_all(volumes: &[impl Display + Sync], unit: Unit) -> Vec<String> {
    parallel::map(volumes.chunks(1 << 12), |chunk| {
        chunk.iter().fold(String::new(), |text, volume| text + &unit.print(volume) + "\n")
    })
}
