//! For contributions: a cell whose owners are all slabs across one axis, which every blocker spans.
//!
//! Its free cross-section is the same all along that axis. So it is measured once, and each slab
//! gets it times the length that the slab has to itself.

use box_core::{Result, Scalar, WideAmount};
use sweep_core::Side;

use super::cell::Cell;
use super::owners;

/// Turns the cell into its cross-section, which one row owns. Returns each stretch of `axis` that
/// one slab has to itself, as the slab's owner and the length.
pub(super) fn flatten<A: WideAmount, const D: usize>(
    cell: &mut Cell<A, D>,
    axis: usize,
) -> Result<Vec<(usize, A)>> {
    let queue = cell.events(axis)?;
    let is_slab = |row: u32| !owners::is_blocker(&cell.rows, row as usize);
    let mut lengths = Vec::new();
    // While one slab is open, the exclusive or of the open rows names it.
    let (mut behind, mut open, mut open_rows) = (0.0, 0, 0);
    for event in queue.events().iter().filter(|event| is_slab(event.index)) {
        let at = f64::from_key(event.key);
        if open == 1 {
            let owner = cell.rows.owners()[open_rows as usize] as usize;
            lengths.push((owner, cell.rulers.length(axis, behind, at)));
        }
        open += if event.side == Side::Start { 1 } else { -1 };
        (behind, open_rows) = (at, open_rows ^ event.index);
    }

    let mut has_holder = false;
    for row in 0..cell.rows.len() {
        let is_spare =
            !owners::is_blocker(&cell.rows, row) && std::mem::replace(&mut has_holder, true);
        let [lows, highs] = cell.rows.ends_mut(axis);
        (lows[row], highs[row]) = (0.0, if is_spare { -1.0 } else { 1.0 });
    }
    (cell.bounds.low[axis], cell.bounds.high[axis]) = (0.0, 1.0);
    if !cell.rulers.is_plain(axis) {
        cell.rulers.rank(axis, vec![A::ONE]);
    }
    Ok(lengths)
}
