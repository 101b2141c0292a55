//! From boxes to their boundary.

use box_core::{Aabb, Result, Scalar};
use sweep_core::EventQueue;

use crate::grid::Grid;
use crate::site::Site;
use crate::{Boundary, Engine, Options, Outline, Report, cut};

/// The boundary of the union of `boxes`.
///
/// For n boxes and κ vertices it takes about O(n log n + κ log κ) where each box meets few others
/// or is soon hidden, and O(n^1.5 + κ log κ) for long boxes that cross.
///
/// # Errors
///
/// [`Error::LimitExceeded`](crate::Error::LimitExceeded) past
/// [`DEFAULT_MAX_VERTICES`](crate::DEFAULT_MAX_VERTICES).
pub fn boundary<T: Scalar>(boxes: &[Aabb<T, 3>]) -> Result<Boundary<T>> {
    Ok(boundary_with(boxes, &Options::new())?.boundary)
}

/// [`boundary`] with `options`, and with what it cost.
///
/// # Errors
///
/// [`Error::LimitExceeded`](crate::Error::LimitExceeded) past [`Options::max_vertices`], and
/// [`Error::Cancelled`](crate::Error::Cancelled).
pub fn boundary_with<T: Scalar>(
    boxes: &[Aabb<T, 3>],
    options: &Options,
) -> Result<Report<Boundary<T>>> {
    const SEARCH_SHARE: f64 = 0.5;
    unite(boxes, options, SEARCH_SHARE, |grid, sites| {
        Boundary::assemble(grid.points(&sites), sites, &options.progress, 1.0 - SEARCH_SHARE)
    })
}

/// The vertices of the [`boundary`], in lexicographic order, without the cost of edges and faces.
///
/// ```
/// use box_union::Aabb;
///
/// let halves = [Aabb::new([0, 0, 0], [1, 1, 1])?, Aabb::new([1, 0, 0], [2, 1, 1])?];
/// let vertices = box_union::vertices(&halves)?;
/// assert_eq!((vertices.len(), vertices[7]), (8, [2, 1, 1]));
/// # Ok::<(), box_union::Error>(())
/// ```
///
/// # Errors
///
/// As for [`boundary`].
pub fn vertices<T: Scalar>(boxes: &[Aabb<T, 3>]) -> Result<Vec<[T; 3]>> {
    Ok(vertices_with(boxes, &Options::new())?.boundary)
}

/// [`vertices`] with `options`, and with what it cost.
///
/// # Errors
///
/// As for [`boundary_with`].
pub fn vertices_with<T: Scalar>(
    boxes: &[Aabb<T, 3>],
    options: &Options,
) -> Result<Report<Vec<[T; 3]>>> {
    unite(boxes, options, 0.9, |grid, sites| Ok(grid.points(&sites)))
}

/// The outline of the union of `rectangles`, at the cost of a [`boundary`].
///
/// # Errors
///
/// As for [`boundary`].
pub fn outline<T: Scalar>(rectangles: &[Aabb<T, 2>]) -> Result<Outline<T>> {
    Ok(outline_with(rectangles, &Options::new())?.boundary)
}

/// [`outline`] with `options`, and with what it cost.
///
/// # Errors
///
/// As for [`boundary_with`].
pub fn outline_with<T: Scalar>(
    rectangles: &[Aabb<T, 2>],
    options: &Options,
) -> Result<Report<Outline<T>>> {
    unite(rectangles, options, 0.7, |grid, sites| Ok(Outline::assemble(grid.points(&sites), sites)))
}

/// Finds the vertices, as `search_share` of the progress, and hands them to `assemble`.
fn unite<T: Scalar, const D: usize, B>(
    boxes: &[Aabb<T, D>],
    options: &Options,
    search_share: f64,
    assemble: impl FnOnce(&Grid, Vec<Site>) -> Result<B>,
) -> Result<Report<B>> {
    options.progress.restart();
    options.progress.check()?;
    let grid = Grid::new(D, &|axis| EventQueue::along(boxes, axis))?;
    let (sites, operations) = cut::find_sites(&grid, options, search_share)?;
    options.progress.check()?;
    let boundary = assemble(&grid, sites)?;
    options.progress.advance(1.0 - options.progress.fraction());
    Ok(Report { boundary, engine: Engine::Cut, operations })
}
