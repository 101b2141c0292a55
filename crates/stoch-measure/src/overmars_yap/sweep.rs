//! One scratch tree over the √n coordinates of a bucket, swept along a line of cells.
//!
//! At each stop it is the tree that the paper keeps in that cell for that axis. A sweep costs
//! O(√n log n), as much as the paper's update of the √n trees that it stands for.

use std::ops::Range;

use segtree_core::{Hazard, OrderedGroup};

use super::buckets::Buckets;
use super::tree::{ROOT, Tree};
use crate::number::Number;
use crate::space::{side, spanned};
use crate::structure::{Id, Work};

const NONE: u32 = u32::MAX;

pub(super) struct Scratch<N> {
    /// The boxes with a face in the bucket, and the leaves that they span.
    members: Vec<(Id, Range<usize>)>,
    section: Section<N>,
}

/// The strips over one stop of a sweep.
pub(super) struct Section<N> {
    tree: Tree<N>,
    /// Each node's least key.
    lows: Vec<u64>,
    lengths: Vec<N>,
    visits: usize,
}

/// A strip enters or leaves. The events of one stop form a linked list, which saves sorting them.
struct Event {
    member: u32,
    next: u32,
    weight: Hazard,
}

impl<N: Number> Scratch<N> {
    pub(super) fn new(buckets: &Buckets, axis: usize, bucket: usize, work: &mut Work) -> Self {
        let (store, faces) = (work.store, buckets.faces(bucket));
        work.spend(faces.len() + 1);
        let [low, high] = buckets.bounds(bucket);
        let mut keys = Vec::with_capacity(faces.len() + 2);
        keys.push(low);
        keys.extend(faces.iter().map(|face| face.0).chain([high]));
        keys.dedup();

        let mut members = Vec::with_capacity(faces.len());
        let mut rank = 0;
        for &(key, id) in faces {
            rank += usize::from(keys[rank] < key);
            let [start, end] = side(store.cell(id), axis);
            if start <= low {
                members.push((id, 0..rank));
            } else if start == key && end >= high {
                members.push((id, rank..keys.len() - 1));
            } else if start == key {
                members.push((id, rank..keys.partition_point(|&key| key < end)));
            }
        }

        let lengths =
            keys.array_windows().map(|&[low, high]| N::length(store.space.keys, low, high));
        let tree = Tree::new(lengths);
        let mut lows = vec![0; 2 * tree.leaves()];
        (0..tree.leaves()).for_each(|leaf| lows[tree.node_of(leaf)] = keys[leaf]);
        (ROOT..tree.leaves()).rev().for_each(|node| lows[node] = lows[2 * node]);
        Self { members, section: Section { tree, lows, lengths: Vec::new(), visits: 0 } }
    }

    /// Visits each interval between `stops` on the axis `along`, with the members that span it and
    /// that `is_strip` accepts.
    pub(super) fn sweep(
        &mut self,
        is_strip: impl Fn(Id) -> bool,
        along: usize,
        stops: &[u64],
        work: &mut Work,
        mut visit: impl FnMut(usize, &mut Section<N>),
    ) {
        let (store, section) = (work.store, &mut self.section);
        let leaves = section.tree.leaves();
        let mut steps = vec![Hazard::IDENTITY; leaves + 1];
        let mut first_events = vec![NONE; stops.len()];
        let mut events = Vec::with_capacity(2 * self.members.len());
        for (member, (id, leaves)) in self.members.iter().enumerate() {
            let extent = side(store.cell(*id), along);
            if extent[1] <= stops[0] || extent[0] >= stops[stops.len() - 1] || !is_strip(*id) {
                continue;
            }
            let (present, weight) = (spanned(stops, extent), store.weight(*id));
            if present.is_empty() {
                continue;
            }
            let mut schedule = |stop: usize, weight| {
                let next = std::mem::replace(&mut first_events[stop], events.len() as u32);
                events.push(Event { member: member as u32, next, weight });
            };
            schedule(present.end, Hazard::IDENTITY.minus(weight));
            if present.start > 0 {
                schedule(present.start, weight);
            } else {
                steps[leaves.start] = steps[leaves.start].plus(weight);
                steps[leaves.end] = steps[leaves.end].minus(weight);
            }
        }
        section.tree.set_weights(steps[..leaves].iter().scan(Hazard::IDENTITY, |total, &step| {
            *total = total.plus(step);
            Some(*total)
        }));
        let mut batch = Vec::new();
        for (stop, &first) in first_events[..stops.len() - 1].iter().enumerate() {
            let mut next = first;
            while let Some(event) = events.get(next as usize) {
                let Range { start, end } = self.members[event.member as usize].1;
                // The events of one stop share their paths, unless there is only one.
                if next == first && event.next == NONE {
                    section.visits += section.tree.add_over(start..end, event.weight);
                } else {
                    batch.push((start, event.weight));
                    if end < leaves {
                        batch.push((end, Hazard::IDENTITY.minus(event.weight)));
                    }
                }
                next = event.next;
            }
            if !batch.is_empty() {
                section.visits += section.tree.add_steps(&mut batch);
            }
            visit(stop, section);
        }
        work.spend(std::mem::take(&mut section.visits) + self.members.len() + leaves);
    }
}

impl<N: Number> Section<N> {
    /// The covered length of each interval between `cuts`, which run from edge to edge of the
    /// bucket through some of its coordinates.
    #[inline]
    pub(super) fn lengths(&mut self, cuts: &[u64]) -> &[N] {
        let mut lengths = std::mem::take(&mut self.lengths);
        lengths.clear();
        lengths.resize(cuts.len() - 1, N::ZERO);
        self.spread(ROOT, 0.0, &cuts[1..cuts.len() - 1], &mut lengths);
        self.lengths = lengths;
        &self.lengths
    }

    /// Adds what `node` covers to the `lengths` between the `cuts` inside it, given the chance that
    /// its ancestors cover.
    fn spread(&mut self, index: usize, above: f64, cuts: &[u64], lengths: &mut [N]) {
        self.visits += 1;
        let node = self.tree.node(index);
        let fraction = above.overlaid(&1.0, node.fraction);
        if cuts.is_empty() {
            lengths[0] = lengths[0].plus(&node.below.overlaid(&node.whole, fraction));
            return;
        }
        let middle = self.lows[2 * index + 1];
        let left = cuts.partition_point(|&cut| cut < middle);
        let right = left + usize::from(cuts.get(left) == Some(&middle));
        self.spread(2 * index, fraction, &cuts[..left], &mut lengths[..=left]);
        self.spread(2 * index + 1, fraction, &cuts[right..], &mut lengths[right..]);
    }
}
