//! From signed corners to vertices, with proof that the corners describe a solid.
//!
//! The corners of one [plane] give the jump of their sum across it. The three jumps at a point fix
//! its octants up to a constant, which is taken to make the least 0. The [embedding] checks prove that
//! right.

mod embedding;
mod plane;
mod steps;

use std::array;
use std::fmt::Debug;

use box_core::{Aabb, Error, Progress, Result, Scalar, parallel};
use sweep_core::EventQueue;

use self::plane::Jumps;
use crate::Options;
use crate::grid::Grid;
use crate::octants::{Octants, octant};
use crate::site::{Site, counting_sort};

/// All the corners given at one point.
#[derive(Clone, Copy, Default)]
struct Corner {
    at: [u32; 3],
    weight: i64,
}

/// Why corners were refused.
enum Refusal {
    /// Next to this point, their sum is neither 0 nor 1, or it stays 1 for ever.
    NoSolid([u32; 3]),
    Stopped(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

impl Refusal {
    fn into_error<P: Debug>(self, point: impl Fn([u32; 3]) -> P) -> Error {
        match self {
            Self::Stopped(error) => error,
            Self::NoSolid(at) => Error::invalid_argument(
                format!("the sum of the signed corners next to {:?}", point(at)),
                "not that of a bounded solid",
                "0 or 1 everywhere, and 0 far away",
            ),
        }
    }
}

/// The ranks and the sorted vertices of the solid with these corners. Corners in the plane stand for
/// a prism over their region.
pub(crate) fn find_sites<T: Scalar, const D: usize>(
    corners: impl IntoIterator<Item = ([T; D], i32)>,
    options: &Options,
) -> Result<(Grid, Vec<Site>)> {
    let mut keyed = Vec::new();
    for (point, weight) in corners {
        // A box checks its coordinates as a corner needs.
        let point = Aabb::new(point, point)?.min();
        let keys = [0, 1, 2].map(|axis| point.get(axis).map_or(0, |value| value.key()));
        keyed.push((keys, i64::from(weight)));
        if D == 2 {
            keyed.push(([keys[0], keys[1], 1], -i64::from(weight)));
        }
    }
    let (grid, corners) = ranked(keyed)?;
    let proven = |sites: Vec<Site>| check_embedding(&sites, &options.progress).map(|()| sites);
    match sites_of(corners, options).and_then(proven) {
        Ok(sites) => Ok((grid, sites)),
        Err(refusal) => Err(refusal.into_error(|at| grid.point::<T, D>(at))),
    }
}

/// The points and the sorted vertices of what is known to be a solid, from corners that are given by
/// their places among the sorted `keys` of each axis. Nothing is sorted by comparisons.
pub(crate) fn find_trusted_sites<T: Scalar>(
    keys: [&[u64]; 3],
    corners: impl IntoIterator<Item = ([u32; 3], i32)>,
    options: &Options,
) -> Result<(Vec<[T; 3]>, Vec<Site>)> {
    let runs = keys.map(|keys| keys.chunk_by(u64::eq));
    let distinct: [Vec<u64>; 3] = runs.clone().map(|runs| runs.map(|run| run[0]).collect());
    let ranks: [Vec<u32>; 3] = runs
        .map(|runs| runs.zip(1..).flat_map(|(run, rank)| run.iter().map(move |_| rank)).collect());
    let corner = |(places, weight): ([u32; 3], i32)| Corner {
        at: array::from_fn(|axis| ranks[axis][places[axis] as usize]),
        weight: weight.into(),
    };
    let mut corners = merged(corners.into_iter().map(corner).collect());
    corners.retain(|corner| corner.weight != 0);

    let point = |at: [u32; 3]| -> [T; 3] {
        array::from_fn(|axis| T::from_key(distinct[axis][at[axis] as usize - 1]))
    };
    let sites = sites_of(corners, options).map_err(|refusal| refusal.into_error(point))?;
    Ok((sites.iter().map(|site| point(site.at)).collect(), sites))
}

/// One corner for each point, in lexicographic order. Takes linear time.
fn merged(mut corners: Vec<Corner>) -> Vec<Corner> {
    for axis in (0..3).rev() {
        let keyed = corners.iter().map(|&corner| (corner.at[axis], corner));
        corners = counting_sort(keyed, end_of(&corners, axis));
    }
    corners.dedup_by(|next, merged| {
        let coincide = next.at == merged.at;
        merged.weight += if coincide { next.weight } else { 0 };
        coincide
    });
    corners
}

/// The rank past the last that `corners` have on `axis`.
fn end_of(corners: &[Corner], axis: usize) -> usize {
    corners.iter().fold(1, |end, corner| end.max(corner.at[axis] as usize + 1))
}

/// Adds up the corners that coincide, and ranks those that remain.
fn ranked(mut corners: Vec<([u64; 3], i64)>) -> Result<(Grid, Vec<Corner>)> {
    parallel::sort_unstable_by(&mut corners, |a, b| a.0.cmp(&b.0));
    corners.dedup_by(|next, merged| {
        let coincide = next.0 == merged.0;
        merged.1 += if coincide { next.1 } else { 0 };
        coincide
    });
    corners.retain(|&(_, weight)| weight != 0);
    let grid = Grid::new(3, &|axis| EventQueue::new(corners.iter().map(|one| [one.0[axis]; 2])))?;
    let corner = |(index, &(_, weight))| Corner {
        at: [0, 1, 2].map(|axis| grid.span(axis, index)[0]),
        weight,
    };
    let corners = corners.iter().enumerate().map(corner).collect();
    Ok((grid, corners))
}

fn sites_of(mut corners: Vec<Corner>, options: &Options) -> Result<Vec<Site>, Refusal> {
    // The first round may find vertices of weight 0. The second then has them all.
    let jumps = loop {
        options.admit(corners.len() as u64)?;
        let jumps = parallel::map(0..3, |axis| Jumps::across(axis, &corners, options));
        let jumps = jumps.into_iter().collect::<Result<Vec<_>, _>>()?;
        if jumps.iter().all(|jumps| jumps.crossings.is_empty()) {
            break jumps;
        }
        let crossings = jumps.into_iter().flat_map(|jumps| jumps.crossings);
        corners.extend(crossings.map(|at| Corner { at, weight: 0 }));
        corners = merged(corners);
    };

    let site = |(index, &Corner { at, .. }): (usize, &Corner)| {
        let octants = octants_from([0, 1, 2].map(|axis| jumps[axis].at_corners[index]));
        octants.map(|octants| Site { at, octants }).ok_or(Refusal::NoSolid(at))
    };
    corners.iter().enumerate().map(site).collect()
}

fn check_embedding(sites: &[Site], progress: &Progress) -> Result<(), Refusal> {
    let (depths, piercings) = parallel::join(
        || embedding::check_depths(sites, progress),
        || parallel::map(0..3, |axis| embedding::check_edges(sites, axis, progress)),
    );
    piercings.into_iter().chain([depths]).try_for_each(|outcome| outcome)
}

/// The octants with these jumps across each axis, unless they need more than two values.
fn octants_from(jumps: [[i8; 4]; 3]) -> Option<Octants> {
    let mut values = [0; 8];
    // Each axis doubles the octants whose values are known.
    for axis in 0..3 {
        for quadrant in 0..1 << axis {
            let below = values[octant(axis, false, quadrant)];
            values[octant(axis, true, quadrant)] = below + jumps[axis][quadrant];
        }
    }
    let least = values.into_iter().min()?;
    let push_bit =
        |bits: u8, value: i8| (value - least <= 1).then(|| bits << 1 | (value - least) as u8);
    values.into_iter().rev().try_fold(0, push_bit).map(Octants)
}
