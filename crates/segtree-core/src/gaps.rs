//! The uncovered runs of a cover tree.

use std::iter::FusedIterator;
use std::ops::Range;

use box_core::Amount;

use crate::CoverTree;

/// The maximal runs of uncovered leaves in a range, from [`CoverTree::gaps`].
#[derive(Clone, Debug)]
pub struct Gaps<'a, A> {
    tree: &'a CoverTree<A>,
    remaining: Range<usize>,
    operations: u64,
}

impl<'a, A> Gaps<'a, A> {
    pub(crate) fn new(tree: &'a CoverTree<A>, leaves: Range<usize>) -> Self {
        Self { tree, remaining: leaves, operations: 0 }
    }

    /// The number of visits to nodes so far.
    pub fn operations(&self) -> u64 {
        self.operations
    }
}

impl<A: Amount> Gaps<'_, A> {
    /// Moves to the next leaf that is `covered`, or is not; failing that, to the range's end.
    fn skip_to(&mut self, covered: bool) -> usize {
        let found = self.tree.first_leaf(&self.remaining, covered, &mut self.operations);
        self.remaining.start = found.unwrap_or(self.remaining.end);
        self.remaining.start
    }
}

impl<A: Amount> Iterator for Gaps<'_, A> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let gap = self.skip_to(false)..self.skip_to(true);
        (!gap.is_empty()).then_some(gap)
    }
}

impl<A: Amount> FusedIterator for Gaps<'_, A> {}
