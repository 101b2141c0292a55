use box_core::{Aabb, Measure, Result, Scalar};

use crate::cut::{self, Question};
use crate::input::Input;
use crate::{Engine, Options};

/// A volume, and how it was found.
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
    /// The engine that ran, which is never [`Engine::Auto`].
    pub engine: Engine,
    /// A count of the engine's steps, for studies of growth. It may change between releases.
    pub operations: u64,
}

/// The length, area or volume of the union of `boxes`.
///
/// Takes O(n^(d/2)) time in d ≥ 3 dimensions, O(n log n) below, and O(n) memory.
///
/// # Errors
///
/// [`Error::Overflow`](crate::Error::Overflow) if a float volume is too large for `f64`, and
/// [`Error::LimitExceeded`](crate::Error::LimitExceeded) from 2^31 boxes on.
pub fn volume<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> Result<T::Measure> {
    Ok(volume_with(boxes, &Options::new())?.volume)
}

/// [`volume`], with a choice of engine, progress and cancellation.
///
/// ```
/// use klee_boxes::{Aabb, Engine, Options, Progress};
///
/// let boxes = [Aabb::new([0.0, 0.0], [2.0, 1.0])?, Aabb::new([0.0, 0.0], [0.5, 2.0])?];
/// let progress = Progress::new();
/// let options = Options::new().engine(Engine::Sweep).progress(&progress);
/// assert_eq!(klee_boxes::volume_with(&boxes, &options)?.volume, 2.5);
/// assert_eq!(progress.fraction(), 1.0);
/// # Ok::<(), klee_boxes::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`volume`], [`Error::Cancelled`](crate::Error::Cancelled), and
/// [`Error::Unsupported`](crate::Error::Unsupported) for a sweep in three or more dimensions.
pub fn volume_with<T: Scalar, const D: usize>(
    boxes: &[Aabb<T, D>],
    options: &Options,
) -> Result<Report<T::Measure>> {
    options.progress.restart();
    if options.engine == Engine::Sweep || (options.engine == Engine::Auto && D == 1) {
        return sweep(boxes, options);
    }
    let input = Input::new(boxes, Question::Union)?;
    let answer = cut::solve(&input, Question::Union, options, 1.0)?;
    let volume = T::Measure::from_wide(answer.union)?;
    Ok(Report { volume, engine: Engine::Cut, operations: answer.operations })
}

fn sweep<T: Scalar, const D: usize>(
    boxes: &[Aabb<T, D>],
    options: &Options,
) -> Result<Report<T::Measure>> {
    check_sweep(D)?;
    let options = sweep_core::Options::new().progress(&options.progress);
    let report = if const { D == 1 } {
        sweep_core::projected_length(boxes, 0, &options)?
    } else {
        sweep_core::projected_area(boxes, [0, 1], &options)?
    };
    Ok(Report { volume: report.measure, engine: Engine::Sweep, operations: report.operations })
}

fn check_sweep(dimension: usize) -> Result<()> {
    if dimension <= 2 {
        return Ok(());
    }
    Err(Engine::Sweep.refuse(format!("it takes 1 or 2 dimensions, and the boxes have {dimension}")))
}
