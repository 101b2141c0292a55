//! The shape that the trees over fixed leaves share: a perfect binary tree in one array.

use std::ops::Range;

use box_core::{Amount, Error, Result};

pub(crate) const ROOT: usize = 1;

/// Node `v` has the children `2v` and `2v + 1`. Padding fills the last level to a power of two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    /// The number of leaves, without the padding.
    pub(crate) leaves: usize,
    /// The node of leaf 0, which is also the number of leaves with the padding.
    pub(crate) first_leaf: usize,
}

/// One step of an update. A node's step comes after those of its children.
pub(crate) enum Step {
    /// The node lies inside the range, and its parent does not.
    Inside(usize),
    /// A descendant of the node may have changed.
    Above(usize),
}

impl Layout {
    /// The layout over `leaf_lengths`, and the total length below each node. A sum of some leaves
    /// that follows the tree's shape never exceeds these totals, so it cannot overflow.
    pub(crate) fn with_lengths<A: Amount>(leaf_lengths: Vec<A>) -> Result<(Self, Vec<A>)> {
        let leaves = leaf_lengths.len();
        let first_leaf = leaves.next_power_of_two();
        let mut lengths = vec![A::ZERO; 2 * first_leaf];
        for (leaf, length) in leaf_lengths.into_iter().enumerate() {
            if !(length >= A::ZERO && is_finite(&length)) {
                let (name, value) = (format!("the length of leaf {leaf}"), format!("{length:?}"));
                return Err(Error::invalid_argument(name, value, "finite and not negative"));
            }
            lengths[first_leaf + leaf] = length;
        }
        for node in (ROOT..first_leaf).rev() {
            let total = lengths[2 * node].clone().checked_add(lengths[2 * node + 1].clone());
            lengths[node] = total.ok_or_else(|| {
                let expected = format!("within the range of {}", std::any::type_name::<A>());
                Error::invalid_argument("the total length of the leaves", "too large", expected)
            })?;
        }
        Ok((Self { leaves, first_leaf }, lengths))
    }

    pub(crate) fn is_leaf(self, node: usize) -> bool {
        node >= self.first_leaf
    }

    /// The leaves below `node`, padding included.
    pub(crate) fn span(self, node: usize) -> Range<usize> {
        let height = self.first_leaf.ilog2() - node.ilog2();
        (node << height) - self.first_leaf..((node + 1) << height) - self.first_leaf
    }

    #[inline]
    pub(crate) fn check(self, range: &Range<usize>) -> Result<()> {
        if range.start <= range.end && range.end <= self.leaves {
            return Ok(());
        }
        let expected = format!("a rising range within 0..{}", self.leaves);
        Err(Error::invalid_argument("the range of leaves", format!("{range:?}"), expected))
    }

    /// Takes the steps of an update to `range`, from the leaves up, and returns their number.
    ///
    /// The same range always gives the same `Inside` nodes, and they hold no padding.
    #[inline]
    pub(crate) fn walk(self, range: Range<usize>, mut take: impl FnMut(Step)) -> u64 {
        if range.is_empty() {
            return 0;
        }
        let mut steps = 0;
        let mut take = |step| {
            steps += 1;
            take(step);
        };
        let (mut low, mut high) = (self.first_leaf + range.start, self.first_leaf + range.end);
        // The ancestors of the range's first and last leaf.
        let (mut left, mut right) = (low, high - 1);
        loop {
            if low < high {
                if low % 2 == 1 {
                    take(Step::Inside(low));
                }
                if high % 2 == 1 {
                    take(Step::Inside(high - 1));
                }
                (low, high) = (low.div_ceil(2), high / 2);
            }
            if left == ROOT {
                return steps;
            }
            (left, right) = (left / 2, right / 2);
            take(Step::Above(left));
            if right != left {
                take(Step::Above(right));
            }
        }
    }
}

fn is_finite<A: Amount>(length: &A) -> bool {
    (length.clone() * A::ZERO).is_zero()
}
