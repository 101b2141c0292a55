use std::fmt::{Display, Write};

use box_core::{Aabb, Coordinate};

/// The names of the corner columns: `xmin,ymin,xmax,ymax`, or `min0,…,max0,…` past three axes.
pub fn csv_header(dimension: usize) -> String {
    let name = |end: &str, axis: usize| match dimension {
        ..=3 => format!("{}{end}", ["x", "y", "z"][axis]),
        _ => format!("{end}{axis}"),
    };
    let side = |end| (0..dimension).map(move |axis| name(end, axis));
    let names: Vec<_> = side("min").chain(side("max")).collect();
    names.join(",")
}

/// The boxes as a clean CSV file: a header, then the minima and maxima of one box on each line.
pub fn to_csv<T: Coordinate + Display, const D: usize>(boxes: &[Aabb<T, D>]) -> String {
    let mut text = csv_header(D) + "\n";
    for b in boxes {
        for coordinate in b.min().into_iter().chain(b.max()) {
            write!(text, "{coordinate},").expect("writing to a string cannot fail");
        }
        text.pop();
        text.push('\n');
    }
    text
}
