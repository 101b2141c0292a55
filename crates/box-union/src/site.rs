//! Vertices in rank space, from which everything else is built.

use box_core::parallel;

use crate::direction::plane_axes;
use crate::octants::{Octants, Quadrants};

/// A vertex, and the solid's shape around it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Site {
    /// The ranks of its coordinates, which count from 1.
    pub(crate) at: [u32; 3],
    pub(crate) octants: Octants,
}

/// Less work than this is not worth a task of its own.
pub(crate) const SITES_PER_TASK: usize = 1 << 12;

/// The sites of all `batches` in lexicographic order. Their x ranks are below `ranks`.
pub(crate) fn sorted(batches: Vec<Vec<Site>>, ranks: usize) -> Vec<Site> {
    let by_x = batches.iter().flatten().map(|site| (site.at[0], *site));
    let ((starts, _), room) = parallel::join(
        || starts(by_x.clone().map(|(x, _)| x), ranks),
        || vec![Site::default(); batches.iter().map(Vec::len).sum()],
    );
    let mut sites = scatter(by_x, starts, room);
    drop(batches);

    let mut rest = sites.as_mut_slice();
    let tasks = std::iter::from_fn(|| {
        let x = rest.get(SITES_PER_TASK).or(rest.last())?.at[0];
        rest.split_off_mut(..rest.partition_point(|site| site.at[0] <= x))
    });
    parallel::map(tasks, |task| {
        for plane in task.chunk_by_mut(|a, b| a.at[0] == b.at[0]) {
            plane.sort_unstable_by_key(|site| u64::from(site.at[1]) << 32 | u64::from(site.at[2]));
        }
    });
    sites
}

/// The edges along `axis` whose cross-section `is_wanted`, as the places of their ends among the
/// sorted `sites`.
pub(crate) fn edges_along(
    sites: impl Iterator<Item = Site>,
    axis: usize,
    is_wanted: impl Fn(Quadrants) -> bool,
) -> Vec<[u32; 2]> {
    let [u, v] = plane_axes(axis);
    let mut ends = Vec::new();
    for (Site { at, octants }, place) in sites.zip(0_u32..) {
        let rays = octants.halves(axis).into_iter().filter(|&section| is_wanted(section));
        ends.extend(rays.map(|_| (u64::from(at[u]) << 32 | u64::from(at[v]), place)));
    }
    // Along each line, lower and upper ends then take turns.
    ends.sort_unstable();
    ends.as_chunks().0.iter().map(|&[(_, lower), (_, upper)]| [lower, upper]).collect()
}

/// The items by their keys, which are below `keys`. Ties keep their order.
pub(crate) fn counting_sort<I: Copy + Default>(
    items: impl Iterator<Item = (u32, I)> + Clone,
    keys: usize,
) -> Vec<I> {
    let (starts, len) = starts(items.clone().map(|(key, _)| key), keys);
    scatter(items, starts, vec![I::default(); len])
}

/// Where the items with each key below `end` start once they are sorted, and how many there are.
fn starts(keys: impl Iterator<Item = u32>, end: usize) -> (Vec<u32>, usize) {
    let mut starts = vec![0_u32; end];
    keys.for_each(|key| starts[key as usize] += 1);
    let len = starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    (starts, len as usize)
}

fn scatter<I>(
    items: impl Iterator<Item = (u32, I)>,
    mut next: Vec<u32>,
    mut sorted: Vec<I>,
) -> Vec<I> {
    items.for_each(|(key, item)| {
        let place = &mut next[key as usize];
        sorted[*place as usize] = item;
        *place += 1;
    });
    sorted
}
