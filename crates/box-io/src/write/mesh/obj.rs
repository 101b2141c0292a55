//! Wavefront OBJ. Its indices count from 1, through the whole file.

use box_core::Scalar;

use super::Model;
use crate::write::document::{Document, Sink};
use crate::write::error::Result;
use crate::write::{digits, escape};

pub(in crate::write) fn write<T: Scalar>(model: &Model<'_, T>, out: Sink<'_>) -> Result<usize> {
    let mut document = Document::default();
    for object in &model.objects {
        let (positions, triangles) = (object.mesh.positions(), object.mesh.triangles());
        // Without a name of its own, an object would join the one before it.
        if object.label.is_some() || model.objects.len() > 1 {
            document.bytes(format!("o {}\n", escape::obj(object.label.unwrap_or_default())));
        }
        document.records(positions.len(), move |at, out| {
            out.push(b'v');
            for axis in 0..3 {
                out.push(b' ');
                model.units.put(axis, positions[at][axis], out);
            }
            out.push(b'\n');
        });
        document.records(triangles.len(), move |at, out| {
            out.push(b'f');
            for index in triangles[at] {
                out.push(b' ');
                digits::natural(u64::from(object.offset + index + 1), out);
            }
            out.push(b'\n');
        });
    }
    document.write(out)?;
    Ok(0)
}
