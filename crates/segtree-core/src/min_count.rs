//! The min-count tree: the first solution of Sleator's note.

use std::ops::Range;

use box_core::{Amount, Result, invariant};

use crate::layout::{Layout, ROOT, Step};

/// The value of the padding, which no leaf reaches within 2⁶³ updates.
const PADDING: i128 = 1 << 126;

/// An integer on each of n leaves, under additions to ranges: the least value, and the length of
/// the leaves that have it.
///
/// Values start at 0, may turn negative, and never overflow. Unlike in a
/// [`CoverTree`](crate::CoverTree), a subtraction need not match an earlier addition. Space is O(n).
///
/// ```
/// use segtree_core::MinCountTree;
///
/// let mut tree = MinCountTree::new([2_u64, 3, 5])?;
/// tree.add(0..3, 1)?;
/// tree.add(1..2, -1)?;
/// assert_eq!((tree.minimum(), tree.length_at_minimum()), (Some(0), 3));
/// assert_eq!(tree.covered_length(), Some(7));
/// # Ok::<(), segtree_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MinCountTree<A> {
    layout: Layout,
    nodes: Vec<Node<A>>,
    operations: u64,
}

#[derive(Clone, Debug, PartialEq)]
struct Node<A> {
    /// What has been added to every leaf below (`delta`).
    increment: i128,
    /// The least value below, without the increments of the nodes above (`minval`).
    minimum: i128,
    /// The length of the leaves below that have that value (`minvalCount`).
    length_at_minimum: A,
    /// The length of the others, which as a difference of floats would lose its digits.
    length_above_minimum: A,
    /// The length of all leaves below. Adding the two parts instead could round up to infinity.
    length: A,
}

impl<A: Amount> MinCountTree<A> {
    /// A tree with the value 0 on leaves of the given lengths. Takes O(n).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if a length is negative or not
    /// finite, or if `A` cannot hold their total.
    pub fn new(leaf_lengths: impl IntoIterator<Item = A>) -> Result<Self> {
        let (layout, lengths) = Layout::with_lengths(leaf_lengths.into_iter().collect())?;
        let untouched = |(node, length): (usize, A)| Node {
            increment: 0,
            minimum: if layout.span(node.max(ROOT)).start < layout.leaves { 0 } else { PADDING },
            length_at_minimum: length.clone(),
            length_above_minimum: A::ZERO,
            length,
        };
        let nodes = lengths.into_iter().enumerate().map(untouched).collect();
        Ok(Self { layout, nodes, operations: 0 })
    }

    /// Adds `increment` to the value of each of `leaves`. Takes O(log n).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if the range is reversed or passes
    /// the last leaf.
    pub fn add(&mut self, leaves: Range<usize>, increment: i64) -> Result<()> {
        self.layout.check(&leaves)?;
        let nodes = &mut self.nodes;
        self.operations += self.layout.walk(leaves, |step| match step {
            Step::Inside(node) => {
                nodes[node].increment += i128::from(increment);
                nodes[node].minimum += i128::from(increment);
            }
            Step::Above(node) => nodes[node] = from_children(nodes, node),
        });
        Ok(())
    }

    /// The least value, or `None` if there are no leaves. Takes O(1).
    pub fn minimum(&self) -> Option<i128> {
        (self.layout.leaves > 0).then_some(self.nodes[ROOT].minimum)
    }

    /// The total length of the leaves that have the least value. Takes O(1).
    pub fn length_at_minimum(&self) -> A {
        self.nodes[ROOT].length_at_minimum.clone()
    }

    /// The total length of all other leaves. Takes O(1).
    pub fn length_above_minimum(&self) -> A {
        self.nodes[ROOT].length_above_minimum.clone()
    }

    /// The total length of the leaves whose value is positive. Takes O(1).
    ///
    /// It is `None` while some value is negative: the tree then cannot tell the zeros from the rest.
    pub fn covered_length(&self) -> Option<A> {
        match self.nodes[ROOT].minimum {
            ..0 => None,
            0 => Some(self.length_above_minimum()),
            1.. => Some(self.nodes[ROOT].length.clone()),
        }
    }

    /// The number of leaves, n.
    pub fn leaves(&self) -> usize {
        self.layout.leaves
    }

    /// The number of visits to nodes by all updates so far.
    pub fn operations(&self) -> u64 {
        self.operations
    }

    /// Checks every node against its children. Takes O(n).
    ///
    /// # Errors
    ///
    /// [`Error::BrokenInvariant`](crate::Error::BrokenInvariant), which would be a bug in this
    /// crate.
    pub fn check_invariants(&self) -> Result<()> {
        for (index, node) in self.nodes.iter().enumerate().skip(ROOT) {
            let padded = self.layout.span(index).end > self.layout.leaves;
            let holds = if self.layout.is_leaf(index) {
                node.minimum == if padded { PADDING } else { node.increment }
                    && node.length_above_minimum.is_zero()
            } else {
                *node == from_children(&self.nodes, index)
            };
            invariant(holds, format_args!("node {index} follows from its children"))?;
            invariant(!padded || node.increment == 0, "nothing is added to the padding")?;
        }
        Ok(())
    }
}

#[inline(always)]
fn from_children<A: Amount>(nodes: &[Node<A>], node: usize) -> Node<A> {
    let (left, right) = (&nodes[2 * node], &nodes[2 * node + 1]);
    let least = left.minimum.min(right.minimum);
    let split = |child: &Node<A>| {
        if child.minimum == least {
            (child.length_at_minimum.clone(), child.length_above_minimum.clone())
        } else {
            (A::ZERO, child.length.clone())
        }
    };
    let ((left_at, left_above), (right_at, right_above)) = (split(left), split(right));
    let increment = nodes[node].increment;
    Node {
        increment,
        minimum: increment + least,
        length_at_minimum: left_at + right_at,
        length_above_minimum: left_above + right_above,
        length: nodes[node].length.clone(),
    }
}
