use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;

use box_core::{Aabb, DEFAULT_MAX_ASPECT_RATIO, Error, Measure, sum_of_volumes};
use box_io::Values;
use clap::{Args, ValueEnum};
use klee_boxes::Options;

use crate::answer::{self, Answer, Value};
use crate::args::{InputArgs, OutputArgs, aspect_ratio};
use crate::dispatch::{Stored, dispatch};
use crate::failure::{Failure, Result};
use crate::group::Group;
use crate::scene::{Part, Scene};

/// The length, area or volume of the union
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  kleebox volume boxes.csv
  kleebox volume detections.json --by image_id
  kleebox volume front.csv --reference 4,4,4")]
pub(crate) struct Volume {
    /// Files of boxes; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// The method; one that cannot take the input says why
    #[arg(long, value_enum, default_value = "auto")]
    engine: Engine,

    /// The thinnest box that the cells engine covers with cubes
    #[arg(long, value_name = "RATIO", default_value_t = DEFAULT_MAX_ASPECT_RATIO, value_parser = aspect_ratio)]
    max_aspect_ratio: f64,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Engine {
    /// The fastest for the input
    Auto,
    /// Simplify and cut, for any boxes
    Cut,
    /// A sweep, in 1D and 2D
    Sweep,
    /// The cell partition, for 3D cubes and fat boxes
    Cells,
}

impl Volume {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<()> {
        let part = Part::boxes(&self.files, self.input.box_options());
        let scene = Scene::load(&[part], &self.input, self.output.by.as_deref())?;
        let answers = scene.for_each_group(&|group| {
            let engine = match self.engine {
                Engine::Auto => klee_boxes::Engine::Auto,
                Engine::Cut => klee_boxes::Engine::Cut,
                Engine::Sweep => klee_boxes::Engine::Sweep,
                Engine::Cells => return self.by_cells(group),
            };
            dispatch!(group.values(), group.axes(), measure(self, group, engine))
        })?;
        answer::print(&scene, &answers, &["volume"], &self.output, out)
    }

    fn by_cells(&self, group: &Group<'_>) -> Result<Answer> {
        match (group.scene.dimension(), group.values()) {
            (0 | 3, Values::Exact(..)) => measure_cubes::<i64>(self, group),
            (0 | 3, Values::Float(..)) => measure_cubes::<f64>(self, group),
            (found, _) => Err(Failure::from(Error::Unsupported {
                engine: "cells".to_owned(),
                reason: format!("it needs 3 dimensions, and the boxes have {found}"),
            })),
        }
    }
}

fn measure<T: Stored, const D: usize>(
    command: &Volume,
    group: &Group<'_>,
    engine: klee_boxes::Engine,
) -> Result<Answer> {
    let boxes = group.clipped::<T, D>(0)?;
    let options = Options::new().progress(&group.progress).engine(engine);
    let report = klee_boxes::volume_with(&boxes, &options)?;
    describe(command, group, &boxes, &report.volume, &report.engine)
}

fn measure_cubes<T: Stored>(command: &Volume, group: &Group<'_>) -> Result<Answer> {
    let boxes = group.boxes::<T, 3>(0)?;
    let options = klee_cubes::Options::new()
        .max_aspect_ratio(command.max_aspect_ratio)
        .progress(&group.progress);
    // Clipping would make cubes thin, so the engine gets them whole.
    let report = match group.window()? {
        Some(window) => klee_cubes::volume_within_with(&boxes, &window, &options),
        None => klee_cubes::volume_with(&boxes, &options),
    };
    let report = report.map_err(|error| group.blame(0, error))?;
    describe(command, group, &group.clipped::<T, 3>(0)?, &report.volume, &"cells")
}

fn describe<T: Stored, const D: usize>(
    command: &Volume,
    group: &Group<'_>,
    boxes: &[Aabb<T, D>],
    volume: &T::Measure,
    engine: &dyn Display,
) -> Result<Answer> {
    let unit = group.unit();
    let mut answer = Answer::new().show("volume", Value::measure(volume, unit));
    if !command.output.json {
        return Ok(answer);
    }
    answer = answer
        .with_size_of(group)
        .detail("sum", Value::measure(&sum_of_volumes(boxes)?, unit))
        .detail("exact", Value::literal(T::Measure::IS_EXACT))
        .detail("engine", Value::text(engine));
    if let Some(window) = group.whole::<T, D>()? {
        answer = answer.detail("fraction", Value::float(volume.ratio(&window.volume()?)));
    }
    if T::Measure::IS_EXACT {
        answer = answer.detail("exact_volume", Value::Text(unit.print_in_full(volume)));
    }
    Ok(answer)
}
