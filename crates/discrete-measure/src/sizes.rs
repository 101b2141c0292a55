//! The constants that trade one cost against another.
//!
//! Unit tests shrink them, so that a few hundred points meet every split and every phase of a
//! rebuild. The integration tests run the same sequences on the real ones.

const fn size(real: usize, in_unit_tests: usize) -> usize {
    if cfg!(test) { in_unit_tests } else { real }
}

/// A node of the measure tree splits when it has this many children.
pub(crate) const WIDTH: usize = size(16, 4);

/// A block splits when it has this many points.
pub(crate) const BLOCK: usize = size(64, 4);

/// The most points that a rebuild puts in a block.
pub(crate) const BLOCK_TARGET: usize = BLOCK * 3 / 4;

/// Up to this many points are rebuilt within one update, even when rebuilding is spread.
pub(crate) const SMALL_PART: usize = size(1024, 8);

/// The operations that one point update gives to each rebuild under way.
pub(crate) const STEP: usize = size(4096, 48);

/// How many boxes the stabbing index tests at a time.
pub(crate) const LANES: usize = size(16, 2);

/// A leaf of the stabbing index splits when it has more boxes than this.
pub(crate) const BUCKET: usize = size(64, 3);

/// The most boxes, and the most points. Counts then fit `i32`, and ids `u32`.
pub(crate) const MAX_LEN: usize = 1 << 30;
