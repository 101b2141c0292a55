use box_core::{Aabb, Measure, Result, Scalar};

use crate::cut::{self, Question};
use crate::input::Input;
use crate::{Engine, Options};

/// For each box, in order, the volume that it alone covers: what the union would lose without it.
///
/// A box that the others hide has exactly 0, with floats too. For boxes that share a corner, these
/// are the hypervolume contributions.
///
/// One recursion finds them all, in O(n) memory. It takes a few times as long as
/// [`volume`](crate::volume) where boxes overlap little, and far longer where they overlap deeply
/// in many dimensions. No worst-case bound is claimed.
///
/// ```
/// use klee_boxes::Aabb;
///
/// let rules = [Aabb::new([0], [128])?, Aabb::new([128], [256])?, Aabb::new([100], [200])?];
/// assert_eq!(klee_boxes::contributions(&rules)?, [100, 56, 0]);
/// # Ok::<(), klee_boxes::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Overflow`](crate::Error::Overflow) if a float contribution is too large for `f64`, and
/// [`Error::LimitExceeded`](crate::Error::LimitExceeded) from 2^31 boxes on.
pub fn contributions<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> Result<Vec<T::Measure>> {
    contributions_with(boxes, &Options::new())
}

/// [`contributions`], with progress and cancellation.
///
/// # Errors
///
/// Those of [`contributions`], [`Error::Cancelled`](crate::Error::Cancelled), and
/// [`Error::Unsupported`](crate::Error::Unsupported) for [`Engine::Sweep`].
pub fn contributions_with<T: Scalar, const D: usize>(
    boxes: &[Aabb<T, D>],
    options: &Options,
) -> Result<Vec<T::Measure>> {
    if options.engine == Engine::Sweep {
        return Err(Engine::Sweep.refuse("it finds volumes, not contributions"));
    }
    options.progress.restart();
    let input = Input::new(boxes, Question::Contributions)?;
    let answer = cut::solve(&input, Question::Contributions, options, 1.0)?;
    answer.contributions.into_iter().map(T::Measure::from_wide).collect()
}
