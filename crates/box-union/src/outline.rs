//! The boundary of a union of rectangles.

use std::fmt;

use box_core::{Result, Scalar, invariant};

use crate::octants::{Octants, Quadrants};
use crate::site::Site;
use crate::surface::{Faces, Node, Sheet, Tracer};
use crate::{Direction, measure};

/// The outline of a union of rectangles, as polygons with holes, from [`outline`](crate::outline).
///
/// The region is the closure of the union's interior. It alone decides the outline, so `==` compares
/// regions. The polygons are valid by the OGC's rules: rings are simple, and touch only at points.
///
/// ```
/// use box_union::Aabb;
///
/// let sides = [([0, 0], [3, 1]), ([0, 2], [3, 3]), ([0, 0], [1, 3]), ([2, 0], [3, 3])];
/// let frame = sides.map(|(min, max)| Aabb::new(min, max).unwrap());
/// let outline = box_union::outline(&frame)?;
/// assert_eq!(outline.perimeter()?, 16);
///
/// let polygon = outline.polygons().next().unwrap();
/// assert_eq!(polygon.outer(), [[0, 0], [3, 0], [3, 3], [0, 3]]);
/// assert_eq!(polygon.holes().next().unwrap(), [[1, 1], [1, 2], [2, 2], [2, 1]]);
/// assert_eq!(outline.fill_cavities().area()?, 9);
/// # Ok::<(), box_union::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Outline<T> {
    points: Vec<[T; 2]>,
    /// The vertices at the bottom of a prism over the region.
    sites: Vec<Site>,
    faces: Faces,
    /// The point at each corner of the faces.
    corners: Vec<[T; 2]>,
    cavities: usize,
}

impl<T: Scalar> Outline<T> {
    pub(crate) fn assemble(points: Vec<[T; 2]>, sites: Vec<Site>) -> Self {
        let (faces, cavities) = polygons_and_cavities(&sites);
        let corners = faces.corners.iter().map(|&vertex| points[vertex as usize]).collect();
        Self { points, sites, faces, corners, cavities }
    }

    /// The vertices, each once, in lexicographic order.
    pub fn points(&self) -> &[[T; 2]] {
        &self.points
    }

    /// The number of edges, which run from vertex to vertex.
    pub fn edge_count(&self) -> usize {
        self.corners.len()
    }

    /// One polygon for each component, in the order of their least vertices.
    pub fn polygons(&self) -> impl ExactSizeIterator<Item = Polygon<'_, T>> + Clone {
        (0..self.faces.len()).map(|index| Polygon { outline: self, index })
    }

    /// Whether the region is empty.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// The number of connected pieces of the region's interior.
    pub fn components(&self) -> usize {
        self.faces.len()
    }

    /// The number of bounded connected pieces of the rest of the plane. Besides the holes, it counts
    /// gaps that several polygons enclose by touching at their corners.
    pub fn cavities(&self) -> usize {
        self.cavities
    }

    /// The region's area, summed exactly and for floats then rounded. Takes O(vertices).
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a float result is too large for `f64`.
    pub fn area(&self) -> Result<T::Measure> {
        measure::total::<T, 2>(self.points.len(), |index, terms| {
            terms.add(quadrants(&self.sites[index]).weight(), self.points[index]);
        })
    }

    /// The length of all rings, holes included, as exact as the area. Takes O(vertices).
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a float result is too large for `f64`.
    pub fn perimeter(&self) -> Result<T::Measure> {
        measure::total::<T, 1>(self.points.len(), |index, terms| {
            for (axis, coordinate) in self.points[index].into_iter().enumerate() {
                let halves = self.sites[index].octants.halves(axis);
                let [ending, starting] = halves.map(|half| i32::from(half.is_corner()));
                terms.add(ending - starting, [coordinate]);
            }
        })
    }

    /// The outline of the region with its cavities filled, and so without the islands in them.
    /// Takes O(κ log κ) for κ vertices.
    #[must_use]
    pub fn fill_cavities(&self) -> Self {
        let (_, filled) = gaps(&self.sites);
        let kept = self.points.iter().zip(filled).filter(|(_, site)| site.octants.is_vertex());
        let (points, sites) = kept.unzip();
        Self::assemble(points, sites)
    }

    /// Checks that the points are in order, and that each ring turns at each of its points.
    ///
    /// # Errors
    ///
    /// [`Error::BrokenInvariant`](crate::Error::BrokenInvariant), which is a bug in this crate.
    pub fn check_invariants(&self) -> Result<()> {
        invariant(self.points.is_sorted_by(|a, b| a < b), "the points rise")?;
        for ring in self.polygons().flat_map(|polygon| polygon.rings()) {
            let sides = ring.iter().zip(ring.iter().cycle().skip(1));
            let moves = sides.map(|(from, to)| [from[0] != to[0], from[1] != to[1]]);
            let mut turns = moves.clone().zip(moves.cycle().skip(1));
            let alternate = turns.all(|(this, next)| this[0] != this[1] && this != next);
            invariant(alternate, "a ring's edges run along x and y in turn")?;
        }
        Ok(())
    }

    /// The vertices with the mixed second difference of the region's indicator at each.
    #[cfg(feature = "serde")]
    pub(crate) fn signed_corners(&self) -> impl Iterator<Item = ([T; 2], i32)> {
        self.points.iter().copied().zip(self.sites.iter().map(|site| quadrants(site).weight()))
    }
}

