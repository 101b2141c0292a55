//! The triangle mesh of a boundary.

mod copies;
mod triangulate;

use std::sync::Arc;

use box_core::{Scalar, parallel};

use self::copies::Copies;
use self::triangulate::Triangulator;
use crate::Direction;
use crate::options::unwatched;
use crate::surface::{Sheet, Surface};

/// A closed, oriented 2-manifold of triangles, from [`Boundary::mesh`](crate::Boundary::mesh).
///
/// Each pair of indices that is a side of one triangle is a side of exactly one other, which runs
/// through it the other way. The triangles around an index form one fan. None is flat or inside the
/// solid, and no position lies within a side. Where the solid touches itself, each fan has its own
/// copy of the vertex, so merging equal positions would spoil the mesh.
///
/// The triangles are chosen from the order of the coordinates alone. They stay valid under any
/// scaling or rounding that keeps distinct coordinates distinct.
///
/// ```
/// use box_union::{Aabb, Direction};
///
/// let mesh = box_union::boundary(&[Aabb::new([0, 0, 0], [3, 2, 1])?])?.mesh();
/// assert_eq!(mesh.triangles().len(), 12);
/// for triangle in mesh.triangles_facing(Direction::PosY) {
///     assert!(triangle.iter().all(|&index| mesh.positions()[index as usize][1] == 2));
/// }
/// # Ok::<(), box_union::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh<T> {
    positions: Arc<Vec<[T; 3]>>,
    triangles: Vec<[u32; 3]>,
    /// Where the triangles of each direction start, and where the last end.
    directions: [usize; 7],
}

// No position holds a NaN.
impl<T: Scalar> Eq for Mesh<T> {}

impl<T: Scalar> Mesh<T> {
    pub(crate) fn new(points: &Arc<Vec<[T; 3]>>, surface: &Surface) -> Self {
        let copies = Copies::new(surface);
        let positions = || {
            if copies.originals.is_empty() {
                return Arc::clone(points);
            }
            let mut positions = Vec::with_capacity(points.len() + copies.originals.len());
            positions.extend_from_slice(points);
            positions.extend(copies.originals.iter().map(|&vertex| points[vertex as usize]));
            Arc::new(positions)
        };
        let (positions, triangles) = parallel::join(positions, || triangulate(surface, &copies));
        let mut directions = [0; 7];
        for (direction, counts) in surface.triangles.iter().enumerate() {
            directions[direction + 1] = directions[direction] + counts.iter().sum::<usize>();
        }
        Self { positions, triangles, directions }
    }

    /// The boundary's [points](crate::Boundary::points), and after them the further copies.
    pub fn positions(&self) -> &[[T; 3]] {
        &self.positions
    }

    /// Indices of positions, counter-clockwise when seen from outside. They come in the order of
    /// [`Direction::ALL`], and within a direction by rising plane.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The triangles whose normal is `direction`. Takes O(1).
    pub fn triangles_facing(&self, direction: Direction) -> &[[u32; 3]] {
        &self.triangles
            [self.directions[direction as usize]..self.directions[direction as usize + 1]]
    }
}

fn triangulate(surface: &Surface, copies: &Copies) -> Vec<[u32; 3]> {
    let mut triangles = vec![[0; 3]; surface.triangles.iter().flatten().sum()];
    let mut rest = triangles.as_mut_slice();
    let mut shares = (surface.triangles.each_ref())
        .map(|counts| counts.iter().filter_map(|&count| rest.split_off_mut(..count)).collect());
    let work = |share: &mut &mut [[u32; 3]], triangulator: &mut Triangulator, sheet: &mut Sheet| {
        let direction = sheet.direction;
        for node in sheet.nodes_mut().iter_mut().filter(|node| node.is_contact) {
            node.vertex = copies.index_for(node.vertex, node.quarter(direction));
        }
        let written = triangulator.triangulate(sheet.nodes(), direction.is_mirrored(), share);
        *share = &mut std::mem::take(share)[written..];
    };
    unwatched(|progress| surface.sweep(&mut shares, progress, 0.0, Triangulator::new, work));
    triangles
}
