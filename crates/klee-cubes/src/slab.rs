//! The covered area of one slab as a function of z.
//!
//! The sweep is offline, and a cell needs nothing from its neighbours. So each cell runs through
//! its whole life alone, and the tree over the cells then replays what they found.

use std::ops::Range;

use box_core::{Exact, Progress, Result};

use crate::cell::area_history;
use crate::history::{History, record};
use crate::operations::{Counts, sorting};
use crate::partition::Cuts;
use crate::rect::Rect;
use crate::scene::{Scene, Square};
use crate::slab_tree::SlabTree;

/// What the tree over the cells hears of at some z.
enum Change {
    /// A square that contains these cells comes or goes.
    Cover { cells: Range<u32>, present: bool },
    /// The cell moves on to the next area of its history.
    Area { cell: u32 },
}

/// Sweeps the slab over the ranks `x`, and advances `progress` by `share` on the way.
pub(crate) fn sweep_slab(
    scene: &Scene,
    x: Range<u32>,
    progress: &Progress,
    share: f64,
) -> Result<(History, Counts)> {
    let meets_slab = |square: &&Square| square.rect.left < x.end && x.start < square.rect.right;
    let squares: Vec<Square> = scene.squares.iter().filter(meets_slab).cloned().collect();
    let cuts = Cuts::of_cells(&squares, &x, scene.squares.len());
    let operations = scene.squares.len() as u64 + sorting(squares.len());
    let mut counts = Counts { operations, ..Counts::default() };

    let (crossing, mut changes) = distribute(&squares, &x, &cuts);
    let mut histories = Vec::with_capacity(cuts.len());
    for (cell, indices) in (0..).zip(crossing) {
        progress.check()?;
        let bounds = Rect::new(x.clone(), cuts.part(cell as usize));
        let members: Vec<Square> =
            indices.iter().map(|&index| squares[index as usize].clone()).collect();
        let (history, cell_counts) = area_history(scene, bounds, &members)?;
        counts.absorb(cell_counts);
        changes.extend(history.iter().map(|&(z, _)| (z, Change::Area { cell })));
        histories.push(history);
        progress.advance(share / cuts.len() as f64);
    }
    if cuts.is_empty() {
        progress.advance(share);
    }

    let width = scene.x.distance(x.start, x.end, scene.x.unit);
    let mut tree = SlabTree::new((0..cuts.len()).map(|cell| -> Exact {
        let y = cuts.part(cell);
        scene.y.distance(y.start, y.end, scene.y.unit) * width.clone()
    }));
    changes.sort_unstable_by_key(|change| change.0);
    let history = replay(&changes, histories, &mut tree);
    counts.operations += sorting(changes.len()) + tree.operations;
    Ok((history, counts))
}

/// For each cell, the indices of the squares whose boundaries cross it. Beside them, the changes by
/// the squares that contain cells.
///
/// A square with a vertical edge inside the slab may cross every cell, and any other at most two.
/// The lists therefore hold O(n) indices in all.
fn distribute(
    squares: &[Square],
    x: &Range<u32>,
    cuts: &Cuts,
) -> (Vec<Vec<u32>>, Vec<(u32, Change)>) {
    let (mut crossing, mut changes) = (vec![Vec::new(); cuts.len()], Vec::new());
    for (index, Square { rect, life }) in (0..).zip(squares) {
        let met = cuts.meeting(rect.y());
        let spans_slab = rect.left <= x.start && x.end <= rect.right;
        let contained = if spans_slab { cuts.within(rect.y()) } else { met.end..met.end };
        for cell in (met.start..contained.start).chain(contained.end..met.end) {
            crossing[cell].push(index);
        }
        if !contained.is_empty() {
            let cells = contained.start as u32..contained.end as u32;
            let cover = |present| Change::Cover { cells: cells.clone(), present };
            changes.extend([(life.start, cover(true)), (life.end, cover(false))]);
        }
    }
    (crossing, changes)
}

/// The history of the slab, from `changes` in the order of z and the `histories` of its cells.
fn replay(changes: &[(u32, Change)], histories: Vec<History>, tree: &mut SlabTree) -> History {
    let mut histories: Vec<_> = histories.into_iter().map(Vec::into_iter).collect();
    let mut history = History::new();
    for batch in changes.chunk_by(|a, b| a.0 == b.0) {
        for (_, change) in batch {
            match *change {
                Change::Cover { ref cells, present } => tree.update_cover(cells.clone(), present),
                Change::Area { cell } => {
                    let next = histories[cell as usize].next();
                    tree.set_area(cell, next.expect("each entry of a history has one change").1);
                }
            }
        }
        record(&mut history, batch[0].0, tree.area());
    }
    history
}
