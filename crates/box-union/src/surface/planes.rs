//! Walking the planes across each axis, and gathering their sheets.

use std::ops::Range;

use box_core::{Progress, Result, parallel};

use super::sheet::SMALL;
use super::{Fans, Node, Sheet};
use crate::Direction;
use crate::direction::plane_axes;
use crate::octants::Octants;
use crate::site::{SITES_PER_TASK, Site, counting_sort};

/// Sites are fetched this many at a time, in a loop so short that its cache misses overlap.
const BATCH: usize = 256;
/// Enough to share out evenly, and few enough that each is worth its scratch space.
const TASKS_PER_AXIS_AND_THREAD: usize = 4;

/// The vertices by plane.
#[derive(Clone, Debug, Default)]
pub(super) struct Planes {
    /// The orders (y, x, z) and (z, x, y). The vertices' own order is (x, y, z).
    orders: [Vec<u32>; 2],
    /// For each axis, by rising plane.
    pub(super) tasks: [Vec<Task>; 3],
}

/// Whole planes across one axis.
#[derive(Clone, Debug)]
pub(super) struct Task {
    axis: usize,
    /// The v ranks of its nodes are below this.
    pub(super) columns: usize,
    places: Range<usize>,
}

impl Planes {
    pub(super) fn new(sites: &[Site]) -> Self {
        let sort = |axis: usize| {
            let end = sites.iter().map(|site| site.at[axis] as usize + 1).max().unwrap_or(0);
            let keyed = sites.iter().enumerate().map(|(index, site)| (site.at[axis], index as u32));
            (counting_sort(keyed, end), end)
        };
        let ((by_y, y_end), (by_z, z_end)) = parallel::join(|| sort(1), || sort(2));
        let mut planes = Self { orders: [by_y, by_z], tasks: Default::default() };
        planes.tasks = [(0, z_end), (1, z_end), (2, y_end)]
            .map(|(axis, v_end)| planes.divide(sites, axis, v_end.max(SMALL + 1)));
        planes
    }

    /// Outputs are only strung together, so the number of threads may decide the tasks.
    fn divide(&self, sites: &[Site], axis: usize, columns: usize) -> Vec<Task> {
        let size = sites.len() / (TASKS_PER_AXIS_AND_THREAD * parallel::threads());
        let vertex = |place| if axis == 0 { place } else { self.orders[axis - 1][place] as usize };
        let plane = |place| sites[vertex(place)].at[axis];
        let (mut tasks, mut start) = (Vec::new(), 0);
        while start < sites.len() {
            let mut candidates = start + size.max(SITES_PER_TASK)..sites.len();
            let end = candidates.find(|&end| plane(end) != plane(end - 1)).unwrap_or(sites.len());
            tasks.push(Task { axis, columns, places: start..end });
            start = end;
        }
        tasks
    }

    /// Hands the task's sheets to `work`, by rising plane.
    pub(super) fn visit(
        &self,
        sites: &[Site],
        &Task { axis, ref places, .. }: &Task,
        progress: &Progress,
        mut work: impl FnMut(&mut Sheet),
    ) -> Result<()> {
        let mut finish_plane = |sheets: &mut [Sheet; 2]| {
            for sheet in sheets.iter_mut().filter(|sheet| !sheet.nodes().is_empty()) {
                sheet.compact();
                work(sheet);
                sheet.clear();
            }
        };
        let [u, v] = plane_axes(axis);
        let contacts = Fans::contacts();
        let sectors: [_; 256] = std::array::from_fn(|bits| Octants(bits as u8).faces(axis));
        let mut sheets = [false, true].map(|positive| Sheet::new(Direction::along(axis, positive)));
        let (mut vertices, mut batch, mut plane) = (Vec::new(), Vec::new(), 0);
        for start in places.clone().step_by(BATCH) {
            progress.check()?;
            let places = start..places.end.min(start + BATCH);
            vertices.clear();
            match axis {
                0 => vertices.extend(places.map(|place| place as u32)),
                _ => vertices.extend_from_slice(&self.orders[axis - 1][places]),
            }
            batch.clear();
            batch.extend(vertices.iter().map(|&vertex| sites[vertex as usize]));
            for (&vertex, Site { at, octants }) in vertices.iter().zip(&batch) {
                if at[axis] != plane {
                    finish_plane(&mut sheets);
                    plane = at[axis];
                }
                let is_contact = contacts[usize::from(octants.0)];
                for (sheet, sector) in sheets.iter_mut().zip(sectors[usize::from(octants.0)]) {
                    sheet.push(Node { u: at[u], v: at[v], vertex, sector, is_contact });
                }
            }
        }
        finish_plane(&mut sheets);
        Ok(())
    }
}
