//! From vertices to faces and shells. Nothing here sees a coordinate, only ranks.

mod faces;
mod fans;
mod fill;
mod loops;
mod planes;
mod rank_set;
mod sheet;
mod shells;

use std::ops::Range;

use box_core::{Progress, Result, parallel};

pub(crate) use self::faces::Faces;
pub(crate) use self::fans::{Fans, Pairing};
pub(crate) use self::loops::Tracer;
use self::planes::Planes;
pub(crate) use self::rank_set::RankSet;
pub(crate) use self::sheet::{Node, SMALL, Sheet};
use self::shells::{Contact, Shells};
use crate::Direction;
use crate::site::Site;

/// The combinatorial part of a boundary.
#[derive(Clone, Debug, Default)]
pub(crate) struct Surface {
    /// In lexicographic order.
    pub(crate) sites: Vec<Site>,
    planes: Planes,
    pub(crate) faces: Faces,
    /// Where the faces of each direction start, and where the last end.
    directions: [usize; 7],
    /// By vertex.
    contacts: Vec<Contact>,
    /// How many triangles the faces need, for each direction and each task of a sweep.
    pub(crate) triangles: [Vec<usize>; 6],
    pub(crate) edges: usize,
    pub(crate) components: usize,
    pub(crate) cavities: usize,
}

/// The faces of one direction in a run of planes.
#[derive(Default)]
struct Piece {
    faces: Faces,
    contacts: Vec<Contact>,
    /// The sum of the corners' angles. A triangle's is two.
    right_angles: usize,
}

impl Surface {
    /// Advances `progress` by most of `share`.
    pub(crate) fn new(sites: Vec<Site>, progress: &Progress, share: f64) -> Result<Self> {
        let mut surface = Self { planes: Planes::new(&sites), sites, ..Self::default() };
        let mut pieces = Direction::ALL.map(|direction| {
            surface.planes.tasks[direction.axis()].iter().map(|_| Piece::default()).collect()
        });
        surface.sweep(&mut pieces, progress, 0.7 * share, Tracer::new, Piece::trace)?;
        surface.join(pieces);
        progress.check()?;
        [surface.components, surface.cavities] = Shells::count(&surface);
        Ok(surface)
    }

    /// Hands every sheet to `work`. Each task takes a run of planes, has its own place among the
    /// `outputs` of each direction, and has its own scratch, made for a number of v ranks.
    pub(crate) fn sweep<S, O: Send>(
        &self,
        outputs: &mut [Vec<O>; 6],
        progress: &Progress,
        share: f64,
        scratch: impl Fn(usize) -> S + Sync,
        work: impl Fn(&mut O, &mut S, &mut Sheet) + Sync,
    ) -> Result<()> {
        let by_axis = self.planes.tasks.iter().zip(outputs.as_chunks_mut().0);
        let tasks =
            by_axis.flat_map(|(tasks, [down, up])| tasks.iter().zip(down.iter_mut().zip(up)));
        let share = share / self.planes.tasks.iter().map(Vec::len).sum::<usize>() as f64;
        let results = parallel::map(tasks, |(task, (down, up))| {
            let mut scratch = scratch(task.columns);
            self.planes.visit(&self.sites, task, progress, |sheet| {
                work(if sheet.direction.is_positive() { up } else { down }, &mut scratch, sheet);
            })?;
            progress.advance(share);
            Ok(())
        });
        results.into_iter().collect()
    }

    /// The vertices at which the solid touches itself, in order.
    pub(crate) fn contact_vertices(&self) -> impl Iterator<Item = u32> {
        self.contacts.chunk_by(|a, b| a.vertex == b.vertex).map(|contacts| contacts[0].vertex)
    }

    pub(crate) fn faces_towards(&self, direction: Direction) -> Range<usize> {
        self.directions[direction as usize]..self.directions[direction as usize + 1]
    }

    pub(crate) fn direction_of(&self, face: usize) -> Direction {
        Direction::ALL[self.directions[1..].partition_point(|&end| end <= face)]
    }

    fn join(&mut self, pieces: [Vec<Piece>; 6]) {
        let mut first = 0;
        for (direction, pieces) in pieces.iter().enumerate() {
            for piece in pieces {
                let renumbered = |&one: &Contact| Contact { face: first + one.face, ..one };
                self.contacts.extend(piece.contacts.iter().map(renumbered));
                self.triangles[direction].push(piece.right_angles / 2);
                first += piece.faces.len() as u32;
            }
            self.directions[direction + 1] = first as usize;
        }
        parallel::sort_unstable_by(&mut self.contacts, Contact::cmp);
        let parts: Vec<_> = pieces.into_iter().flatten().map(|piece| piece.faces).collect();
        (self.faces, self.edges) = parallel::join(
            || Faces::concat(parts),
            || self.sites.iter().map(|site| site.octants.rising_edges()).sum(),
        );
    }
}

impl Piece {
    fn trace(&mut self, tracer: &mut Tracer, sheet: &mut Sheet) {
        let first_face = self.faces.len() as u32;
        tracer.trace(sheet.nodes(), sheet.direction.is_mirrored(), &mut self.faces);
        for (index, node) in sheet.nodes().iter().enumerate() {
            self.right_angles += node.sector.count();
            if node.is_contact {
                self.contacts.push(Contact {
                    vertex: node.vertex,
                    quarter: node.quarter(sheet.direction),
                    face: first_face + tracer.face_of(index),
                });
            }
        }
    }
}
