//! An AVL tree over the primitive intervals, with the sum and push-up invariants.
//!
//! It spans every [key](box_core::Scalar::key). The outermost keys are no floats, but a length is
//! taken only where there is weight, and none lies beyond the outermost segments.

use box_core::{Amount, Measure, Result, WideFloat, invariant};

use crate::{OrderedGroup, push_up};

const LEFT: usize = 0;
const RIGHT: usize = 1;

#[derive(Clone, Debug)]
pub(super) struct Node<M: Measure, G> {
    low: u64,
    high: u64,
    /// The weight over the whole interval that no ancestor holds (*FF*).
    weight: G,
    /// What the weights of the descendants cover.
    below: Lengths<M>,
    height: u8,
    /// In a leaf, the number of segment ends at `low`.
    ends: usize,
    children: Option<Box<[Self; 2]>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Lengths<M: Measure> {
    /// The paper's *μ*.
    pub(super) covered: M::Wide,
    /// The complement of the paper's *ν*.
    pub(super) expected: WideFloat,
}

impl<M: Measure, G: OrderedGroup> Node<M, G> {
    pub(super) fn whole_line() -> Self {
        Self::leaf(0, u64::MAX, 0)
    }

    fn leaf(low: u64, high: u64, ends: usize) -> Self {
        let below = Lengths { covered: Amount::ZERO, expected: Amount::ZERO };
        Self { low, high, weight: G::IDENTITY, below, height: 0, ends, children: None }
    }

    /// What this node's weight and its descendants' cover: equations (1) and (2).
    pub(super) fn lengths(&self) -> Lengths<M> {
        if self.weight == G::IDENTITY {
            return self.below.clone();
        }
        let length = if M::IS_EXACT {
            WideFloat::from((self.high - self.low) as f64)
        } else {
            WideFloat::between(self.low, self.high)
        };
        let below = self.below.expected;
        Lengths {
            covered: Amount::between(self.low, self.high),
            expected: below + (length - below) * self.weight.covered_fraction().into(),
        }
    }

    /// Adds `weight` to the canonical nodes of a range of primitive intervals.
    pub(super) fn add_weight(&mut self, [low, high]: [u64; 2], weight: G, visits: &mut u64) {
        *visits += 1;
        if low <= self.low && self.high <= high {
            self.weight = self.weight.plus(weight);
        } else if let Some(children) = self.children.as_deref_mut() {
            for child in children.iter_mut().filter(|child| low < child.high && child.low < high) {
                child.add_weight([low, high], weight, visits);
            }
            self.refresh();
        }
    }

    /// Counts a segment end at `key`, and tells whether that split a primitive interval.
    pub(super) fn add_end(&mut self, key: u64, visits: &mut u64) -> bool {
        self.edit_leaf(key, visits, |leaf| {
            if leaf.low == key {
                leaf.ends += 1;
                return false;
            }
            let halves = [Self::leaf(leaf.low, key, leaf.ends), Self::leaf(key, leaf.high, 1)];
            leaf.children = Some(Box::new(halves));
            leaf.refresh();
            true
        })
    }

    /// Forgets a segment end at `key`, and tells whether that merged two primitive intervals.
    pub(super) fn remove_end(&mut self, key: u64, visits: &mut u64) -> bool {
        let freed_up_to = self.edit_leaf(key, visits, |leaf| {
            leaf.ends -= 1;
            (leaf.ends == 0).then(|| std::mem::replace(&mut leaf.high, key))
        });
        // With no end between them, the two intervals have the same total weight.
        freed_up_to.map(|high| self.edit_leaf(key - 1, visits, |leaf| leaf.high = high)).is_some()
    }

    /// Runs `edit` on the leaf that holds `key`, drops the leaf if that empties it, and restores
    /// the invariants on the way back.
    fn edit_leaf<R>(&mut self, key: u64, visits: &mut u64, edit: impl FnOnce(&mut Self) -> R) -> R {
        *visits += 1;
        let Some(children) = self.children.as_deref_mut() else { return edit(self) };
        let side = usize::from(key >= children[RIGHT].low);
        let result = children[side].edit_leaf(key, visits, edit);
        if children[side].low == children[side].high {
            let sibling = children[1 - side].take();
            *self = Self { weight: self.weight.plus(sibling.weight), ..sibling };
        } else {
            self.rebalance();
        }
        result
    }

    fn take(&mut self) -> Self {
        std::mem::replace(self, Self::whole_line())
    }

    fn rebalance(&mut self) {
        let Some(children) = self.children.as_deref_mut() else { return };
        let tall = usize::from(children[RIGHT].height > children[LEFT].height);
        if children[tall].height <= children[1 - tall].height + 1 {
            return self.refresh();
        }
        let leans_inwards = |pair: &[Self; 2]| pair[1 - tall].height > pair[tall].height;
        if children[tall].children.as_deref().is_some_and(leans_inwards) {
            children[tall].rotate(1 - tall);
        }
        self.rotate(tall);
    }

    /// Raises the outer grandchild on `side`. Its parent's weight is pushed down first, because
    /// that node comes to stand for another interval.
    fn rotate(&mut self, side: usize) {
        let children = self.children.as_deref_mut().expect("only inner nodes rotate");
        let mut pivot = children[side].take();
        let lower = pivot.children.as_deref_mut().expect("the taller child is no leaf");
        let weight = std::mem::replace(&mut pivot.weight, G::IDENTITY);
        lower.iter_mut().for_each(|node| node.weight = node.weight.plus(weight));
        children[side] = lower[side].take();
        lower[side] = lower[1 - side].take();
        lower[1 - side] = children[1 - side].take();
        pivot.refresh();
        children[1 - side] = pivot;
        self.refresh();
    }

    /// Pushes the children's common weight up, and recomputes all that depends on them.
    fn refresh(&mut self) {
        let Some([left, right]) = self.children.as_deref_mut() else { return };
        let mut weights = [left.weight, right.weight];
        self.weight = self.weight.plus(push_up(&mut weights));
        [left.weight, right.weight] = weights;
        (self.low, self.high) = (left.low, right.high);
        self.height = 1 + left.height.max(right.height);
        self.below = left.lengths().plus(right.lengths());
    }

    /// Checks this subtree, and lists each leaf's lower end, ends and total weight.
    pub(super) fn check(&self, above: G, leaves: &mut Vec<(u64, usize, G)>) -> Result<()> {
        let total = above.plus(self.weight);
        let Some([left, right]) = self.children.as_deref() else {
            leaves.push((self.low, self.ends, total));
            return invariant(self.low < self.high && self.height == 0, "a leaf is an interval");
        };
        let tiled = [left.low, left.high, right.high] == [self.low, right.low, self.high];
        invariant(tiled, "the children tile their parent")?;
        invariant(left.weight.min(right.weight) == G::IDENTITY, "common weight is pushed up")?;
        invariant(self.height == 1 + left.height.max(right.height), "heights are current")?;
        invariant(left.height.abs_diff(right.height) <= 1, "the tree is balanced")?;
        invariant(self.below == left.lengths().plus(right.lengths()), "lengths are current")?;
        left.check(total, leaves)?;
        right.check(total, leaves)
    }
}

impl<M: Measure> Lengths<M> {
    fn plus(self, other: Self) -> Self {
        Self { covered: self.covered + other.covered, expected: self.expected + other.expected }
    }
}
