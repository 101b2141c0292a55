//! The frame of `cargo xtask bench`.
//!
//! A crate's module declares its cases on a [`Bench`]. A [`Case`] measures [quantities](Quantity)
//! and states [rows](Row), each beside its target. A case is the unit that a filter selects and
//! that a later run replaces, so both sides of a ratio always come from one run.

mod case;
mod memory;
mod process;
mod publish;
mod quantity;
mod record;
mod runner;
mod settings;
mod table;
mod timing;

pub use case::Case;
pub use memory::{Memory, memory};
pub use process::{Finished, race, run_once};
pub use quantity::{Quantity, thousands};
pub use record::{Plot, Row};
pub use runner::{Area, Bench, run};
pub use settings::repository;

/// An error fails its case, and the run goes on to the next.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
