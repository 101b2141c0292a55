//! Section 4.2: for congruent cubes, a grid in the place of the tree.
//!
//! The lines are laid greedily, each as late as lets it cross every square. They are then more than
//! the shortest side apart, so a square meets O(1) cells, and it is a floater in none.

use std::ops::Range;

use box_core::parallel;

use crate::output::search_cost;
use crate::rect::Rect;
use crate::scene::{Scene, Update};

/// The cells that some square meets (`G*`), each with its updates in order. Takes O(n log n).
pub(super) fn cells(scene: &Scene, operations: &mut u64) -> Vec<(Rect, Vec<Update>)> {
    let [columns, rows] = [0, 1].map(|axis| Strips::new(scene, axis));
    let mut visits = Vec::with_capacity(4 * scene.updates.len());
    for update in &scene.updates {
        for column in columns.meeting(update.square.span(0)) {
            visits.extend(rows.meeting(update.square.span(1)).map(|row| (column, row, update.z)));
        }
    }
    *operations += visits.len() as u64 * search_cost(visits.len());
    parallel::sort_unstable_by(&mut visits, Ord::cmp);
    let cell = |visits: &[(u32, u32, u32)]| {
        let bounds = Rect::new(columns.bounds(visits[0].0), rows.bounds(visits[0].1));
        (bounds, visits.iter().map(|&(_, _, z)| scene.updates[z as usize]).collect())
    };
    visits.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(cell).collect()
}

/// The grid along one axis.
struct Strips {
    /// The first rank of each strip, and the end of the last.
    starts: Vec<u32>,
    of_rank: Vec<u32>,
}

impl Strips {
    fn new(scene: &Scene, axis: usize) -> Self {
        let end = scene.bounds().high[axis];
        // For each rank at which a square ends, the rank at which it starts.
        let mut lows = vec![0; end as usize];
        for Update { square, .. } in &scene.updates {
            lows[square.high[axis] as usize] = square.low[axis];
        }
        let mut starts = vec![1];
        let strip_of = |(low, rank)| {
            if starts.last().is_some_and(|&start| low >= start) {
                starts.push(rank);
            }
            starts.len() as u32 - 1
        };
        let of_rank = lows.into_iter().zip(0..).map(strip_of).collect();
        starts.push(end);
        Self { starts, of_rank }
    }

    fn meeting(&self, span: Range<u32>) -> Range<u32> {
        self.of_rank[span.start as usize]..self.of_rank[span.end as usize] + 1
    }

    fn bounds(&self, strip: u32) -> Range<u32> {
        self.starts[strip as usize] - 1..self.starts[strip as usize + 1]
    }
}
