//! Writing a boundary in each format.

use benches::{Bench, Quantity, thousands};
use box_io::{Shape, WriteOptions, save};
use box_testkit::Family;

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("write", |case| {
        let n = case.size(10_000, 100_000);
        let solid = box_union::boundary(&Family::Cubes.boxes::<3>(n, 1))?;
        let (shapes, options) = ([Shape::solid(&solid)], WriteOptions::new());
        let what = format!("{} `cubes`", thousands(n));
        let meshing = case.time("mesh", || solid.mesh());
        case.row(format!("{what}: the mesh alone"), meshing);
        for extension in ["ply", "glb", "obj", "stl", "3mf", "svg"] {
            let path = case.path(&format!("union.{extension}"));
            save(&shapes, &path, &options)?;
            let size = Quantity::bytes(path.metadata()?.len() as f64);
            let time = case.time(extension, || save(&shapes, &path, &options));
            case.row(format!("{what}: from the boundary to {size} of `.{extension}`"), time);
        }
        Ok(())
    });
}
