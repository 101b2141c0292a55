//! The whole boundary, one node at a time.
//!
//! A node needs nothing from its descendants, and from its ancestors only the exposed parts of each
//! update. So it takes all its updates and is dropped before its children are made. The operations
//! are those of the plane sweep in another order, and subtrees run on separate threads.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use box_core::{Aabb, Error, Result, Scalar, parallel};
use box_union::Boundary;

use crate::output::{Output, Tally, Vertex};
use crate::rect::Rect;
use crate::scene::Update;
use crate::tree::{Node, Plan, Region};
use crate::{Options, Report};

/// Faces that share a plane make vertices that cancel later. This many for each cube are held
/// beyond the limit, which is more than a full grid of voxels makes.
const SPARE_VERTICES: u64 = 64;

/// The vertices are numbered in 32 bits before they cancel.
const MOST_HELD: u64 = u32::MAX as u64;

/// How many vertices a node reports between two looks at the shared count.
const VERTICES_PER_LOOK: usize = 1 << 12;

/// The boundary of the union of cubes or fat boxes. Flat boxes add nothing.
///
/// It equals `box_union::boundary` of the same boxes. The κ vertices of n cubes are found in
/// O(n log³ n + κ) time. Joining them into edges and faces takes O(n + κ) steps, each at most a search
/// in a tree of six levels, and a union-find over the faces counts components and cavities.
///
/// Where faces share a plane, κ counts the vertices after each cube has grown by an infinitesimal of
/// its own. That can be Θ(n²) even if few of them remain.
///
/// ```
/// use cube_union::Aabb;
///
/// let bricks = [Aabb::new([0, 0, 0], [2, 1, 1])?, Aabb::new([0, 1, 0], [1, 2, 1])?];
/// let boundary = cube_union::boundary(&bricks)?;
/// assert_eq!((boundary.vertices().len(), boundary.faces().len()), (12, 8));
/// # Ok::<(), cube_union::Error>(())
/// ```
///
/// # Errors
///
/// - [`Error::TooThin`] for the first box whose aspect ratio is above 16.
/// - [`Error::LimitExceeded`] past 30 million vertices, or if the boxes need too many cubes.
pub fn boundary<T: Scalar>(boxes: &[impl AsRef<Aabb<T, 3>>]) -> Result<Boundary<T>> {
    Ok(boundary_with(boxes, &Options::new())?.boundary)
}

/// [`boundary`] with options, and with a report of the method taken and its cost.
///
/// ```
/// use cube_union::{Cube, Method, Options};
///
/// let cubes = [Cube::new([0, 0, 0], 2)?, Cube::new([1, 1, 1], 2)?];
/// let report = cube_union::boundary_with(&cubes, &Options::new())?;
/// assert_eq!(report.method, Method::CongruentBoundedDepth);
///
/// let forced = cube_union::boundary_with(&cubes, &Options::new().method(Method::General))?;
/// assert_eq!(forced.boundary, report.boundary);
/// # Ok::<(), cube_union::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`boundary`], with the limits of `options`, and:
///
/// - [`Error::Unsupported`] if a forced [`Method`](crate::Method) does not apply.
/// - [`Error::InvalidArgument`] for an option outside its range.
/// - [`Error::Cancelled`].
pub fn boundary_with<T: Scalar>(
    boxes: &[impl AsRef<Aabb<T, 3>>],
    options: &Options,
) -> Result<Report<T>> {
    let plan = Plan::new(boxes, options)?;
    let Found { vertices, tally } = Search::run(&plan, options.max_vertices)?;
    let corners = vertices.into_iter().flatten().map(|one| (one.ranks, i32::from(one.sign)));
    let keys = plan.scene.keys.each_ref().map(Vec::as_slice);
    let limits =
        box_union::Options::new().max_vertices(options.max_vertices).progress(&options.progress);
    let boundary = Boundary::from_trusted_corners(keys, corners, &limits)?;
    options.progress.advance(1.0);
    let Tally { operations, height, most_crossings, .. } = tally;
    let (method, cubes) = (plan.method(&tally), plan.scene.cubes());
    Ok(Report { boundary, method, operations, cubes, height, most_crossings })
}

/// The vertices of some subtrees, node by node.
#[derive(Default)]
struct Found {
    vertices: Vec<Vec<Vertex>>,
    tally: Tally,
}

impl Found {
    fn add(&mut self, others: impl IntoIterator<Item = Result<Self>>) -> Result<()> {
        for other in others {
            let other = other?;
            self.vertices.extend(other.vertices);
            self.tally.add(other.tally);
        }
        Ok(())
    }
}

struct Search<'a> {
    plan: &'a Plan,
    max_vertices: u64,
    held: AtomicU64,
}

impl Search<'_> {
    /// The share of the progress that this search has. The rest is for edges and faces.
    const SHARE: f64 = 0.5;

    fn run(plan: &Plan, max_vertices: u64) -> Result<Found> {
        let search = Search { plan, max_vertices, held: AtomicU64::new(0) };
        let mut found = Found::default();
        let roots = plan.roots(&mut found.tally);
        let share = Self::SHARE / roots.len() as f64;
        found.add(parallel::map(roots, |(region, updates)| {
            let exposed: Vec<_> = updates.iter().map(|update| update.square).collect();
            search.subtree(region, &updates, &exposed, 0, share)
        }))?;
        Ok(found)
    }

    /// `inherited` has the same number of exposed parts for each of `updates`.
    fn subtree(
        &self,
        region: Region,
        updates: &[Update],
        inherited: &[Rect],
        depth: u32,
        share: f64,
    ) -> Result<Found> {
        self.hold(0)?;
        let mut output = Output::default();
        output.tally.height = depth;
        let (mut node, below) = Node::new(region, updates, self.plan, &mut output.tally)?;
        let mut exposed = Vec::with_capacity(below.updates.len() * node.cells());
        let mut counted = 0;
        for (&update, parts) in
            updates.iter().zip(inherited.chunks(inherited.len() / updates.len()))
        {
            if let Some(parts) = node.update(update, parts, &mut output) {
                exposed.extend_from_slice(&parts);
            }
            self.plan.progress.check()?;
            if output.vertices.len() >= counted + VERTICES_PER_LOOK {
                self.hold(output.vertices.len() - counted)?;
                counted = output.vertices.len();
            }
        }
        self.hold(output.vertices.len() - counted)?;
        drop(node);

        output.vertices.shrink_to_fit();
        let mut found = Found { vertices: vec![output.vertices], tally: output.tally };
        if below.regions.is_empty() {
            self.plan.progress.advance(share);
        }
        let share = share / below.regions.len() as f64;
        found.add(parallel::map(below.regions, |region| {
            self.subtree(region, &below.updates, &exposed, depth + 1, share)
        }))?;
        Ok(found)
    }

    /// Counts further vertices, and stops before they fill the memory.
    fn hold(&self, vertices: usize) -> Result<()> {
        let held = self.held.fetch_add(vertices as u64, Relaxed);
        let limit = self.max_vertices.min(MOST_HELD);
        let room = MOST_HELD.min(limit + SPARE_VERTICES * self.plan.scene.cubes() as u64);
        if held + vertices as u64 > room {
            return Err(Error::LimitExceeded { unit: "vertices", needed: limit + 1, limit });
        }
        Ok(())
    }
}
