//! The anonymous segment tree of Yıldız, Foschini, Hershberger and Suri (Section 3).

mod node;

use std::collections::BTreeMap;

use box_core::{Aabb, Error, Handle, Measure, Result, Scalar, Slots, invariant};

use self::node::Node;
use crate::OrderedGroup;

/// Names one segment of one [`AnonymousTree`].
pub type AnonymousHandle = Handle<WeightedSegment>;

/// The kind of an [`AnonymousHandle`].
#[derive(Debug)]
pub enum WeightedSegment {}

/// A changing set of n weighted segments, whose coordinates need not be known in advance: the
/// length that they cover, and the length that they are expected to cover.
///
/// Weights come from an [`OrderedGroup`]: integers to count, or [`Hazard`](crate::Hazard) for
/// probabilities. No node knows which segments lie over it, only their total weight, so the tree
/// can rotate. Updates take O(log n), queries O(1), and space is O(n) in the segments now held.
///
/// ```
/// use segtree_core::{Aabb, AnonymousTree, Hazard, Probability};
///
/// let mut tree = AnonymousTree::new();
/// let first = tree.insert(Aabb::new([0], [5])?, Hazard::CERTAIN)?;
/// tree.insert(Aabb::new([2], [10])?, Probability::new(0.5)?.into())?;
/// assert_eq!(tree.covered_length()?, 10);
/// assert_eq!(tree.expected_length()?, 7.5);
/// tree.remove(first)?;
/// assert_eq!(tree.expected_length()?, 4.0);
/// # Ok::<(), segtree_core::Error>(())
/// ```
///
/// A group of your own:
///
/// ```
/// use segtree_core::{Aabb, AnonymousTree, OrderedGroup};
///
/// /// Sheets of a filter, each of which stops half of the light.
/// #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
/// struct Sheets(i32);
///
/// impl OrderedGroup for Sheets {
///     const IDENTITY: Self = Self(0);
///     fn plus(self, other: Self) -> Self { Self(self.0 + other.0) }
///     fn minus(self, other: Self) -> Self { Self(self.0 - other.0) }
///     fn covered_fraction(self) -> f64 { 1.0 - 0.5_f64.powi(self.0) }
/// }
///
/// let mut window = AnonymousTree::new();
/// window.insert(Aabb::new([0.0], [8.0])?, Sheets(1))?;
/// window.insert(Aabb::new([4.0], [8.0])?, Sheets(2))?;
/// assert_eq!(window.expected_length()?, 4.0 * 0.5 + 4.0 * 0.875);
/// # Ok::<(), segtree_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnonymousTree<T: Scalar, G> {
    root: Node<T::Measure, G>,
    /// A map, because a table of slots would stay as large as it has ever been.
    segments: BTreeMap<AnonymousHandle, (Aabb<T, 1>, G)>,
    /// No sum in the tree exceeds this one, so only this one is checked for overflow.
    total_weight: G,
    primitive_intervals: usize,
    operations: u64,
}

impl<T: Scalar, G: OrderedGroup> AnonymousTree<T, G> {
    /// A tree with no segments, which holds no memory.
    pub fn new() -> Self {
        Self {
            root: Node::whole_line(),
            segments: BTreeMap::new(),
            total_weight: G::IDENTITY,
            primitive_intervals: 1,
            operations: 0,
        }
    }

    /// Adds `segment`, which may be flat. Takes O(log n).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if `weight` is below the identity, or if the group cannot hold the
    /// sum of all weights.
    pub fn insert(&mut self, segment: Aabb<T, 1>, weight: G) -> Result<AnonymousHandle> {
        self.total_weight = admit(self.total_weight, weight)?;
        for key in inner_keys(&segment) {
            self.primitive_intervals += usize::from(self.root.add_end(key, &mut self.operations));
        }
        self.root.add_weight(keys(&segment), weight, &mut self.operations);
        let handle = Slots::new().insert(());
        self.segments.insert(handle, (segment, weight));
        Ok(handle)
    }

    /// Takes a segment out, and returns it with its weight. Takes O(log n).
    ///
    /// # Errors
    ///
    /// [`Error::UnknownHandle`] if the segment has been removed, or belongs to another tree.
    pub fn remove(&mut self, handle: AnonymousHandle) -> Result<(Aabb<T, 1>, G)> {
        let weight = self.set_weight(handle, G::IDENTITY)?;
        let (segment, _) = self.segments.remove(&handle).ok_or_else(|| unknown(handle))?;
        for key in inner_keys(&segment) {
            let merged = self.root.remove_end(key, &mut self.operations);
            self.primitive_intervals -= usize::from(merged);
        }
        if self.is_empty() {
            self.segments = BTreeMap::new();
        }
        Ok((segment, weight))
    }

