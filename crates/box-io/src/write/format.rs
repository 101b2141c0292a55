use std::fmt;
use std::path::Path;

use super::WriteError;
use super::error::Result;

/// A file format for boundaries. It displays as its usual name, such as `3MF`.
///
/// ```
/// use box_io::OutputFormat;
///
/// let format = OutputFormat::from_path("part.STL")?;
/// assert_eq!((format, format.extension()), (OutputFormat::Stl, "stl"));
/// assert!(format.check_dimension(2).is_err());
/// # Ok::<(), box_io::WriteError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Wavefront OBJ: an indexed mesh, with exact coordinates.
    Obj,
    /// Binary PLY: an indexed mesh, with 64-bit floats.
    Ply,
    /// Binary STL: separate triangles, with 32-bit floats.
    Stl,
    /// 3MF: an indexed mesh, with exact coordinates.
    ThreeMf,
    /// Binary glTF 2.0: an indexed mesh, with 32-bit floats.
    Glb,
    /// GeoJSON: the polygons of an outline, with exact coordinates.
    GeoJson,
    /// SVG: an outline over its boxes, or a shaded view of a solid.
    Svg,
}

impl OutputFormat {
    const ALL: [Self; 7] =
        [Self::Obj, Self::Ply, Self::Stl, Self::ThreeMf, Self::Glb, Self::GeoJson, Self::Svg];

    /// The format that the extension of `path` names, in any letter case.
    ///
    /// # Errors
    ///
    /// [`WriteError::UnknownFormat`] if it names none.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self> {
        let extension = path.as_ref().extension().unwrap_or_default().to_string_lossy();
        let named = Self::ALL.into_iter().find(|it| extension.eq_ignore_ascii_case(it.extension()));
        named.ok_or_else(|| WriteError::UnknownFormat {
            found: match &*extension {
                "" => "no extension".to_owned(),
                other => format!("the extension .{}", other.escape_debug()),
            },
        })
    }

    /// The extension, in lower case and without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Obj => "obj",
            Self::Ply => "ply",
            Self::Stl => "stl",
            Self::ThreeMf => "3mf",
            Self::Glb => "glb",
            Self::GeoJson => "geojson",
            Self::Svg => "svg",
        }
    }

    /// Finds out, before a long computation, whether the format will take its result.
    ///
    /// # Errors
    ///
    /// [`WriteError::WrongDimension`] unless it holds shapes of `dimension`.
    pub fn check_dimension(self, dimension: usize) -> Result<()> {
        if self.holds(dimension) {
            return Ok(());
        }
        Err(WriteError::WrongDimension { format: self, dimension })
    }

    /// The extensions for `dimension`, for a message.
    pub(super) fn listed(dimension: usize) -> &'static str {
        match dimension {
            2 => ".geojson or .svg",
            3 => ".obj, .ply, .stl, .3mf, .glb or .svg",
            _ => "boxes in 2 or 3 dimensions",
        }
    }

    fn holds(self, dimension: usize) -> bool {
        match self {
            Self::Svg => dimension == 2 || dimension == 3,
            Self::GeoJson => dimension == 2,
            Self::Obj | Self::Ply | Self::Stl | Self::ThreeMf | Self::Glb => dimension == 3,
        }
    }
}

impl fmt::Display for OutputFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::GeoJson => formatter.pad("GeoJSON"),
            other => formatter.pad(&other.extension().to_uppercase()),
        }
    }
}
