//! Manifold's Rust port. Its own `batch_boolean` is far slower than uniting neighbours first.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::time::Instant;

use manifold_rust::linalg::Vec3;
use manifold_rust::manifold::Manifold;

use crate::{Result, read};

/// The seconds from opening `file` to closing `mesh`, and the volume.
pub(crate) fn file_to_mesh(file: &str, mesh: &str) -> Result<(f64, f64)> {
    let start = Instant::now();
    let solid = unite(&mut read(file)?, 0);
    write_ply(&solid, mesh)?;
    Ok((start.elapsed().as_secs_f64(), solid.volume()))
}

/// Unites the halves of a k-d tree, on all cores.
fn unite(boxes: &mut [[i64; 6]], axis: usize) -> Manifold {
    match *boxes {
        [] => Manifold::empty(),
        [corners] => {
            let [x, y, z, far_x, far_y, far_z] = corners.map(|value| value as f64);
            let sides = Vec3::new(far_x - x, far_y - y, far_z - z);
            Manifold::cube(sides, false).translate(Vec3::new(x, y, z))
        }
        _ => {
            let (half, next) = (boxes.len() / 2, (axis + 1) % 3);
            boxes.select_nth_unstable_by_key(half, |corners| corners[axis] + corners[axis + 3]);
            let (lower, upper) = boxes.split_at_mut(half);
            let (lower, upper) = rayon::join(|| unite(lower, next), || unite(upper, next));
            lower.union(&upper)
        }
    }
}

fn write_ply(solid: &Manifold, path: &str) -> Result<()> {
    let mesh = solid.get_mesh_gl(-1);
    let mut out = BufWriter::new(File::create(path)?);
    writeln!(out, "ply\nformat binary_little_endian 1.0")?;
    writeln!(out, "element vertex {}", mesh.vert_properties.len() / 3)?;
    writeln!(out, "property float x\nproperty float y\nproperty float z")?;
    writeln!(out, "element face {}", mesh.tri_verts.len() / 3)?;
    writeln!(out, "property list uchar uint vertex_indices\nend_header")?;
    for coordinate in &mesh.vert_properties {
        out.write_all(&coordinate.to_le_bytes())?;
    }
    for triangle in mesh.tri_verts.as_chunks::<3>().0 {
        out.write_all(&[3])?;
        out.write_all(triangle.map(u32::to_le_bytes).as_flattened())?;
    }
    Ok(out.flush()?)
}
