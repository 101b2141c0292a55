//! Outlines, drawn over their boxes.

use box_core::{Aabb, Scalar};
use box_union::Polygon;

use super::frame::{self, Frame};
use super::{Canvas, SIZE, colours, open_group};
use crate::write::digits;
use crate::write::document::{Document, Sink};
use crate::write::error::Result;
use crate::write::shape::Figure;
use crate::write::units::Units;

/// Viewers work in 32-bit floats. They draw a picture well if its size is within this range, and it
/// lies within so many of its sizes from the origin.
const DRAWABLE_SIZES: std::ops::Range<f64> = 1e-2..1e7;
const DRAWABLE_DISTANCE: f64 = 1e3;

/// Writes coordinates: the user's own where viewers can draw them, and otherwise scaled ones.
struct Pen<'a, T> {
    units: &'a Units,
    scaled: Option<Frame<T, 2>>,
}

pub(in crate::write) fn write<T: Scalar>(
    figures: &[Figure<'_, T>],
    units: &Units,
    y_down: bool,
    out: Sink<'_>,
) -> Result<()> {
    let boxes: Vec<Vec<_>> =
        figures.iter().map(|it| it.boxes.iter().filter(|aabb| !aabb.is_flat()).collect()).collect();
    let corners = boxes.iter().flatten().flat_map(|aabb| [aabb.min(), aabb.max()]);
    let points = figures.iter().flat_map(|figure| figure.outline.points());
    let (pen, mut canvas) = match frame::hull(corners.chain(points.copied())) {
        Some(hull) => Pen::around(hull, units),
        None => (Pen { units, scaled: None }, Canvas::EMPTY),
    };
    if !y_down {
        canvas.min[1] = -(canvas.min[1] + canvas.size[1]);
    }
    let width = canvas.line_width(figures.iter().map(|it| it.outline.edge_count()).sum());
    let thin = canvas.line_width(4 * boxes.iter().map(Vec::len).sum::<usize>()) / 2.0;
    let polygons: Vec<Vec<_>> = figures.iter().map(|it| it.outline.polygons().collect()).collect();

    let (pen, mut document) = (&pen, Document::default());
    document.bytes(canvas.open());
    document.bytes(if y_down { "<g>\n" } else { "<g transform=\"scale(1,-1)\">\n" });
    for (index, figure) in figures.iter().enumerate() {
        let (colours, boxes, polygons) = (colours(index), &boxes[index], &polygons[index]);
        let attributes = format!("fill=\"{}\" fill-opacity=\"0.25\"", colours.middle);
        document.bytes(open_group(figure.label, &attributes));
        document.bytes(format!("<g stroke=\"{}\" stroke-width=\"{thin}\">\n", colours.dark));
        document.records(boxes.len(), move |at, out| pen.rectangle(boxes[at], out));
        document.bytes(format!("</g>\n<g stroke=\"{}\" stroke-width=\"{width}\">\n", colours.line));
        document.records(polygons.len(), move |at, out| pen.polygon(polygons[at], out));
        document.bytes("</g>\n</g>\n");
    }
    document.bytes("</g>\n</svg>\n");
    Ok(document.write(out)?)
}

impl<'a, T: Scalar> Pen<'a, T> {
    fn around(hull: Aabb<T, 2>, units: &'a Units) -> (Self, Canvas) {
        let [min, max] = [hull.min(), hull.max()].map(|corner| units.rounded(corner));
        let size = [max[0] - min[0], max[1] - min[1]];
        let (longest, distance) = (size[0].max(size[1]), min[0].abs().max(min[1].abs()));
        if DRAWABLE_SIZES.contains(&longest) && distance <= DRAWABLE_DISTANCE * longest {
            return (Self { units, scaled: None }, Canvas { min, size });
        }
        let frame = Frame::new(hull);
        let size = [0, 1].map(|axis| SIZE * frame.fraction(axis, hull.max()[axis]));
        (Self { units, scaled: Some(frame) }, Canvas { min: [0.0; 2], size })
    }

    fn rectangle(&self, aabb: &Aabb<T, 2>, out: &mut Vec<u8>) {
        let (min, max) = (aabb.min(), aabb.max());
        out.extend_from_slice(b"<path d=\"");
        self.ring(&[min, [max[0], min[1]], max, [min[0], max[1]]], out);
        out.extend_from_slice(b"\"/>\n");
    }

    /// Holes wind the other way, so the default fill rule leaves them empty.
    fn polygon(&self, polygon: Polygon<'_, T>, out: &mut Vec<u8>) {
        out.extend_from_slice(b"<path d=\"");
        polygon.rings().for_each(|ring| self.ring(ring, out));
        out.extend_from_slice(b"\"/>\n");
    }

    fn ring(&self, ring: &[[T; 2]], out: &mut Vec<u8>) {
        self.put(b'M', 0, ring[0], out);
        self.put(b' ', 1, ring[0], out);
        for side in ring.windows(2) {
            let axis = usize::from(side[0][0] == side[1][0]);
            self.put(b"HV"[axis], axis, side[1], out);
        }
        out.push(b'Z');
    }

    fn put(&self, command: u8, axis: usize, point: [T; 2], out: &mut Vec<u8>) {
        out.push(command);
        match &self.scaled {
            None => self.units.put(axis, point[axis], out),
            Some(frame) => {
                let millionths = (1e6 * SIZE * frame.fraction(axis, point[axis])).round();
                digits::decimal(millionths as i128, 6, out);
            }
        }
    }
}
