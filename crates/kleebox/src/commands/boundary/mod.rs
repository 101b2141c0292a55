//! `kleebox boundary`: `flags` are its arguments, and `found` is the result for one group.

mod flags;
mod found;

use std::io::Write;
use std::path::Path;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use box_core::Error;
use box_io::{OutputFormat, Values, WriteOptions};

pub(crate) use self::flags::Boundary;
use self::found::{Geometry, explain};
use crate::dispatch::Stored;
use crate::failure::{Failure, Result, warn};
use crate::scene::{Part, Scene};
use crate::{answer, progress};

const KEYS_2D: &[&str] = &["volume", "perimeter", "vertices", "edges", "components", "cavities"];
const KEYS_3D: &[&str] =
    &["volume", "surface_area", "vertices", "edges", "faces", "components", "cavities"];

impl Boundary {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<()> {
        self.check()?;
        let part = Part::boxes(&self.files, self.input.box_options());
        let scene = Scene::load(&[part], &self.input, self.print.by.as_deref())?;
        let dimension = self.dimension(&scene)?;
        match scene.values() {
            Values::Exact(..) => self.run_in::<i64>(&scene, dimension, out),
            Values::Float(_) => self.run_in::<f64>(&scene, dimension, out),
        }
    }

    /// The scene's dimension, once the engine and the output are known to take it.
    fn dimension(&self, scene: &Scene) -> Result<usize> {
        let dimension = match scene.dimension() {
            0 if self.format() == Some(OutputFormat::GeoJson) => 2,
            0 => 3,
            known @ (2 | 3) => known,
            other => {
                let message = format!("found {other}D boxes, but a boundary needs 2D or 3D ones");
                return Err(Failure::input(message).at(scene.place_of(0)));
            }
        };
        if self.takes_quadtree() && dimension == 2 {
            let reason = "it needs 3D boxes, and these are 2D".to_owned();
            return Err(Error::Unsupported { engine: "quadtree".to_owned(), reason }.into());
        }
        if let Some(target) = &self.output {
            target
                .format
                .check_dimension(dimension)
                .map_err(|error| refusal(&target.path, error))?;
        }
        Ok(dimension)
    }

    fn run_in<T: Stored>(
        &self,
        scene: &Scene,
        dimension: usize,
        out: &mut dyn Write,
    ) -> Result<()> {
        // A file holds all groups at once, so the limit is on their total.
        let vertices = AtomicU64::new(0);
        let found = scene.for_each_group(&|group| {
            let found = match dimension {
                2 => found::outline::<T>(self, group)?,
                _ => found::solid::<T>(self, group)?,
            };
            let own = found.geometry.vertices();
            let is_kept = self.output.is_some()
                && vertices.fetch_add(own, Relaxed) + own <= self.max_vertices;
            Ok((found.answer, is_kept.then_some(found.geometry), found.overflow))
        })?;
        let (mut answers, mut geometries, mut overflow) = (Vec::new(), Vec::new(), None);
        for (answer, geometry, its_overflow) in found {
            answers.push(answer);
            geometries.extend(geometry);
            overflow = overflow.or(its_overflow);
        }
        let (needed, limit) = (vertices.into_inner(), self.max_vertices);
        if needed > limit {
            return Err(explain(Error::LimitExceeded { unit: "vertices", needed, limit }));
        }
        self.save(scene, &geometries)?;
        if let Some(error) = overflow {
            warn(format_args!("a measure is left out: {error}"));
        }
        let keys = if dimension == 2 { KEYS_2D } else { KEYS_3D };
        answer::print(scene, &answers, keys, &self.print, out)
    }

    fn save<T: Stored>(&self, scene: &Scene, geometries: &[Geometry<T>]) -> Result<()> {
        let Some(flags::Target { path, format }) = &self.output else { return Ok(()) };
        let labels: Vec<_> = scene.table.groups.iter().flat_map(|labels| labels.names()).collect();
        let shapes = geometries.iter().enumerate().map(|(index, geometry)| {
            labels.get(index).map_or(geometry.shape(), |label| geometry.shape().label(label))
        });
        let mut options = WriteOptions::new().y_down(self.y_down);
        if let Values::Exact(_, grid) = scene.values() {
            options = options.grid(grid);
        }
        let shapes: Vec<_> = shapes.collect();
        let saved = progress::watch("writing", |_| box_io::save(&shapes, path, &options));
        let merged = saved.map_err(|error| refusal(path, error))?.merged_vertices;
        if merged > 0 {
            let bits = if *format == OutputFormat::Ply { 64 } else { 32 };
            warn(format_args!(
                "the {bits}-bit floats of {format} merge {merged} of the vertices into others; \
                 .obj and .3mf keep every digit"
            ));
        }
        Ok(())
    }
}

fn refusal(path: &Path, reason: impl std::fmt::Display) -> Failure {
    Failure::input(format_args!("cannot write {}: {reason}", path.display()))
}
