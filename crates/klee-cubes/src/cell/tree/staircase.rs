//! The four staircases in the segment tree: equations (8) and (9), and the Q2 query.

use std::array::from_fn;
use std::ops::Range;

use super::pillars::PillarLayer;
use crate::cell::class::Corner;
use crate::cell::corners::Step;
use crate::cell::difference::missing_from;
use crate::cell::grid::{Grid, Levels};
use crate::cell::integer::Integer;
use crate::shape::{ROOT, Role, Shape};

/// Each array is indexed by [`Corner`].
#[derive(Clone, Debug)]
pub(super) struct Node<N> {
    /// The height of the one step held here, or 0.
    height: [N; 4],
    /// The area of the steps held here or below, outside the pillars held here or below, `ξ_i(v)`.
    pub area: [N; 4],
}

/// The least and the greatest depth of a staircase's steps at or below a node, `J_i(v)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Depths {
    pub least: u32,
    pub greatest: u32,
}

impl Depths {
    pub(super) const NONE: Self = Self { least: u32::MAX, greatest: 0 };

    pub(super) fn only(depth: u32) -> Self {
        Self { least: depth, greatest: depth }
    }

    pub(super) fn hull(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), greatest: self.greatest.max(other.greatest) }
    }
}

#[derive(Debug)]
pub(super) struct StaircaseLayer<N> {
    /// The steps of each staircase, `C_i`: left to right, and so sorted by depth one way or the
    /// other.
    pub steps: [Vec<Step>; 4],
    pub nodes: Vec<Node<N>>,
    /// Apart from the nodes, since pillars do not change them.
    pub depths: Vec<[Depths; 4]>,
}

impl<N: Integer> StaircaseLayer<N> {
    pub(super) fn new(shape: Shape) -> Self {
        let empty = Node { height: from_fn(|_| N::zero()), area: from_fn(|_| N::zero()) };
        Self {
            steps: Default::default(),
            nodes: vec![empty; shape.slots()],
            depths: vec![[Depths::NONE; 4]; shape.slots()],
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.steps.iter().all(Vec::is_empty)
    }

    /// Swaps one staircase with `steps`, in O(log n) for each step that differs.
    pub(super) fn replace(
        &mut self,
        corner: Corner,
        steps: &mut Vec<Step>,
        pillars: &PillarLayer<N>,
        grid: &Grid<N>,
    ) -> u64 {
        let index = corner as usize;
        let old = std::mem::take(&mut self.steps[index]);
        let mut operations = (old.len() + steps.len()) as u64;
        let removals = missing_from(&old, steps).map(|step| (step, 0, Depths::NONE));
        let insertions =
            missing_from(steps, &old).map(|step| (step, step.depth, Depths::only(step.depth)));
        for (step, depth, depths) in removals.chain(insertions) {
            let height = grid.depth(corner, depth);
            // The steps are disjoint, so no other is held at, above or below a holder.
            operations += pillars.shape.walk(step.left..step.right, |node, role| {
                if role == Role::Holder {
                    self.nodes[node].height[index] = height.clone();
                    self.depths[node][index] = depths;
                } else {
                    let [left, right] =
                        [2 * node, 2 * node + 1].map(|child| self.depths[child][index]);
                    self.depths[node][index] = left.hull(right);
                }
                self.nodes[node].area[index] = self.area(node, index, pillars);
            });
        }
        self.steps[index] = std::mem::replace(steps, old);
        operations
    }

    /// Catches up with the pillars at `node`.
    #[inline(always)]
    pub(super) fn refresh(&mut self, node: usize, pillars: &PillarLayer<N>) {
        for index in 0..4 {
            self.nodes[node].area[index] = self.area(node, index, pillars);
        }
    }

    /// Equation (8).
    #[inline(always)]
    fn area(&self, node: usize, index: usize, pillars: &PillarLayer<N>) -> N {
        let held = self.nodes[node].height[index].clone() * pillars.open(node);
        match pillars.exposed_children(node) {
            Some([left, right]) => {
                held + &self.nodes[left].area[index] + &self.nodes[right].area[index]
            }
            None => held,
        }
    }

    /// `ξ_i(Δ)`: the area of one staircase that lies outside the pillars and between the floor and
    /// the ceiling, which must not have crossed. O(log n).
    pub(super) fn area_between(
        &self,
        corner: Corner,
        levels: Levels,
        pillars: &PillarLayer<N>,
        grid: &Grid<N>,
        operations: &mut u64,
    ) -> N {
        let (near, far) = if corner.is_lower() {
            (levels.floor, levels.ceiling)
        } else {
            (grid.rows() - levels.ceiling, grid.rows() - levels.floor)
        };
        let deepest = self.depths[ROOT][corner as usize].greatest;
        if deepest <= near {
            return N::zero();
        }
        let mut area = self.whole_steps(ROOT, corner, near..far, pillars, operations);
        // Less the part of those steps that the near rim covers, `R_B`.
        if near > 0 {
            let columns = self.columns_with_depth(corner, near..far);
            area = area - pillars.open_within(columns, operations) * grid.depth(corner, near);
        }
        // Plus the steps that pass right through, `R_L`.
        if deepest > far {
            let columns = self.columns_with_depth(corner, far..deepest);
            let headroom = grid.height(levels.floor, levels.ceiling);
            area = area + pillars.open_within(columns, operations) * headroom;
        }
        area
    }

    /// The columns of the steps whose last row is among `rows`, counted from their corner.
    fn columns_with_depth(&self, corner: Corner, rows: Range<u32>) -> Range<u32> {
        let steps = &self.steps[corner as usize];
        let place =
            |depth: u32| steps.partition_point(|step| (step.depth > depth) == corner.is_left());
        let [near, far] = [rows.start, rows.end].map(place);
        let run = &steps[near.min(far)..near.max(far)];
        run.first().zip(run.last()).map_or(0..0, |(first, last)| first.left..last.right)
    }

    /// The Q2 query: the whole area, outside the pillars, of the steps whose last row is among
    /// `rows`.
    fn whole_steps(
        &self,
        node: usize,
        corner: Corner,
        rows: Range<u32>,
        pillars: &PillarLayer<N>,
        operations: &mut u64,
    ) -> N {
        *operations += 1;
        let Depths { least, greatest } = self.depths[node][corner as usize];
        if greatest <= rows.start || least > rows.end || pillars.holds_pillar(node) {
            N::zero()
        } else if rows.start < least && greatest <= rows.end {
            self.nodes[node].area[corner as usize].clone()
        } else {
            self.whole_steps(2 * node, corner, rows.clone(), pillars, operations)
                + self.whole_steps(2 * node + 1, corner, rows, pillars, operations)
        }
    }
}
