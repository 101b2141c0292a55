//! Each tree against a plain array.

mod cover;
mod min_count;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1977), failure_persistence: None, ..Config::default() }
}

/// A range within `0..leaves`, possibly empty, from any two numbers.
fn range_within(leaves: usize, [a, b]: [usize; 2]) -> std::ops::Range<usize> {
    let (a, b) = (a % (leaves + 1), b % (leaves + 1));
    a.min(b)..a.max(b)
}
