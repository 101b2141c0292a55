//! Filling the cavities: only the faces that the outside can reach remain.

use box_core::{Progress, Result};

use super::fans::octants_beside;
use super::shells::{Shells, Sides};
use super::{Pairing, Surface};
use crate::Direction;
use crate::dominance;
use crate::octants::Octants;

impl Surface {
    /// The shape around each vertex once the cavities are full.
    pub(crate) fn filled_octants(&self, progress: &Progress) -> Result<Vec<Octants>> {
        let is_hidden = self.hidden_faces(progress)?;
        let mut filled: Vec<_> = self.sites.iter().map(|site| site.octants).collect();
        for face in (0..self.faces.len()).filter(|&face| is_hidden[face]) {
            for &vertex in self.faces.vertices_of(face) {
                filled[vertex as usize] = Octants(u8::MAX);
            }
        }
        // At a contact, a cavity can touch the outside.
        for contacts in self.contacts.chunk_by(|a, b| a.vertex == b.vertex) {
            let vertex = contacts[0].vertex as usize;
            let solid = self.sites[vertex].octants.0;
            let hidden = contacts.iter().filter(|contact| is_hidden[contact.face as usize]);
            let beside = hidden.flat_map(|contact| octants_beside(contact.quarter.into()));
            let seeds = Octants(beside.fold(0, |bits, octant| bits | 1 << octant) & !solid);
            filled[vertex] = Octants(solid | seeds.flooded(Octants(!solid)).0);
        }
        Ok(filled)
    }

    /// Which faces are walls of a cavity, or of an island inside one.
    fn hidden_faces(&self, progress: &Progress) -> Result<Vec<bool>> {
        let shells = Shells::without_contacts(self).paired(self, Pairing::AROUND_EMPTY);
        let Sides { outwards, inwards } = shells.sides(self);
        let mut is_hidden = vec![false; self.faces.len()];
        inwards.iter().for_each(|&shell| is_hidden[shell as usize] = true);

        // The sides along y of a shell's x faces give the signed corners of what it encloses.
        let at = |vertex: u32| self.sites[vertex as usize].at;
        let x_faces = 0..self.faces_towards(Direction::PosX).end;
        let walls = x_faces.filter(|&face| is_hidden[shells.shell_of(face as u32) as usize]);
        let corners: Vec<_> = walls
            .flat_map(|face| self.faces.sides_of(face))
            .filter(|&[from, to]| at(from)[1] != at(to)[1])
            .flat_map(|[from, to]| [(at(from), 1), (at(to), -1)])
            .collect();
        let least_point = |&shell: &u32| at(self.faces.vertices_of(shell as usize)[0]);
        let queries: Vec<_> = outwards.iter().map(least_point).collect();
        for (&shell, depth) in outwards.iter().zip(dominance::sums(&corners, &queries, progress)?) {
            is_hidden[shell as usize] = depth != 0;
        }

        let faces = 0..self.faces.len() as u32;
        Ok(faces.map(|face| is_hidden[shells.shell_of(face) as usize]).collect())
    }
}
