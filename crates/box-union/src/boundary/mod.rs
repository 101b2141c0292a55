//! The boundary of a solid, as users see it.

mod handles;
mod incidence;
mod invariants;

use std::fmt;
use std::sync::{Arc, OnceLock};

use box_core::{Progress, Result, Scalar};

pub use self::handles::{Edge, Face, Loop, Vertex};
use self::incidence::Incidence;
use crate::direction::plane_axes;
use crate::octants::Octants;
use crate::options::unwatched;
use crate::site::Site;
use crate::surface::Surface;
use crate::{Mesh, Options, corners, measure};

/// The boundary of a solid made of boxes, from [`boundary`](crate::boundary).
///
/// The solid is the closure of the union's interior. Look at the eight octants around a point. It is
/// a [`Vertex`] if which of them are filled depends on all three axes, and lies on an [`Edge`] if
/// that depends on exactly two. A [`Face`] is a maximal planar piece with one outward direction and
/// a connected interior.
///
/// All of this, and every order and index, depends on the solid alone. So `==` compares solids:
///
/// ```
/// use box_union::{Aabb, Direction, boundary};
///
/// let halves = [Aabb::new([0, 0, 0], [1, 1, 1])?, Aabb::new([1, 0, 0], [2, 1, 1])?];
/// let brick = boundary(&halves)?;
/// assert_eq!(brick, boundary(&[Aabb::new([0, 0, 0], [2, 1, 1])?])?);
///
/// let top = brick.faces().find(|face| face.direction() == Direction::PosZ).unwrap();
/// let rim: Vec<_> = top.outer().vertices().map(|vertex| vertex.point()).collect();
/// assert_eq!(rim, [[0, 0, 1], [2, 0, 1], [2, 1, 1], [0, 1, 1]]);
/// assert!(top.outer().edges().all(|edge| edge.faces().any(|face| face == top)));
/// # Ok::<(), box_union::Error>(())
/// ```
///
/// The first call that needs an edge's ends, or the edges or faces at a vertex or an edge, builds
/// their tables in O(vertices). After that, every call on a handle takes O(1).
#[derive(Clone, Default)]
pub struct Boundary<T> {
    /// Shared with the meshes that need no further copies.
    points: Arc<Vec<[T; 3]>>,
    surface: Surface,
    incidence: OnceLock<Incidence>,
}

