//! Boundaries: how time and memory follow the size of the output.

use benches::{Bench, Case, Quantity, Result, memory, thousands};
use box_core::Aabb;
use box_testkit::{Family, with_threads};
use box_union::{Boundary, Mesh};

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("cubes", cubes);
    bench.case("buried", buried);
    bench.case("comb", comb);
    bench.case("stages", stages);
    bench.case("outline", outline);
}

fn with_mesh(boxes: &[Aabb<i64, 3>]) -> box_core::Result<(Boundary<i64>, Mesh<i64>)> {
    let boundary = box_union::boundary(boxes)?;
    let mesh = boundary.mesh();
    Ok((boundary, mesh))
}

/// The time for the boundary and its mesh, and the number of vertices.
fn measure(case: &Case<'_>, family: Family, n: usize) -> Result<(Quantity, usize)> {
    let boxes = family.boxes(n, 1);
    let vertices = box_union::vertices(&boxes)?.len();
    Ok((case.time(format!("{family}/{n}"), || with_mesh(&boxes)), vertices))
}

fn cubes(case: &mut Case<'_>) -> Result {
    let n = case.size(100_000, 100_000);
    let (small, _) = measure(case, Family::Cubes, n)?;
    let (large, vertices) = measure(case, Family::Cubes, 10 * n)?;
    let what = format!("`cubes`: boundary and mesh of {} ÷ of {}", thousands(10 * n), thousands(n));
    case.ratio(what, large, small).at_most(13.0);

    let boxes = Family::Cubes.boxes(10 * n, 1);
    let (result, used) = memory(|| with_mesh(&boxes));
    assert_eq!(result?.0.volume(), klee_boxes::volume(&boxes));
    let what = format!("{} `cubes`: peak heap for each vertex, with the mesh", thousands(10 * n));
    case.row(what, used.peak.per(vertices)).at_most(400.0);
    Ok(())
}

fn buried(case: &mut Case<'_>) -> Result {
    let mut points = Vec::new();
    for n in case.sizes(&[3_000, 10_000, 30_000, 100_000], &[300_000]) {
        points.push((n, measure(case, Family::Buried, n)?.0));
    }
    case.exponent("`buried`: growth of the time for boundary and mesh", &points).at_most(1.4);
    Ok(())
}

fn comb(case: &mut Case<'_>) -> Result {
    let mut each = Vec::new();
    for n in case.sizes(&[300, 1_000, 3_000], &[]) {
        let (time, vertices) = measure(case, Family::Comb, n)?;
        each.push(time.per(vertices));
    }
    each.sort_by(|a, b| a.value.total_cmp(&b.value));
    let what = "`comb`, 300 to 3,000 cubes: the most time for each vertex ÷ the least";
    case.ratio(what, each[each.len() - 1], each[0]).at_most(2.0);
    Ok(())
}

fn stages(case: &mut Case<'_>) -> Result {
    let boxes = Family::Euler212.boxes(case.size(50_000, 50_000), 0);
    let boundary = box_union::boundary(&boxes)?;
    let vertices = case.time("vertices", || box_union::vertices(&boxes));
    let whole = case.time("boundary", || box_union::boundary(&boxes));
    let mesh = case.time("mesh", || boundary.mesh());
    let alone = case.time("one thread", || with_threads(1, || box_union::boundary(&boxes)));
    case.row("`euler212`: `vertices`", vertices);
    case.row("`euler212`: `boundary`", whole);
    case.row("`euler212`: `mesh`, from the boundary", mesh);
    case.ratio("`euler212`: `boundary` on one thread ÷ on all", alone, whole);
    Ok(())
}

fn outline(case: &mut Case<'_>) -> Result {
    let n = case.size(500_000, 500_000);
    for family in [Family::Scattered, Family::Dense] {
        let rectangles = family.boxes(n, 1);
        assert_eq!(box_union::outline(&rectangles)?.area(), klee_boxes::volume(&rectangles));
        let time = case.time(family, || box_union::outline(&rectangles));
        case.row(format!("{} `{family}` rectangles: `outline`", thousands(n)), time);
    }
    Ok(())
}
