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

    fn volume(&self) -> u128 {
        (0..3).map(|axis| u128::from(self.max[axis] - self.min[axis])).product()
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

/// Drops the blocks inside the largest of a sample, if that one fills much of `region`.
pub(super) fn drop_nested(blocks: &mut Vec<Block>, region: &Block) {
    const SAMPLES: usize = 64;
    const WORTHWHILE_SHARE: u128 = 8;
    if blocks.len() < 4 * SAMPLES {
        return;
    }
    let sample = blocks.iter().step_by(blocks.len() / SAMPLES);
    if let Some(&largest) = sample.max_by_key(|block| block.volume())
        && largest.volume() * WORTHWHILE_SHARE >= region.volume()
    {
        retain_mut(blocks, |block| {
            (0..3).map(|axis| largest.faces_in(block, axis)).sum::<u32>() > 0
        });
        blocks.push(largest);
    }
}

/// Keeps the parts of `blocks` that lie in `region`.
pub(super) fn clip_all(blocks: &mut Vec<Block>, &region: &Block) {
    retain_mut(blocks, |block| {
        block.min = array::from_fn(|axis| block.min[axis].max(region.min[axis]));
        block.max = array::from_fn(|axis| block.max[axis].min(region.max[axis]));
        !block.is_empty()
    });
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
