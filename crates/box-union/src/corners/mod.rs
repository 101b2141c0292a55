//! From signed corners to vertices, with proof that the corners describe a solid.
//!
//! The corners of one [plane] give the jump of their sum across it. The three jumps at a point fix
//! its octants up to a constant, which is taken to make the least 0. The [embedding] checks prove that
//! right.

mod embedding;
mod plane;

use box_core::{Aabb, Error, Result, Scalar, parallel};
use sweep_core::EventQueue;

use self::plane::Jumps;
use crate::Options;
use crate::grid::Grid;
use crate::octants::{Octants, octant};
use crate::site::Site;

/// All the corners given at one point.
#[derive(Clone, Copy)]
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
    match sites_of(corners, options) {
        Ok(sites) => Ok((grid, sites)),
        Err(Refusal::Stopped(error)) => Err(error),
        Err(Refusal::NoSolid(at)) => Err(Error::invalid_argument(
            format!("the sum of the signed corners next to {:?}", grid.point::<T, D>(at)),
            "not that of a bounded solid",
            "0 or 1 everywhere, and 0 far away",
        )),
    }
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
        corners.sort_by_key(|corner| corner.at);
        corners.dedup_by_key(|corner| corner.at);
    };

    let site = |(index, &Corner { at, .. }): (usize, &Corner)| {
        let octants = octants_from([0, 1, 2].map(|axis| jumps[axis].at_corners[index]));
        octants.map(|octants| Site { at, octants }).ok_or(Refusal::NoSolid(at))
    };
    let sites = corners.iter().enumerate().map(site).collect::<Result<Vec<_>, _>>()?;

    let (depths, piercings) = parallel::join(
        || embedding::check_depths(&sites, &options.progress),
        || parallel::map(0..3, |axis| embedding::check_edges(&sites, axis, &options.progress)),
    );
    piercings.into_iter().chain([depths]).try_for_each(|outcome| outcome)?;
    Ok(sites)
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
