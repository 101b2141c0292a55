//! Binary PLY. All objects form one mesh.

use box_core::Scalar;

use super::Model;
use crate::write::document::{Document, Sink};
use crate::write::error::Result;

pub(in crate::write) fn write<T: Scalar>(model: &Model<'_, T>, out: Sink<'_>) -> Result<usize> {
    let position =
        |object: usize, at| model.units.rounded(model.objects[object].mesh.positions()[at]);
    let mut document = Document::default();
    document.bytes(format!(
        "ply\nformat binary_little_endian 1.0\n\
         element vertex {}\nproperty double x\nproperty double y\nproperty double z\n\
         element face {}\nproperty list uchar int vertex_indices\nend_header\n",
        model.vertices, model.triangles
    ));
    for (index, object) in model.objects.iter().enumerate() {
        document.records(object.mesh.positions().len(), move |at, out| {
            out.extend_from_slice(position(index, at).map(f64::to_le_bytes).as_flattened());
        });
    }
    for object in &model.objects {
        let triangles = object.mesh.triangles();
        document.records(triangles.len(), move |at, out| {
            let indices = triangles[at].map(|index| (object.offset + index).to_le_bytes());
            out.push(3);
            out.extend_from_slice(indices.as_flattened());
        });
    }
    model.write_rounded(&document, out, position)
}
