//! The frame of `cargo xtask oracle`. A crate's module adds its checks to a `Suite`, and `run`
//! shares the time among them.
#![cfg(feature = "oracle")]

mod schedule;
mod shrink;
mod suite;
mod verdict;

pub use schedule::{Area, run};
pub use suite::Suite;
pub use verdict::Outcome;

/// The examples in the README and the docs, which run as tests of this crate: it has every engine.
#[cfg(all(doctest, feature = "docs"))]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/box-union.md")]
#[doc = include_str!("../../docs/cube-union.md")]
#[doc = include_str!("../../docs/discrete-measure.md")]
#[doc = include_str!("../../docs/klee-cubes.md")]
#[doc = include_str!("../../docs/output-formats.md")]
struct Pages;
