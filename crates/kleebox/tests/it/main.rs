//! The built command, run as users run it.

mod boundary;
mod count;
mod errors;
mod expected;
mod groups;
mod questions;
mod replay;
mod run;
#[cfg(unix)]
mod transcripts;
mod volume;
