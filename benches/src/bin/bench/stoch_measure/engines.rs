//! The default against each engine, and against an R-tree.

use std::time::Duration;

use benches::{Case, Result, thousands};
use box_testkit::Family;
use stoch_measure::Engine;

use super::churn::{Ours, draw, update_time};
use super::neighbours::Neighbours;

/// The default runs this long. The engines get the same updates, and twice the time.
const PATIENCE: Duration = Duration::from_millis(120);

pub(super) fn every_family<const D: usize>(case: &mut Case<'_>, n: usize) -> Result {
    for family in Family::all_in(D) {
        let (boxes, arrivals) = (draw::<D>(family, n, 1), draw(family, n, 2));
        let time = |engine, arrivals, patience| -> Result<_> {
            let mut ours = Ours::new(&boxes, engine)?;
            let timed = update_time(&mut ours, arrivals, patience)?;
            ours.verify().map(|()| timed)
        };
        let (default, come) = time(Engine::Auto, &arrivals[..], PATIENCE)?;
        let (grid, _) = time(Engine::OvermarsYap, &arrivals[..come], 2 * PATIENCE)?;
        let (local, _) = time(Engine::Local, &arrivals[..come], 2 * PATIENCE)?;
        let (better, best) = if grid.value < local.value {
            (Engine::OvermarsYap, grid)
        } else {
            (Engine::Local, local)
        };
        let what =
            format!("{} `{family}` in {D}D: the default's update ÷ `{better}`", thousands(n));
        case.ratio(what, default, best).at_most(2.0);
    }
    Ok(())
}

pub(super) fn against_neighbours<const D: usize>(case: &mut Case<'_>, n: usize) -> Result {
    let (boxes, arrivals) = (draw::<D>(Family::Scattered, n, 1), draw(Family::Scattered, n, 2));
    let arrivals = &arrivals[..n.min(20_000)];
    let (mut ours, mut theirs) = (Ours::new(&boxes, Engine::Auto)?, Neighbours::new(&boxes));
    let before = ours.union.expected_volume();
    let (our_time, _) = update_time(&mut ours, arrivals, Duration::MAX)?;
    let (their_time, _) = update_time(&mut theirs, arrivals, Duration::MAX)?;
    assert!(((before + theirs.change) / ours.union.expected_volume() - 1.0).abs() < 1e-9);
    let what =
        format!("{} `scattered` in {D}D: `rstar` neighbours ÷ the default's update", thousands(n));
    case.speedup(what, their_time, our_time).at_least(0.5);
    Ok(())
}
