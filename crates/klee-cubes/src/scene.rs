//! The input in rank space, where the coordinate type no longer matters.

use std::ops::Range;

use box_core::{Aabb, Measure, Result, Scalar, cover_with_cubes, parallel};
use sweep_core::{EventQueue, Ranks};

use crate::Options;
use crate::rect::Rect;
use crate::units::Axis;

/// A cube as the sweep sees it: a square that lives from one z to another.
#[derive(Clone, Debug)]
pub(crate) struct Square {
    pub rect: Rect,
    pub life: Range<u32>,
}

#[derive(Debug)]
pub(crate) struct Scene {
    pub squares: Vec<Square>,
    pub x: Axis,
    pub y: Axis,
    pub z: Axis,
}

impl Scene {
    /// The cubes that cover `boxes`, clipped to the `window`.
    ///
    /// All cells lie within the window, so a clipped square crosses them just as the whole one
    /// would.
    pub(crate) fn new<T: Scalar, B: AsRef<Aabb<T, 3>>>(
        boxes: &[B],
        window: Option<&Aabb<T, 3>>,
        options: &Options,
    ) -> Result<Self> {
        options.progress.restart();
        options.progress.check()?;
        let mut cubes = cover_with_cubes(boxes, options.max_aspect_ratio)?;
        if let Some(window) = window {
            let clip = |cube: Aabb<T, 3>| cube.intersection(window).filter(|part| !part.is_flat());
            cubes = cubes.into_iter().filter_map(clip).collect();
        }
        Self::from_queues(&|axis| EventQueue::along(&cubes, axis), !T::Measure::IS_EXACT)
    }

    /// The exponent of the unit of areas.
    pub(crate) fn area_unit(&self) -> i32 {
        self.x.unit + self.y.unit
    }

    fn from_queues(
        queue_along: &(dyn Fn(usize) -> Result<EventQueue> + Sync),
        holds_floats: bool,
    ) -> Result<Self> {
        let ranks = |axis| queue_along(axis).map(|queue| Ranks::merged(&queue));
        let (x, (y, z)) = parallel::join(|| ranks(0), || parallel::join(|| ranks(1), || ranks(2)));
        let ranks = [x?, y?, z?];
        let [xs, ys, zs] =
            ranks.each_ref().map(|ranks| ranks.spans().iter().map(|&[low, high]| low..high));
        let squares = xs
            .zip(ys)
            .zip(zs)
            .map(|((x, y), life)| Square { rect: Rect::new(x, y), life })
            .collect();
        let [x, y, z] = ranks.map(|ranks| Axis::new(ranks.keys().to_vec(), holds_floats));
        Ok(Self { squares, x, y, z })
    }
}
