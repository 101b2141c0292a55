//! Segment trees.

mod group;
mod hazard;

pub use box_core::{Error, Probability, Result};
pub use group::{OrderedGroup, push_up};
pub use hazard::Hazard;
