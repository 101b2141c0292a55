use std::io::Write;
use std::path::PathBuf;
use std::slice;

use box_core::Measure;
use clap::Args;
use klee_boxes::Options;

use crate::answer::{self, Answer, Value};
use crate::args::{InputArgs, OutputArgs};
use crate::dispatch::{Stored, dispatch};
use crate::failure::Result;
use crate::group::Group;
use crate::scene::{Part, Scene};

/// Two volumes, their union, intersection and differences, and the Jaccard index
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  kleebox compare truth.csv predicted.csv
  kleebox compare truth.json predicted.json --by image_id --json")]
pub(crate) struct Compare {
    /// The first file of boxes; - is standard input
    a: PathBuf,

    /// The second file of boxes
    b: PathBuf,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    input: InputArgs,
}

const KEYS: [&str; 7] = ["a", "b", "union", "intersection", "a_only", "b_only", "jaccard"];

impl Compare {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<()> {
        let parts = [&self.a, &self.b]
            .map(|file| Part::boxes(slice::from_ref(file), self.input.box_options()));
        let scene = Scene::load(&parts, &self.input, self.output.by.as_deref())?;
        let answers = scene
            .for_each_group(&|group| dispatch!(group.values(), group.axes(), compare(group)))?;
        answer::print(&scene, &answers, &KEYS, &self.output, out)
    }
}

fn compare<T: Stored, const D: usize>(group: &Group<'_>) -> Result<Answer> {
    let (a, b) = (group.clipped::<T, D>(0)?, group.clipped::<T, D>(1)?);
    let found = klee_boxes::compare_with(&a, &b, &Options::new().progress(&group.progress))?;
    let volumes =
        [&found.a, &found.b, &found.union, &found.intersection, &found.a_only, &found.b_only];
    let values = volumes.map(|volume| Value::measure(volume, group.unit())).into_iter();
    let fields = KEYS.into_iter().zip(values.chain([Value::float(found.jaccard())]));
    let answer = fields.fold(Answer::new(), |answer, (key, value)| answer.show(key, value));
    Ok(answer.detail("exact", Value::literal(T::Measure::IS_EXACT)))
}
