//! Splits of crowded parts and rebuilds of the whole tree (Section 2.3), at once or spread over
//! point updates (Section 2.5).
//!
//! A spread rebuild has three phases. It *surveys* the points of its part, *plans* an empty part
//! with balanced cuts for them, and then swaps that in and *drains* the old part into it by
//! ordinary insertions. A point is in exactly one tree at any time, and the measure adds up over
//! trees, so no update is ever replayed. Points that come and go during the first two phases make
//! the cuts a little less even, and nothing else.

use std::mem;

use box_core::Coordinate;

use super::Tree;
use super::builder::{Blocks, Builder};
use super::entry::Entry;
use super::shape::Shape;
use crate::arena::allocated;
use crate::model::Model;
use crate::sizes::{BLOCK, STEP};

/// The point updates after which a tree that was built for `len` points is rebuilt.
pub(super) fn period(len: usize) -> usize {
    len.div_ceil(2)
}

/// A part is known by its root node. That of the whole tree is the live anchor.
#[derive(Clone)]
enum Phase<T, const D: usize, M: Model> {
    Idle,
    Survey { part: u32, entries: Vec<Entry<T, D, M>> },
    Plan { part: u32, shape: Shape, builder: Builder<T, D, M> },
    Drain { anchor: u32 },
}

/// Rebuilds one part at a time.
#[derive(Clone)]
pub(super) struct Rebuilder<T, const D: usize, M: Model> {
    phase: Phase<T, D, M>,
    /// The size and the root of the largest part that has asked for its turn. Serving the largest
    /// keeps every part within a constant of its limit; the others ask again if they grow.
    waiting: Option<(usize, u32)>,
}

impl<T: Coordinate, const D: usize, M: Model> Rebuilder<T, D, M> {
    const IDLE: Self = Self { phase: Phase::Idle, waiting: None };

    /// The anchor of the tree that is being drained.
    #[inline]
    pub(super) fn retired(&self) -> Option<u32> {
        if let Phase::Drain { anchor } = self.phase { Some(anchor) } else { None }
    }

    /// The anchor of the empty tree that is being planned.
    pub(super) fn planned(&self) -> Option<u32> {
        if let Phase::Plan { builder, .. } = &self.phase { Some(builder.anchor) } else { None }
    }

    /// The part that is being surveyed or planned.
    fn part(&self) -> Option<u32> {
        match self.phase {
            Phase::Survey { part, .. } | Phase::Plan { part, .. } => Some(part),
            Phase::Idle | Phase::Drain { .. } => None,
        }
    }

    fn is_idle(&self) -> bool {
        matches!(self.phase, Phase::Idle) && self.waiting.is_none()
    }

    pub(super) fn heap_bytes(&self) -> usize {
        match &self.phase {
            Phase::Survey { entries, .. } => allocated(entries),
            Phase::Plan { builder, .. } => builder.heap_bytes(),
            Phase::Idle | Phase::Drain { .. } => 0,
        }
    }
}

impl<T: Coordinate, const D: usize, M: Model> Tree<T, D, M> {
    /// Replaces all trees by one, for their points and `entries`.
    pub(super) fn rebuild_at_once(&mut self, mut entries: Vec<Entry<T, D, M>>) {
        entries.reserve_exact(self.len);
        for anchor in self.anchors().collect::<Vec<_>>() {
            while self.forest.pop_block(anchor, &mut entries) {}
        }
        if let Some(mut builder) = self.start_afresh(entries) {
            builder.advance(&mut self.forest, &self.shape, usize::MAX);
        }
    }

    /// Replaces the part of `level` in `slot` of `holder` by two halves.
    pub(super) fn split_at_once(&mut self, holder: u32, slot: usize, level: usize) {
        let Self { forest, shape, .. } = self;
        let mut entries = Vec::with_capacity(forest.nodes[holder].tallies.lens[slot] as usize);
        let old = forest.detach(holder, slot);
        while forest.pop_block(old, &mut entries) {}
        let mut builder = Builder::new(forest, shape, Some(level), entries, Blocks::Filled);
        builder.advance(forest, shape, usize::MAX);
        forest.graft(holder, slot, builder.anchor);
    }

    /// Asks for a spread split of the part of `level` in `slot` of `holder`.
    pub(super) fn queue_split(&mut self, holder: u32, slot: usize, level: usize) {
        let node = &self.forest.nodes[holder];
        self.queue(level + 1, node.tallies.lens[slot] as usize, node.children[slot]);
    }

