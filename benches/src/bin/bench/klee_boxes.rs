//! The volume and its related questions, as library calls on all cores.

use benches::{Bench, Case, Quantity, Result, memory, thousands};
use box_core::Aabb;
use box_testkit::{Family, aabb, to_floats};
use klee_boxes::{Engine, Options, compare, contributions, volume, volume_with, volume_within};

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("floats", |case| {
        floats::<2>(case, Family::Scattered, 500_000)?;
        floats::<3>(case, Family::Cubes, 100_000)?;
        floats::<3>(case, Family::Rods, 10_000)?;
        floats::<6>(case, Family::Dense, 1_000)
    });
    bench.case("rods", rods);
    bench.case("order", order);
    bench.case("questions", |case| {
        questions::<2>(case)?;
        questions::<3>(case)
    });
    bench.case("sweep", sweep);
    bench.case("growth", growth);
}

fn floats<const D: usize>(case: &mut Case<'_>, family: Family, n: usize) -> Result {
    let n = case.size(n, n);
    let integers = family.boxes::<D>(n, 1);
    let floats = to_floats(&integers);
    let on_floats = case.time(format!("{family}/f64"), || volume(&floats));
    let on_integers = case.time(format!("{family}/i64"), || volume(&integers));
    let what = format!("{} `{family}`, {D}D: `f64` ÷ `i64`", thousands(n));
    case.ratio(what, on_floats, on_integers).at_most(1.5);
    Ok(())
}

fn rods(case: &mut Case<'_>) -> Result {
    let (mut times, mut operations) = (Vec::new(), Vec::new());
    for n in case.sizes(&[2_500, 5_000, 10_000, 20_000, 40_000], &[80_000]) {
        let rods = Family::Rods.boxes::<3>(n, 1);
        times.push((n, case.time(n, || volume(&rods))));
        let counted = volume_with(&rods, &Options::new())?.operations;
        operations.push((n, Quantity::number(counted as f64)));
    }
    case.exponent("`rods`, 3D: time", &times).at_most(1.55);
    case.exponent("`rods`, 3D: counted operations", &operations);
    Ok(())
}

fn order(case: &mut Case<'_>) -> Result {
    let n = case.size(1_000_000, 1_000_000);
    let shuffled = Family::Cubes.boxes::<3>(n, 1);
    let mut sorted = shuffled.clone();
    sorted.sort_unstable_by_key(|cube| cube.min());
    let copies = vec![shuffled[0]; n];
    assert_eq!(volume(&copies)?, copies[0].volume()?);
    let [shuffled, sorted, copies] =
        [("shuffled", shuffled), ("sorted", sorted), ("copies", copies)]
            .map(|(label, cubes)| case.time(label, || volume(&cubes)));
    let n = thousands(n);
    case.ratio(format!("{n} `cubes`: sorted ÷ shuffled"), sorted, shuffled).at_most(1.0);
    case.ratio(format!("{n} copies of one cube ÷ shuffled `cubes`"), copies, shuffled).at_most(1.0);
    Ok(())
}

fn questions<const D: usize>(case: &mut Case<'_>) -> Result {
    let n = case.size(100_000, 500_000);
    let boxes = Family::Scattered.boxes::<D>(n, 1);
    let (a, b) = boxes.split_at(n / 2);
    let window: Aabb<i64, D> = aabb([100_000; D], [900_000; D]);
    let whole = case.time(format!("{D}d/volume"), || volume(&boxes));
    let alone = case.time(format!("{D}d/contributions"), || contributions(&boxes));
    let compared = case.time(format!("{D}d/compare"), || compare(a, b));
    let within = case.time(format!("{D}d/within"), || volume_within(&boxes, &window));
    let what = |call| format!("{} `scattered`, {D}D: {call} ÷ `volume`", thousands(n));
    case.ratio(what("`contributions`"), alone, whole).at_most(5.0);
    case.ratio(what("`compare` of its halves"), compared, whole);
    case.ratio(what("`volume_within` 80% of each axis"), within, whole);
    Ok(())
}

fn sweep(case: &mut Case<'_>) -> Result {
    let n = case.size(100_000, 500_000);
    for family in [Family::Scattered, Family::Dense, Family::Rods] {
        let rectangles = family.boxes::<2>(n, 1);
        let [sweep, cut] = [Engine::Sweep, Engine::Cut].map(|engine| {
            let options = Options::new().engine(engine);
            case.time(format!("{family}/{engine}"), || volume_with(&rectangles, &options))
        });
        case.ratio(format!("{} `{family}`, 2D: `sweep` ÷ `cut`", thousands(n)), sweep, cut);
    }
    Ok(())
}

fn growth(case: &mut Case<'_>) -> Result {
    let mut curves = Vec::new();
    for family in [Family::Cubes, Family::Dense, Family::Shell, Family::Front] {
        let time = |n| {
            let boxes = family.boxes::<3>(n, 1);
            (n, case.time(format!("{family}/{n}"), || volume(&boxes)))
        };
        let sizes = case.sizes(&[1_000, 10_000, 100_000], &[1_000_000]);
        let times: Vec<_> = sizes.into_iter().map(time).collect();
        case.exponent(format!("`{family}`, 3D: time"), &times);
        curves.push((family, times));
    }
    let plot = case.plot("Time of the volume in 3D", "boxes");
    curves.iter().for_each(|(family, times)| _ = plot.curve(family, times));

    let n = case.size(100_000, 1_000_000);
    let cubes = Family::Cubes.boxes::<3>(n, 1);
    let (answer, used) = memory(|| volume(&cubes));
    answer?;
    case.row(format!("{} `cubes`: working memory for each box", thousands(n)), used.peak.per(n));
    Ok(())
}
