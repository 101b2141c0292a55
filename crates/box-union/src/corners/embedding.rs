//! What no vertex can see: whether surfaces pass through each other, or nest the wrong way.
//!
//! If no edge pierces a face, the sum of the corners keeps its four values along each edge. It is then
//! enough to know it at the vertices that no edge reaches from below.

use box_core::Progress;

use super::Refusal;
use crate::dominance::{self, Corner};
use crate::octants::Quadrants;
use crate::site::{self, Site};

/// Checks that the sum is what the octants say, at each vertex without an edge from below.
pub(super) fn check_depths(sites: &[Site], progress: &Progress) -> Result<(), Refusal> {
    let is_source = |site: &&Site| (0..3).all(|axis| !site.octants.halves(axis)[0].is_corner());
    let sources = sites.iter().filter(is_source);
    let queries: Vec<_> = sources.clone().map(|site| site.at).collect();
    let sums = dominance::sums(&weighed(sites, |site| site.octants.weight()), &queries, progress)?;
    match sources.zip(sums).find(|(site, sum)| *sum != i32::from(site.octants.has(7))) {
        Some((site, _)) => Err(Refusal::NoSolid(site.at)),
        None => Ok(()),
    }
}

/// Checks that no edge along `axis` pierces a face: as many faces lie behind each of its ends.
pub(super) fn check_edges(sites: &[Site], axis: usize, progress: &Progress) -> Result<(), Refusal> {
    let mut queries = Vec::new();
    for edge in site::edges_along(sites.iter().copied(), axis, Quadrants::is_corner) {
        let [start, mut end] = edge.map(|end| sites[end as usize].at);
        end[axis] -= 1;
        queries.extend([start, end]);
    }
    let faces = weighed(sites, |site| site.octants.any_faces(axis).weight());
    let behind = dominance::sums(&faces, &queries, progress)?;
    match behind.as_chunks().0.iter().position(|[start, end]| start != end) {
        Some(edge) => Err(Refusal::NoSolid(queries[2 * edge])),
        None => Ok(()),
    }
}

fn weighed(sites: &[Site], weight: impl Fn(&Site) -> i32) -> Vec<Corner> {
    sites.iter().map(|site| (site.at, weight(site))).filter(|&(_, weight)| weight != 0).collect()
}
