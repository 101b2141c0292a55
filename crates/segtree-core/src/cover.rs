//! The cover tree: Bentley's segment tree, which Sleator's note calls the folklore solution.

use std::ops::Range;

use box_core::{Amount, Error, Handle, Result, Slots, invariant};

use crate::gaps::Gaps;
use crate::layout::{Layout, ROOT, Step};

/// Names one segment of one [`CoverTree`].
pub type SegmentHandle = Handle<Segment>;

/// The kind of a [`SegmentHandle`].
#[derive(Debug)]
pub enum Segment {}

/// A changing set of segments over a fixed row of n leaves: the length that they cover, and the
/// gaps between them.
///
/// A segment is a range of leaves. It is removed by its handle, so a removal always matches an
/// insertion, which the tree's counts depend on. Space is linear in the leaves and segments.
///
/// ```
/// use segtree_core::CoverTree;
///
/// let mut tree = CoverTree::new([0.5; 8])?;
/// tree.insert(1..3)?;
/// let handle = tree.insert(5..6)?;
/// assert_eq!(tree.covered_length(), 1.5);
/// assert_eq!(tree.gaps(0..8)?.collect::<Vec<_>>(), [0..1, 3..5, 6..8]);
/// assert_eq!(tree.remove(handle)?, 5..6);
/// assert!(tree.remove(handle).is_err());
/// # Ok::<(), segtree_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CoverTree<A> {
    layout: Layout,
    nodes: Vec<Node<A>>,
    segments: Slots<Segment, Range<usize>>,
    operations: u64,
}

#[derive(Clone, Debug, PartialEq)]
struct Node<A> {
    /// The length of all leaves below.
    length: A,
    /// The length covered by the segments counted here and below (`coverageLength`).
    covered_length: A,
    /// The segments that span this node but not its parent (`delta`).
    count: u32,
    /// Whether those of `covered_length` leave some leaf uncovered, and whether they cover some.
    /// Lengths cannot tell: a leaf may have none, or too little to change a float.
    has_gap: bool,
    has_cover: bool,
}

impl<A: Amount> CoverTree<A> {
    /// A tree with no segments, over leaves of the given lengths. Takes O(n).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if a length is negative or not finite, or if `A` cannot hold
    /// their total.
    pub fn new(leaf_lengths: impl IntoIterator<Item = A>) -> Result<Self> {
        let (layout, lengths) = Layout::with_lengths(leaf_lengths.into_iter().collect())?;
        let uncovered = |length| Node {
            length,
            covered_length: A::ZERO,
            count: 0,
            has_gap: true,
            has_cover: false,
        };
        let nodes = lengths.into_iter().map(uncovered).collect();
        Ok(Self { layout, nodes, segments: Slots::new(), operations: 0 })
    }

    /// Adds the segment over `leaves`, which may be empty. Takes O(log n).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the range is reversed or passes the last leaf, and
    /// [`Error::LimitExceeded`] if the tree already holds 2³² − 1 segments.
    pub fn insert(&mut self, leaves: Range<usize>) -> Result<SegmentHandle> {
        self.layout.check(&leaves)?;
        let limit = u64::from(u32::MAX);
        if self.len() as u64 == limit {
            return Err(Error::LimitExceeded { unit: "segments", needed: limit + 1, limit });
        }
        self.update(leaves.clone(), 1);
        Ok(self.segments.insert(leaves))
    }

    /// Takes a segment out, and returns its leaves. Takes O(log n).
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the segment has been removed, or belongs to another tree.
    pub fn remove(&mut self, handle: SegmentHandle) -> Result<Range<usize>> {
        let leaves = self.segments.remove(handle)?;
        self.update(leaves.clone(), -1);
        Ok(leaves)
    }

    /// The total length of the leaves that some segment covers. Takes O(1).
    pub fn covered_length(&self) -> A {
        self.nodes[ROOT].covered_length.clone()
    }

