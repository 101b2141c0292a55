//! The floater rectangles in the segment tree: equations (3) and (5) to (7), and the lazy floor and
//! ceiling.
//!
//! A move of the floor or the ceiling reaches only the rectangles whose edges it crosses. All other
//! nodes catch up when they are next read, which two invariants make possible:
//!
//! - **I1.** No edge of a rectangle held at or below a node lies between the true levels and the
//!   levels that the node recorded.
//! - **I2.** A node's area and height are right for the levels that it recorded.
//!
//! Heights are signed, so the same formulas hold while the floor is above the ceiling.

use super::pillars::PillarLayer;
use crate::cell::difference::missing_from;
use crate::cell::grid::{Grid, Levels};
use crate::cell::integer::Integer;
use crate::operations::sorting;
use crate::rect::Rect;
use crate::shape::{ROOT, Role, Shape};

#[derive(Clone, Debug)]
pub(super) struct Node<N> {
    /// `fl(v)` and `cl(v)`.
    pub recorded: Levels,
    /// Whether a rectangle held here covers the row above the floor. They are disjoint, so at most
    /// one does.
    stalagmite: bool,
    /// Likewise for the row below the ceiling.
    stalactite: bool,
    /// The total height, between floor and ceiling, of the rectangles held here, `h(v)`.
    pub height: N,
    /// The area, between floor and ceiling and outside the pillars, of the rectangles held here or
    /// below, `φ(v)`.
    pub area: N,
    /// The length of the floor that stalagmites cover and pillars do not, `λf(v)`.
    pub on_floor: N,
    /// Likewise for the ceiling and the stalactites, `λc(v)`.
    pub on_ceiling: N,
}

impl<N: Integer> Node<N> {
    /// The paper's `AdjustFloor` and `AdjustCeiling`. By I1, area and height change linearly.
    #[inline]
    fn adjust(&mut self, levels: Levels, grid: &Grid<N>) {
        if self.recorded == levels {
            return;
        }
        let below = grid.height(levels.floor, self.recorded.floor);
        let above = grid.height(self.recorded.ceiling, levels.ceiling);
        self.area = below.clone() * &self.on_floor + above.clone() * &self.on_ceiling + &self.area;
        if self.stalagmite {
            self.height = below + &self.height;
        }
        if self.stalactite {
            self.height = above + &self.height;
        }
        self.recorded = levels;
    }
}

#[derive(Debug)]
pub(super) struct FloaterLayer<N> {
    levels: Levels,
    /// Disjoint and sorted, `R`.
    pub rects: Vec<Rect>,
    /// Their horizontal edges, each as its y and its rectangle, sorted, `Λ`.
    edges: Vec<(u32, Rect)>,
    pub nodes: Vec<Node<N>>,
}

impl<N: Integer> FloaterLayer<N> {
    pub(super) fn new(levels: Levels, shape: Shape) -> Self {
        let empty = Node {
            recorded: levels,
            stalagmite: false,
            stalactite: false,
            height: N::zero(),
            area: N::zero(),
            on_floor: N::zero(),
            on_ceiling: N::zero(),
        };
        Self { levels, rects: Vec::new(), edges: Vec::new(), nodes: vec![empty; shape.slots()] }
    }

    pub(super) fn levels(&self) -> Levels {
        self.levels
    }

    /// The area that only floaters cover, `φ`. O(1).
    pub(super) fn area(&mut self, grid: &Grid<N>) -> &N {
        self.nodes[ROOT].adjust(self.levels, grid);
        &self.nodes[ROOT].area
    }

    /// Swaps the rectangles with `rects`, which are disjoint and sorted. O(log n) for each.
    pub(super) fn replace(
        &mut self,
        rects: &mut Vec<Rect>,
        pillars: &PillarLayer<N>,
        grid: &Grid<N>,
    ) -> u64 {
        let old = std::mem::take(&mut self.rects);
        let mut operations = (old.len() + rects.len()) as u64 + sorting(2 * rects.len());
        for rect in missing_from(&old, rects) {
            operations += self.update(rect, false, pillars, grid);
        }
        for rect in missing_from(rects, &old) {
            operations += self.update(rect, true, pillars, grid);
        }
        self.edges.clear();
        self.edges.extend(rects.iter().flat_map(|&rect| [(rect.bottom, rect), (rect.top, rect)]));
        self.edges.sort_unstable_by_key(|edge| edge.0);
        self.rects = std::mem::replace(rects, old);
        operations
    }

    /// Moves the floor or the ceiling, in O(log n) plus O(log n) for each edge that it crosses.
    pub(super) fn move_to(
        &mut self,
        levels: Levels,
        pillars: &PillarLayer<N>,
        grid: &Grid<N>,
    ) -> u64 {
        let passed = self.levels.edges_passed(levels);
        let edges = std::mem::take(&mut self.edges);
        let crossed = edges[edges.partition_point(|edge| edge.0 < passed.start)..]
            .iter()
            .take_while(|edge| edge.0 < passed.end)
            // Take a rectangle once, even if both its edges are crossed.
            .filter(|(y, rect)| *y == rect.bottom || rect.bottom < passed.start)
            .map(|edge| edge.1);

        // With those rectangles out of the tree, the move keeps I1 without touching a node.
        let mut operations = 1;
        for rect in crossed.clone() {
            operations += self.update(rect, false, pillars, grid);
        }
        self.levels = levels;
        for rect in crossed {
            operations += self.update(rect, true, pillars, grid);
        }
        self.edges = edges;
        operations
    }

    /// Catches up with the levels and the pillars at `node`.
    pub(super) fn follow_pillars(&mut self, node: usize, pillars: &PillarLayer<N>, grid: &Grid<N>) {
        self.nodes[node].adjust(self.levels, grid);
        self.refresh(node, pillars, grid);
    }

    fn update(
        &mut self,
        rect: Rect,
        present: bool,
        pillars: &PillarLayer<N>,
        grid: &Grid<N>,
    ) -> u64 {
        let Levels { floor, ceiling } = self.levels;
        let [low, high] = [floor, ceiling].map(|level| level.clamp(rect.bottom, rect.top));
        let gained = if present { grid.height(low, high) } else { grid.height(high, low) };
        pillars.shape.walk(rect.x(), |index, role| {
            let node = &mut self.nodes[index];
            node.adjust(self.levels, grid);
            if role == Role::Holder {
                node.height = gained.clone() + &node.height;
                if rect.bottom <= floor && floor < rect.top {
                    node.stalagmite = present;
                }
                if rect.bottom < ceiling && ceiling <= rect.top {
                    node.stalactite = present;
                }
            }
            self.refresh(index, pillars, grid);
        })
    }

    /// Equations (5) to (7), for a node that has been adjusted.
    #[inline]
    fn refresh(&mut self, index: usize, pillars: &PillarLayer<N>, grid: &Grid<N>) {
        let [mut area, mut on_floor, mut on_ceiling] = [N::zero(), N::zero(), N::zero()];
        if let Some(children) = pillars.exposed_children(index) {
            for child in children {
                let child = &mut self.nodes[child];
                child.adjust(self.levels, grid);
                area = area + &child.area;
                on_floor = on_floor + &child.on_floor;
                on_ceiling = on_ceiling + &child.on_ceiling;
            }
        }
        let (node, open) = (&mut self.nodes[index], pillars.open(index));
        node.area = node.height.clone() * open + area;
        node.on_floor = if node.stalagmite { open.clone() } else { on_floor };
        node.on_ceiling = if node.stalactite { open.clone() } else { on_ceiling };
    }
}
