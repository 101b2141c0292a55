use std::io::Write;
use std::path::PathBuf;
use std::slice;

use box_core::{Aabb, Probability};
use box_io::Rows;
use clap::{Args, ValueEnum};
use discrete_measure::Options;

use crate::answer::{self, Answer, Value};
use crate::args::{InputArgs, OutputArgs};
use crate::dispatch::{Stored, dispatch};
use crate::failure::Result;
use crate::group::Group;
use crate::scene::{Part, Scene};

/// How many points lie in some box, or the expected number if there are probabilities
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  kleebox count zones.csv trees.csv
  kleebox count rules.csv packets.csv --list uncovered")]
pub(crate) struct Count {
    /// A file of boxes; - is standard input
    boxes: PathBuf,

    /// A file of points, with the columns x,y,z or x0,x1,x2,…
    points: PathBuf,

    /// A point on a box's maximum lies outside it
    #[arg(long, conflicts_with = "inclusive")]
    half_open: bool,

    /// Print the header and these rows of POINTS, unchanged and in order
    #[arg(long, value_enum, value_name = "WHICH", conflicts_with = "json")]
    list: Option<Which>,

    /// Name the columns of POINTS by position, as --columns does for BOXES
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    point_columns: Option<Vec<String>>,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Which {
    Covered,
    Uncovered,
}

const BOXES: usize = 0;
const POINTS: usize = 1;

/// What was found in one group.
struct Tally {
    count: Value,
    /// The rows of the points within the window, and whether each is covered.
    rows: Vec<usize>,
    covered: Vec<bool>,
}

impl Count {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<()> {
        let scene = self.load()?;
        let half_open = self.half_open || scene.table.half_open;
        let tally = |group: &Group<'_>| {
            let options = Options::new().half_open(half_open).progress(&group.progress);
            dispatch!(group.values(), group.axes(), tally(group, half_open, &options))
        };
        if let (Some(which), Some(rows)) = (self.list, &scene.rows) {
            return list(&scene, rows, &scene.for_each_group(&tally)?, which, out);
        }
        let answers = scene.for_each_group(&|group| {
            let Tally { count, rows, .. } = tally(group)?;
            Ok((Answer::new().show("count", count).with_size_of(group))
                .detail("points", Value::literal(rows.len()))
                .detail("expected", Value::literal(scene.table.probabilities.is_some())))
        })?;
        answer::print(&scene, &answers, &["count"], &self.output, out)
    }

    fn load(&self) -> Result<Scene> {
        let lists = self.list.is_some();
        let mut options = self.input.text_options().probabilities(!lists).rows(lists);
        if let Some(names) = &self.point_columns {
            options = options.columns(names);
        }
        let boxes = Part::boxes(
            slice::from_ref(&self.boxes),
            self.input.box_options().probabilities(!lists),
        );
        let points =
            Part { files: slice::from_ref(&self.points), read: box_io::read_points, options };
        Scene::load(&[boxes, points], &self.input, self.output.by.as_deref())
    }
}

fn list(
    scene: &Scene,
    rows: &Rows,
    tallies: &[Tally],
    which: Which,
    out: &mut dyn Write,
) -> Result<()> {
    let mut listed = vec![false; scene.parts[POINTS].len()];
    for (row, &covered) in tallies.iter().flat_map(|tally| tally.rows.iter().zip(&tally.covered)) {
        listed[row - scene.parts[POINTS].start] = covered == (which == Which::Covered);
    }
    rows.write_header(None, out)?;
    for index in (0..listed.len()).filter(|&index| listed[index]) {
        rows.write_row(index, None, out)?;
    }
    Ok(())
}

/// Only the order of coordinates matters here, so both number types become keys.
fn tally<T: Stored, const D: usize>(
    group: &Group<'_>,
    half_open: bool,
    options: &Options,
) -> Result<Tally> {
    let window = group.window::<T, D>()?;
    let is_within = |point: [T; D]| {
        window.is_none_or(|window| {
            window.contains_point(point)
                && !(half_open && (0..D).any(|axis| point[axis] == window.max()[axis]))
        })
    };
    let mut boxes = Vec::with_capacity(group.len(BOXES));
    for (aabb, probability) in group.boxes::<T, D>(BOXES)?.iter().zip(group.probabilities(BOXES)) {
        boxes.push((Aabb::new(aabb.min().map(T::key), aabb.max().map(T::key))?, probability));
    }
    let (mut rows, mut points) = (Vec::new(), Vec::new());
    for (point, row) in group.boxes::<T, D>(POINTS)?.iter().zip(group.rows(POINTS)) {
        if is_within(point.min()) {
            rows.push(row);
            points.push(point.min().map(T::key));
        }
    }
    tally_keys(boxes, points, rows, group.scene.table.probabilities.as_deref(), options)
}

fn tally_keys<const D: usize>(
    boxes: Vec<(Aabb<u64, D>, Probability)>,
    points: Vec<[u64; D]>,
    rows: Vec<usize>,
    probabilities: Option<&[Probability]>,
    options: &Options,
) -> Result<Tally> {
    let Some(probabilities) = probabilities else {
        let boxes: Vec<_> = boxes.into_iter().map(|(aabb, _)| aabb).collect();
        let report = discrete_measure::count_with(&boxes, &points, options)?;
        return Ok(Tally { count: Value::literal(report.count), rows, covered: report.covered });
    };
    let points: Vec<_> =
        points.into_iter().zip(rows.iter().map(|&row| probabilities[row])).collect();
    let report = discrete_measure::expected_count_with(&boxes, &points, options)?;
    Ok(Tally { count: Value::estimate(report.count), rows, covered: report.covered })
}
