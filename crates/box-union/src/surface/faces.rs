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
    pub(super) fn with_room_for<'a>(pieces: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let mut faces = Self::default();
        faces.first_loops.reserve_exact(pieces.clone().map(Self::len).sum());
        faces.first_corners.reserve_exact(pieces.clone().map(Self::loop_count).sum());
        faces.corners.reserve_exact(pieces.map(|piece| piece.corners.len()).sum());
        faces
    }

    pub(super) fn append(&mut self, other: &Self) {
        let (loops, corners) = (self.loop_count() as u32, self.corners.len() as u32);
        self.first_loops.extend(other.first_loops[1..].iter().map(|first| first + loops));
        self.first_corners.extend(other.first_corners[1..].iter().map(|first| first + corners));
        self.corners.extend_from_slice(&other.corners);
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
