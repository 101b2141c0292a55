//! Bentley's sweep for the area of a union of rectangles.

use std::ops::Range;

use box_core::{Aabb, Amount, Error, Measure, Progress, Result, Scalar, Sum, parallel};
use segtree_core::{CoverTree, MinCountTree, SegmentHandle};

use crate::{EventQueue, Options, Ranks, Report, Side, Tree};

/// Events between two looks at the progress.
const STRIDE: usize = 1 << 12;

/// The area of the union of `rectangles`, in O(n log n) time and O(n) space.
///
/// # Errors
///
/// [`Error::Overflow`] if a float area is too large for `f64`, and [`Error::LimitExceeded`] past
/// [`EventQueue::MAX_INTERVALS`] rectangles.
pub fn area<T: Scalar>(rectangles: &[Aabb<T, 2>]) -> Result<T::Measure> {
    Ok(area_with(rectangles, &Options::new())?.measure)
}

/// [`area`], with a choice of tree, progress and cancellation.
///
/// ```
/// use sweep_core::{Aabb, Options, Progress, Tree};
///
/// let rectangles = [Aabb::new([0.0, 0.0], [2.0, 1.0])?, Aabb::new([0.0, 0.0], [0.5, 2.0])?];
/// let progress = Progress::new();
/// let options = Options::new().tree(Tree::MinCount).progress(&progress);
/// assert_eq!(sweep_core::area_with(&rectangles, &options)?.measure, 2.5);
/// assert_eq!(progress.fraction(), 1.0);
/// # Ok::<(), sweep_core::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`area`], and [`Error::Cancelled`].
pub fn area_with<T: Scalar>(
    rectangles: &[Aabb<T, 2>],
    options: &Options,
) -> Result<Report<T::Measure>> {
    projected_area(rectangles, [0, 1], options)
}

/// The area of the shadow that `boxes` of any dimension cast on the plane of two `axes`, at the
/// cost of [`area`]. The sweep runs along the first. The boxes' other axes are not looked at.
///
/// # Errors
///
/// Those of [`area_with`], and [`Error::InvalidArgument`] unless the boxes have both axes, and they
/// differ.
pub fn projected_area<T: Scalar, const D: usize>(
    boxes: &[Aabb<T, D>],
    axes: [usize; 2],
    options: &Options,
) -> Result<Report<T::Measure>> {
    let narrow = T::Measure::narrow_suffices(boxes);
    measure(&|axis| EventQueue::along(boxes, axis), axes, narrow, options)
}

fn measure<M: Measure>(
    queue_along: &(dyn Fn(usize) -> Result<EventQueue> + Sync),
    [along, across]: [usize; 2],
    narrow: bool,
    options: &Options,
) -> Result<Report<M>> {
    if along == across {
        return Err(Error::invalid_argument("the second axis", across, "other than the first"));
    }
    options.progress.restart();
    options.progress.check()?;
    let (queue, ranks) =
        parallel::join(|| queue_along(along), || queue_along(across).map(|q| Ranks::merged(&q)));
    let sweep = Sweep { queue: &queue?, ranks: &ranks?, progress: &options.progress };
    let (area, operations) = if narrow {
        let (area, operations) = sweep.over::<M::Narrow>(options.tree)?;
        (area.into(), operations)
    } else {
        sweep.over::<M::Wide>(options.tree)?
    };
    Ok(Report { measure: M::from_wide(area)?, operations })
}

struct Sweep<'a> {
    queue: &'a EventQueue,
    ranks: &'a Ranks,
    progress: &'a Progress,
}

impl Sweep<'_> {
    /// The area, and the visits to the nodes of `tree`.
    fn over<A: Amount>(&self, tree: Tree) -> Result<(A, u64)> {
        let lengths = self.ranks.lengths();
        match tree {
            Tree::Cover => {
                let mut tree = CoverTree::new(lengths)?;
                let mut handles: Vec<Option<SegmentHandle>> = vec![None; self.ranks.spans().len()];
                let area = self.run(|index, _, leaves| {
                    match handles[index].take() {
                        None => handles[index] = Some(tree.insert(leaves)?),
                        Some(handle) => _ = tree.remove(handle)?,
                    }
                    Ok(tree.covered_length())
                })?;
                Ok((area, tree.operations()))
            }
            Tree::MinCount => {
                let mut tree = MinCountTree::new(lengths)?;
                let area = self.run(|_, side, leaves| {
                    tree.add(leaves, if side == Side::Start { 1 } else { -1 })?;
                    Ok(tree.covered_length().expect("a rectangle starts before it ends"))
                })?;
                Ok((area, tree.operations()))
            }
        }
    }

    /// Integrates the cross-section's length, which `update` returns after each event.
    fn run<A: Amount>(
        &self,
        mut update: impl FnMut(usize, Side, Range<usize>) -> Result<A>,
    ) -> Result<A> {
        let events = self.queue.events();
        let mut area = Sum::new();
        let mut behind = events.first().map_or(0, |event| event.key);
        let mut cross_section = A::ZERO;
        for stride in events.chunks(STRIDE) {
            self.progress.check()?;
            for event in stride {
                area.add(A::between(behind, event.key) * cross_section);
                behind = event.key;
                let index = event.index as usize;
                let [low, high] = self.ranks.span(index);
                cross_section = update(index, event.side, low as usize..high as usize)?;
            }
            self.progress.advance(stride.len() as f64 / events.len() as f64);
        }
        if events.is_empty() {
            self.progress.advance(1.0);
        }
        Ok(area.total())
    }
}