    fn queue(&mut self, index: usize, len: usize, part: u32) {
        if self.rebuilders.len() <= index {
            self.rebuilders.resize(index + 1, Rebuilder::IDLE);
        }
        let rebuilder = &mut self.rebuilders[index];
        if rebuilder.part() != Some(part) {
            rebuilder.waiting = rebuilder.waiting.max(Some((len, part)));
        }
    }

    /// Counts a point update, and gives each rebuild its step.
    pub(super) fn after_update(&mut self) {
        self.updates_left = self.updates_left.saturating_sub(1);
        if let Some(live) = self.live.filter(|_| self.updates_left == 0 || self.len == 0) {
            if self.is_rebuilt_at_once(self.len) {
                return self.rebuild_at_once(Vec::new());
            }
            self.updates_left = period(self.len);
            self.queue(0, self.len, live);
        }
        for index in 0..self.rebuilders.len() {
            if !self.rebuilders[index].is_idle() {
                self.step(index);
            }
        }
    }

    fn step(&mut self, index: usize) {
        let halved_level = index.checked_sub(1);
        self.rebuilders[index].phase =
            match mem::replace(&mut self.rebuilders[index].phase, Phase::Idle) {
                Phase::Idle => match self.rebuilders[index].waiting.take() {
                    // With room for the points that arrive during the survey.
                    Some((len, part)) => {
                        Phase::Survey { part, entries: Vec::with_capacity(len + len / 8) }
                    }
                    None => Phase::Idle,
                },
                Phase::Survey { part, entries } => self.survey(part, entries, halved_level),
                Phase::Plan { part, shape, mut builder } => {
                    if builder.advance(&mut self.forest, &shape, STEP) {
                        Phase::Drain { anchor: self.swap_in(part, builder.anchor, shape) }
                    } else {
                        Phase::Plan { part, shape, builder }
                    }
                }
                Phase::Drain { anchor } => self.drain(anchor),
            };
    }

    fn survey(
        &mut self,
        part: u32,
        mut entries: Vec<Entry<T, D, M>>,
        halved_level: Option<usize>,
    ) -> Phase<T, D, M> {
        let deadline = self.forest.operations + STEP as u64;
        while self.forest.copy_next(part, &mut entries) {
            if self.forest.operations >= deadline {
                return Phase::Survey { part, entries };
            }
        }
        if entries.is_empty() {
            return Phase::Idle;
        }
        let shape = halved_level.map_or_else(|| Shape::new(self.len, D), |_| self.shape.clone());
        let builder = Builder::new(&mut self.forest, &shape, halved_level, entries, Blocks::Empty);
        Phase::Plan { part, shape, builder }
    }

    /// Puts the empty tree under `planned` in the place of `part`. Returns the anchor that the old
    /// part now hangs from.
    fn swap_in(&mut self, part: u32, planned: u32, shape: Shape) -> u32 {
        let retired = match self.forest.holder(part) {
            Some((holder, slot)) => {
                let retired = self.forest.detach(holder, slot);
                self.forest.graft(holder, slot, planned);
                retired
            }
            None => {
                (self.live, self.shape) = (Some(planned), shape);
                part
            }
        };
        // The parts inside the old one no longer need splitting. Draining frees their plans.
        let is_retired = |part: u32| self.forest.climb(part).0 == retired;
        for rebuilder in &mut self.rebuilders {
            rebuilder.waiting.take_if(|(_, part)| is_retired(*part));
            if rebuilder.part().is_some_and(is_retired) {
                rebuilder.phase =
                    rebuilder.planned().map_or(Phase::Idle, |anchor| Phase::Drain { anchor });
            }
        }
        retired
    }

    fn drain(&mut self, anchor: u32) -> Phase<T, D, M> {
        let live = self.live.expect("only a tree with points rebuilds");
        let deadline = self.forest.operations + STEP as u64;
        let mut entries = Vec::with_capacity(BLOCK);
        while self.forest.operations < deadline {
            let more = self.forest.pop_block(anchor, &mut entries);
            entries.drain(..).for_each(|entry| self.place(live, entry));
            if !more {
                return Phase::Idle;
            }
        }
        Phase::Drain { anchor }
    }
}
