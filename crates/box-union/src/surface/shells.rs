//! Shells: the closed surfaces into which faces join.
//!
//! With faces paired around the solid, each component has one shell that looks outwards. With faces
//! paired around the empty space, each cavity has one shell that looks inwards.

use super::{Fans, Pairing, Surface};
use crate::Direction;

/// A face's corner at a vertex where the solid touches itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Contact {
    pub(super) vertex: u32,
    /// One of the [quarters](super::fans) that it fills.
    pub(super) quarter: u8,
    pub(super) face: u32,
}

/// Disjoint sets of faces. A shell goes by its first face, which looks towards falling x.
#[derive(Clone)]
pub(super) struct Shells {
    parents: Vec<u32>,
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
        let sides = |shells: Self, pairing| shells.paired(surface, pairing).sides(surface);
        if surface.contacts.is_empty() {
            let Sides { outwards, inwards } = sides(shells, Pairing::AROUND_SOLID);
            return [outwards.len(), inwards.len()];
        }
        let components = sides(shells.clone(), Pairing::AROUND_SOLID).outwards.len();
        [components, sides(shells, Pairing::AROUND_EMPTY).inwards.len()]
    }

    /// Joins the faces at every vertex that has a single fan.
    pub(super) fn without_contacts(surface: &Surface) -> Self {
        const UNSEEN: u32 = u32::MAX;
        const CONTACT: u32 = u32::MAX - 1;
        let mut shells = Self { parents: (0..surface.faces.len() as u32).collect() };
        let mut first_faces = vec![UNSEEN; surface.sites.len()];
        surface.contacts.iter().for_each(|contact| first_faces[contact.vertex as usize] = CONTACT);
        for face in 0..surface.faces.len() as u32 {
            let mut shell = face;
            for &vertex in surface.faces.vertices_of(face as usize) {
                match first_faces[vertex as usize] {
                    UNSEEN => first_faces[vertex as usize] = face,
                    CONTACT => {}
                    other => shell = shells.join(shell, other),
                }
            }
        }
        shells
    }

    /// Joins the faces of each fan at the contacts too.
    pub(super) fn paired(mut self, surface: &Surface, pairing: Pairing) -> Self {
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
    pub(super) fn sides(&mut self, surface: &Surface) -> Sides {
        let least_vertex = |face: u32| surface.faces.vertices_of(face as usize)[0];
        let mut is_inwards = vec![false; surface.faces_towards(Direction::NegX).len()];
        for face in surface.faces_towards(Direction::PosX) {
            let shell = self.shell_of(face as u32);
            is_inwards[shell as usize] |= least_vertex(face as u32) < least_vertex(shell);
        }
        let shells =
            (0..is_inwards.len() as u32).filter(|&face| self.parents[face as usize] == face);
        let (inwards, outwards) = shells.partition(|&shell| is_inwards[shell as usize]);
        Sides { outwards, inwards }
    }

    #[inline]
    pub(super) fn shell_of(&mut self, mut face: u32) -> u32 {
        loop {
            let parent = self.parents[face as usize];
            let grandparent = self.parents[parent as usize];
            if parent == grandparent {
                return parent;
            }
            self.parents[face as usize] = grandparent;
            face = grandparent;
        }
    }

    #[inline]
    fn join(&mut self, first: u32, second: u32) -> u32 {
        let (first, second) = (self.shell_of(first), self.shell_of(second));
        self.parents[first.max(second) as usize] = first.min(second);
        first.min(second)
    }
}
