//! Writing a boundary in each format.

use std::path::Path;

use benches::{Bench, Quantity, Result, thousands};
use box_io::{Aabb, Input, ReadOptions, Shape, Values, WriteOptions, read_boxes, save};
use box_testkit::{Family, to_csv};

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("write", |case| {
        let n = case.size(10_000, 100_000);
        let boxes = Family::Cubes.boxes::<3>(n, 1);
        let solid = box_union::boundary(&boxes)?;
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
        let (from, to) = (case.file("cubes.csv", to_csv(&boxes))?, case.path("union.ply"));
        convert(&from, &to)?;
        let time = case.time("all", || convert(&from, &to));
        case.row(format!("{what}: from `.csv` to `.ply`"), time);
        Ok(())
    });
}

fn convert(from: &Path, to: &Path) -> Result {
    let table = read_boxes(Input::open(from)?, &ReadOptions::new())?;
    let Values::Exact(values, grid) = table.coordinates.values() else {
        return Err("the cubes were not read exactly".into());
    };
    let solid = box_union::boundary(&Aabb::from_flat(values)?)?;
    save(&[Shape::solid(&solid)], to, &WriteOptions::new().grid(grid))?;
    Ok(())
}
