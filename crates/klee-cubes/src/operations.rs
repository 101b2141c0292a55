//! Counts of work, by which the bounds are tested.

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counts {
    pub operations: u64,
    /// The most times that one floater's edges were crossed in one cell.
    pub floater_crossings: u32,
}

impl Counts {
    pub(crate) fn absorb(&mut self, other: Self) {
        self.operations += other.operations;
        self.floater_crossings = self.floater_crossings.max(other.floater_crossings);
    }
}

/// What a search among `items` is charged.
pub(crate) fn searching(items: usize) -> u64 {
    u64::from(usize::BITS - items.leading_zeros())
}

/// What a sort of `items` is charged.
pub(crate) fn sorting(items: usize) -> u64 {
    items as u64 * searching(items)
}