impl<T: Scalar> PartialEq for Outline<T> {
    fn eq(&self, other: &Self) -> bool {
        let same_shapes = self.sites.iter().map(quadrants).eq(other.sites.iter().map(quadrants));
        self.points == other.points && same_shapes
    }
}

impl<T: Scalar> Eq for Outline<T> {}

impl<T: Scalar> fmt::Debug for Outline<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Outline ")?;
        formatter.debug_list().entries(self.polygons()).finish()
    }
}

/// One component of an [`Outline`].
///
/// Each ring starts at its least point, does not repeat it at the end, and has the region on its
/// left: the winding that GeoJSON asks for.
#[derive(Clone, Copy)]
pub struct Polygon<'a, T> {
    outline: &'a Outline<T>,
    index: usize,
}

impl<'a, T: Scalar> Polygon<'a, T> {
    /// The outer ring, counter-clockwise.
    pub fn outer(self) -> &'a [[T; 2]] {
        self.ring(self.outline.faces.loops_of(self.index).start)
    }

    /// The rings of the holes, clockwise.
    pub fn holes(self) -> impl ExactSizeIterator<Item = &'a [[T; 2]]> + Clone {
        self.rings().skip(1)
    }

    /// The outer ring, and then the holes.
    pub fn rings(self) -> impl ExactSizeIterator<Item = &'a [[T; 2]]> + Clone {
        self.outline.faces.loops_of(self.index).map(move |index| self.ring(index))
    }

    fn ring(self, index: usize) -> &'a [[T; 2]] {
        &self.outline.corners[self.outline.faces.corners_of(index..index + 1)]
    }
}

impl<T: Scalar> fmt::Debug for Polygon<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.rings()).finish()
    }
}

fn quadrants(site: &Site) -> Quadrants {
    site.octants.towards(Direction::PosZ)
}

fn polygons_and_cavities(sites: &[Site]) -> (Faces, usize) {
    let (polygons, ..) = trace(sites.iter().map(|site| (site.at, quadrants(site))));
    // Without a pinch, every cavity is a hole.
    let is_pinched = polygons.corners.len() > sites.len();
    let cavities = if is_pinched { gaps(sites).0 } else { polygons.loop_count() - polygons.len() };
    (polygons, cavities)
}

/// The number of cavities, and the sites once those are filled.
fn gaps(sites: &[Site]) -> (usize, Vec<Site>) {
    // Inside a frame, the rest of the plane is polygons too, and the first is the outside.
    let [right, top] =
        [0, 1].map(|axis| sites.iter().fold(1, |end, site| end.max(site.at[axis] + 1)));
    let opening = [([0, 0, 0], Quadrants::HIGH_U_HIGH_V), ([0, top, 0], Quadrants::HIGH_U_LOW_V)];
    let closing =
        [([right, 0, 0], Quadrants::LOW_U_HIGH_V), ([right, top, 0], Quadrants::LOW_U_LOW_V)];
    let empty = sites.iter().map(|site| (site.at, quadrants(site).complement()));
    let (faces, sheet, tracer) = trace(opening.into_iter().chain(empty).chain(closing));

    let mut filled = sites.to_vec();
    for (_, node) in
        sheet.nodes().iter().enumerate().filter(|&(index, _)| tracer.face_of(index) > 0)
    {
        let site = &mut filled[node.vertex as usize - opening.len()];
        site.octants = Octants(site.octants.0 | node.sector.0 << 4);
    }
    (faces.len() - 1, filled)
}

fn trace(vertices: impl Iterator<Item = ([u32; 3], Quadrants)>) -> (Faces, Sheet, Tracer) {
    let (mut sheet, mut columns) = (Sheet::new(Direction::PosZ), 0);
    for (([u, v, _], sector), vertex) in vertices.zip(0..) {
        sheet.push(Node { u, v, vertex, sector, is_contact: false });
        columns = columns.max(v as usize + 1);
    }
    let (mut faces, mut tracer) = (Faces::default(), Tracer::new(columns));
    tracer.trace(sheet.nodes(), false, &mut faces);
    (faces, sheet, tracer)
}
