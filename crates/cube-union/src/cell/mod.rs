//! One rectangle of a node (`B`), with everything that Section 2.2 stores there.

mod direct;
mod line;
mod rim;
mod survey;

use std::array;

use box_core::Result;

use crate::corners::Corners;
use crate::output::{Output, Pen};
use crate::rect::{Placement, Rect, Side};
use crate::scene::Update;
use direct::Direct;
use line::Track;
use rim::Rim;
pub(crate) use survey::{MAX_DEPTH, Survey};

/// What a square is to a node that it meets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It has no vertex there, and contains a side of each cell that it meets.
    Long,
    /// It has a vertex there, or it only just fails to be a square and runs across as a band.
    Short,
}

#[derive(Clone, Debug)]
pub(crate) struct Cell {
    bounds: Rect,
    long: Rim,
    short: ShortSquares,
}

#[derive(Clone, Debug)]
enum ShortSquares {
    Direct(Direct),
    Swept(Box<Swept>),
}

#[derive(Clone, Debug)]
struct Swept {
    /// Squares whose vertices lie in the node's other cells, and which contain a side of this one.
    rim: Rim,
    /// By the axis along which their lines move.
    tracks: [Option<Track>; 2],
    has_floaters: bool,
}

/// The side whose line reports for a square. With no floaters to cross, one line serves them all.
fn sweeping_side(placement: Placement, has_floaters: bool) -> Side {
    match placement {
        Placement::Side(side) if has_floaters => side,
        _ => Side::TOP,
    }
}

impl Cell {
    /// An empty cell for O(1) short squares at a time.
    pub(crate) fn direct(bounds: Rect) -> Self {
        Self { bounds, long: Rim::new(bounds), short: ShortSquares::Direct(Direct::default()) }
    }

    /// An empty cell with sweep lines, each with a structure from `corners`, for the `short`
    /// squares and the long ones that the `survey` saw.
    pub(crate) fn swept(
        survey: &Survey,
        short: &[Update],
        corners: fn(usize) -> Corners,
        operations: &mut u64,
    ) -> Self {
        let Survey { bounds, has_floaters, .. } = *survey;
        let tracks = array::from_fn(|axis| {
            let needed = [false, true].map(|is_high| survey.needs_line(Side { axis, is_high }));
            let squares = short.iter().filter(|one| one.insert && one.square.meets(bounds));
            let squares = squares.map(|update| update.square.seen_along(axis));
            let bounds = bounds.seen_along(axis);
            needed.contains(&true).then(|| Track::new(bounds, squares, needed, corners, operations))
        });
        let swept = Swept { rim: Rim::new(bounds), tracks, has_floaters };
        Self { bounds, long: Rim::new(bounds), short: ShortSquares::Swept(Box::new(swept)) }
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Inserts or deletes a square, of which the long squares of higher nodes leave `inherited`
    /// open. Returns what those of this node leave of that, and if it `reports`, writes `ΔV_B`.
    pub(crate) fn update(
        &mut self,
        update: Update,
        role: Role,
        inherited: Rect,
        reports: bool,
        output: &mut Output,
    ) -> Rect {
        let square = update.square.intersection(self.bounds);
        if square.is_empty() {
            return Rect::EMPTY;
        }
        let placement = self.bounds.placement(square);
        // The square is out of the cell while its own effect is measured.
        if !update.insert {
            self.store(square, role, placement, false, &mut output.tally.operations);
        }
        let exposed = inherited.intersection(self.long.open());
        if reports && !exposed.is_empty() {
            self.report(update, placement, exposed, output);
        }
        if update.insert {
            self.store(square, role, placement, true, &mut output.tally.operations);
        }
        exposed
    }

    pub(crate) fn check_invariants(&self) -> Result<()> {
        match &self.short {
            ShortSquares::Direct(_) => Ok(()),
            ShortSquares::Swept(swept) => {
                swept.tracks.iter().flatten().try_for_each(Track::check_invariants)
            }
        }
    }

    fn store(
        &mut self,
        square: Rect,
        role: Role,
        placement: Placement,
        insert: bool,
        operations: &mut u64,
    ) {
        match (&mut self.short, placement) {
            (_, Placement::Side(side)) if role == Role::Long => {
                self.long.update(square, side, insert, operations);
            }
            (ShortSquares::Direct(direct), _) => direct.update(square, insert, operations),
            (ShortSquares::Swept(swept), Placement::Side(side)) => {
                swept.rim.update(square, side, insert, operations);
            }
            (ShortSquares::Swept(swept), _) => {
                for (axis, track) in swept.tracks.iter_mut().enumerate() {
                    if let Some(track) = track {
                        track.update(square.seen_along(axis), insert, operations);
                    }
                }
            }
        }
    }

    fn report(&mut self, update: Update, placement: Placement, exposed: Rect, output: &mut Output) {
        let Output { vertices, tally } = output;
        match &mut self.short {
            ShortSquares::Direct(direct) => {
                let mut pen = Pen::new(vertices, update, self.bounds, 1);
                direct.report(exposed, &mut pen, &mut tally.operations);
            }
            ShortSquares::Swept(swept) => {
                let Side { axis, is_high } = sweeping_side(placement, swept.has_floaters);
                let exposed = exposed.intersection(swept.rim.open()).seen_along(axis);
                let Some(track) = &mut swept.tracks[axis] else {
                    unreachable!("the survey makes a track for every square that reports")
                };
                if !exposed.is_empty() {
                    // Away from the side to insert, and back to delete, as Lemma 7 needs.
                    let upward = update.insert != is_high;
                    let mut pen = Pen::new(vertices, update, self.bounds, axis);
                    track.sweep(is_high, upward, exposed, &mut pen, tally);
                }
            }
        }
    }
}
