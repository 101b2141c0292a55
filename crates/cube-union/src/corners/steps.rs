//! The visible steps of one staircase, as a linked list that a segment tree splices together.
//!
//! A staircase is tallest at its own side of the cell. Call a node's child on that side *near*, and
//! the other *far*. The node's list is a head of the near list, then one step of its own, then a
//! tail of the far list. As in Overmars and van Leeuwen's dynamic maxima, a splice is undone on the
//! way down and redone on the way up, so the root's list is always ready to be walked.

use std::iter;

use crate::wall::{Finger, ROOT};

/// Steps are named by their nodes, and no node is 0.
const NONE: u32 = 0;

/// A horizontal edge of a staircase, of which the wall leaves some part free.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Step {
    /// Its square's reach. A node without a step has 0 here.
    pub(super) reach: u32,
    pub(super) start: u32,
    pub(super) end: u32,
    /// On the column `start`.
    pub(super) finger: Finger,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Node {
    step: Step,
    /// What follows `step`, in the highest node that lists it.
    next: u32,
    /// The last step kept from the near child.
    head_end: u32,
    /// What followed `head_end` in the near child.
    cut_off: u32,
    /// The first step kept from the far child.
    tail_start: u32,
}

/// The steps of every inner node, by falling reach.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct StepLists {
    nodes: Vec<Node>,
    east: bool,
}

impl StepLists {
    pub(super) fn new(leaves: usize, east: bool) -> Self {
        Self { nodes: vec![Node::default(); leaves], east }
    }

    /// The near and the far child.
    pub(super) fn children(&self, node: usize) -> [usize; 2] {
        let near = 2 * node + usize::from(self.east);
        [near, near ^ 1]
    }

    /// Empties a node's list and gives its children theirs back. Its ancestors must be undone.
    pub(super) fn undo(&mut self, node: usize) {
        let Node { head_end, cut_off, .. } = std::mem::take(&mut self.nodes[node]);
        if head_end != NONE {
            self.nodes[head_end as usize].next = cut_off;
        }
    }

    /// Makes the list of an undone node from the near steps that reach beyond `floor`, its own
    /// `step`, and the far steps that stay below `ceiling`. Takes O(log m).
    pub(super) fn splice(
        &mut self,
        node: usize,
        step: Option<Step>,
        [floor, ceiling]: [u32; 2],
        operations: &mut u64,
    ) {
        let [near, far] = self.children(node);
        let head_end = self.last_beyond(near, floor, operations);
        let tail_start = self.first_where(far, |step| step.reach < ceiling, operations);
        let mut spliced = Node { head_end, tail_start, ..Node::default() };
        let mut after_head = tail_start;
        if let Some(step) = step {
            (spliced.step, spliced.next, after_head) = (step, tail_start, node as u32);
        }
        if head_end != NONE {
            let link = &mut self.nodes[head_end as usize].next;
            spliced.cut_off = std::mem::replace(link, after_head);
        }
        self.nodes[node] = spliced;
    }

    /// The root's steps from the first that `is_reached`, as all later ones must be. The search
    /// takes O(log m), and each step O(1).
    pub(super) fn walk_from<F: Fn(&Step) -> bool>(
        &self,
        is_reached: F,
        operations: &mut u64,
    ) -> impl Iterator<Item = &Step> + use<'_, F> {
        let first = self.node(self.first_where(ROOT, is_reached, operations));
        iter::successors(first, |node| self.node(node.next)).map(|node| &node.step)
    }

    fn node(&self, name: u32) -> Option<&Node> {
        (name != NONE).then(|| &self.nodes[name as usize])
    }

    /// The first step in the list of `node` that passes `test`, as all later ones must.
    fn first_where(
        &self,
        mut node: usize,
        test: impl Fn(&Step) -> bool,
        operations: &mut u64,
    ) -> u32 {
        let passes = |name| self.node(name).is_some_and(|node| test(&node.step));
        while let Some(&Node { step, head_end, tail_start, .. }) = self.nodes.get(node) {
            *operations += 1;
            let [near, far] = self.children(node);
            if passes(head_end) {
                node = near;
            } else if step.reach > 0 && test(&step) {
                return node as u32;
            } else if tail_start == NONE || passes(tail_start) {
                return tail_start;
            } else {
                node = far;
            }
        }
        NONE
    }

    /// The last step in the list of `node` that reaches beyond `floor`.
    fn last_beyond(&self, mut node: usize, floor: u32, operations: &mut u64) -> u32 {
        let passes = |name| self.node(name).is_some_and(|node| node.step.reach > floor);
        while let Some(&Node { step, head_end, tail_start, .. }) = self.nodes.get(node) {
            *operations += 1;
            let [near, far] = self.children(node);
            if passes(tail_start) {
                node = far;
            } else if step.reach > floor {
                return node as u32;
            } else if head_end == NONE || passes(head_end) {
                return head_end;
            } else {
                node = near;
            }
        }
        NONE
    }
}
