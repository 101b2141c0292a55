//! The input in rank space, where it is in general position and has no coordinate type.
//!
//! Each cube grows by an infinitesimal of its own, so it stays a cube. Faces that coincided then
//! differ in rank but share a key, and the vertices between them cancel on the way back.

use std::array;

use box_core::{Aabb, Error, Measure, Result, Scalar, cover_with_cubes, parallel};
use sweep_core::{EventQueue, Ranks, Side};

use crate::rect::Rect;

/// Few enough that every rank, and every node of a segment tree, has a 32-bit name.
const MAX_CUBES: u64 = 1 << 29;

/// The plane meets the bottom or the top of a cube.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Update {
    pub(crate) square: Rect,
    /// The rank of the face, which is also the update's place in the sweep.
    pub(crate) z: u32,
    pub(crate) insert: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Scene {
    /// The key at each rank. Along x and y, rank 0 is spare, as the side of the outermost cell.
    pub(crate) keys: [Vec<u64>; 3],
    pub(crate) updates: Vec<Update>,
    pub(crate) is_exact: bool,
    /// The shortest and the longest side of any cube.
    pub(crate) sides: [f64; 2],
    show: fn(u64) -> String,
}

impl Scene {
    /// Covers `boxes` with cubes, and ranks those. Takes O(n log n).
    pub(crate) fn new<T: Scalar>(
        boxes: &[impl AsRef<Aabb<T, 3>>],
        max_aspect_ratio: f64,
    ) -> Result<Self> {
        let cubes = cover_with_cubes(boxes, max_aspect_ratio)?;
        let keys =
            |cube: Aabb<T, 3>| array::from_fn(|i| [cube.min()[i].key(), cube.max()[i].key()]);
        let show = |key| format!("{:?}", T::from_key(key));
        Self::of_keys(cubes.into_iter().map(keys).collect(), T::Measure::IS_EXACT, show)
    }

    fn of_keys(
        mut cubes: Vec<[[u64; 2]; 3]>,
        is_exact: bool,
        show: fn(u64) -> String,
    ) -> Result<Self> {
        if cubes.len() as u64 > MAX_CUBES {
            let needed = cubes.len() as u64;
            return Err(Error::LimitExceeded { unit: "cubes", needed, limit: MAX_CUBES });
        }
        let length = |&[low, high]: &[u64; 2]| {
            if is_exact { (high - low) as f64 } else { f64::from_key(high) - f64::from_key(low) }
        };
        let lengths = cubes.as_flattened().iter().map(length);
        let sides = lengths.fold([f64::INFINITY, 0.0], |[a, b], side| [a.min(side), b.max(side)]);

        // Larger cubes grow more. Where many faces share a plane, each square then shows only
        // outside the larger ones, so among themselves they make O(1) vertices for each.
        cubes.sort_by_cached_key(|cube| length(&cube[2]).to_bits());
        let queues = parallel::map(0..3, |axis| EventQueue::new(cubes.iter().map(|c| c[axis])));
        let queues = queues.into_iter().collect::<Result<Vec<_>>>()?;
        let [x, y] = [0, 1].map(|axis| Ranks::perturbed(&queues[axis]));
        let update = |(event, z): (&sweep_core::Event, u32)| {
            let [[x0, x1], [y0, y1]] = [&x, &y].map(|ranks| ranks.span(event.index as usize));
            let square = Rect::new(x0 + 1..x1 + 1, y0 + 1..y1 + 1);
            Update { square, z, insert: event.side == Side::Start }
        };
        let updates = queues[2].events().iter().zip(0..).map(update).collect();
        let z_keys = queues[2].events().iter().map(|event| event.key).collect();
        let keys = [[&[0], x.keys()].concat(), [&[0], y.keys()].concat(), z_keys];
        Ok(Self { keys, updates, is_exact, sides, show })
    }

    pub(crate) fn cubes(&self) -> usize {
        self.updates.len() / 2
    }

    /// The cell that owns every vertex.
    pub(crate) fn bounds(&self) -> Rect {
        Rect::new(0..self.keys[0].len() as u32, 0..self.keys[1].len() as u32)
    }

    /// The keys of the true coordinates at some ranks.
    pub(crate) fn keys_at(&self, ranks: [u32; 3]) -> [u64; 3] {
        array::from_fn(|axis| self.keys[axis][ranks[axis] as usize])
    }

    /// A point as the user would write it.
    pub(crate) fn describe(&self, ranks: [u32; 3]) -> String {
        format!("({})", self.keys_at(ranks).map(self.show).join(", "))
    }
}
