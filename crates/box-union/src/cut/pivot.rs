//! Where to cut: at the weighted median of the faces, across the axis that severs the fewest edges.

use super::block::Block;
use super::leaf;
use crate::direction::plane_axes;

/// More than the eight blocks that can cover a thin cell's layers, so some sampled block has a face
/// to cut at.
const FEWEST_SAMPLES: usize = 12;
const MOST_SAMPLES: usize = 128;
const _: () = assert!(FEWEST_SAMPLES <= leaf::CAPACITY);

pub(super) struct Pivot {
    pub(super) axis: usize,
    /// That of a face inside the cell.
    pub(super) rank: u32,
    /// Whether most of the weight lies in this one plane, which then needs a cell of its own.
    pub(super) is_crowded: bool,
}

/// A cut for the simplified `blocks` of a cell that is too full to be a leaf.
pub(super) fn choose(region: &Block, blocks: &[Block]) -> Pivot {
    let count = (FEWEST_SAMPLES + blocks.len() / 64).min(MOST_SAMPLES);
    let stride = blocks.len() / count;
    // An uneven step within each stride, so that a periodic input cannot hide from the sample.
    let offset =
        |index: usize| (u64::from((index as u32).wrapping_mul(0x9e37_79b9)) * stride as u64) >> 32;
    let sample: Vec<_> = (0..count)
        .map(|index| blocks[index * blocks.len() / count + offset(index) as usize])
        .map(|block| (block, [0, 1, 2].map(|axis| block.faces_in(region, axis))))
        .collect();

    let candidates = (0..3).filter(|&axis| !region.is_thin(axis));
    candidates
        .filter_map(|axis| median(region, &sample, axis))
        .min_by_key(|pivot| severed(&sample, pivot))
        .expect("simplifying leaves at most eight blocks without a face to cut at")
}

/// A block, and how many faces it has inside the cell across each axis.
type Sample = (Block, [u32; 3]);

fn median(region: &Block, sample: &[Sample], axis: usize) -> Option<Pivot> {
    let [u, v] = plane_axes(axis);
    // A face's rank stands above its weight.
    let mut faces = [0_u64; 2 * MOST_SAMPLES];
    let mut len = 0;
    for (block, counts) in sample {
        let weight = u64::from(1 + 4 * (counts[u] + counts[v]));
        for (rank, wall) in [(block.min, region.min), (block.max, region.max)] {
            faces[len] = u64::from(rank[axis]) << 32 | weight;
            len += usize::from(rank[axis] != wall[axis]);
        }
    }
    let faces = &mut faces[..len];
    faces.sort_unstable();

    let faces = faces.iter().map(|&face| ((face >> 32) as u32, face as u32));
    let total: u32 = faces.clone().map(|(_, weight)| weight).sum();
    let mut passed = 0;
    let (rank, _) = faces.clone().find(|(_, weight)| {
        passed += weight;
        2 * passed > total
    })?;
    let in_plane: u32 = faces.filter(|face| face.0 == rank).map(|(_, weight)| weight).sum();
    Some(Pivot { axis, rank, is_crowded: 2 * in_plane > total })
}

/// The weight of the blocks that both sides of the cut would get, and of their edges across it.
fn severed(sample: &[Sample], &Pivot { axis, rank, .. }: &Pivot) -> u32 {
    let [u, v] = plane_axes(axis);
    let weight = |(block, counts): &Sample| {
        let is_severed = (block.min[axis] < rank) & (rank <= block.max[axis]);
        u32::from(is_severed) * (2 + counts[u] * counts[v])
    };
    sample.iter().map(weight).sum()
}
