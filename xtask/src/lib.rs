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
