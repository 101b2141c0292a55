//! Points, and firewall rules with the flows that meet them.

use std::array::from_fn;

use box_core::Aabb;
use box_testkit::{Random, aabb};

/// The side of the region in which the families lie.
const WORLD: i64 = 1_000_000;

const SERVICES: [u32; 8] = [443, 80, 53, 22, 25, 123, 3306, 8080];
/// TCP, UDP and ICMP, by how often they occur.
const PROTOCOLS: [u32; 10] = [6, 6, 6, 6, 6, 6, 6, 17, 17, 1];

pub(super) fn uniform<const D: usize>(len: usize, seed: u64) -> Vec<[i64; D]> {
    let mut random = Random::new(seed);
    (0..len).map(|_| from_fn(|_| random.range(0..WORLD))).collect()
}

/// Points in the orders and places that unbalance a k-d tree, by name.
pub(super) fn arrivals<const D: usize>(len: usize) -> [(&'static str, Vec<[i64; D]>); 4] {
    let random = uniform::<D>(len, 1);
    let mut sorted = random.clone();
    sorted.sort_unstable();
    let diagonal = sorted.iter().map(|point| [point[0]; D]).collect();
    let on_axis =
        |point: &[i64; D]| from_fn(|axis| if axis + 1 == D { point[0] } else { WORLD / 2 });
    let parallel = sorted.iter().map(on_axis).collect();
    [
        ("sorted", sorted),
        ("in random order", random),
        ("along the diagonal", diagonal),
        ("along a line parallel to an axis", parallel),
    ]
}

/// An index below `len`. Small ones are the most frequent.
fn popular(random: &mut Random, len: usize) -> usize {
    (random.unit().powi(3) * len as f64) as usize
}

/// Source and destination address, source and destination port, and protocol. Addresses come from
/// 200 networks, of which a few are busy, and most flows go to one of a few services.
fn flow(random: &mut Random) -> [u32; 5] {
    let [source, destination] = [(); 2].map(|()| {
        let network = Random::new(popular(random, 200) as u64).bits() as u32;
        network & 0xffff_0000 | popular(random, 1 << 16) as u32
    });
    let service = match random.index(5) {
        0 => random.index(1 << 16) as u32,
        _ => SERVICES[popular(random, SERVICES.len())],
    };
    let protocol = PROTOCOLS[random.index(PROTOCOLS.len())];
    [source, destination, random.range(1024..1 << 16) as u32, service, protocol]
}

pub(super) fn flows(len: usize) -> Vec<[u32; 5]> {
    let mut random = Random::new(1);
    (0..len).map(|_| flow(&mut random)).collect()
}

/// Each rule is a flow with some low bits of each field left free: prefixes, exact values and
/// wildcards.
pub(super) fn rules(len: usize, seed: u64) -> Vec<Aabb<u32, 5>> {
    const FREE_BITS: [&[u32]; 5] = [
        &[32, 32, 24, 16, 16, 8, 0],
        &[32, 16, 16, 8, 8, 0, 0],
        &[16, 16, 16, 16, 14],
        &[16, 10, 0, 0, 0],
        &[8, 0, 0, 0, 0],
    ];
    let mut random = Random::new(seed);
    let rule = |_| {
        let flow = flow(&mut random);
        let free = FREE_BITS.map(|bits| ((1_u64 << bits[random.index(bits.len())]) - 1) as u32);
        aabb(from_fn(|at| flow[at] & !free[at]), from_fn(|at| flow[at] | free[at]))
    };
    (0..len).map(rule).collect()
}
