//! For contributions: which rows can still earn one.
//!
//! Each row has an *owner*, the number under which its contribution is added up. A *blocker* has
//! none: its contribution is counted elsewhere or is nothing here, and it only hides the others.
//! The recursion treats blockers as it treats every box of a union.

use super::cell::Cell;
use super::split::median_end;
use crate::kernel::Slab;
use crate::rows::Rows;

const BLOCKER: f64 = -1.0;

/// A cell whose rows are mostly slabs with owners, which cannot be squeezed out.
pub(super) enum Tangle {
    /// The owners all lie across one axis, which every blocker spans.
    Prism { axis: usize },
    /// The owners all lie across one axis, and this cut halves the ends of the blockers on it, or
    /// their own if those are fewer.
    Along { axis: usize, at: f64 },
    /// The owners fall into several classes, each of which needs a copy of the cell. A slab's class
    /// is its axis, and any other owner's is the dimension.
    Mixed { classes: Vec<Option<usize>> },
}

pub(super) fn is_blocker<const D: usize>(rows: &Rows<D>, row: usize) -> bool {
    rows.owners()[row] == BLOCKER
}

/// The mask of a leaf's rows that have owners.
pub(super) fn owned_rows<const D: usize>(rows: &Rows<D>) -> u32 {
    (0..rows.len()).map(|row| u32::from(!is_blocker(rows, row)) << row).sum()
}

/// Numbers the owners from 0, so that a task's sums are as few as its rows. Returns the old numbers.
pub(super) fn renumber<const D: usize>(rows: &mut Rows<D>) -> Vec<usize> {
    if !rows.has_owners() {
        return Vec::new();
    }
    let owners = rows.owners_mut().iter_mut().filter(|owner| **owner != BLOCKER);
    owners.enumerate().map(|(new, owner)| std::mem::replace(owner, new as f64) as usize).collect()
}

/// Makes blockers of the rows under one that covers the cell. Returns whether an owner is left.
pub(super) fn settle<const D: usize>(rows: &mut Rows<D>, slabs: &[Slab]) -> bool {
    let owners = rows.owners_mut();
    let mut covering = slabs.iter().filter(|slab| slab.axis.is_none());
    match (covering.next(), covering.next()) {
        (None, _) => owners.iter().any(|&owner| owner != BLOCKER),
        (Some(only), None) => {
            let owner = owners[only.row];
            owners.fill(BLOCKER);
            owners[only.row] = owner;
            owner != BLOCKER
        }
        _ => false,
    }
}

pub(super) fn find_tangle<A, const D: usize>(cell: &Cell<A, D>, slabs: &[Slab]) -> Option<Tangle> {
    let rows = &cell.rows;
    let owned = || slabs.iter().filter(|slab| slab.axis.is_some() && !is_blocker(rows, slab.row));
    if 2 * owned().count() < rows.len() {
        return None;
    }
    let mut classes: Vec<_> =
        (0..rows.len()).map(|row| (!is_blocker(rows, row)).then_some(D)).collect();
    owned().for_each(|slab| classes[slab.row] = slab.axis);
    let &[axis] = distinct(&classes).as_slice() else { return Some(Tangle::Mixed { classes }) };
    let (bounds, [lows, highs]) = (&cell.bounds, rows.ends(axis));
    let ends_inside =
        |row: &usize| lows[*row] > bounds.low[axis] || highs[*row] < bounds.high[axis];
    let (blockers, owners): (Vec<_>, Vec<_>) =
        (0..rows.len()).filter(ends_inside).partition(|&row| is_blocker(rows, row));
    let fewer = if blockers.len() < owners.len() { blockers } else { owners };
    Some(match median_end(rows, bounds, axis, fewer.into_iter()) {
        Some(at) => Tangle::Along { axis, at },
        None => Tangle::Prism { axis },
    })
}

pub(super) fn distinct(classes: &[Option<usize>]) -> Vec<usize> {
    let mut found = Vec::new();
    for class in classes.iter().flatten() {
        if !found.contains(class) {
            found.push(*class);
        }
    }
    found
}

/// Makes blockers of the rows of every other class.
pub(super) fn keep_class<const D: usize>(
    rows: &mut Rows<D>,
    classes: &[Option<usize>],
    kept: usize,
) {
    for (owner, class) in rows.owners_mut().iter_mut().zip(classes) {
        if *class != Some(kept) {
            *owner = BLOCKER;
        }
    }
}
