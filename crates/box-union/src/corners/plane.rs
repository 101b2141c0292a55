//! The sweep that adds up the signed corners of each plane.

use super::steps::Steps;
use super::{Corner, Refusal, end_of};
use crate::Options;
use crate::direction::plane_axes;
use crate::site::counting_sort;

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
        let keyed = corners.iter().zip(0_u32..).map(|(&one, index)| (one.at[axis], (one, index)));
        let order = counting_sort(keyed, end_of(corners, axis));

        let mut jumps = Self { at_corners: vec![[0; 4]; corners.len()], crossings: Vec::new() };
        // The jump along the sweep line, from each v at which it changes.
        let mut steps = Steps::new(end_of(corners, v));
        for plane in order.chunk_by(|a, b| a.0.at[axis] == b.0.at[axis]) {
            for row in plane.chunk_by(|a, b| a.0.at[u] == b.0.at[u]) {
                jumps.pass_row(row, v, &mut steps)?;
                options.admit((corners.len() + jumps.crossings.len()) as u64)?;
            }
            if let (Some((last, _)), Some(rank)) = (plane.last(), steps.first()) {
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
        steps: &mut Steps,
    ) -> Result<(), Refusal> {
        let checked = |jump: i64, at| match jump {
            -1..=1 => Ok(jump as i8),
            _ => Err(Refusal::NoSolid(at)),
        };
        // What the row's corners so far add to the jump.
        let mut change = 0;
        for (place, &(Corner { at, weight }, index)) in row.iter().enumerate() {
            let before = steps.before(at[v]);
            let low = *steps.at(before);
            let old_low = low.value - change;
            let old_high = if low.next == at[v] { steps.at(at[v]).value } else { old_low };
            let new_high = checked(i64::from(old_high + change) + weight, at)?;
            change = new_high - old_high;
            let mut rank = steps.set(before, at[v], new_high);
            self.at_corners[index as usize] = [old_low, low.value, old_high, new_high];

            if change != 0 {
                let (next, _) = row.get(place + 1).ok_or(Refusal::NoSolid(at))?;
                while rank < next.at[v] {
                    let mut crossing = at;
                    crossing[v] = rank;
                    let step = steps.at(rank);
                    step.value = checked((step.value + change).into(), crossing)?;
                    rank = step.next;
                    self.crossings.push(crossing);
                }
            }
        }
        Ok(())
    }
}
