//! The 1D and 2D sweeps.

use benches::{Bench, Case, Quantity, Result, memory, thousands};
use box_testkit::Family;
use sweep_core::{Options, Tree};

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("length", length);
    bench.case("trees", trees);
    bench.case("growth", growth);
}

fn length(case: &mut Case<'_>) -> Result {
    let n = case.size(1_000_000, 1_000_000);
    let intervals = Family::Scattered.boxes::<1>(n, 1);
    let sort_and_merge = || {
        let mut sorted: Vec<_> = intervals.iter().map(|i| (i.min()[0], i.max()[0])).collect();
        sorted.sort_unstable_by_key(|&(start, _)| start);
        let step = |(length, reach): (i64, i64), (start, end): (i64, i64)| {
            (length + end.max(reach) - start.max(reach), end.max(reach))
        };
        sorted.into_iter().fold((0, i64::MIN), step).0
    };
    assert_eq!(sweep_core::length(&intervals)?, sort_and_merge());
    let theirs = case.time("sort", sort_and_merge);
    let ours = case.time("sweep", || sweep_core::length(&intervals));
    let what = format!("{} `scattered` intervals: sort and merge ÷ `length`", thousands(n));
    case.speedup(what, theirs, ours);
    Ok(())
}

fn trees(case: &mut Case<'_>) -> Result {
    let n = case.size(100_000, 500_000);
    for family in [Family::Scattered, Family::Dense] {
        let rectangles = family.boxes::<2>(n, 1);
        let [min_count, cover] = [Tree::MinCount, Tree::Cover].map(|tree| {
            let options = Options::new().tree(tree);
            case.time(format!("{family}/{tree:?}"), || sweep_core::area_with(&rectangles, &options))
        });
        let what = format!("{} `{family}` rectangles: min-count tree ÷ cover tree", thousands(n));
        case.ratio(what, min_count, cover);
    }
    Ok(())
}

fn growth(case: &mut Case<'_>) -> Result {
    let (mut visits, mut bytes) = (Vec::new(), Vec::new());
    for n in case.sizes(&[1_000, 10_000, 100_000], &[1_000_000]) {
        let rectangles = Family::Dense.boxes::<2>(n, 1);
        let (report, used) = memory(|| sweep_core::area_with(&rectangles, &Options::new()));
        visits.push((n, Quantity::number(report?.operations as f64 / (n as f64).log2()).per(n)));
        bytes.push((n, used.peak.per(n)));
    }
    case.growth("`dense` rectangles: growth of node visits ÷ n log n", &visits);
    case.growth("`dense` rectangles: growth of memory ÷ n", &bytes);
    Ok(())
}
