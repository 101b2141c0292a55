use std::path::{Path, PathBuf};

use box_core::DEFAULT_MAX_ASPECT_RATIO;
use box_io::OutputFormat;
use box_union::DEFAULT_MAX_VERTICES;
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, ValueEnum};

use super::refusal;
use crate::args::{InputArgs, OutputArgs, aspect_ratio};
use crate::failure::{Failure, Result};

/// The surface of the union in 3D, or its outline in 2D: a summary, and a mesh or a picture
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  kleebox boundary boxes.csv
  kleebox boundary voxels.csv --side 1 --outer -o solid.stl
  kleebox boundary rooms.csv --by floor -o floors.geojson")]
pub(crate) struct Boundary {
    /// Files of boxes; - is standard input
    #[arg(value_name = "FILE", required = true)]
    pub(super) files: Vec<PathBuf>,

    /// A file to write: .obj .ply .stl .3mf .glb in 3D, .geojson in 2D, .svg in both
    #[arg(short, long, value_name = "OUT")]
    #[arg(value_parser = PathBufValueParser::new().try_map(Target::new))]
    pub(super) output: Option<Target>,

    /// Fill the cavities, so that only the outer surface is left
    #[arg(long)]
    pub(super) outer: bool,

    /// Draw y downwards in a 2D picture, as for the pixels of an image
    #[arg(long)]
    pub(super) y_down: bool,

    /// Refuse a boundary with more vertices, before memory runs out
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_VERTICES)]
    pub(super) max_vertices: u64,

    /// The algorithm; one that cannot take the input says why
    #[arg(long, value_enum, default_value = "auto")]
    engine: Engine,

    /// The quadtree engine's method; implies that engine
    #[arg(long, value_enum)]
    method: Option<Method>,

    /// The thinnest box that the quadtree engine takes, as its longest side over its shortest
    #[arg(long, value_name = "RATIO", value_parser = aspect_ratio)]
    #[arg(default_value_t = DEFAULT_MAX_ASPECT_RATIO)]
    pub(super) max_aspect_ratio: f64,

    #[command(flatten)]
    pub(super) print: OutputArgs,

    #[command(flatten)]
    pub(super) input: InputArgs,
}

#[derive(Clone, Debug)]
pub(super) struct Target {
    pub(super) path: PathBuf,
    pub(super) format: OutputFormat,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Engine {
    /// The fastest for the input
    Auto,
    /// Simplify and cut, for any boxes
    Cut,
    /// An output-sensitive sweep, for 3D cubes and fat boxes
    Quadtree,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Method {
    /// The fastest that applies
    Auto,
    /// For any cubes
    General,
    /// For cubes of which few share a point
    BoundedDepth,
    /// For cubes of one size
    Congruent,
    /// For cubes of one size, of which few share a point
    CongruentBoundedDepth,
}

impl Boundary {
    /// Refuses what can be refused before any input is read.
    pub(super) fn check(&self) -> Result<()> {
        if self.engine == Engine::Cut && self.method.is_some() {
            return Err(Failure::usage("--method is for --engine quadtree, not for --engine cut"));
        }
        let Some(Target { path, .. }) = &self.output else { return Ok(()) };
        match path.parent().filter(|&folder| folder != Path::new("") && !folder.is_dir()) {
            Some(folder) => Err(refusal(path, format!("there is no folder {}", folder.display()))),
            None => Ok(()),
        }
    }

    pub(super) fn format(&self) -> Option<OutputFormat> {
        self.output.as_ref().map(|target| target.format)
    }

    pub(super) fn takes_quadtree(&self) -> bool {
        self.engine == Engine::Quadtree || self.method.is_some()
    }

    pub(super) fn method(&self) -> cube_union::Method {
        match self.method.unwrap_or(Method::Auto) {
            Method::Auto => cube_union::Method::Auto,
            Method::General => cube_union::Method::General,
            Method::BoundedDepth => cube_union::Method::BoundedDepth,
            Method::Congruent => cube_union::Method::Congruent,
            Method::CongruentBoundedDepth => cube_union::Method::CongruentBoundedDepth,
        }
    }
}

impl Target {
    fn new(path: PathBuf) -> Result<Self, box_io::WriteError> {
        Ok(Self { format: OutputFormat::from_path(&path)?, path })
    }
}
