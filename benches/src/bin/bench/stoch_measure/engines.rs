//! The default against each engine, and against an R-tree.

use benches::{Case, Quantity, Result, thousands};
use box_testkit::Family;
use stoch_measure::Engine;

use super::churn::{Ours, PATIENCE, draw, update_time};
use super::neighbours::Neighbours;

pub(super) fn every_family<const D: usize>(case: &mut Case<'_>, n: usize) -> Result {
    for family in Family::all_in(D) {
        let (boxes, arrivals) = (draw::<D>(family, n, 1), draw(family, n, 2));
        let arrivals = &arrivals[..arrivals.len().min(1_000 / D.pow(2))];
        let time = |engine| -> Result<(Quantity, Engine)> {
            let mut ours = Ours::new(&boxes, engine)?;
            let time = update_time(&mut ours, arrivals)?;
            ours.verify()?;
            Ok((time, ours.union.engine()))
        };
        let (grid, local) = (time(Engine::OvermarsYap)?, time(Engine::Local)?);
        let (best, better) = if grid.0.value < local.0.value { grid } else { local };
        let what = format!("{} `{family}` in {D}D: the default's update ÷ `{better}`", thousands(n));
        case.ratio(what, time(Engine::Auto)?.0, best).at_most(2.0);
    }
    Ok(())
}

pub(super) fn against_neighbours<const D: usize>(case: &mut Case<'_>, n: usize) -> Result {
    let (boxes, arrivals) = (draw::<D>(Family::Scattered, n, 1), draw(Family::Scattered, n, 2));
    let arrivals = &arrivals[..n.min(5_000)];
    let (mut ours, mut theirs) = (Ours::new(&boxes, Engine::Auto)?, Neighbours::new(&boxes));
    let before = ours.union.expected_volume();
    let [our_time, their_time] = [update_time(&mut ours, arrivals)?, update_time(&mut theirs, arrivals)?];
    ours.verify()?;
    if 2.0 * arrivals.len() as f64 * our_time.value.max(their_time.value) < PATIENCE.as_secs_f64() {
        assert!(((before + theirs.change) / ours.union.expected_volume() - 1.0).abs() < 1e-9);
    }
    let what = format!("{} `scattered` in {D}D: `rstar` neighbours ÷ the default's update", thousands(n));
    case.speedup(what, their_time, our_time).at_least(0.5);
    Ok(())
}
