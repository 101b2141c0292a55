//! The sweeps against brute force.

mod area;
mod events;
mod intervals;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRng};
use sweep_core::{Aabb, Scalar};

const GRID: usize = 8;

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1977), failure_persistence: None, ..Config::default() }
}

/// For each box and axis, two of the grid's lines in rising order.
fn on_grid<const D: usize>() -> impl Strategy<Value = Vec<[[usize; 2]; D]>> {
    let side = (0..GRID, 0..GRID).prop_map(|(a, b)| [a.min(b), a.max(b)]);
    vec(proptest::array::uniform(side), 0..10)
}

/// The boxes of [`on_grid`], with the grid's lines at `lines`.
fn placed<T: Scalar, const D: usize>(
    boxes: &[[[usize; 2]; D]],
    lines: [T; GRID],
) -> Vec<Aabb<T, D>> {
    let corner = |sides: &[[usize; 2]; D], end: usize| sides.map(|side| lines[side[end]]);
    boxes.iter().map(|sides| Aabb::new(corner(sides, 0), corner(sides, 1)).unwrap()).collect()
}

/// Inputs that fill several blocks of the radix sort, with keys spread in different ways.
fn long_inputs() -> Vec<Vec<[u64; 2]>> {
    /// An interval's start and length, from its index and two random numbers.
    type Shape = fn(u64, u64, u64) -> [u64; 2];
    let shapes: [Shape; 7] = [
        |_, a, b| [a % 1_000_000, b % 12],
        |_, a, b| [a % 1_000_000, b % 50_000],
        |_, a, b| [a % 100, b % 2],
        |_, a, b| [a >> (1 + b % 63), b % 1000],
        |index, _, _| [3 * index, 2],
        |_, _, _| [7, 1],
        |index, a, _| if index == 77 { [0, u64::MAX] } else { [a / 2, 5] },
    ];
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut input = |shape: Shape| {
        let draws = (0..140_000).map(|index| shape(index, random.next_u64(), random.next_u64()));
        draws.map(|[start, length]| [start, start + length]).collect()
    };
    shapes.map(&mut input).into()
}
