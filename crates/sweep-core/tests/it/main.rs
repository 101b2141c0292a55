//! The sweeps against brute force.

mod area;
mod events;
mod intervals;

use box_testkit::Random;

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
    let mut random = Random::new(1977);
    let mut input = |shape: Shape| {
        let draws = (0..140_000).map(|index| shape(index, random.bits(), random.bits()));
        draws.map(|[start, length]| [start, start + length]).collect()
    };
    shapes.map(&mut input).into()
}