impl<T: Scalar> Boundary<T> {
    /// The boundary of the solid with these signed corners. Takes O(κ log² κ) for κ corners.
    ///
    /// The solid holds a point if the weights of the corners below it on all three axes add up to 1.
    /// A box has +1 at its minimum, and the sign flips with each maximum taken. The corners of
    /// disjoint pieces add up to those of their union, so they may come in any order, repeat and
    /// cancel. Vertices whose weight is 0 need not be given.
    ///
    /// ```
    /// use box_union::{Aabb, Boundary, boundary};
    ///
    /// let first = boundary(&[Aabb::new([0; 3], [1; 3])?])?;
    /// let second = boundary(&[Aabb::new([1; 3], [2; 3])?])?;
    /// let both = Boundary::from_corners(first.corners().chain(second.corners()))?;
    /// assert_eq!((both.corners().count(), both.vertices().len()), (14, 15));
    /// assert!(Boundary::from_corners(first.corners().chain(first.corners())).is_err());
    /// # Ok::<(), box_union::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) unless the sum is 0 or 1 everywhere
    /// and 0 far away, [`Error::NotFinite`](crate::Error::NotFinite) for NaN or infinity, and
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded) past
    /// [`DEFAULT_MAX_VERTICES`](crate::DEFAULT_MAX_VERTICES).
    pub fn from_corners(corners: impl IntoIterator<Item = ([T; 3], i32)>) -> Result<Self> {
        Self::from_corners_with(corners, &Options::new())
    }

    /// [`from_corners`](Self::from_corners) with `options`. As the last step of an engine, it leaves
    /// the progress's fraction to that engine.
    ///
    /// # Errors
    ///
    /// As for [`from_corners`](Self::from_corners), with the limit of `options`, and
    /// [`Error::Cancelled`](crate::Error::Cancelled).
    pub fn from_corners_with(
        corners: impl IntoIterator<Item = ([T; 3], i32)>,
        options: &Options,
    ) -> Result<Self> {
        let (grid, sites) = corners::find_sites(corners, options)?;
        Self::assemble(grid.points(&sites), sites, &options.progress, 0.0)
    }

    /// The last step of `cube-union`, and no part of the public API.
    ///
    /// Each corner gives its places among the sorted `keys`, which may repeat. The caller vouches for
    /// a solid. That spares the O(κ log² κ) proof, and the ranks spare the sorts.
    #[doc(hidden)]
    pub fn from_trusted_corners(
        keys: [&[u64]; 3],
        corners: impl IntoIterator<Item = ([u32; 3], i32)>,
        options: &Options,
    ) -> Result<Self> {
        let (points, sites) = corners::find_trusted_sites(keys, corners, options)?;
        Self::assemble(points, sites, &options.progress, 0.0)
    }

    pub(crate) fn assemble(
        points: Vec<[T; 3]>,
        sites: Vec<Site>,
        progress: &Progress,
        share: f64,
    ) -> Result<Self> {
        let surface = Surface::new(sites, progress, share)?;
        Ok(Self { points: Arc::new(points), surface, incidence: OnceLock::new() })
    }

    /// The signed corners whose weight is not 0, in lexicographic order.
    pub fn corners(&self) -> impl Iterator<Item = ([T; 3], i32)> + Clone {
        let weights = self.shapes().map(Octants::weight);
        self.points.iter().copied().zip(weights).filter(|&(_, weight)| weight != 0)
    }

    /// The point of each vertex, in lexicographic order. Each coordinate is one of the input's.
    pub fn points(&self) -> &[[T; 3]] {
        &self.points
    }

    /// The vertices, in the order of their points.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_, T>> + Clone {
        (0..self.points.len()).map(|index| Vertex::new(self, index))
    }

    /// The edges, by their lower end and then by their upper end.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_, T>> + Clone {
        (0..self.surface.edges).map(|index| Edge::new(self, index))
    }

    /// The faces, by direction and then by plane and least vertex.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face<'_, T>> + Clone {
        (0..self.surface.faces.len()).map(|index| Face::new(self, index))
    }

    /// The vertex with this [index](Vertex::index), if there is one.
    pub fn vertex(&self, index: usize) -> Option<Vertex<'_, T>> {
        (index < self.points.len()).then(|| Vertex::new(self, index))
    }

    /// The edge with this [index](Edge::index), if there is one.
    pub fn edge(&self, index: usize) -> Option<Edge<'_, T>> {
        (index < self.surface.edges).then(|| Edge::new(self, index))
    }

    /// The face with this [index](Face::index), if there is one.
    pub fn face(&self, index: usize) -> Option<Face<'_, T>> {
        (index < self.surface.faces.len()).then(|| Face::new(self, index))
    }

    /// Whether the solid is empty.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// The number of connected pieces of the solid's interior. Touching does not connect.
    pub fn components(&self) -> usize {
        self.surface.components
    }

    /// The number of bounded connected pieces of the space outside the solid.
    pub fn cavities(&self) -> usize {
        self.surface.cavities
    }

    /// The solid's volume, summed exactly and for floats then rounded. Takes O(vertices).
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a float result is too large for `f64`.
    pub fn volume(&self) -> Result<T::Measure> {
        measure::total::<T, 3>(self.points.len(), |index, terms| {
            terms.add(-self.surface.sites[index].octants.weight(), self.points[index]);
        })
    }

    /// The area of all faces, the cavities' included, as exact as the volume. Takes O(vertices).
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a float result is too large for `f64`.
    pub fn surface_area(&self) -> Result<T::Measure> {
        measure::total::<T, 2>(self.points.len(), |index, terms| {
            for axis in 0..3 {
                let in_plane = plane_axes(axis).map(|other| self.points[index][other]);
                terms.add(self.surface.sites[index].octants.any_faces(axis).weight(), in_plane);
            }
        })
    }

    /// The boundary of the solid with its cavities filled: the faces that the outside reaches.
    /// Takes O(κ log² κ) for κ vertices.
    #[must_use]
    pub fn fill_cavities(&self) -> Self {
        if self.cavities() == 0 {
            return self.clone();
        }
        unwatched(|progress| {
            let filled = self.surface.filled_octants(progress)?;
            let (points, sites) = (self.points.iter().zip(&self.surface.sites).zip(filled))
                .filter(|(_, octants)| octants.is_vertex())
                .map(|((&point, site), octants)| (point, Site { at: site.at, octants }))
                .unzip();
            Self::assemble(points, sites, progress, 0.0)
        })
    }

    /// The faces as a watertight mesh of triangles. Takes O(κ log κ) for κ vertices.
    pub fn mesh(&self) -> Mesh<T> {
        Mesh::new(&self.points, &self.surface)
    }

    fn shapes(&self) -> impl Iterator<Item = Octants> + Clone {
        self.surface.sites.iter().map(|site| site.octants)
    }

    fn incidence(&self) -> &Incidence {
        self.incidence.get_or_init(|| Incidence::new(&self.surface))
    }
}

impl<T: Scalar> PartialEq for Boundary<T> {
    fn eq(&self, other: &Self) -> bool {
        self.points == other.points && self.shapes().eq(other.shapes())
    }
}

impl<T: Scalar> Eq for Boundary<T> {}

impl<T: Scalar> fmt::Debug for Boundary<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Boundary"))
            .field("points", &self.points)
            .field("edges", &self.surface.edges)
            .field("faces", &self.surface.faces.len())
            .field("components", &self.components())
            .field("cavities", &self.cavities())
            .finish_non_exhaustive()
    }
}
