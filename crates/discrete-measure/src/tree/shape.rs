//! The tuned partition of Section 2.5: along which axes the levels cut, and how finely.
//!
//! One round of d levels, each with about m^(1/d) parts, costs a box a search in each of
//! m^(1−1/d) last-level trees, which is the logarithm in Theorem 5. As in Kanth and Singh's O-tree,
//! the first round therefore stops at cells of Θ(log^(d/(d−1)) m) points, which leaves a logarithmic
//! factor fewer trees. A second round cuts each cell into blocks, with one node for each level.

use super::node::{Children, Kind};
use crate::sizes::{BLOCK, BLOCK_TARGET};

/// The constant in a cell's size. It nearly fills the second round's nodes in the plane.
const CELL_FACTOR: f64 = 18.0;

/// A cell that would be cut into fewer parts than this along each axis is within a constant of one
/// block, and the second round is left out.
const MIN_CELL_FANOUT: usize = 4;

/// The last axis gets this many times the cuts of the others. A face across it costs that much more
/// for each block, because each of those blocks has another parent.
const LAST_AXIS_BIAS: usize = 2;

#[derive(Clone, Copy)]
struct Level {
    axis: usize,
    /// The most points that a rebuild puts in one part.
    target: usize,
}

/// The levels of a tree, from the top. The last one's parts are blocks.
#[derive(Clone)]
pub(super) struct Shape {
    levels: Vec<Level>,
}

impl Shape {
    /// The shape for `len` points. It has at most `2 * dimension` levels.
    pub(super) fn new(len: usize, dimension: usize) -> Self {
        let blocks = len.div_ceil(BLOCK_TARGET);
        let cell = blocks_in_cell(len, dimension);
        let mut levels = Vec::new();
        let mut target = len;
        for (mut parts, bias) in [(blocks.div_ceil(cell), LAST_AXIS_BIAS), (cell.min(blocks), 1)] {
            for axis in 0..dimension {
                let fanout = match dimension - axis {
                    1 => parts,
                    axes => root_rounded_up(parts.div_ceil(bias), axes),
                };
                if fanout > 1 {
                    parts = parts.div_ceil(fanout);
                    target = target.div_ceil(fanout);
                    levels.push(Level { axis, target });
                }
            }
        }
        let axis = levels.pop().map_or(0, |last| last.axis);
        levels.push(Level { axis, target: BLOCK_TARGET });
        Self { levels }
    }

    pub(super) fn len(&self) -> usize {
        self.levels.len()
    }

    pub(super) fn axis(&self, level: usize) -> usize {
        self.levels[level].axis
    }

    /// Into how many parts `level` cuts `len` points.
    pub(super) fn parts(&self, level: usize, len: usize) -> usize {
        len.div_ceil(self.levels[level].target)
    }

    /// A part of `level` with more points than this is split.
    #[inline]
    pub(super) fn limit(&self, level: usize) -> usize {
        if level + 1 == self.len() { BLOCK - 1 } else { 2 * self.levels[level].target }
    }

    /// The kind of the nodes that hold the parts of `level`.
    pub(super) fn kind(&self, level: usize) -> Kind {
        let children = if level + 1 == self.len() { Children::Blocks } else { Children::Parts };
        Kind { children, level: level as u8, axis: self.axis(level) as u32 }
    }
}

fn blocks_in_cell(len: usize, dimension: usize) -> usize {
    if dimension == 1 {
        return 1;
    }
    let d = dimension as f64;
    let points = CELL_FACTOR * libm::pow(libm::log2(len.max(1) as f64), d / (d - 1.0));
    let fanout = libm::pow(points / BLOCK_TARGET as f64, 1.0 / d) as usize;
    if fanout < MIN_CELL_FANOUT { 1 } else { fanout.pow(dimension as u32) }
}

fn root_rounded_up(value: usize, degree: usize) -> usize {
    let estimate = libm::pow(value as f64, 1.0 / degree as f64) as usize;
    estimate + usize::from(estimate.saturating_pow(degree as u32) < value)
}
