//! Builds a balanced tree from the top down, at once or a few operations at a time.

use std::ops::Range;

use box_core::Coordinate;

use super::entry::Entry;
use super::forest::Forest;
use super::select::Selection;
use super::shape::Shape;
use crate::arena::allocated;
use crate::model::Model;

/// Entries that have one part of `level` to themselves, and must be cut into `parts`.
#[derive(Clone)]
struct Task {
    range: Range<usize>,
    level: usize,
    parts: usize,
}

/// What a builder leaves in the blocks.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Blocks {
    Filled,
    /// Nothing: the entries only say where to cut, because the points change meanwhile.
    Empty,
}

#[derive(Clone)]
pub(super) struct Builder<T, const D: usize, M: Model> {
    /// The anchor of the new tree.
    pub(super) anchor: u32,
    entries: Vec<Entry<T, D, M>>,
    blocks: Blocks,
    /// The last task comes first, and has the first entries.
    tasks: Vec<Task>,
    /// The search for the last task's cut.
    selection: Option<Selection>,
}

impl<T: Coordinate, const D: usize, M: Model> Builder<T, D, M> {
    /// Starts a whole tree, or with `Some(level)` the two halves of a part of that level. There
    /// must be an entry.
    pub(super) fn new(
        forest: &mut Forest<T, D, M>,
        shape: &Shape,
        halved_level: Option<usize>,
        entries: Vec<Entry<T, D, M>>,
        blocks: Blocks,
    ) -> Self {
        let len = entries.len();
        let level = halved_level.unwrap_or(0);
        let parts = if halved_level.is_some() { len.min(2) } else { shape.parts(0, len) };
        let anchor = forest.plant(shape, level, &entries[0]);
        let tasks = vec![Task { range: 0..len, level, parts }];
        Self { anchor, entries, blocks, tasks, selection: None }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        allocated(&self.entries) + allocated(&self.tasks)
    }

    /// The share of the entries that have their block.
    pub(super) fn fraction(&self) -> f64 {
        self.tasks.last().map_or(1.0, |task| task.range.start as f64 / self.entries.len() as f64)
    }

    /// Works for about `budget` operations. Returns whether the tree is finished.
    pub(super) fn advance(
        &mut self,
        forest: &mut Forest<T, D, M>,
        shape: &Shape,
        budget: usize,
    ) -> bool {
        let deadline = forest.operations.saturating_add(budget as u64);
        while forest.operations < deadline {
            let Some(task) = self.tasks.pop() else { break };
            let Task { ref range, level, parts } = task;
            if parts > 1 {
                self.halve(forest, shape, task, budget);
            } else if level + 1 < shape.len() {
                let parts = shape.parts(level + 1, range.len());
                self.tasks.push(Task { level: level + 1, parts, ..task });
            } else if self.blocks == Blocks::Filled {
                forest.place(self.anchor, &self.entries[task.range], |_, _, _| ());
            }
        }
        self.tasks.is_empty()
    }

    /// Works towards the middle cut of `task`, and leaves the task or its two halves on the stack.
    fn halve(&mut self, forest: &mut Forest<T, D, M>, shape: &Shape, task: Task, budget: usize) {
        let Task { range: Range { start, end }, level, parts } = task;
        let left = parts / 2;
        let middle = start + ((end - start) as u64 * left as u64 / parts as u64) as usize;
        let axis = shape.axis(level);
        let selection = self.selection.get_or_insert_with(|| Selection::new(start..end, middle));
        forest.spend(
            selection.advance(&mut self.entries, budget, |a, b| a.key.compare(&b.key, axis)),
        );
        if !selection.is_done() {
            return self.tasks.push(task);
        }
        self.selection = None;
        forest.cut(self.anchor, shape, level, &self.entries[middle]);
        self.tasks.push(Task { range: middle..end, level, parts: parts - left });
        self.tasks.push(Task { range: start..middle, level, parts: left });
    }
}
