//! The floaters of a cell, and the part of their union outside the corners as disjoint rectangles.

use std::collections::BTreeMap;
use std::ops::Range;

use box_core::Result;
use segtree_core::CoverTree;

use super::difference::missing_from;
use crate::operations::{searching, sorting};
use crate::rect::Rect;

#[derive(Debug)]
pub(super) struct Floaters {
    rows: u32,
    /// The live floaters, sorted, and so from left to right.
    squares: Vec<Rect>,
    /// Made for the first floater, since many cells never see one. Empty between sweeps.
    line: Option<SweepLine>,
}

impl Floaters {
    pub(super) fn new(rows: u32) -> Self {
        Self { rows, squares: Vec::new(), line: None }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.squares.is_empty()
    }

    /// Adds or removes a floater, in time linear in their number.
    pub(super) fn update(&mut self, square: Rect, present: bool) {
        let place = self.squares.partition_point(|&other| other < square);
        if present {
            self.squares.insert(place, square);
        } else {
            self.squares.remove(place);
        }
    }

    /// Writes the vertical decomposition, sorted, of the floaters' union within the `openings` that
    /// the corners leave. Returns the number of operations.
    ///
    /// A union of μ squares has O(μ) vertices, so there are O(μ) rectangles, found in O(μ log n).
    pub(super) fn decompose(
        &mut self,
        openings: impl Iterator<Item = (u32, [u32; 2])>,
        rects: &mut Vec<Rect>,
    ) -> Result<u64> {
        rects.clear();
        if self.is_empty() {
            return Ok(0);
        }
        let line = match &mut self.line {
            Some(line) => line,
            none => none.insert(SweepLine::new(self.rows)?),
        };
        let operations_before = line.operations();

        let mut stops: Vec<_> = openings.map(|(x, opening)| (x, Stop::Opening(opening))).collect();
        for (index, square) in self.squares.iter().enumerate() {
            stops.extend([(square.left, Stop::Enter(index)), (square.right, Stop::Leave(index))]);
        }
        stops.sort_unstable();

        // Floaters enter in the order of their indices, so these line up with them.
        let mut handles = Vec::with_capacity(self.squares.len());
        for &(x, stop) in &stops {
            match stop {
                Stop::Opening(opening) => line.set_opening(x, opening, rects)?,
                Stop::Enter(index) => {
                    let Rect { bottom, top, .. } = self.squares[index];
                    handles.push(line.cover.insert(bottom as usize..top as usize)?);
                    line.renew(x, bottom..top, rects)?;
                }
                Stop::Leave(index) => {
                    line.cover.remove(handles[index])?;
                    line.renew(x, self.squares[index].y(), rects)?;
                }
            }
        }
        rects.sort_unstable();
        Ok(line.operations() - operations_before + sorting(stops.len()) + sorting(rects.len()))
    }
}

/// What happens at an x. At a tie, floaters enter before others leave, so that those that touch
/// merge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stop {
    Opening([u32; 2]),
    Enter(usize),
    Leave(usize),
}

/// A vertical line. A *run* is a maximal interval of it that floaters cover and corners do not, and
/// a rectangle is the trace of a run for as long as the run does not change.
#[derive(Debug)]
struct SweepLine {
    cover: CoverTree<u64>,
    /// The rows that the corners leave free.
    opening: [u32; 2],
    /// For the bottom of each run: its top, and the x at which it began.
    runs: BTreeMap<u32, (u32, u32)>,
    run_operations: u64,
    old_runs: Vec<[u32; 2]>,
    new_runs: Vec<[u32; 2]>,
}

impl SweepLine {
    fn new(rows: u32) -> Result<Self> {
        Ok(Self {
            cover: CoverTree::new((0..rows).map(|_| 1))?,
            opening: [0, rows],
            runs: BTreeMap::new(),
            run_operations: 0,
            old_runs: Vec::new(),
            new_runs: Vec::new(),
        })
    }

    fn operations(&self) -> u64 {
        self.cover.operations() + self.run_operations
    }

    fn set_opening(&mut self, x: u32, opening: [u32; 2], rects: &mut Vec<Rect>) -> Result<()> {
        let previous = std::mem::replace(&mut self.opening, opening);
        for (old, new) in previous.into_iter().zip(opening) {
            if old != new && !self.cover.is_empty() {
                self.renew(x, old.min(new)..old.max(new), rects)?;
            }
        }
        Ok(())
    }

    /// Brings the runs up to date after a change within `rows`. All but O(1) of the runs that it
    /// visits begin or end at `x`, which is what makes the sweep output-sensitive.
    fn renew(&mut self, x: u32, rows: Range<u32>, rects: &mut Vec<Rect>) -> Result<()> {
        self.old_runs.clear();
        let from_above =
            self.runs.range(..=rows.end).rev().map(|(&bottom, &(top, _))| [bottom, top]);
        self.old_runs.extend(from_above.take_while(|run| run[1] >= rows.start));
        self.old_runs.reverse();

        self.new_runs.clear();
        let mut append = |bottom: u32, top: u32| match self.new_runs.last_mut() {
            _ if top <= bottom => {}
            Some(last) if last[1] == bottom => last[1] = top,
            _ => self.new_runs.push([bottom, top]),
        };
        append(self.old_runs.first().map_or(rows.start, |run| run[0]), rows.start);
        let (mut bottom, top) = (rows.start.max(self.opening[0]), rows.end.min(self.opening[1]));
        if bottom < top {
            for gap in self.cover.gaps(bottom as usize..top as usize)? {
                append(bottom, gap.start as u32);
                bottom = gap.end as u32;
            }
            append(bottom, top);
        }
        append(rows.end, self.old_runs.last().map_or(rows.end, |run| run[1]));

        for [bottom, top] in missing_from(&self.old_runs, &self.new_runs) {
            let began = self.runs.remove(&bottom).map(|run| run.1).filter(|&began| began < x);
            rects.extend(began.map(|left| Rect::new(left..x, bottom..top)));
        }
        for [bottom, top] in missing_from(&self.new_runs, &self.old_runs) {
            self.runs.insert(bottom, (top, x));
        }
        let visited = 1 + self.old_runs.len() + self.new_runs.len();
        self.run_operations += visited as u64 * searching(1 + self.runs.len());
        Ok(())
    }
}
