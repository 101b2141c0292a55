//! From vertices to faces and shells. Nothing here sees a coordinate, only ranks.

mod faces;
mod fans;
mod fill;
mod loops;
mod rank_set;
mod sheets;
mod shells;

use box_core::{Progress, Result, parallel};

pub(crate) use self::faces::Faces;
pub(crate) use self::fans::{Fans, Pairing};
pub(crate) use self::loops::Tracer;
pub(crate) use self::rank_set::RankSet;
use self::sheets::Planes;
pub(crate) use self::sheets::{Node, Sheet};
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
    pub(crate) edges: usize,
    pub(crate) components: usize,
    pub(crate) cavities: usize,
}

/// The faces of one direction in a run of planes.
#[derive(Default)]
struct Piece {
    faces: Faces,
    contacts: Vec<Contact>,
}

impl Surface {
    /// All but the components and cavities. Advances `progress` by most of `share`.
    pub(crate) fn without_shells(
        sites: Vec<Site>,
        progress: &Progress,
        share: f64,
    ) -> Result<Self> {
        let (planes, edges) = parallel::join(
            || Planes::new(&sites),
            || sites.iter().map(|site| site.octants.rising_edges()).sum(),
        );
        let mut surface = Self { sites, planes, edges, ..Self::default() };
        let pieces = surface.sweep(progress, 0.7 * share, Tracer::new, Piece::trace)?;
        surface.join(pieces);
        progress.check()?;
        Ok(surface)
    }

    /// The numbers of components and of cavities.
    pub(crate) fn count_shells(&self) -> [usize; 2] {
        Shells::count(self)
    }

    /// Hands every sheet to `work`, with a task's own scratch, which is made for a number of v
    /// ranks. Gives the tasks' outputs for each direction, by rising plane.
    pub(crate) fn sweep<S, O: Default + Send>(
        &self,
        progress: &Progress,
        share: f64,
        scratch: impl Fn(usize) -> S + Sync,
        work: impl Fn(&mut O, &mut S, &mut Sheet) + Sync,
    ) -> Result<[Vec<O>; 6]> {
        let tasks = self.planes.tasks(&self.sites);
        let share = share / tasks.len() as f64;
        let results = parallel::map(&tasks, |task| {
            let (mut outputs, mut scratch) = ([O::default(), O::default()], scratch(task.columns));
            self.planes.visit(&self.sites, task, progress, |sheet| {
                work(&mut outputs[usize::from(sheet.direction.is_positive())], &mut scratch, sheet);
            })?;
            progress.advance(share);
            Result::<_>::Ok(outputs)
        });
        let mut by_direction: [Vec<O>; 6] = Default::default();
        for (task, outputs) in tasks.iter().zip(results) {
            for (output, positive) in outputs?.into_iter().zip([false, true]) {
                by_direction[Direction::along(task.axis, positive) as usize].push(output);
            }
        }
        Ok(by_direction)
    }

    pub(crate) fn faces_towards(&self, direction: Direction) -> std::ops::Range<usize> {
        self.directions[direction as usize]..self.directions[direction as usize + 1]
    }

    pub(crate) fn direction_of(&self, face: usize) -> Direction {
        Direction::ALL[self.directions[1..].partition_point(|&end| end <= face)]
    }

    fn join(&mut self, pieces: [Vec<Piece>; 6]) {
        self.faces = Faces::with_room_for(pieces.iter().flatten().map(|piece| &piece.faces));
        for (direction, pieces) in pieces.into_iter().enumerate() {
            for Piece { faces, contacts } in pieces {
                let first = self.faces.len() as u32;
                let renumbered =
                    |contact: Contact| Contact { face: first + contact.face, ..contact };
                self.contacts.extend(contacts.into_iter().map(renumbered));
                self.faces.append(&faces);
            }
            self.directions[direction + 1] = self.faces.len();
        }
        parallel::sort_unstable_by(&mut self.contacts, Contact::cmp);
    }
}

impl Piece {
    fn trace(&mut self, tracer: &mut Tracer, sheet: &mut Sheet) {
        let first_face = self.faces.len() as u32;
        tracer.trace(sheet.nodes(), sheet.direction.is_mirrored(), &mut self.faces);
        for (index, node) in sheet.nodes().iter().enumerate().filter(|(_, node)| node.is_contact) {
            self.contacts.push(Contact {
                vertex: node.vertex,
                quarter: node.quarter(sheet.direction),
                face: first_face + tracer.face_of(index),
            });
        }
    }
}
