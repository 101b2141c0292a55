//! GeoJSON, by RFC 7946: a collection with one `MultiPolygon` feature for each outline.

use box_core::Scalar;

use super::document::{Document, Sink};
use super::error::Result;
use super::escape;
use super::shape::Figure;
use super::units::Units;

pub(super) fn write<T: Scalar>(
    figures: &[Figure<'_, T>],
    units: &Units,
    out: Sink<'_>,
) -> Result<()> {
    let polygons: Vec<Vec<_>> = figures.iter().map(|it| it.outline.polygons().collect()).collect();
    let mut document = Document::default();
    document.bytes(r#"{"type":"FeatureCollection","features":["#);
    for (index, (figure, polygons)) in figures.iter().zip(&polygons).enumerate() {
        let name = figure.label.map(|label| format!(r#""name":{}"#, escape::json(label)));
        document.bytes(separator(index));
        document
            .bytes(format!(r#"{{"type":"Feature","properties":{{{}}},"#, name.unwrap_or_default()));
        document.bytes(r#""geometry":{"type":"MultiPolygon","coordinates":["#);
        document.records(polygons.len(), move |at, out| {
            out.extend_from_slice(separator(at).as_bytes());
            for (index, ring) in polygons[at].rings().enumerate() {
                out.push(if index == 0 { b'[' } else { b',' });
                put_ring(ring, units, out);
            }
            out.push(b']');
        });
        document.bytes("\n]}}");
    }
    document.bytes("\n]}\n");
    Ok(document.write(out)?)
}

fn separator(index: usize) -> &'static str {
    if index == 0 { "\n" } else { ",\n" }
}

/// An outline's rings already wind as the format asks, but must end where they began.
fn put_ring<T: Scalar>(ring: &[[T; 2]], units: &Units, out: &mut Vec<u8>) {
    let mut before = b'[';
    for &[x, y] in ring.iter().chain(ring.first()) {
        out.extend_from_slice(&[before, b'[']);
        units.put(0, x, out);
        out.push(b',');
        units.put(1, y, out);
        out.push(b']');
        before = b',';
    }
    out.push(b']');
}
