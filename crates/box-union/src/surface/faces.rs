//! Faces as loops of vertex indices, stored flat.

use std::ops::Range;

/// Each face's outer loop comes before its holes, and each loop starts at its least vertex.
#[derive(Clone, Debug)]
pub(crate) struct Faces {
    /// Each face's first loop, and then the number of loops.
    first_loops: Vec<u32>,
    /// Each loop's first corner, and then the number of corners.
    first_corners: Vec<u32>,
    /// The vertex at each corner.
    pub(crate) corners: Vec<u32>,
}

impl Default for Faces {
    fn default() -> Self {
        Self { first_loops: vec![0], first_corners: vec![0], corners: Vec::new() }
    }
}

impl Faces {
    /// The faces of all `parts`, one after another.
    pub(super) fn concat(parts: Vec<Self>) -> Self {
        let offsets = |starts: fn(&Self) -> &Vec<u32>| {
            let mut all = Vec::with_capacity(parts.iter().map(|part| starts(part).len()).sum());
            all.push(0);
            for part in &parts {
                let before = all[all.len() - 1];
                all.extend(starts(part)[1..].iter().map(|start| before + start));
            }
            all
        };
        let (corners, (first_loops, first_corners)) = box_core::parallel::join(
            || parts.iter().map(|part| &part.corners[..]).collect::<Vec<_>>().concat(),
            || (offsets(|part| &part.first_loops), offsets(|part| &part.first_corners)),
        );
        Self { first_loops, first_corners, corners }
    }

    /// Makes a loop of the corners pushed since the last.
    pub(super) fn close_loop(&mut self) {
        self.first_corners.push(self.corners.len() as u32);
    }

    /// Makes a face of the loops closed since the last.
    pub(super) fn close_face(&mut self) {
        self.first_loops.push(self.loop_count() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.first_loops.len() - 1
    }

    pub(crate) fn loop_count(&self) -> usize {
        self.first_corners.len() - 1
    }

    #[inline]
    pub(crate) fn loops_of(&self, face: usize) -> Range<usize> {
        self.first_loops[face] as usize..self.first_loops[face + 1] as usize
    }

    /// The corners of consecutive `loops`.
    #[inline]
    pub(crate) fn corners_of(&self, loops: Range<usize>) -> Range<usize> {
        self.first_corners[loops.start] as usize..self.first_corners[loops.end] as usize
    }

    /// The vertices of all of a face's loops.
    #[inline]
    pub(crate) fn vertices_of(&self, face: usize) -> &[u32] {
        &self.corners[self.corners_of(self.loops_of(face))]
    }

    /// The vertices of one loop.
    pub(crate) fn ring(&self, index: usize) -> &[u32] {
        &self.corners[self.corners_of(index..index + 1)]
    }

    /// The ends of each side of one loop, in order.
    pub(crate) fn sides(&self, index: usize) -> impl ExactSizeIterator<Item = [u32; 2]> + Clone {
        let ring = self.ring(index);
        (0..ring.len()).map(|place| [ring[place], *ring.get(place + 1).unwrap_or(&ring[0])])
    }

    /// The ends of each side of all of a face's loops.
    pub(crate) fn sides_of(&self, face: usize) -> impl Iterator<Item = [u32; 2]> + Clone {
        self.loops_of(face).flat_map(|index| self.sides(index))
    }
}
