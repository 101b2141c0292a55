use std::io;

use super::OutputFormat;

/// The result of writing.
pub(super) type Result<T, E = WriteError> = std::result::Result<T, E>;

/// Why nothing, or not everything, was written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The extension of a path names no format.
    #[error("found {found}, expected .obj, .ply, .stl, .3mf, .glb, .geojson or .svg")]
    #[non_exhaustive]
    UnknownFormat {
        /// What the path ends in.
        found: String,
    },

    /// The format cannot hold shapes of this dimension.
    #[error("{format} cannot hold a {dimension}D shape; use {}", OutputFormat::listed(*.dimension))]
    #[non_exhaustive]
    WrongDimension {
        /// The format.
        format: OutputFormat,
        /// The shape's dimension.
        dimension: usize,
    },

    /// A coordinate is beyond the range of the format's 32-bit floats.
    #[error("the coordinate {value:e} is too large for the 32-bit floats of {format}")]
    #[non_exhaustive]
    OutOfRange {
        /// The format.
        format: OutputFormat,
        /// The coordinate.
        value: f64,
    },

    /// A limit of the format was passed, or the mesh could not be built.
    #[error(transparent)]
    Geometry(#[from] box_core::Error),

    /// The file or the stream failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Refuses more than `limit` of what `unit` names.
pub(super) fn check_limit(unit: &'static str, needed: u64, limit: u64) -> Result<()> {
    if needed > limit {
        return Err(box_core::Error::LimitExceeded { unit, needed, limit }.into());
    }
    Ok(())
}
