//! The expected volume: static, and under updates.

mod churn;
mod engines;
mod neighbours;
mod paper;

use benches::{Bench, Case, Result, thousands};
use box_testkit::Family;
use box_testkit::uncertain::with_chances;

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("static", |case| {
        static_volume::<2>(case, case.size(500_000, 500_000))?;
        static_volume::<3>(case, case.size(100_000, 500_000))
    });
    bench.case("sweep", paper::against_a_sweep);
    bench.case("sizes", paper::time_and_memory);
    bench.case("squares", paper::squares);
    bench.case("bound", paper::operations);
    bench.case("default/2", |case| engines::every_family::<2>(case, case.size(4_000, 15_000)));
    bench.case("default/3", |case| engines::every_family::<3>(case, case.size(1_000, 2_000)));
    bench.case("rstar", |case| {
        engines::against_neighbours::<2>(case, case.size(100_000, 1_000_000))?;
        engines::against_neighbours::<3>(case, case.size(100_000, 100_000))
    });
}

fn static_volume<const D: usize>(case: &mut Case<'_>, n: usize) -> Result {
    let shapes = Family::Scattered.boxes::<D>(n, 1);
    let boxes = with_chances(&shapes, 1);
    let (expected, volume) =
        (stoch_measure::expected_volume(&boxes)?, klee_boxes::volume(&shapes)?);
    assert!(volume.to_f64() / 2.0 < expected && expected < volume.to_f64());
    let ours = case.time(format!("expected/{D}"), || stoch_measure::expected_volume(&boxes));
    let theirs = case.time(format!("volume/{D}"), || klee_boxes::volume(&shapes));
    let what = format!("{} `scattered` in {D}D: expected volume ÷ `klee-boxes`", thousands(n));
    case.ratio(what, ours, theirs).at_most(3.0);
    Ok(())
}
