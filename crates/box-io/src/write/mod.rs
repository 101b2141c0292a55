//! Writing, as a pipeline: a format (`mesh`, `geojson`, `svg`) lays shapes out as a `document`;
//! `units` and `digits` spell its numbers, on all threads; and `file` puts the result in place.

mod digits;
mod document;
mod error;
mod escape;
mod file;
mod format;
mod geojson;
mod mesh;
mod options;
mod shape;
mod svg;
mod units;

use std::io::Write;
use std::path::Path;

use box_core::{Error, Scalar};

use self::document::Sink;
use self::error::Result;
use self::units::Units;
pub use error::WriteError;
pub use format::OutputFormat;
pub use options::{WriteOptions, WriteReport};
pub use shape::Shape;

/// Writes `shapes` to the file at `path`, in the format that its extension names, at the cost of
/// [`write()`].
///
/// The bytes go to a hidden file in the same folder, which then takes the name. So a failure leaves
/// no partial file, and an existing file as it was.
///
/// ```
/// use box_io::{Aabb, Shape, WriteOptions};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("cube.stl");
/// let boundary = box_union::boundary(&[Aabb::new([0, 0, 0], [1, 1, 1])?])?;
/// let report = box_io::save(&[Shape::solid(&boundary)], &path, &WriteOptions::new())?;
/// assert_eq!(report.merged_vertices, 0);
/// assert_eq!(std::fs::read(&path)?.len(), 84 + 12 * 50);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Those of [`OutputFormat::from_path`] and of [`write()`].
pub fn save<T: Scalar>(
    shapes: &[Shape<'_, T>],
    path: impl AsRef<Path>,
    options: &WriteOptions,
) -> Result<WriteReport> {
    let format = OutputFormat::from_path(&path)?;
    file::replace(path.as_ref(), &|out| write_to(shapes, format, out, options))
}

/// Writes `shapes` to `out`, which needs no buffer. The bytes are the same on any number of threads.
///
/// A solid is [meshed](box_union::Boundary::mesh) first; beyond that, time is linear in the output.
/// A picture of solids also finds their hidden surfaces, typically in O(n log n).
///
/// ```
/// use box_io::{Aabb, OutputFormat, Shape, WriteOptions};
///
/// let outline = box_union::outline(&[Aabb::new([0.0, 0.0], [0.5, 1.0])?])?;
/// let shapes = [Shape::outline(&outline).label("shed")];
/// let mut text = Vec::new();
/// box_io::write(&shapes, OutputFormat::GeoJson, &mut text, &WriteOptions::new())?;
/// assert!(str::from_utf8(&text)?.contains("[[[0,0],[0.5,0],[0.5,1],[0,1],[0,0]]]"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`WriteError::Io`] if `out` fails. Any other error comes before the first byte:
///
/// - [`WriteError::WrongDimension`] if the format cannot hold a shape;
/// - [`WriteError::OutOfRange`] if a coordinate is too large for STL or GLB;
/// - [`WriteError::Geometry`] if a picture would mix solids and outlines, or past a limit: 2³¹ − 1
///   vertices or triangles in a file, 4 GiB of GLB, and 4 million visible pieces in a picture.
pub fn write<T: Scalar>(
    shapes: &[Shape<'_, T>],
    format: OutputFormat,
    mut out: impl Write + Send,
    options: &WriteOptions,
) -> Result<WriteReport> {
    let report = write_to(shapes, format, &mut out, options)?;
    out.flush()?;
    Ok(report)
}

fn write_to<T: Scalar>(
    shapes: &[Shape<'_, T>],
    format: OutputFormat,
    out: Sink<'_>,
    options: &WriteOptions,
) -> Result<WriteReport> {
    let (solids, figures) = shape::sort(shapes);
    for (count, dimension) in [(figures.len(), 2), (solids.len(), 3)] {
        if count > 0 {
            format.check_dimension(dimension)?;
        }
    }
    let units = &Units::new(&options.grid);
    let as_mesh = |writer, out| mesh::write(&solids, units, writer, out);
    match format {
        OutputFormat::Obj => return as_mesh(mesh::obj, out),
        OutputFormat::Ply => return as_mesh(mesh::ply, out),
        OutputFormat::Stl => return as_mesh(mesh::stl, out),
        OutputFormat::ThreeMf => return as_mesh(mesh::three_mf, out),
        OutputFormat::Glb => return as_mesh(mesh::glb, out),
        OutputFormat::GeoJson => geojson::write(&figures, units, out)?,
        OutputFormat::Svg if figures.is_empty() => svg::write_view(&solids, out)?,
        OutputFormat::Svg if solids.is_empty() => {
            svg::write_plan(&figures, units, options.y_down, out)?;
        }
        OutputFormat::Svg => {
            let (name, value) = ("the picture's dimension", "both 2 and 3");
            return Err(Error::invalid_argument(name, value, "one of them").into());
        }
    }
    Ok(WriteReport::default())
}
