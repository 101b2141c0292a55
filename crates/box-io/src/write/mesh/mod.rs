//! The formats of triangle meshes.

mod archive;
mod glb;
mod obj;
mod ply;
mod rounding;
mod stl;
mod three_mf;

use box_core::{Scalar, parallel};
use box_union::Mesh;

pub(super) use self::glb::write as glb;
pub(super) use self::obj::write as obj;
pub(super) use self::ply::write as ply;
pub(super) use self::stl::write as stl;
pub(super) use self::three_mf::write as three_mf;
use super::WriteReport;
use super::document::Sink;
use super::error::{Result, check_limit};
use super::shape::Solid;
use super::units::Units;

/// 3MF allows no more, and many readers of the other formats count in `i32`.
const MAX_COUNT: u64 = i32::MAX as u64;

/// One format. It returns the number of vertices that its floats merge.
type Writer<T> = fn(&Model<'_, T>, Sink<'_>) -> Result<usize>;

/// The meshes of one file.
pub(super) struct Model<'a, T: Scalar> {
    objects: Vec<Object<'a, T>>,
    units: &'a Units,
    vertices: usize,
    triangles: usize,
}

struct Object<'a, T: Scalar> {
    label: Option<&'a str>,
    mesh: Mesh<T>,
    /// The first of its positions. The rest are copies, where the solid touches itself.
    distinct: usize,
    /// The vertices of the objects before it.
    offset: u32,
}

pub(super) fn write<T: Scalar>(
    solids: &[Solid<'_, T>],
    units: &Units,
    writer: Writer<T>,
    out: Sink<'_>,
) -> Result<WriteReport> {
    let mut model = Model { objects: Vec::new(), units, vertices: 0, triangles: 0 };
    // 3MF and glTF forbid a mesh without triangles.
    let filled = solids.iter().filter(|solid| !solid.boundary.is_empty());
    for (solid, mesh) in parallel::map(filled, |solid| (solid, solid.boundary.mesh())) {
        let (distinct, offset) = (solid.boundary.points().len(), model.vertices as u32);
        model.vertices += mesh.positions().len();
        model.triangles += mesh.triangles().len();
        model.objects.push(Object { label: solid.label, mesh, distinct, offset });
    }
    check_limit("vertices in one file", model.vertices as u64, MAX_COUNT)?;
    check_limit("triangles in one file", model.triangles as u64, MAX_COUNT)?;
    Ok(WriteReport { merged_vertices: writer(&model, out)? })
}
