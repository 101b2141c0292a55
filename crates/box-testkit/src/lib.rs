//! What the tests, the oracle runs and the benchmarks of Kleebox share: seeded workload
//! [families](Family), brute-force [oracles](oracle) and proptest [strategies](strategy).
//!
//! Nothing here calls an engine, so an engine and its oracle cannot share a fault.
//!
//! ```
//! use box_testkit::{Family, oracle};
//!
//! let cuboids = Family::Euler212.boxes::<3>(100, 0);
//! assert_eq!(oracle::volume(&cuboids).to_string(), "723581599");
//! ```

mod convert;
mod csv;
mod family;
pub mod oracle;
mod random;
pub mod strategy;
mod threads;
pub mod uncertain;
mod veiled;

pub use convert::{aabb, map_coordinates, to_floats};
pub use csv::{csv_header, to_csv};
pub use family::Family;
pub use random::Random;
pub use strategy::config;
pub use threads::with_threads;
pub use veiled::veiled;
