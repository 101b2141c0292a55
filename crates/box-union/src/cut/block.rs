use std::array;

/// A box in rank space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Block {
    pub(super) min: [u32; 3],
    pub(super) max: [u32; 3],
}

impl Block {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        (0..3).fold(false, |any, axis| any | (self.min[axis] >= self.max[axis]))
    }

    #[inline]
    pub(super) fn clipped(&self, region: &Self) -> Self {
        Self {
            min: array::from_fn(|axis| self.min[axis].max(region.min[axis])),
            max: array::from_fn(|axis| self.max[axis].min(region.max[axis])),
        }
    }

    /// How many of its two faces across `axis` lie inside `region`.
    #[inline]
    pub(super) fn faces_in(&self, region: &Self, axis: usize) -> u32 {
        u32::from(self.min[axis] > region.min[axis]) + u32::from(self.max[axis] < region.max[axis])
    }

    /// Whether, as a cell, it owns a single plane of points across `axis`.
    #[inline]
    pub(super) fn is_thin(&self, axis: usize) -> bool {
        self.max[axis] - self.min[axis] == 2
    }
}

/// `Vec::retain_mut` without a branch on the outcome, which no predictor can guess.
#[inline]
pub(super) fn retain_mut(blocks: &mut Vec<Block>, mut keep: impl FnMut(&mut Block) -> bool) {
    let mut kept = 0;
    for index in 0..blocks.len() {
        let mut block = blocks[index];
        let is_kept = keep(&mut block);
        blocks[kept] = block;
        kept += usize::from(is_kept);
    }
    blocks.truncate(kept);
}
