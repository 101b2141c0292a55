use std::io::Write;
use std::path::PathBuf;

use box_core::{Aabb, Probability};
use clap::Args;
use stoch_measure::{CONFIDENCE, Method, Options, Tail, TailOptions};

use crate::answer::{self, Answer, Value};
use crate::args::{InputArgs, OutputArgs, non_negative};
use crate::dispatch::{Stored, dispatch};
use crate::failure::{Result, note};
use crate::group::Group;
use crate::scene::{Part, Scene};

/// The expected volume of boxes that are each there with some probability
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  kleebox expected detections.json --by image_id
  kleebox expected sensors.csv --at-least 500 --seed 7")]
pub(crate) struct Expected {
    /// Files of boxes with a column p, prob, probability, score or confidence; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Print the probability that the volume is at least V; a 95% interval follows if it is sampled
    #[arg(long, value_name = "V", value_parser = threshold, allow_hyphen_values = true)]
    at_least: Option<String>,

    /// The seed for sampling
    #[arg(long, value_name = "S", requires = "at_least", default_value_t = 0)]
    seed: u64,

    /// How many samples to draw, where there are too many uncertain boxes to be exact
    #[arg(long, value_name = "N", requires = "at_least", value_parser = clap::value_parser!(u64).range(1..))]
    samples: Option<u64>,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    input: InputArgs,
}

/// The text is kept, because a volume can have more digits than any coordinate.
fn threshold(text: &str) -> Result<String, String> {
    non_negative(text).map(|_| text.trim().trim_start_matches(['+', '-']).to_owned())
}

impl Expected {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<()> {
        let part = Part::boxes(&self.files, self.input.box_options().probabilities(true));
        let scene = Scene::load(&[part], &self.input, self.output.by.as_deref())?;
        if scene.table.probabilities.is_none() && !scene.parts[0].is_empty() {
            note(
                "no column is named p, prob, probability, score or confidence, so every box is certain",
            );
        }
        let answers = scene.for_each_group(&|group| {
            let answer = dispatch!(group.values(), group.axes(), answer(self, group))?;
            Ok(answer.with_size_of(group))
        })?;
        let keys: &[_] =
            if self.at_least.is_some() { &["probability", "low", "high"] } else { &[KEY] };
        answer::print(&scene, &answers, keys, &self.output, out)
    }

    fn tail_options(&self, group: &Group<'_>) -> TailOptions {
        let options = TailOptions::new().seed(self.seed).progress(&group.progress);
        self.samples.into_iter().fold(options, TailOptions::samples)
    }

    fn describe(&self, tail: &Tail) -> Answer {
        let mut answer =
            Answer::new().on_one_line().show("probability", Value::estimate(tail.probability));
        if let Method::Sampled { samples, low, high, .. } = tail.method {
            answer = (answer.show("low", Value::estimate(low)).show("high", Value::estimate(high)))
                .detail("confidence", Value::float(CONFIDENCE))
                .detail("samples", Value::literal(samples))
                .detail("seed", Value::literal(self.seed));
        }
        answer.detail("method", Value::text(tail.method))
    }
}

const KEY: &str = "expected_volume";

fn answer<T: Stored, const D: usize>(command: &Expected, group: &Group<'_>) -> Result<Answer> {
    let (boxes, unit) = (group.confined::<T, D>(0)?, group.unit());
    if command.at_least.is_none() && group.scene.table.probabilities.is_none() {
        let options = klee_boxes::Options::new().progress(&group.progress);
        let volume = klee_boxes::volume_with(&boxes, &options)?.volume;
        return Ok(Answer::new().show(KEY, Value::measure(&volume, unit)));
    }
    let boxes: Vec<(Aabb<T, D>, Probability)> =
        boxes.iter().copied().zip(group.probabilities(0)).collect();
    if let Some(text) = &command.at_least {
        let volume = T::threshold(text, unit)?;
        let tail =
            stoch_measure::probability_at_least_with(&boxes, volume, &command.tail_options(group))?;
        return Ok(command.describe(&tail));
    }
    let report =
        stoch_measure::expected_volume_with(&boxes, &Options::new().progress(&group.progress))?;
    Ok(Answer::new().show(KEY, Value::measure(&report.volume, unit.estimated())))
}
