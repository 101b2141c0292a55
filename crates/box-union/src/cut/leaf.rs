//! A cell with so few blocks that a set of them, and a column of the cell, each fit in a word.
//!
//! A vertex lies on a line along z in which an x face meets a y face. The four columns around such
//! a line are unions of bit ranges, and comparing them finds all of the line's vertices at once.

use super::block::Block;
use crate::octants::Octants;
use crate::site::Site;

/// A set of blocks.
type Blocks = u32;
/// A set of planes, or of the stretches between them. Stretch i lies just below plane i.
type Column = u64;

/// The most blocks in a leaf: their faces part an axis into fewer stretches than a column has bits.
pub(super) const CAPACITY: usize = Column::BITS as usize / 2 - 1;
const SLOTS: usize = CAPACITY + 1;

/// The blocks as one axis sees them.
struct Axis {
    planes: usize,
    ranks: [u32; 2 * SLOTS],
    /// The blocks that cover each stretch.
    covering: [Blocks; 2 * SLOTS],
    /// The stretches that each block covers.
    stretches: [Column; SLOTS],
}

impl Axis {
    fn new(region: &Block, blocks: &[Block], axis: usize) -> Self {
        // A face's rank stands above its block's index.
        let mut faces = [0_u64; 2 * SLOTS];
        let mut len = 0;
        let mut covering: Blocks = 0;
        let mut stretches = [0; SLOTS];
        for (index, block) in blocks.iter().enumerate() {
            let (starts, ends) = (block.min[axis], block.max[axis]);
            let is_open = starts == region.min[axis];
            faces[len] = u64::from(starts) << 32 | index as u64;
            len += usize::from(!is_open);
            faces[len] = u64::from(ends) << 32 | index as u64;
            len += usize::from(ends != region.max[axis]);
            covering |= Blocks::from(is_open) << index;
            stretches[index] = Column::from(is_open).wrapping_neg();
        }
        faces[..len].sort_unstable();

        let mut this =
            Self { planes: 0, ranks: [0; 2 * SLOTS], covering: [covering; 2 * SLOTS], stretches };
        let mut last_rank = region.min[axis];
        for &face in &faces[..len] {
            let (rank, index) = ((face >> 32) as u32, face as usize % SLOTS);
            this.planes += usize::from(rank != last_rank);
            last_rank = rank;
            covering ^= 1 << index;
            this.ranks[this.planes - 1] = rank;
            this.covering[this.planes] = covering;
            this.stretches[index] ^= Column::MAX << this.planes;
        }
        this
    }

    /// The blocks just below and just above a plane.
    #[inline]
    fn sides(&self, plane: usize) -> [Blocks; 2] {
        [self.covering[plane], self.covering[plane + 1]]
    }
}

/// The planes that lie in or next to `stretches`.
#[inline]
fn touching(stretches: Column) -> Column {
    stretches | stretches >> 1
}

/// The planes at which `stretches` start or end. The top bit repeats, as the last stretch does.
#[inline]
fn ends(stretches: Column) -> Column {
    (stretches ^ stretches >> 1) & Column::MAX >> 1
}

#[inline]
fn members(set: impl Into<Column>) -> impl Iterator<Item = usize> {
    let mut rest = set.into();
    std::iter::from_fn(move || {
        let member = (rest != 0).then(|| rest.trailing_zeros() as usize);
        rest &= rest.wrapping_sub(1);
        member
    })
}

/// Appends the vertices inside `region` to `sites`, and returns how many lines it examined.
pub(super) fn solve(region: &Block, blocks: &[Block], sites: &mut Vec<Site>) -> u64 {
    if blocks.is_empty() {
        return 0;
    }
    let [x, y, z] = &[0, 1, 2].map(|axis| Axis::new(region, blocks, axis));
    let mut lines = 0;
    for i in 0..x.planes {
        let [left, right] = x.sides(i);
        for j in members(crossing_planes(left, right, y, z)) {
            lines += 1;
            let [front, back] = y.sides(j);
            let around = [left & front, right & front, left & back, right & back];
            let columns = around.map(|blocks| union_of(blocks, z));
            for k in members(vertices_between(columns)) {
                // Each column gives the octant below the plane, and the one above.
                let pair = |quadrant: usize| {
                    let bits = (columns[quadrant] >> k) as u8;
                    (bits & 1 | (bits & 2) << 3) << quadrant
                };
                let octants = Octants(pair(0) | pair(1) | pair(2) | pair(3));
                sites.push(Site { at: [x.ranks[i], y.ranks[j], z.ranks[k]], octants });
            }
        }
    }
    lines
}

#[inline]
fn union_of(blocks: Blocks, axis: &Axis) -> Column {
    members(blocks).fold(0, |column, block| column | axis.stretches[block])
}

/// The y planes with a face that may touch one in the x plane between `left` and `right`.
#[inline]
fn crossing_planes(left: Blocks, right: Blocks, y: &Axis, z: &Axis) -> Column {
    let (width, height) = (union_of(left ^ right, y), touching(union_of(left ^ right, z)));
    let planes = members(left | right).fold(0, |planes, block| {
        let is_near = touching(z.stretches[block]) & height != 0;
        planes | ends(y.stretches[block]) & Column::from(is_near).wrapping_neg()
    });
    planes & touching(width)
}

/// The z planes at which the four columns around a line depend on all three axes.
#[inline]
fn vertices_between([a, b, c, d]: [Column; 4]) -> Column {
    let on_x = touching((a ^ b) | (c ^ d));
    let on_y = touching((a ^ c) | (b ^ d));
    on_x & on_y & (ends(a) | ends(b) | ends(c) | ends(d))
}
