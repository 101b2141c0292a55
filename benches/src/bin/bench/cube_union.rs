//! The output-sensitive boundary of cubes.

use benches::{Bench, Case, Quantity, Result, memory, thousands};
use box_core::Aabb;
use box_testkit::{Family, veiled};
use cube_union::{Method, Options, Sweep, boundary_with};

type Cubes = Vec<Aabb<i64, 3>>;

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("operations", operations);
    bench.case("memory", peak_memory);
    bench.case("methods", methods);
    bench.case("box-union", against_box_union);
}

/// Theorem 1 and Lemma 7, with the general method on every family.
fn operations(case: &mut Case<'_>) -> Result {
    let linear = case.sizes(&[1_000, 4_000, 16_000], &[64_000]);
    let quadratic = case.sizes(&[250, 500, 1_000], &[2_000]);
    let sized = |sizes: &[usize], make: &dyn Fn(usize) -> Cubes| -> Vec<Cubes> {
        sizes.iter().map(|&n| make(n)).collect()
    };
    let inputs = [
        ("cubes", sized(&linear, &|n| Family::Cubes.boxes(n, 1))),
        ("multiscale", sized(&linear, &|n| Family::Multiscale.boxes(n, 1))),
        ("buried", sized(&linear, &|n| Family::Buried.boxes(n, 1))),
        ("veiled", sized(&linear, &veiled)),
        ("comb", sized(&quadratic, &|n| Family::Comb.boxes(n, 1))),
    ];
    let general = Options::new().method(Method::General);
    let mut most_crossings = 0;
    for (family, inputs) in inputs {
        let mut points = Vec::new();
        for cubes in &inputs {
            let (report, n) = (boundary_with(cubes, &general)?, cubes.len() as f64);
            let bound = n * n.log2().powi(3) + report.boundary.vertices().len() as f64;
            points.push((cubes.len(), Quantity::number(report.operations as f64 / bound)));
            most_crossings = most_crossings.max(report.most_crossings);
        }
        let what = format!("`{family}`: growth of operations ÷ (n log³ n + κ)");
        case.growth(what, &points).at_most(1.0);
        let deepest = boundary_with(&inputs[1], &general.clone().direct_threshold(1))?;
        most_crossings = most_crossings.max(deepest.most_crossings);
    }
    let what = "Most crossings of one floater edge in one cell, on those five families";
    case.row(what, Quantity::number(most_crossings.into())).at_most(6.0);
    Ok(())
}

fn peak_memory(case: &mut Case<'_>) -> Result {
    let n = case.size(100_000, 100_000);
    let cubes = Family::Cubes.boxes::<3>(n, 1);
    let general = Options::new().method(Method::General);
    let (report, used) = memory(|| boundary_with(&cubes, &general));
    report?;
    case.row(format!("{} `cubes`: peak memory", thousands(n)), used.peak).at_most(1e9);
    let (steps, used) = memory(|| Sweep::with_options(&cubes, &general).map(Iterator::count));
    steps?;
    case.row(format!("{} `cubes`: peak memory of a `Sweep`", thousands(n)), used.peak).at_most(1e9);

    let n = case.size(500, 1_000);
    let comb = Family::Comb.boxes::<3>(n, 1);
    let (whole, held) = memory(|| cube_union::boundary(&comb));
    let (steps, streamed) = memory(|| Sweep::new(&comb).map(Iterator::count));
    whole.and(steps)?;
    let what = format!("{} `comb`: peak memory of `boundary` ÷ of a `Sweep`", thousands(n));
    case.ratio(what, held.peak, streamed.peak);
    Ok(())
}

/// What Section 4 saves.
fn methods(case: &mut Case<'_>) -> Result {
    let n = case.size(10_000, 30_000);
    for family in [Family::Cubes, Family::Shell, Family::Voxels] {
        let cubes = family.boxes::<3>(n, 1);
        let special = boundary_with(&cubes, &Options::new())?.method;
        let [general, chosen] = [Method::General, special].map(|method| {
            let options = Options::new().method(method);
            case.time(format!("{family}/{method}"), || boundary_with(&cubes, &options))
        });
        let what = format!("{} `{family}`: `general` ÷ `{special}`", thousands(n));
        case.ratio(what, general, chosen);
    }
    Ok(())
}

fn against_box_union(case: &mut Case<'_>) -> Result {
    let (n, teeth) = (case.size(10_000, 30_000), case.size(500, 1_000));
    let size = |family| if family == Family::Comb { teeth } else { n };
    let inputs = Family::CUBES.map(|family| (family.to_string(), family.boxes(size(family), 1)));
    for (family, cubes) in inputs.into_iter().chain([("veiled".into(), veiled(n))]) {
        assert!(cube_union::boundary(&cubes)? == box_union::boundary(&cubes)?);
        let cut = case.time(format!("{family}/cut"), || box_union::boundary(&cubes));
        let ours = case.time(format!("{family}/quadtree"), || cube_union::boundary(&cubes));
        let what = format!("{} `{family}`: `box-union` ÷ `cube-union`", thousands(cubes.len()));
        case.speedup(what, cut, ours);
    }
    Ok(())
}
