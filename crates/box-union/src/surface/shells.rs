//! Shells: the closed surfaces into which faces join.
//!
//! With faces paired around the solid, each component has one shell that looks outwards. With faces
//! paired around the empty space, each cavity has one shell that looks inwards.

use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use box_core::parallel;

use super::{Fans, Pairing, Surface};
use crate::Direction;
use crate::site::Site;

/// A task's lookups are made in one go, so that their cache misses overlap.
const FACES_PER_TASK: usize = 1 << 10;

/// A face's corner at a vertex where the solid touches itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Contact {
    pub(super) vertex: u32,
    /// One of the [quarters](super::fans) that it fills.
    pub(super) quarter: u8,
    pub(super) face: u32,
}

/// Disjoint sets of faces, which threads can join at once.
///
/// A face's parent is never a later face. So whatever the order of the joins, a shell goes by its
/// first face, which looks towards falling x.
pub(super) struct Shells {
    parents: Vec<AtomicU32>,
}

/// The shells, by the way they look.
pub(super) struct Sides {
    pub(super) outwards: Vec<u32>,
    pub(super) inwards: Vec<u32>,
}

impl Shells {
    /// The numbers of components and of cavities.
    pub(super) fn count(surface: &Surface) -> [usize; 2] {
        let shells = Self::without_contacts(surface);
        if surface.contacts.is_empty() {
            let Sides { outwards, inwards } = shells.sides(surface);
            return [outwards.len(), inwards.len()];
        }
        let parents = shells.parents.iter().map(|parent| parent.load(Relaxed).into()).collect();
        let sides = |shells: Self, pairing| shells.paired(surface, pairing).sides(surface);
        parallel::join(
            || sides(Self { parents }, Pairing::AROUND_SOLID).outwards.len(),
            || sides(shells, Pairing::AROUND_EMPTY).inwards.len(),
        )
        .into()
    }

    /// Joins the faces at the vertices with a single fan, which has a face across each axis.
    pub(super) fn without_contacts(surface: &Surface) -> Self {
        const UNSEEN: u32 = u32::MAX;
        const CONTACT: u32 = u32::MAX - 1;
        /// Unseen, and shared by two faces of one direction, which two tasks may bring at once.
        const CONTESTED: u32 = u32::MAX - 2;
        let unseen = |site: &Site| {
            let [down, up] = site.octants.faces(0);
            AtomicU32::new(if down.is_pinch() | up.is_pinch() { CONTESTED } else { UNSEEN })
        };
        let faces = &surface.faces;
        let (shells, mut x_faces) = parallel::join(
            || Self { parents: (0..faces.len() as u32).map(AtomicU32::new).collect() },
            || surface.sites.iter().map(unseen).collect::<Vec<_>>(),
        );
        surface.contacts.iter().for_each(|one| x_faces[one.vertex as usize] = CONTACT.into());

        for direction in [Direction::NegX, Direction::PosX] {
            in_tasks(surface.faces_towards(direction), |task| {
                for face in task {
                    for &vertex in faces.vertices_of(face) {
                        let x_face = &x_faces[vertex as usize];
                        match x_face.load(Relaxed) {
                            UNSEEN => x_face.store(face as u32, Relaxed),
                            CONTESTED => match x_face.swap(face as u32, Relaxed) {
                                CONTESTED => {}
                                other => shells.join(face as u32, other),
                            },
                            CONTACT => {}
                            other => shells.join(face as u32, other),
                        }
                    }
                }
            });
        }

        // The walls along a rim of a z face are joined to each other, so one of them is enough.
        let first_z_face = surface.faces_towards(Direction::NegZ).start;
        in_tasks(surface.faces_towards(Direction::NegY).start..faces.len(), |task| {
            let mut pairs = Vec::with_capacity(8 * task.len());
            for face in task {
                if face < first_z_face {
                    pairs.extend(
                        faces.vertices_of(face).iter().map(|&vertex| (face as u32, vertex)),
                    );
                } else {
                    pairs.extend(faces.loops_of(face).map(|rim| (face as u32, faces.ring(rim)[0])));
                }
            }
            pairs.iter_mut().for_each(|(_, met)| *met = x_faces[*met as usize].load(Relaxed));
            for (_, met) in pairs.iter_mut().filter(|(_, met)| *met != CONTACT) {
                *met = shells.parent(*met);
            }
            pairs.dedup();
            for (face, met) in pairs.into_iter().filter(|&(_, met)| met != CONTACT) {
                shells.join(face, met);
            }
        });
        shells
    }

    /// Joins the faces of each fan at the contacts too.
    pub(super) fn paired(self, surface: &Surface, pairing: Pairing) -> Self {
        for contacts in surface.contacts.chunk_by(|a, b| a.vertex == b.vertex) {
            let fans = Fans::new(surface.sites[contacts[0].vertex as usize].octants, pairing);
            let mut first_faces = [None; 4];
            for &Contact { quarter, face, .. } in contacts {
                let fan = fans.of_quarter[usize::from(quarter)];
                self.join(face, *first_faces[usize::from(fan)].get_or_insert(face));
            }
        }
        self
    }

    /// A shell looks inwards if the face at its least vertex looks towards rising x.
    pub(super) fn sides(&self, surface: &Surface) -> Sides {
        let least_vertex = |face: u32| surface.faces.vertices_of(face as usize)[0];
        let mut is_inwards = vec![false; surface.faces_towards(Direction::NegX).len()];
        for face in surface.faces_towards(Direction::PosX) {
            let shell = self.shell_of(face as u32);
            is_inwards[shell as usize] |= least_vertex(face as u32) < least_vertex(shell);
        }
        let shells = (0..is_inwards.len() as u32).filter(|&face| self.parent(face) == face);
        let (inwards, outwards) = shells.partition(|&shell| is_inwards[shell as usize]);
        Sides { outwards, inwards }
    }

    #[inline]
    pub(super) fn shell_of(&self, mut face: u32) -> u32 {
        loop {
            let parent = self.parent(face);
            let grandparent = self.parent(parent);
            if parent == grandparent {
                return parent;
            }
            // A race can only leave another ancestor here.
            self.parents[face as usize].store(grandparent, Relaxed);
            face = grandparent;
        }
    }

    #[inline]
    fn parent(&self, face: u32) -> u32 {
        self.parents[face as usize].load(Relaxed)
    }

    #[inline]
    fn join(&self, first: u32, second: u32) {
        loop {
            let roots = [first, second].map(|face| self.shell_of(face));
            let (early, late) = (roots[0].min(roots[1]), roots[0].max(roots[1]));
            let parent = &self.parents[late as usize];
            if early == late || parent.compare_exchange(late, early, Relaxed, Relaxed).is_ok() {
                return;
            }
        }
    }
}

fn in_tasks(faces: Range<usize>, work: impl Fn(Range<usize>) + Sync) {
    let starts = faces.clone().step_by(FACES_PER_TASK);
    parallel::map(starts, |start| work(start..faces.end.min(start + FACES_PER_TASK)));
}
