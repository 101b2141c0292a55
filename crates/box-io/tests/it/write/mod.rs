//! Each writer's bytes, read back by the rules of its format.

mod decode;
mod files;
mod meshes;
mod outlines;
mod views;

use box_io::{Aabb, Coordinates, Grid, OutputFormat, Shape, Values, WriteOptions, WriteReport};
use box_union::Scalar;

/// Markup of every format, and characters that some cannot hold.
const AWKWARD_LABEL: &str = "<a b=\"c\">&amp;'\\\n\tv 1 2 3 #]]>\u{0}\u{ffff}ü";

fn written_with<T: Scalar>(
    shapes: &[Shape<'_, T>],
    format: OutputFormat,
    options: &WriteOptions,
) -> (Vec<u8>, WriteReport) {
    let mut bytes = Vec::new();
    let report = box_io::write(shapes, format, &mut bytes, options).unwrap();
    (bytes, report)
}

fn written<T: Scalar>(shapes: &[Shape<'_, T>], format: OutputFormat) -> Vec<u8> {
    written_with(shapes, format, &WriteOptions::new()).0
}

fn text<T: Scalar>(shapes: &[Shape<'_, T>], format: OutputFormat, grid: &Grid) -> String {
    String::from_utf8(written_with(shapes, format, &WriteOptions::new().grid(grid)).0).unwrap()
}

/// One box, as a reader stores it.
fn stored<const D: usize>(min: [&str; D], max: [&str; D]) -> (Vec<Aabb<i64, D>>, Grid) {
    let [min, max] = [min, max].map(|corner| corner.map(|text| text.parse().unwrap()));
    let mut coordinates = Coordinates::new();
    coordinates.push(&min, &max).unwrap();
    let Values::Exact(values, grid) = coordinates.values() else { panic!("it is not exact") };
    (Aabb::from_flat(values).unwrap().into_owned(), *grid)
}
