//! The constants that trade one cost against another.
//!
//! Unit tests shrink the thresholds, so that a few hundred points meet every split and every phase of a
//! rebuild. The integration tests run the same sequences on the real ones.

const fn size(real: usize, in_unit_tests: usize) -> usize {
    if cfg!(test) { in_unit_tests } else { real }
}

/// The children that a node of the measure tree has room for.
pub(crate) const SLOTS: usize = 16;

/// The points that a block has room for.
pub(crate) const LANES: usize = 64;

/// Loops over a block stop here if its points do, which spares a quarter of its cache lines.
pub(crate) const USUAL_LANES: usize = LANES * 3 / 4;

/// A node splits when it has this many children.
pub(crate) const WIDTH: usize = size(SLOTS, 4);

/// A block splits when it has this many points.
pub(crate) const BLOCK: usize = size(LANES, 4);

/// The most points that a rebuild puts in a block.
pub(crate) const BLOCK_TARGET: usize = size(USUAL_LANES, 3);

/// Up to this many points are rebuilt within one update, even when rebuilding is spread.
pub(crate) const SMALL_PART: usize = size(1024, 8);

/// The operations that one point update gives to each rebuild under way.
pub(crate) const STEP: usize = size(4096, 48);

/// A leaf of the stabbing index splits when it has this many boxes.
pub(crate) const BUCKET: usize = size(64, 4);

/// A segment tree stops being practical when it holds each box this many times over. That takes
/// about 1 kB a box, and a box update then costs more than a query of the k-d tree.
pub(crate) const MAX_COPIES_OF_A_BOX: usize = size(128, 12);

/// The most copies of boxes in a segment tree, which take about 300 MB.
pub(crate) const MAX_COPIES: usize = size(1 << 25, 1 << 9);

/// Small boxes have fewer copies each than this. The k-d tree finds them quickly too.
pub(crate) const SMALL_BOX_COPIES: usize = size(8, 3);

/// On every axis, at most one pair of small boxes in this many overlaps.
pub(crate) const SMALL_BOX_ODDS: u64 = 8;

/// With more copies, a segment tree leaves the cache, and the k-d tree updates small boxes faster.
pub(crate) const CACHED_COPIES: usize = size(1 << 17, 1 << 6);

/// The most boxes, and the most points. Counts then fit `i32`, and ids `u32`.
pub(crate) const MAX_LEN: usize = 1 << 30;
