use box_core::{Aabb, Exact, Measure, Progress, Result, Scalar};

use crate::Options;
use crate::history::History;
use crate::operations::Counts;
use crate::scene::Scene;
use crate::sweep::sweep;
use crate::units::to_measure;

/// A volume, and what it took. No field depends on the number of threads.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(deserialize = "M: box_core::Amount + serde::Deserialize<'de>"))
)]
#[non_exhaustive]
pub struct Report<M> {
    /// The volume of the union.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::measure"))]
    pub volume: M,
    /// The number of cubes swept, after fat boxes were covered, and flat ones and those outside the
    /// window were dropped.
    pub cubes: usize,
    /// Tree nodes visited and list items scanned, plus k log k for each sort of k items.
    pub operations: u64,
    /// The most times that the floor and the ceiling of a cell crossed the edges of one floater,
    /// which is a small square inside that cell. The time bound rests on this being at most 8.
    /// It can be a little more where rounding or a window leaves the sides of a cube unequal.
    pub floater_crossings: u32,
}

/// The volume of the union of cubes or fat boxes: exact for integers, and the exact value rounded
/// to an `f64` for floats.
///
/// For n cubes it takes O(n^(4/3) log n) time, and O(n) memory for each thread. A box of aspect
/// ratio r counts as up to ⌈r⌉² cubes, and a flat box as none.
///
/// ```
/// use klee_cubes::Aabb;
///
/// let cube = Aabb::new([0.0, 0.0, 0.0], [1.0, 1.0, 1.0])?;
/// let brick = Aabb::new([0.5, 0.0, 0.0], [2.5, 1.0, 0.5])?;
/// assert_eq!(klee_cubes::volume(&[cube, brick])?, 1.75);
/// # Ok::<(), klee_cubes::Error>(())
/// ```
///
/// # Errors
///
/// - [`Error::TooThin`](crate::Error::TooThin) for a box whose aspect ratio is above
///   [`DEFAULT_MAX_ASPECT_RATIO`](crate::DEFAULT_MAX_ASPECT_RATIO).
/// - [`Error::LimitExceeded`](crate::Error::LimitExceeded) if covering the fat boxes would add more
///   than [`MAX_ADDED_CUBES`](box_core::MAX_ADDED_CUBES), or from 2^31 cubes on.
/// - [`Error::Overflow`](crate::Error::Overflow) if a float volume is too large for `f64`.
pub fn volume<T: Scalar, B: AsRef<Aabb<T, 3>>>(boxes: &[B]) -> Result<T::Measure> {
    volume_with(boxes, &Options::new()).map(|report| report.volume)
}

/// [`volume`] with options, and with a report of the work.
///
/// ```
/// use klee_cubes::{Aabb, Error, Options};
///
/// let rod = [Aabb::new([0, 0, 0], [20, 1, 1])?];
/// assert!(matches!(klee_cubes::volume(&rod), Err(Error::TooThin { index: 0, .. })));
///
/// let report = klee_cubes::volume_with(&rod, &Options::new().max_aspect_ratio(20.0))?;
/// assert_eq!(report.volume, 20);
/// assert_eq!(report.cubes, 20);
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// Those of [`volume`], [`Error::Cancelled`](crate::Error::Cancelled), and
/// [`Error::InvalidArgument`](crate::Error::InvalidArgument) for a limit on the aspect ratio that
/// is below 1 or NaN.
pub fn volume_with<T: Scalar, B: AsRef<Aabb<T, 3>>>(
    boxes: &[B],
    options: &Options,
) -> Result<Report<T::Measure>> {
    measure(&Scene::new(boxes, None, options)?, &options.progress)
}

/// The volume of the part of the union that lies inside `window`, at the cost of [`volume`].
///
/// The limit on the aspect ratio applies to the whole boxes, however thin their parts inside the
/// window are.
///
/// ```
/// use klee_cubes::{Aabb, Cube};
///
/// let cubes = [Cube::new([0, 0, 0], 40)?, Cube::new([20, 20, 0], 40)?];
/// let slice = Aabb::new([0, 0, 0], [50, 50, 1])?;
/// assert_eq!(klee_cubes::volume_within(&cubes, &slice)?, 2100);
/// # Ok::<(), klee_cubes::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`volume`].
pub fn volume_within<T: Scalar, B: AsRef<Aabb<T, 3>>>(
    boxes: &[B],
    window: &Aabb<T, 3>,
) -> Result<T::Measure> {
    volume_within_with(boxes, window, &Options::new()).map(|report| report.volume)
}

/// [`volume_within`] with options, and with a report of the work.
///
/// # Errors
///
/// Those of [`volume_with`].
pub fn volume_within_with<T: Scalar, B: AsRef<Aabb<T, 3>>>(
    boxes: &[B],
    window: &Aabb<T, 3>,
    options: &Options,
) -> Result<Report<T::Measure>> {
    measure(&Scene::new(boxes, Some(window), options)?, &options.progress)
}

fn measure<M: Measure>(scene: &Scene, progress: &Progress) -> Result<Report<M>> {
    let (volume, Counts { operations, floater_crossings }) = integrate(scene, progress)?;
    let volume = to_measure(volume, scene.area_unit() + scene.z.unit)?;
    Ok(Report { volume, cubes: scene.squares.len(), operations, floater_crossings })
}

/// The integral of the cross-section's area over z.
fn integrate(scene: &Scene, progress: &Progress) -> Result<(Exact, Counts)> {
    let layer = |[(bottom, area), (top, _)]: &[(u32, Exact); 2]| {
        scene.z.distance(*bottom, *top, scene.z.unit) * area.clone()
    };
    let slab_volume = |history: History| history.array_windows().map(layer).sum::<Exact>();
    let mut volume = Exact::ZERO;
    let counts = sweep(scene, progress, slab_volume, |part| volume += part)?;
    Ok((volume, counts))
}
