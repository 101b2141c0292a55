use box_core::{Result, Scalar, invariant};

use super::{Boundary, Face, Vertex};
use crate::surface::Surface;

impl<T: Scalar> Boundary<T> {
    /// Checks that vertices, edges and faces are in order and fit together. Takes O(κ log κ) for κ
    /// vertices.
    ///
    /// # Errors
    ///
    /// [`Error::BrokenInvariant`](crate::Error::BrokenInvariant), which is a bug in this crate.
    pub fn check_invariants(&self) -> Result<()> {
        invariant(self.points.is_sorted_by(|a, b| a < b), "the points rise")?;
        invariant(self.shapes().all(|octants| octants.is_vertex()), "each point is a vertex")?;
        self.faces().try_for_each(check_face)?;
        let place = |face: Face<'_, T>| {
            (face.direction(), face.plane(), face.outer().vertices().map(Vertex::index).next())
        };
        invariant(self.faces().map(place).is_sorted_by(|a, b| a < b), "the faces are in order")?;
        self.check_edges(&self.surface)
    }

    fn check_edges(&self, surface: &Surface) -> Result<()> {
        invariant(self.incidence().ends.len() == surface.edges, "the loops have every edge")?;
        for edge in self.edges() {
            let [lower, upper] = edge.ends().map(|end| surface.sites[end.index()]);
            let moves = (0..3).filter(|&axis| lower.at[axis] != upper.at[axis]).count();
            invariant(moves == 1, "an edge runs along an axis")?;
            let section = lower.octants.halves(edge.axis())[1];
            let is_constant = section == upper.octants.halves(edge.axis())[0];
            invariant(is_constant && section.is_corner(), "an edge's ends agree on its shape")?;
            let faces = if section.is_pinch() { 4 } else { 2 };
            invariant(
                edge.faces().len() == faces,
                "an edge has the faces that its shape asks for",
            )?;
        }
        Ok(())
    }
}

fn check_face<T: Scalar>(face: Face<'_, T>) -> Result<()> {
    for ring in face.loops() {
        let is_in_plane =
            |vertex: Vertex<'_, T>| vertex.point()[face.direction().axis()] == face.plane();
        invariant(ring.vertices().all(is_in_plane), "a face is planar")?;
        let mut indices: Vec<_> = ring.vertices().map(Vertex::index).collect();
        invariant(indices.first() == indices.iter().min(), "a loop starts at its least vertex")?;
        indices.sort_unstable();
        invariant(indices.is_sorted_by(|a, b| a < b), "a loop is simple")?;
    }
    Ok(())
}
