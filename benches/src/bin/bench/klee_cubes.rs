//! The cell partition: its bound, and what the bound costs.

use benches::{Bench, Case, Quantity, Result, memory, thousands};
use box_core::{Aabb, Exact, parallel};
use box_testkit::{Family, aabb};
use klee_cubes::Options;

const FAMILIES: [Family; 5] =
    [Family::Cubes, Family::Congruent, Family::Multiscale, Family::Shell, Family::Comb];

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("growth", growth);
    bench.case("baseline", baseline);
    bench.case("klee-boxes", against_klee_boxes);
    bench.case("bentley", against_bentley);
    bench.case("memory", peak_memory);
}

fn growth(case: &mut Case<'_>) -> Result {
    let mut crossings = 0;
    for family in FAMILIES {
        let mut points = Vec::new();
        for n in case.sizes(&[1_000, 10_000, 100_000], &[]) {
            let report = klee_cubes::volume_with(&family.boxes::<3>(n, 1), &Options::new())?;
            let bound = (n as f64).powf(4.0 / 3.0) * (n as f64).log2();
            points.push((n, Quantity::number(report.operations as f64 / bound)));
            crossings = crossings.max(report.floater_crossings);
        }
        let what = format!("`{family}`: growth of operations ÷ n^(4/3) log n");
        case.growth(what, &points).at_most(1.0);
    }
    let what = "Those runs: the most crossings of one floater's edges in one cell";
    case.row(what, Quantity::number(crossings.into())).at_most(8.0);
    Ok(())
}

fn baseline(case: &mut Case<'_>) -> Result {
    let n = case.size(100_000, 100_000);
    for (family, limit) in [(Family::Cubes, 20.0), (Family::Congruent, 200.0)] {
        let cubes = family.boxes::<3>(n, 1);
        let (theirs, expected) = case.time_baseline(&cubes)?;
        let (ours, volume) = time_cells(case, family, &cubes)?;
        assert_eq!(volume.to_string(), expected.trim());
        let what = format!("{} `{family}`: `volume` ÷ the baseline's process", thousands(n));
        case.ratio(what, ours, theirs).at_most(limit);
    }
    Ok(())
}

fn against_klee_boxes(case: &mut Case<'_>) -> Result {
    let n = case.size(20_000, 50_000);
    for family in Family::CUBES {
        let cubes = family.boxes::<3>(n, 1);
        let theirs = case.time(format!("{family}/klee-boxes"), || klee_boxes::volume(&cubes));
        let (ours, volume) = time_cells(case, family, &cubes)?;
        assert_eq!(volume, klee_boxes::volume(&cubes)?);
        let what = format!("{} `{family}`: `klee-boxes` ÷ `klee-cubes`", thousands(n));
        case.speedup(what, theirs, ours);
    }
    Ok(())
}

fn against_bentley(case: &mut Case<'_>) -> Result {
    let n = case.size(20_000, 20_000);
    let cubes = Family::Congruent.boxes::<3>(n, 1);
    let few = &cubes[..n / 40];
    assert_eq!(bentley(few, 1)?, klee_cubes::volume(few)?);

    // All layers take minutes of processor time, and some of them give a lower bound.
    let (stride, share) = if case.is_full() { (1, "") } else { (16, ", on only 1 layer in 16,") };
    let theirs = case.time("bentley", || bentley(&cubes, stride));
    let (ours, _) = time_cells(case, Family::Congruent, &cubes)?;
    let what = format!("{} `congruent`: Bentley's method{share} ÷ `volume`", thousands(n));
    case.speedup(what, theirs, ours).at_least(5.0);
    Ok(())
}

fn peak_memory(case: &mut Case<'_>) -> Result {
    let n = case.size(1_000_000, 1_000_000);
    let ((cubes, volume), used) = memory(|| {
        let cubes = Family::Cubes.boxes::<3>(n, 1);
        let volume = klee_cubes::volume(&cubes);
        (cubes, volume)
    });
    assert_eq!(volume?, klee_boxes::volume(&cubes)?);
    case.row(format!("{} `cubes`: peak heap, with the input", thousands(n)), used.peak)
        .at_most(1e9);
    Ok(())
}

/// The time of `volume`, and its answer.
fn time_cells(
    case: &Case<'_>,
    family: Family,
    cubes: &[Aabb<i64, 3>],
) -> Result<(Quantity, Exact)> {
    let mut volume = Ok(Exact::ZERO);
    let time = case.time(format!("{family}/cells"), || volume = klee_cubes::volume(cubes));
    Ok((time, volume?))
}

/// Bentley's O(n² log n) method: a plane sweep for each layer between two faces. Threads share the
/// layers. It sums one layer in `stride`.
fn bentley(boxes: &[Aabb<i64, 3>], stride: usize) -> box_core::Result<Exact> {
    let mut levels: Vec<i64> = boxes.iter().flat_map(|b| [b.min()[2], b.max()[2]]).collect();
    levels.sort_unstable();
    levels.dedup();
    let layer = |&[bottom, top]: &[i64; 2]| {
        let cut = boxes.iter().filter(|b| b.min()[2] <= bottom && bottom < b.max()[2]);
        let shadow = |b: &Aabb<i64, 3>| aabb([b.min()[0], b.min()[1]], [b.max()[0], b.max()[1]]);
        let area = sweep_core::area(&cut.map(shadow).collect::<Vec<_>>())?;
        Ok(area * top.abs_diff(bottom).into())
    };
    parallel::map(levels.array_windows().step_by(stride), layer).into_iter().sum()
}
