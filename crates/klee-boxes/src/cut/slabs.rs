//! Takes the slabs out of a cell: the boxes that span it on every axis but one.

use std::hint::select_unpredictable;

use box_core::{Result, Scalar, Sum, WideAmount};
use sweep_core::Side;

use super::cell::Cell;
use crate::kernel::Slab;

/// How much of a cell went with its slabs.
pub(super) enum Removal {
    Nothing,
    /// The rows still include those that no longer meet the cell.
    Part,
    Everything,
}

/// Takes out some of `slabs`, and adds their volume to `covered`. If they are half of the rows, it
/// takes at least half of them, which is all that the bound needs.
pub(super) fn remove<A: WideAmount, const D: usize>(
    cell: &mut Cell<A, D>,
    slabs: &[Slab],
    mut covered: Option<&mut Sum<A>>,
) -> Result<Removal> {
    // Slabs that touch a wall only move that wall.
    let (mut rest, mut inner_slabs) = (cell.bounds, 0);
    for slab in slabs {
        let Some(axis) = slab.axis else {
            rest.high[0] = f64::NEG_INFINITY;
            break;
        };
        let [low, high] = cell.rows.ends(axis).map(|ends| ends[slab.row]);
        let (at_start, at_end) = (low <= cell.bounds.low[axis], high >= cell.bounds.high[axis]);
        rest.low[axis] =
            select_unpredictable(at_start & (high > rest.low[axis]), high, rest.low[axis]);
        rest.high[axis] =
            select_unpredictable(at_end & (low < rest.high[axis]), low, rest.high[axis]);
        inner_slabs += usize::from(!at_start & !at_end);
    }
    if !rest.has_volume() {
        if let Some(covered) = covered {
            covered.add(cell.rulers.volume(&cell.bounds));
        }
        return Ok(Removal::Everything);
    }

    if 2 * slabs.len() >= cell.rows.len() && 2 * inner_slabs > slabs.len() {
        for axis in (0..D).filter(|&axis| slabs.iter().any(|slab| slab.axis == Some(axis))) {
            let length = squeeze(cell, slabs, axis)?;
            if let Some(covered) = &mut covered {
                covered.add(length * cell.rulers.cross_section(&cell.bounds, axis));
            }
            if !cell.bounds.has_volume() {
                return Ok(Removal::Everything);
            }
        }
    } else if rest == cell.bounds {
        return Ok(Removal::Nothing);
    } else {
        if let Some(covered) = covered {
            cell.bounds.around(&rest, |part| covered.add(cell.rulers.volume(&part)));
        }
        cell.bounds = rest;
    }
    Ok(Removal::Part)
}

/// Closes up the stretches of `axis` that slabs cover, and returns their length. Takes O(m).
///
/// Integers just move down. Floats would be rounded by that, so they become ranks.
fn squeeze<A: WideAmount, const D: usize>(
    cell: &mut Cell<A, D>,
    slabs: &[Slab],
    axis: usize,
) -> Result<A> {
    let (start, end) = (cell.bounds.low[axis], cell.bounds.high[axis]);
    let mut is_slab = vec![false; cell.rows.len()];
    slabs.iter().for_each(|slab| is_slab[slab.row] = slab.axis == Some(axis));
    let queue = cell.events(axis)?;
    let [lows, highs] = cell.rows.ends_mut(axis);

    let moves_down = A::IS_EXACT && cell.rulers.is_plain(axis);
    let (mut lengths, mut covered) = (Vec::new(), Sum::new());
    // Passes over a free stretch, and returns how far the new labels advance.
    let mut pass = |from: f64, to: f64| {
        if moves_down || from == to {
            return to - from;
        }
        lengths.push(cell.rulers.length(axis, from, to));
        1.0
    };
    let (mut behind, mut label, mut depth) = (start, 0.0, 0_usize);
    for event in queue.events() {
        let (at, row) = (f64::from_key(event.key), event.index as usize);
        if depth == 0 {
            label += pass(std::mem::replace(&mut behind, at), at);
        }
        if event.side == Side::Start {
            lows[row] = label;
            depth += usize::from(is_slab[row]);
            continue;
        }
        // A row that is squeezed flat must not meet the cell any more.
        highs[row] = if lows[row] < label { label } else { -1.0 };
        depth -= usize::from(is_slab[row]);
        if is_slab[row] && depth == 0 {
            covered.add(cell.rulers.length(axis, std::mem::replace(&mut behind, at), at));
        }
    }
    (cell.bounds.low[axis], cell.bounds.high[axis]) = (0.0, label + pass(behind, end));
    if !moves_down {
        cell.rulers.rank(axis, lengths);
    }
    Ok(covered.total())
}
