//! Binary STL. All objects form one list of triangles.

use box_core::Scalar;
use box_union::Direction;

use super::Model;
use crate::write::OutputFormat;
use crate::write::document::{Document, Sink};
use crate::write::error::Result;

pub(in crate::write) fn write<T: Scalar>(model: &Model<'_, T>, out: Sink<'_>) -> Result<usize> {
    let singles = model.singles(OutputFormat::Stl)?;
    let mut document = Document::default();
    // A header that began with "solid" would be taken for the text format.
    document.bytes(format!("{:80}", "Binary STL from Kleebox"));
    document.bytes((model.triangles as u32).to_le_bytes());
    for (object, positions) in model.objects.iter().zip(&singles) {
        for direction in Direction::ALL {
            let triangles = object.mesh.triangles_facing(direction);
            let normal = direction.normal().map(f32::from);
            document.records(triangles.len(), move |at, out| {
                let [a, b, c] = triangles[at].map(|index| positions[index as usize]);
                // The last two bytes count attributes.
                let mut record = [0; 50];
                let fields = record.as_chunks_mut().0.iter_mut();
                for (field, value) in fields.zip([normal, a, b, c].as_flattened()) {
                    *field = value.to_le_bytes();
                }
                out.extend_from_slice(&record);
            });
        }
    }
    model.write_rounded(&document, out, |object, at| singles[object][at].map(f64::from))
}
