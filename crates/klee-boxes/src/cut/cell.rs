use box_core::{Result, Scalar};
use sweep_core::EventQueue;

use crate::bounds::Bounds;
use crate::rows::Rows;
use crate::rulers::Rulers;

/// A region, and the boxes whose interior meets it.
#[derive(Debug)]
pub(super) struct Cell<A, const D: usize> {
    pub(super) bounds: Bounds<D>,
    pub(super) rows: Rows<D>,
    pub(super) rulers: Rulers<A, D>,
    pub(super) plan: Plan,
    /// Its part of the progress.
    pub(super) share: f64,
}

impl<A, const D: usize> Cell<A, D> {
    /// The rows' ends on `axis`, clipped to the cell, in order. The keys are those of the labels.
    pub(super) fn events(&self, axis: usize) -> Result<EventQueue> {
        let ([lows, highs], bounds) = (self.rows.ends(axis), &self.bounds);
        let clip = |end: &f64| end.max(bounds.low[axis]).min(bounds.high[axis]).key();
        EventQueue::new(lows.iter().zip(highs).map(|(low, high)| [clip(low), clip(high)]))
    }
}

/// How a cell is cut.
///
/// As in introsort, quick cuts run on a budget, which is a constant times the worst-case [`cost`].
/// A subtree that overspends falls back on the strict cuts that guarantee that cost.
#[derive(Clone, Copy, Debug)]
pub(super) enum Plan {
    Quick { budget: f64 },
    Strict { next_axis: usize },
}

impl Plan {
    /// The first split caps the budget.
    pub(super) const FRESH: Self = Self::Quick { budget: f64::INFINITY };
}

/// What a split leaves of its budget. The rest pays for its own passes, and bounds the depth.
const KEPT: f64 = 0.9;

/// Shares out the budget of a parent of `parent_rows` by the children's costs, and its progress by
/// their rows. The children come with the parent's plan and share.
pub(super) fn bequeath<A, const D: usize>(
    parent_rows: usize,
    children: &mut [Cell<A, D>],
    slack: f64,
) {
    let all_rows: usize = children.iter().map(|child| child.rows.len()).sum();
    let all_costs: f64 = children.iter().map(|child| cost::<D>(child.rows.len())).sum();
    for child in children {
        child.share *= child.rows.len() as f64 / all_rows as f64;
        if let Plan::Quick { budget } = child.plan {
            let left = budget.min(slack * cost::<D>(parent_rows)) * KEPT;
            child.plan = match left >= all_costs {
                true => Plan::Quick { budget: left * (cost::<D>(child.rows.len()) / all_costs) },
                false => Plan::Strict { next_axis: 0 },
            };
        }
    }
}

/// The worst-case cost of a cell, m^(d/2), but for a constant (a logarithm up to the plane).
///
/// It avoids `powf`, whose last bit differs between platforms.
fn cost<const D: usize>(rows: usize) -> f64 {
    let rows = rows as f64;
    let odd_part = if D > 2 && D % 2 == 1 { rows.sqrt() } else { 1.0 };
    (1..D / 2).fold(rows * odd_part, |cost, _| cost * rows).min(1e290)
}
