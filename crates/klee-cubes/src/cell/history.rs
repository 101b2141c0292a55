//! The whole life of one cell: its own ranks, orientation and arithmetic, and its sweep.

use box_core::{Exact, Result};
use num_bigint::BigInt;
use sweep_core::{EventQueue, Ranks, Side};

use super::Cell;
use super::grid::Grid;
use super::integer::Integer;
use crate::operations::{Counts, sorting};
use crate::rect::Rect;
use crate::scene::{History, Scene, Square};
use crate::units::{Axis, power_of_two};

/// The area within `bounds` that is covered by `squares`, whose boundaries all cross it.
pub(crate) fn area_history(
    scene: &Scene,
    bounds: Rect,
    squares: &[Square],
) -> Result<(History, Counts)> {
    let rects = || squares.iter().map(|square| square.rect).chain([bounds]);
    let mut x = Projection::new(
        &scene.x,
        [bounds.left, bounds.right],
        rects().map(|rect| [rect.left, rect.right]),
    )?;
    let mut y = Projection::new(
        &scene.y,
        [bounds.bottom, bounds.top],
        rects().map(|rect| [rect.bottom, rect.top]),
    )?;
    // A tall cell is a wide cell with the axes exchanged.
    if x.length() * power_of_two((x.unit - y.unit).max(0))
        < y.length() * power_of_two((y.unit - x.unit).max(0))
    {
        std::mem::swap(&mut x, &mut y);
    }
    let events = EventQueue::new(
        squares.iter().map(|square| [square.life.start, square.life.end].map(u64::from)),
    )?;

    let area = x.length() * y.length();
    let sweep = if i64::suffices(&area) {
        sweep::<i64>
    } else if i128::suffices(&area) {
        sweep::<i128>
    } else {
        sweep::<BigInt>
    };
    let (mut history, mut counts) = sweep(&x, &y, &events)?;

    let scale = power_of_two(x.unit + y.unit - scene.area_unit());
    if scale != Exact::ONE {
        history.iter_mut().for_each(|(_, area)| *area = std::mem::take(area) * scale.clone());
    }
    counts.operations += 3 * sorting(events.events().len());
    Ok((history, counts))
}

/// The squares along one axis, clipped to the cell and ranked within it.
struct Projection {
    ranks: Ranks,
    /// The cell's own unit. Being coarser than the scene's, it keeps most cells in machine integers.
    unit: i32,
    /// The distance of each rank from the first, in that unit.
    offsets: Vec<Exact>,
}

impl Projection {
    /// The `spans` include `bounds`.
    fn new(axis: &Axis, bounds: [u32; 2], spans: impl Iterator<Item = [u32; 2]>) -> Result<Self> {
        let clipped = spans.map(|span| span.map(|end| u64::from(end.clamp(bounds[0], bounds[1]))));
        let ranks = Ranks::merged(&EventQueue::new(clipped)?);
        let scene_ranks = || ranks.keys().iter().map(|&rank| rank as u32);
        let unit = axis.unit_of(scene_ranks());
        let offsets = scene_ranks().map(|rank| axis.distance(bounds[0], rank, unit)).collect();
        Ok(Self { ranks, unit, offsets })
    }

    fn length(&self) -> Exact {
        self.offsets.last().cloned().unwrap_or_default()
    }
}

fn sweep<N: Integer>(
    x: &Projection,
    y: &Projection,
    events: &EventQueue,
) -> Result<(History, Counts)> {
    let [xs, ys] = [x, y].map(|along| along.offsets.iter().map(N::from_exact).collect());
    let mut cell = Cell::new(Grid { xs, ys });
    let (mut history, mut previous) = (History::new(), N::zero());
    for batch in events.batches() {
        for event in batch {
            let [[left, right], [bottom, top]] =
                [x, y].map(|along| along.ranks.spans()[event.index as usize]);
            cell.update(event.index, Rect { left, right, bottom, top }, event.side == Side::Start)?;
        }
        let area = cell.area();
        if *area != previous {
            history.push((batch[0].key as u32, area.to_exact()));
            previous = area.clone();
        }
    }
    Ok((history, cell.counts()))
}
