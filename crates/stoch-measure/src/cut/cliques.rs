//! Inclusion–exclusion for a few boxes that overlap little.
//!
//! Only sets of boxes with a common interior contribute, and these are the cliques of the graph of
//! overlaps. A bit mask of each box's neighbours leads straight to them.

use smallvec::{SmallVec, smallvec};

use crate::number::Number;
use crate::space::{Space, chance, side};

pub(super) const MAX_BOXES: usize = u64::BITS as usize;

/// At a point under k boxes, the terms outweigh their sum by at most 2^k. This keeps floats within
/// 1e-12.
const MAX_DEPTH: usize = 8;

/// Terms for each box and axis, past which another method is faster.
const PATIENCE: usize = 12;

/// Among so few boxes, it is faster to try every pair than to find the neighbours.
const FEW: usize = 8;

/// The steps into which a side of the cell is divided to find neighbours.
const BINS: usize = 64;

/// The expected volume of up to [`MAX_BOXES`] `records` within `cell`, unless they overlap too much,
/// and the steps taken.
pub(super) fn covered<N: Number, const KNOWN: usize>(
    space: Space,
    records: &[u64],
    cell: &[u64],
) -> (Option<N>, usize) {
    let space = space.known::<KNOWN>();
    let count = records.len() / space.stride();
    let allowed = PATIENCE * space.dimension * count;
    let neighbours = neighbours::<KNOWN>(space, records, cell);
    let mut search = Search::<KNOWN> { space, records, neighbours, terms_left: allowed };
    let mut cells: SmallVec<[u64; 64]> = smallvec![0; 2 * space.dimension * MAX_DEPTH];
    let covered = search.within(cell, u64::MAX >> (MAX_BOXES - count), &mut cells);
    (covered, count + allowed - search.terms_left)
}

/// For each box, a superset of the boxes that it meets.
fn neighbours<const KNOWN: usize>(space: Space, records: &[u64], cell: &[u64]) -> [u64; MAX_BOXES] {
    let space = space.known::<KNOWN>();
    let mut neighbours = [u64::MAX; MAX_BOXES];
    if records.len() <= FEW * space.stride() {
        return neighbours;
    }
    for axis in 0..space.dimension {
        let [low, high] = side(cell, axis);
        let shift = (u64::BITS - (high - low - 1).leading_zeros()).saturating_sub(BINS.ilog2());
        let bins = records.chunks_exact(space.stride()).map(|record| {
            let [start, end] = side(record, axis);
            [start, end - 1].map(|key| ((key - low) >> shift) as usize % BINS)
        });
        let (mut started, mut unfinished) = ([0_u64; BINS], [0_u64; BINS]);
        for (index, [first, last]) in bins.clone().enumerate() {
            started[first] |= 1 << index;
            unfinished[last] |= 1 << index;
        }
        for bin in 1..BINS {
            started[bin] |= started[bin - 1];
            unfinished[BINS - 1 - bin] |= unfinished[BINS - bin];
        }
        for (mask, [first, last]) in neighbours.iter_mut().zip(bins) {
            *mask &= started[last] & unfinished[first];
        }
    }
    neighbours
}

struct Search<'a, const KNOWN: usize> {
    space: Space,
    records: &'a [u64],
    neighbours: [u64; MAX_BOXES],
    terms_left: usize,
}

impl<const KNOWN: usize> Search<'_, KNOWN> {
    /// What the `candidates` cover of `cell`: each adds the part that no later one covers. `cells`
    /// has room for one intersection on each level that remains.
    fn within<N: Number>(
        &mut self,
        cell: &[u64],
        mut candidates: u64,
        cells: &mut [u64],
    ) -> Option<N> {
        let space = self.space.known::<KNOWN>();
        let (common, deeper) = cells.split_at_mut_checked(2 * space.dimension)?;
        let cell = &cell[..common.len()];
        self.terms_left = self.terms_left.checked_sub(candidates.count_ones() as usize)?;
        let mut covered = N::ZERO;
        while candidates != 0 {
            let index = candidates.trailing_zeros() as usize;
            candidates &= candidates - 1;
            let record = &self.records[index * space.stride()..][..space.stride()];
            let mut has_volume = true;
            for low in (0..space.dimension).map(|axis| 2 * axis) {
                common[low] = cell[low].max(record[low]);
                common[low + 1] = cell[low + 1].min(record[low + 1]);
                has_volume &= common[low] < common[low + 1];
            }
            if !has_volume {
                continue;
            }
            let mut own: N = space.volume(common);
            let later = candidates & self.neighbours[index];
            if later != 0 {
                own = own.without(&self.within(common, later, deeper)?);
            }
            covered = covered.plus(&own.share(chance(record)));
        }
        Some(covered)
    }
}
