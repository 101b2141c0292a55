//! The boundary of one group, and its summary.

use box_core::{Aabb, Error, Measure};
use box_io::{OutputFormat, Shape};
use box_union::{Options, Outline};

use super::Boundary;
use crate::answer::{Answer, Value};
use crate::dispatch::Stored;
use crate::failure::{Failure, Result};
use crate::group::Group;
use crate::quantity::Unit;

pub(super) struct Found<T: Stored> {
    pub(super) geometry: Geometry<T>,
    pub(super) answer: Answer,
    /// Why a measure is missing. The counts and the file are right even so.
    pub(super) overflow: Option<Error>,
}

pub(super) enum Geometry<T: Stored> {
    Solid(Box<box_union::Boundary<T>>),
    /// With the boxes, if a picture is to show them.
    Outline(Outline<T>, Vec<Aabb<T, 2>>),
}

pub(super) fn solid<T: Stored>(command: &Boundary, group: &Group<'_>) -> Result<Found<T>> {
    let (mut boundary, engine, method) = if command.takes_quadtree() {
        let options = cube_union::Options::new()
            .method(command.method())
            .max_aspect_ratio(command.max_aspect_ratio)
            .max_vertices(command.max_vertices)
            .progress(&group.progress);
        let report = cube_union::boundary_with(&group.confined::<T, 3>(0)?, &options);
        let report = report.map_err(|error| match error {
            Error::TooThin { .. } => group.blame(0, error),
            other => explain(other),
        })?;
        (report.boundary, Value::text("quadtree"), Some(report.method))
    } else {
        let report = box_union::boundary_with(&group.clipped(0)?, &options(command, group));
        let report = report.map_err(explain)?;
        (report.boundary, Value::text(report.engine), None)
    };
    if command.outer {
        boundary = boundary.fill_cavities();
    }
    let measures = [("volume", boundary.volume()), ("surface_area", boundary.surface_area())];
    let counts = [
        ("vertices", boundary.vertices().len()),
        ("edges", boundary.edges().len()),
        ("faces", boundary.faces().len()),
        ("components", boundary.components()),
        ("cavities", boundary.cavities()),
    ];
    let (mut answer, overflow) = summary(group, 3, measures, &counts);
    answer = answer.detail("engine", engine);
    if let Some(method) = method {
        answer = answer.detail("method", Value::text(method));
    }
    Ok(Found { geometry: Geometry::Solid(Box::new(boundary)), answer, overflow })
}

pub(super) fn outline<T: Stored>(command: &Boundary, group: &Group<'_>) -> Result<Found<T>> {
    let boxes = group.clipped::<T, 2>(0)?;
    let report = box_union::outline_with(&boxes, &options(command, group)).map_err(explain)?;
    let outline = if command.outer { report.boundary.fill_cavities() } else { report.boundary };
    let measures = [("volume", outline.area()), ("perimeter", outline.perimeter())];
    let counts = [
        ("vertices", outline.points().len()),
        ("edges", outline.edge_count()),
        ("components", outline.components()),
        ("cavities", outline.cavities()),
    ];
    let (answer, overflow) = summary(group, 2, measures, &counts);
    let is_drawn = command.format() == Some(OutputFormat::Svg);
    Ok(Found {
        geometry: Geometry::Outline(
            outline,
            if is_drawn { boxes.into_owned() } else { Vec::new() },
        ),
        answer: answer.detail("engine", Value::text(report.engine)),
        overflow,
    })
}

/// An engine's refusal, with the flag that lifts it.
pub(super) fn explain(error: Error) -> Failure {
    match error {
        Error::LimitExceeded { unit: "vertices", .. } => {
            Failure::input(format_args!("{error}; raise it with --max-vertices"))
        }
        other => other.into(),
    }
}

impl<T: Stored> Geometry<T> {
    pub(super) fn shape(&self) -> Shape<'_, T> {
        match self {
            Self::Solid(boundary) => Shape::solid(boundary),
            Self::Outline(outline, boxes) => Shape::outline_over(outline, boxes),
        }
    }

    pub(super) fn vertices(&self) -> u64 {
        match self {
            Self::Solid(boundary) => boundary.points().len() as u64,
            Self::Outline(outline, _) => outline.points().len() as u64,
        }
    }
}

fn options(command: &Boundary, group: &Group<'_>) -> Options {
    Options::new().max_vertices(command.max_vertices).progress(&group.progress)
}

/// `measures` are those of the union and of its boundary.
fn summary<M: Measure>(
    group: &Group<'_>,
    dimension: usize,
    measures: [(&'static str, box_core::Result<M>); 2],
    counts: &[(&'static str, usize)],
) -> (Answer, Option<Error>) {
    let (mut answer, mut overflow) = (Answer::new(), None);
    for ((key, measure), power) in measures.into_iter().zip([dimension, dimension - 1]) {
        let unit = Unit::new(group.values(), power, group.scene.is_from_integers);
        let value = measure.as_ref().map_or(Value::Null, |measure| Value::measure(measure, unit));
        (answer, overflow) = (answer.show(key, value), overflow.or(measure.err()));
    }
    for &(key, count) in counts {
        answer = answer.show(key, Value::literal(count));
    }
    (answer.with_size_of(group).detail("exact", Value::literal(M::IS_EXACT)), overflow)
}
