//! Overmars–Yap on the three sets of Section 6 of Yıldız, Foschini, Hershberger and Suri.

use std::time::{Duration, Instant};

use benches::{Case, Quantity, Result, memory, thousands};
use box_testkit::uncertain::chance;
use box_testkit::{Family, Random, aabb, with_threads};
use stoch_measure::{Aabb, DynamicExpectedVolume, DynamicOptions, Engine};

use super::churn::{Entry, Ours, draw, update_time};

const SETS: [Family; 3] = [Family::Dense, Family::Aspect, Family::Clustered];

/// The side of the families' world.
const WORLD: i64 = 1_000_000;

fn empty<const D: usize>() -> DynamicExpectedVolume<i64, D> {
    DynamicExpectedVolume::with_options(&DynamicOptions::new().engine(Engine::OvermarsYap))
}

fn insert_all<const D: usize>(
    union: &mut DynamicExpectedVolume<i64, D>,
    boxes: &[Entry<D>],
) -> Result {
    Ok(boxes.iter().try_for_each(|&(aabb, p)| union.insert(aabb, p).map(drop))?)
}

/// The best of some `runs` on one thread. The sweep ignores the probabilities, which only makes it
/// faster.
fn sweep_time(rectangles: &[Aabb<i64, 2>], runs: usize) -> Result<Quantity> {
    let run = |best: f64, _| {
        let start = Instant::now();
        sweep_core::area(rectangles).map(|_| best.min(start.elapsed().as_secs_f64()))
    };
    Ok(Quantity::seconds(with_threads(1, || (0..runs).try_fold(f64::INFINITY, run))?))
}

pub(super) fn against_a_sweep(case: &mut Case<'_>) -> Result {
    for n in case.sizes(&[15_000], &[1_000_000]) {
        let (speedup, bytes) = if n > 15_000 { (200.0, 1e9) } else { (20.0, 50e6) };
        for family in SETS {
            let boxes = draw::<2>(family, n, 1);
            let (ours, used) = memory(|| Ours::new(&boxes, Engine::OvermarsYap));
            let mut ours = ours?;
            let arrivals = draw(family, n.min(500), 2);
            let (update, _) = update_time(&mut ours, &arrivals, Duration::from_secs(1))?;
            ours.verify()?;
            let shapes: Vec<_> = boxes.iter().map(|(aabb, _)| *aabb).collect();
            let sweep = sweep_time(&shapes, if n > 15_000 { 1 } else { 9 })?;
            let name = format!("{} `{family}`", thousands(n));
            case.speedup(format!("{name}: one-thread sweep ÷ update"), sweep, update)
                .at_least(speedup);
            case.row(format!("{name}: peak memory of a bulk load"), used.peak).at_most(bytes);
        }
    }
    Ok(())
}

/// Figures 3(a) and 3(b): the mean time of the last tenth of the insertions, and the memory.
pub(super) fn time_and_memory(case: &mut Case<'_>) -> Result {
    let n = case.size(15_000, 15_000);
    let mut curves = Vec::new();
    for family in SETS {
        let (mut union, mut times, mut bytes) = (empty(), Vec::new(), Vec::new());
        for batch in draw::<2>(family, n, 1).chunks(n.div_ceil(10)) {
            let start = Instant::now();
            insert_all(&mut union, batch)?;
            times.push((
                union.len(),
                Quantity::seconds(start.elapsed().as_secs_f64()).per(batch.len()),
            ));
            bytes.push((union.len(), Quantity::bytes(union.heap_bytes() as f64)));
        }
        let what = format!("{} `{family}`: memory after insertion one by one", thousands(n));
        let counted = Quantity::bytes(union.heap_bytes() as f64);
        assert!(memory(|| union.clone()).1.held.value <= counted.value);
        case.row(what, counted).at_most(50e6);
        case.exponent(format!("`{family}`: exponent of the insertion time"), &times);
        curves.push((family, [times, bytes]));
    }
    for (figure, title) in
        ["Overmars–Yap: insertion time", "Overmars–Yap: memory"].iter().enumerate()
    {
        let plot = case.plot(title, "boxes");
        curves.iter().for_each(|(family, points)| _ = plot.curve(family, &points[figure]));
    }
    Ok(())
}

/// Figure 3(c): the time to insert a square among 10,000 random boxes, by its side.
pub(super) fn squares(case: &mut Case<'_>) -> Result {
    const SQUARES: usize = 100;
    let n = case.size(10_000, 10_000);
    let mut union = Ours::new(&draw::<2>(Family::Dense, n, 1), Engine::OvermarsYap)?.union;
    let (mut random, mut times) = (Random::new(2), Vec::new());
    for side in (0..=6).map(|power| 10_i64.pow(power)) {
        let mut seconds = 0.0;
        for _ in 0..SQUARES {
            let corner = [(); 2].map(|()| random.range(0..WORLD - side + 1));
            let start = Instant::now();
            let handle = union.insert(aabb(corner, corner.map(|x| x + side)), chance(0.5))?;
            seconds += start.elapsed().as_secs_f64();
            union.remove(handle)?;
        }
        times.push((side as usize, Quantity::seconds(seconds).per(SQUARES)));
    }
    let what = format!("{} `dense`: inserting the largest square ÷ the smallest", thousands(n));
    case.ratio(what, times[times.len() - 1].1, times[0].1);
    case.plot("Overmars–Yap: time to insert a square", "side").curve("dense", &times);
    Ok(())
}

pub(super) fn operations(case: &mut Case<'_>) -> Result {
    bound::<2>(case, &case.sizes(&[500, 2_000, 8_000], &[32_000]))?;
    bound::<3>(case, &case.sizes(&[125, 250, 500], &[1_000]))
}

/// Operations for each insertion from empty, rebuilds included, over Theorem 3's bound.
fn bound<const D: usize>(case: &mut Case<'_>, sizes: &[usize]) -> Result {
    for order in ["random", "sorted"] {
        for family in SETS {
            let mut points = Vec::new();
            for &n in sizes.iter().filter(|&&n| n <= 8_000 || family == Family::Dense) {
                let (mut boxes, mut union) = (draw::<D>(family, n, 1), empty());
                if order == "sorted" {
                    boxes.sort_by_key(|(aabb, _)| aabb.min());
                }
                insert_all(&mut union, &boxes)?;
                let bound = (n as f64).sqrt().powi(D as i32 - 1) * (n as f64).log2();
                points.push((n, Quantity::number(union.operations() as f64 / bound).per(n)));
            }
            let what =
                format!("`{family}` in {D}D, {order} order: growth of operations ÷ the bound");
            case.growth(what, &points).at_most(1.0);
        }
    }
    Ok(())
}