    /// The maximal runs of uncovered leaves among `leaves`, in rising order. Leaves of length 0
    /// count like any other. Each call of `next` takes O(log n), however many segments it passes.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the range is reversed or passes the last leaf.
    pub fn gaps(&self, leaves: Range<usize>) -> Result<Gaps<'_, A>> {
        self.layout.check(&leaves)?;
        Ok(Gaps::new(self, leaves))
    }

    /// The number of leaves, n.
    pub fn leaves(&self) -> usize {
        self.layout.leaves
    }

    /// The number of segments.
    pub fn len(&self) -> usize {
        self.segments.len()
    }

    /// Whether there are no segments.
    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// The number of visits to nodes by all updates so far.
    pub fn operations(&self) -> u64 {
        self.operations
    }

    /// Checks every node against the segments. Takes O(n + m log n) for m segments.
    ///
    /// # Errors
    ///
    /// [`Error::BrokenInvariant`], which would be a bug in this crate.
    pub fn check_invariants(&self) -> Result<()> {
        let mut counts = vec![0; self.nodes.len()];
        for (_, leaves) in self.segments.iter() {
            self.layout.walk(leaves.clone(), |step| {
                if let Step::Inside(node) = step {
                    counts[node] += 1;
                }
            });
        }
        let mut rebuilt = self.clone();
        for node in (ROOT..self.nodes.len()).rev() {
            rebuilt.nodes[node].count = counts[node];
            rebuilt.refresh(node);
            let holds = rebuilt.nodes[node] == self.nodes[node];
            invariant(holds, format_args!("node {node} follows from the segments"))?;
        }
        Ok(())
    }

    /// The first of `leaves` that is `covered`, or is not. Adds the nodes seen to `visits`.
    pub(crate) fn first_leaf(
        &self,
        leaves: &Range<usize>,
        covered: bool,
        visits: &mut u64,
    ) -> Option<usize> {
        self.first_leaf_below(ROOT, leaves, covered, visits)
    }

    fn first_leaf_below(
        &self,
        node: usize,
        leaves: &Range<usize>,
        covered: bool,
        visits: &mut u64,
    ) -> Option<usize> {
        *visits += 1;
        let span = self.layout.span(node);
        let first = span.start.max(leaves.start);
        if first >= span.end.min(leaves.end) {
            return None;
        }
        let Node { has_gap, has_cover, .. } = self.nodes[node];
        if has_gap != has_cover {
            return (has_cover == covered).then_some(first);
        }
        // A mixed node inside the range holds an answer, so only the range's two ends can fail.
        self.first_leaf_below(2 * node, leaves, covered, visits)
            .or_else(|| self.first_leaf_below(2 * node + 1, leaves, covered, visits))
    }

    fn update(&mut self, leaves: Range<usize>, change: i32) {
        let layout = self.layout;
        let steps = layout.walk(leaves, |step| match step {
            Step::Inside(node) => {
                let count = &mut self.nodes[node].count;
                *count = count.wrapping_add_signed(change);
                self.refresh(node);
            }
            Step::Above(node) => self.refresh(node),
        });
        self.operations += steps;
    }

    /// Derives a node's fields from its count and its children.
    #[inline(always)]
    fn refresh(&mut self, node: usize) {
        let (below, has_gap, has_cover) = match self.nodes.get(2 * node..2 * node + 2) {
            Some([left, right]) => (
                left.covered_length.clone() + right.covered_length.clone(),
                left.has_gap | right.has_gap,
                left.has_cover | right.has_cover,
            ),
            _ => (A::ZERO, true, false),
        };
        let node = &mut self.nodes[node];
        let spanned = node.count > 0;
        node.covered_length = std::hint::select_unpredictable(spanned, node.length.clone(), below);
        node.has_gap = has_gap & !spanned;
        node.has_cover = has_cover | spanned;
    }
}
