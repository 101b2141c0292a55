//! Walking the planes. A sheet is all the faces of one direction in one plane.

use std::ops::Range;

use box_core::{Progress, Result, parallel};

use super::Fans;
use crate::Direction;
use crate::direction::plane_axes;
use crate::octants::Quadrants;
use crate::site::{SITES_PER_TASK, Site, counting_sort};

/// Sites are fetched this many at a time, in a loop so short that its cache misses overlap.
const BATCH: usize = 256;

/// One corner of one face.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node {
    pub(crate) u: u32,
    pub(crate) v: u32,
    pub(crate) vertex: u32,
    /// The one, two or three adjacent quadrants that the face fills.
    pub(crate) sector: Quadrants,
    /// Whether the solid touches itself at the vertex.
    pub(crate) is_contact: bool,
}

impl Node {
    /// One of the [quarters](super::fans) that it fills.
    pub(crate) fn quarter(&self, direction: Direction) -> u8 {
        4 * direction.axis() as u8 + self.sector.0.trailing_zeros() as u8
    }

    /// The wall that ends here, if any. A wall is a side along u. Its key is twice its v, and one
    /// more if the face lies above it, so that two walls that meet at a pinch stay distinct.
    #[inline]
    pub(crate) fn wall_before(&self) -> Option<usize> {
        self.wall_between(Quadrants::LOW_U_LOW_V, Quadrants::LOW_U_HIGH_V)
    }

    /// The wall that starts here, if any.
    #[inline]
    pub(crate) fn wall_after(&self) -> Option<usize> {
        self.wall_between(Quadrants::HIGH_U_LOW_V, Quadrants::HIGH_U_HIGH_V)
    }

    #[inline]
    fn wall_between(&self, below: Quadrants, above: Quadrants) -> Option<usize> {
        let is_above = self.sector.has(above);
        (self.sector.has(below) != is_above).then_some(2 * self.v as usize + usize::from(is_above))
    }
}

/// Its nodes are ordered by (u, v). At a pinch, the sector with the lower v comes first.
pub(crate) struct Sheet {
    pub(crate) direction: Direction,
    /// Longer than `len`, so that a node can be written before it is known to count.
    nodes: Vec<Node>,
    len: usize,
}

impl Sheet {
    pub(crate) fn new(direction: Direction) -> Self {
        Self { direction, nodes: Vec::new(), len: 0 }
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes[..self.len]
    }

    pub(crate) fn nodes_mut(&mut self) -> &mut [Node] {
        &mut self.nodes[..self.len]
    }

    /// Adds a node whose sector may be empty, or a pinch.
    #[inline]
    pub(crate) fn push(&mut self, mut node: Node) {
        if self.nodes.len() < self.len + 2 {
            self.nodes.resize(2 * self.len + BATCH, Node::default());
        }
        if node.sector.is_pinch() {
            self.nodes[self.len] = Node { sector: Quadrants(node.sector.0 & 0b0011), ..node };
            self.len += 1;
            node.sector.0 &= 0b1100;
        }
        self.nodes[self.len] = node;
        self.len += usize::from(node.sector.0 != 0);
    }
}

/// The vertices in the orders (y, x, z) and (z, x, y). Their own order is (x, y, z).
#[derive(Clone, Debug, Default)]
pub(super) struct Planes {
    orders: [Vec<u32>; 2],
    /// The rank past the last on each axis.
    ends: [usize; 3],
}

/// Whole planes across one axis.
pub(super) struct Task {
    pub(super) axis: usize,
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
        let x_end = sites.last().map_or(0, |site| site.at[0] as usize + 1);
        Self { orders: [by_y, by_z], ends: [x_end, y_end, z_end] }
    }

    /// Outputs are only strung together, so the number of threads may decide the tasks.
    pub(super) fn tasks(&self, sites: &[Site]) -> Vec<Task> {
        let size = SITES_PER_TASK.max(sites.len() / (4 * parallel::threads()));
        let mut tasks = Vec::new();
        for axis in 0..3 {
            let plane = |place| sites[self.vertex(axis, place) as usize].at[axis];
            let mut start = 0;
            while start < sites.len() {
                let mut candidates = start + size..sites.len();
                let end =
                    candidates.find(|&end| plane(end) != plane(end - 1)).unwrap_or(sites.len());
                let columns = self.ends[plane_axes(axis)[1]];
                tasks.push(Task { axis, columns, places: start..end });
                start = end;
            }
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
            for sheet in sheets.iter_mut().filter(|sheet| sheet.len > 0) {
                work(sheet);
                sheet.len = 0;
            }
        };
        let [u, v] = plane_axes(axis);
        let contacts = Fans::contacts();
        let mut sheets = [false, true].map(|positive| Sheet::new(Direction::along(axis, positive)));
        let (mut batch, mut plane) = (Vec::with_capacity(BATCH), 0);
        for start in places.clone().step_by(BATCH) {
            progress.check()?;
            let vertices = (start..places.end.min(start + BATCH)).map(|at| self.vertex(axis, at));
            batch.clear();
            batch.extend(vertices.map(|vertex| (vertex, sites[vertex as usize])));
            for &(vertex, Site { ref at, octants }) in &batch {
                if at[axis] != plane {
                    finish_plane(&mut sheets);
                    plane = at[axis];
                }
                let is_contact = contacts[usize::from(octants.0)];
                for (sheet, sector) in sheets.iter_mut().zip(octants.faces(axis)) {
                    sheet.push(Node { u: at[u], v: at[v], vertex, sector, is_contact });
                }
            }
        }
        finish_plane(&mut sheets);
        Ok(())
    }

    #[inline]
    fn vertex(&self, axis: usize, place: usize) -> u32 {
        if axis == 0 { place as u32 } else { self.orders[axis - 1][place] }
    }
}
