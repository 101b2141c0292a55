//! The whole life of one cell: its own ranks, orientation and arithmetic, and its sweep.

use std::ops::Range;

use box_core::{Exact, Result};
use num_bigint::BigInt;
use sweep_core::{EventQueue, Ranks, Side};

use super::Cell;
use super::grid::Grid;
use super::integer::Integer;
use crate::history::{self, History};
use crate::operations::{Counts, sorting};
use crate::rect::Rect;
use crate::scene::{Scene, Square};
use crate::units::{Axis, power_of_two};

/// The area within `bounds` that is covered by `squares`, which all overlap it.
pub(crate) fn area_history(
    scene: &Scene,
    bounds: Rect,
    squares: &[Square],
) -> Result<(History, Counts)> {
    let rects = || squares.iter().map(|square| square.rect).chain([bounds]);
    let x = Projection::new(&scene.x, bounds.x(), rects().map(|rect| rect.x()))?;
    let y = Projection::new(&scene.y, bounds.y(), rects().map(|rect| rect.y()))?;
    // A tall cell is a wide cell with the axes exchanged.
    let is_tall = x.is_shorter_than(&y);
    let (x, y) = if is_tall { (y, x) } else { (x, y) };

    if let Some(cut) = cut_through_bands(&x, &y) {
        let (mut first, mut second) = (bounds, bounds);
        if is_tall {
            (first.right, second.left) = (cut, cut);
        } else {
            (first.top, second.bottom) = (cut, cut);
        }
        let (history, mut counts) = history_of_parts(scene, [first, second], squares)?;
        counts.operations += 3 * sorting(2 * squares.len());
        return Ok((history, counts));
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

/// A *band* crosses the left and right sides of a wide cell, and neither of the others. No true
/// square is one, but rounding can make any number of them in a cell that is almost square, and
/// each would cost as much as a floater. A cut through a band turns it into rim squares.
///
/// A few cuts usually meet all bands. It takes many only for thin boxes that the coordinates are
/// too coarse to cover with cubes, and choosing the middle one keeps the recursion shallow then.
/// The result is a rank of the scene.
fn cut_through_bands(x: &Projection, y: &Projection) -> Option<u32> {
    let spans = x.ranks.spans().iter().zip(y.ranks.spans());
    let bands = spans.filter(|&(&across, &[bottom, top])| {
        across == [0, x.last_rank()] && 0 < bottom && top < y.last_rank()
    });
    let mut bands: Vec<_> = bands.map(|(_, &[bottom, top])| (top, bottom)).collect();
    bands.sort_unstable();
    // The tops of the bands that are left are the fewest cuts that meet them all.
    bands.dedup_by(|(_, bottom), (cut, _)| bottom <= cut);
    bands.get(bands.len() / 2).map(|&(cut, _)| y.ranks.keys()[cut as usize] as u32)
}

fn history_of_parts(
    scene: &Scene,
    parts: [Rect; 2],
    squares: &[Square],
) -> Result<(History, Counts)> {
    let [first, second] = parts.map(|part| {
        let meeting = squares.iter().filter(|square| square.rect.overlaps(&part));
        area_history(scene, part, &meeting.cloned().collect::<Vec<_>>())
    });
    let ((first, mut counts), (second, second_counts)) = (first?, second?);
    counts.absorb(second_counts);
    Ok((history::add([first, second]), counts))
}

/// The squares along one axis, clipped to the cell and ranked within it.
struct Projection {
    ranks: Ranks,
    /// The cell's own unit. Being coarser than the scene's, it keeps most cells in machine
    /// integers.
    unit: i32,
    /// The distance of each rank from the first, in that unit.
    offsets: Vec<Exact>,
}

impl Projection {
    /// The `spans` include `bounds`.
    fn new(
        axis: &Axis,
        bounds: Range<u32>,
        spans: impl Iterator<Item = Range<u32>>,
    ) -> Result<Self> {
        let clipped = spans
            .map(|span| [span.start.max(bounds.start), span.end.min(bounds.end)].map(u64::from));
        let ranks = Ranks::merged(&EventQueue::new(clipped)?);
        let scene_ranks = || ranks.keys().iter().map(|&rank| rank as u32);
        let unit = axis.unit_of(scene_ranks());
        let offsets = scene_ranks().map(|rank| axis.distance(bounds.start, rank, unit)).collect();
        Ok(Self { ranks, unit, offsets })
    }

    fn last_rank(&self) -> u32 {
        self.offsets.len() as u32 - 1
    }

    fn is_shorter_than(&self, other: &Self) -> bool {
        let unit = self.unit.min(other.unit);
        self.length() * power_of_two(self.unit - unit)
            < other.length() * power_of_two(other.unit - unit)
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
