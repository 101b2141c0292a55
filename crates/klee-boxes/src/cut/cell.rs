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

    /// What a split leaves of its budget. The rest pays for its own passes, and bounds the depth.
    const KEPT: f64 = 0.9;

    /// The plan of a child, from the costs of the parent, of the child, and of all the children.
    pub(super) fn for_child(self, slack: f64, [parent, child, children]: [f64; 3]) -> Self {
        let Self::Quick { budget } = self else { return self };
        let left = budget.min(slack * parent) * Self::KEPT;
        if left >= children {
            Self::Quick { budget: left * (child / children) }
        } else {
            Self::Strict { next_axis: 0 }
        }
    }
}

/// The worst-case cost of a cell, m^(d/2), but for a constant (a logarithm up to the plane).
///
/// It avoids `powf`, whose last bit differs between platforms.
pub(super) fn cost<const D: usize>(rows: usize) -> f64 {
    let rows = rows as f64;
    let odd_part = if D > 2 && D % 2 == 1 { rows.sqrt() } else { 1.0 };
    (1..D / 2).fold(rows * odd_part, |cost, _| cost * rows).min(1e290)
}
