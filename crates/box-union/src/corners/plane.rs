//! The sweep that adds up the signed corners of each plane.

use std::collections::BTreeMap;

use super::{Corner, Refusal};
use crate::Options;
use crate::direction::plane_axes;

/// How the sum of all corners changes across the planes of one axis.
pub(super) struct Jumps {
    /// The jump in each quadrant around each corner.
    pub(super) at_corners: Vec<[i8; 4]>,
    /// Where edges cross without a corner: the vertices of weight 0.
    pub(super) crossings: Vec<[u32; 3]>,
}

impl Jumps {
    /// The `corners` are distinct, and in lexicographic order.
    pub(super) fn across(
        axis: usize,
        corners: &[Corner],
        options: &Options,
    ) -> Result<Self, Refusal> {
        let [u, v] = plane_axes(axis);
        let mut order: Vec<(Corner, u32)> = corners.iter().copied().zip(0..).collect();
        order.sort_by_key(|(corner, _)| corner.at[axis]);

        let mut jumps = Self { at_corners: vec![[0; 4]; corners.len()], crossings: Vec::new() };
        // The jump along the sweep line, from each v at which it changes.
        let mut steps = BTreeMap::new();
        for plane in order.chunk_by(|a, b| a.0.at[axis] == b.0.at[axis]) {
            for row in plane.chunk_by(|a, b| a.0.at[u] == b.0.at[u]) {
                jumps.pass_row(row, v, &mut steps)?;
                options.admit((corners.len() + jumps.crossings.len()) as u64)?;
            }
            if let (Some((last, _)), Some((&rank, _))) = (plane.last(), steps.first_key_value()) {
                let mut at = last.at;
                at[v] = rank;
                return Err(Refusal::NoSolid(at));
            }
        }
        Ok(jumps)
    }

    fn pass_row(
        &mut self,
        row: &[(Corner, u32)],
        v: usize,
        steps: &mut BTreeMap<u32, i64>,
    ) -> Result<(), Refusal> {
        let checked = |jump: i64, at| (jump.abs() <= 1).then_some(jump).ok_or(Refusal::NoSolid(at));
        // What the row's corners so far add to the jump.
        let mut change = 0;
        for (place, &(Corner { at, weight }, index)) in row.iter().enumerate() {
            let new_low = steps.range(..at[v]).next_back().map_or(0, |(_, &jump)| jump);
            let old_low = new_low - change;
            let old_high = steps.get(&at[v]).copied().unwrap_or(old_low);
            change += weight;
            let new_high = checked(old_high + change, at)?;
            if new_high == new_low {
                steps.remove(&at[v]);
            } else {
                steps.insert(at[v], new_high);
            }
            self.at_corners[index as usize] =
                [old_low, new_low, old_high, new_high].map(|jump| jump as i8);

            if change != 0 {
                let (next, _) = row.get(place + 1).ok_or(Refusal::NoSolid(at))?;
                for (&rank, jump) in steps.range_mut(at[v] + 1..next.at[v]) {
                    let mut crossing = at;
                    crossing[v] = rank;
                    *jump = checked(*jump + change, crossing)?;
                    self.crossings.push(crossing);
                }
            }
        }
        Ok(())
    }
}
