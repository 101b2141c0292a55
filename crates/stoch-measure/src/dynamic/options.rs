//! The choice of engine, and the memory budget.

use std::fmt;

/// The memory budget unless another is set: 2 GiB.
pub const DEFAULT_MAX_BYTES: usize = 1 << 31;

/// How a dynamic structure keeps its volume.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Engine {
    /// Whichever of the others is cheaper for the recent updates, and fits the budget. It changes
    /// engines once the savings have paid for the rebuild.
    #[default]
    Auto,
    /// The paper's structure: amortised O(n^((d−1)/2) log n) an update on any input, in O(n^(d/2))
    /// space, or O(n) on a line. The constants grow exponentially with d.
    OvermarsYap,
    /// A k-d tree that measures again the cells that a box meets: amortised O(log² n) an update, in
    /// O(n) space, while the boxes are small and each meets few others. Among long or large boxes,
    /// even disjoint ones, an update can cost more than measuring from scratch.
    Local,
}

impl fmt::Display for Engine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Auto => "auto",
            Self::OvermarsYap => "overmars-yap",
            Self::Local => "local",
        })
    }
}

/// How to set up a dynamic structure.
#[derive(Clone, Debug)]
pub struct DynamicOptions {
    pub(super) engine: Engine,
    pub(super) max_bytes: usize,
}

impl DynamicOptions {
    /// The defaults: [`Engine::Auto`] within [`DEFAULT_MAX_BYTES`].
    pub fn new() -> Self {
        Self { engine: Engine::Auto, max_bytes: DEFAULT_MAX_BYTES }
    }

    /// Uses `engine`.
    #[must_use]
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Refuses whatever would make the structure hold more than `max_bytes`.
    ///
    /// The budget is for the memory held between updates. While an update rebuilds, it briefly holds
    /// the old part and the new.
    #[must_use]
    pub fn max_bytes(self, max_bytes: usize) -> Self {
        Self { max_bytes, ..self }
    }
}

impl Default for DynamicOptions {
    fn default() -> Self {
        Self::new()
    }
}
