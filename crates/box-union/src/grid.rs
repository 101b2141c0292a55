//! The edge between coordinates and ranks. Behind it, one compiled copy serves every type.

use std::array;

use box_core::{Result, Scalar, parallel};
use sweep_core::{EventQueue, Ranks};

use crate::site::{SITES_PER_TASK, Site};

/// The distinct coordinates on each axis. Ranks count from 1, which leaves room for a frame.
pub(crate) struct Grid {
    axes: Vec<Ranks>,
}

impl Grid {
    /// Ranks the keys of the `intervals` on each of the first `dimension` axes.
    pub(crate) fn new(
        dimension: usize,
        intervals: &(dyn Fn(usize) -> Result<EventQueue> + Sync),
    ) -> Result<Self> {
        let axes = parallel::map(0..dimension, |axis| Ok(Ranks::merged(&intervals(axis)?)));
        Ok(Self { axes: axes.into_iter().collect::<Result<_>>()? })
    }

    /// How many intervals each axis has.
    pub(crate) fn len(&self) -> usize {
        self.axes[0].spans().len()
    }

    /// The ranks of the ends of an interval. A missing axis has the one interval from 1 to 2.
    #[inline]
    pub(crate) fn span(&self, axis: usize, index: usize) -> [u32; 2] {
        self.axes.get(axis).map_or([0, 1], |ranks| ranks.span(index)).map(|rank| rank + 1)
    }

    /// The rank past the last on each axis. A missing axis ends before its interval does.
    pub(crate) fn ends(&self) -> [u32; 3] {
        array::from_fn(|axis| self.axes.get(axis).map_or(1, |ranks| ranks.keys().len() as u32) + 1)
    }

    #[inline]
    pub(crate) fn point<T: Scalar, const D: usize>(&self, at: [u32; 3]) -> [T; D] {
        array::from_fn(|axis| T::from_key(self.axes[axis].keys()[at[axis] as usize - 1]))
    }

    pub(crate) fn points<T: Scalar, const D: usize>(&self, sites: &[Site]) -> Vec<[T; D]> {
        let mut points = vec![[T::default(); D]; sites.len()];
        let tasks = points.chunks_mut(16 * SITES_PER_TASK).zip(sites.chunks(16 * SITES_PER_TASK));
        parallel::map(tasks, |(points, sites)| {
            points.iter_mut().zip(sites).for_each(|(point, site)| *point = self.point(site.at));
        });
        points
    }
}