    /// Gives a segment another weight, and returns the old one. Takes O(log n).
    ///
    /// # Errors
    ///
    /// Those of [`insert`](Self::insert) and [`remove`](Self::remove).
    pub fn set_weight(&mut self, handle: AnonymousHandle, weight: G) -> Result<G> {
        let (segment, old) = self.segments.get_mut(&handle).ok_or_else(|| unknown(handle))?;
        self.total_weight = admit(self.total_weight.minus(*old), weight)?;
        self.root.add_weight(keys(segment), weight.minus(*old), &mut self.operations);
        Ok(std::mem::replace(old, weight))
    }

    /// The length under segments that weigh more than the identity: exact on integers. Takes O(1).
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a float length is too large for `f64`.
    pub fn covered_length(&self) -> Result<T::Measure> {
        T::Measure::from_wide(self.root.lengths().covered)
    }

    /// The integral along the line of the total weight's
    /// [`covered_fraction`](OrderedGroup::covered_fraction). Takes O(1).
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if it is too large for `f64`.
    pub fn expected_length(&self) -> Result<f64> {
        self.root.lengths().expected.to_f64()
    }

    /// The number of segments, n.
    pub fn len(&self) -> usize {
        self.segments.len()
    }

    /// Whether there are no segments.
    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// The visits to nodes by all updates so far.
    pub fn operations(&self) -> u64 {
        self.operations
    }

    /// The bytes allocated, taking the map of handles to be half full. Takes O(1).
    pub fn heap_bytes(&self) -> usize {
        let entry = size_of::<(AnonymousHandle, Aabb<T, 1>, G)>();
        2 * (self.primitive_intervals - 1) * size_of::<Node<T::Measure, G>>()
            + 2 * self.len() * entry
    }

    /// Checks the sum and push-up invariants, the balance, and every stored length. Takes
    /// O(n log n).
    ///
    /// # Errors
    ///
    /// [`Error::BrokenInvariant`], which is a bug here or a broken law of the group.
    pub fn check_invariants(&self) -> Result<()> {
        let mut steps = BTreeMap::from([(0, (0, G::IDENTITY))]);
        for (segment, weight) in self.segments.values() {
            let changes = [*weight, G::IDENTITY.minus(*weight)];
            for (key, change) in keys(segment).into_iter().zip(changes) {
                let (ends, step) = steps.entry(key).or_insert((0, G::IDENTITY));
                (*ends, *step) = (*ends + usize::from(key != 0), step.plus(change));
            }
        }
        steps.remove(&u64::MAX);
        let expected = steps.into_iter().scan(G::IDENTITY, |total, (low, (ends, step))| {
            *total = total.plus(step);
            Some((low, ends, *total))
        });
        let mut leaves = Vec::new();
        self.root.check(G::IDENTITY, &mut leaves)?;
        invariant(leaves.len() == self.primitive_intervals, "the leaves are counted")?;
        invariant(expected.eq(leaves), "each primitive interval's path sums to its total weight")
    }
}

impl<T: Scalar, G: OrderedGroup> Default for AnonymousTree<T, G> {
    fn default() -> Self {
        Self::new()
    }
}

fn keys<T: Scalar>(segment: &Aabb<T, 1>) -> [u64; 2] {
    [segment.min()[0].key(), segment.max()[0].key()]
}

/// The ends of the line itself bound a primitive interval already.
fn inner_keys<T: Scalar>(segment: &Aabb<T, 1>) -> impl Iterator<Item = u64> {
    keys(segment).into_iter().filter(|&key| key != 0 && key != u64::MAX)
}

/// The total with one more weight.
fn admit<G: OrderedGroup>(total: G, weight: G) -> Result<G> {
    let refusal = |expected| Error::invalid_argument("the weight", format!("{weight:?}"), expected);
    if weight < G::IDENTITY {
        return Err(refusal("the identity or more"));
    }
    total.checked_plus(weight).ok_or_else(|| refusal("small enough for the sum of all to fit"))
}

fn unknown(handle: AnonymousHandle) -> Error {
    Error::UnknownHandle { handle: format!("{handle:?}") }
}
