//! The built command, run as users run it.

mod errors;
mod groups;
mod questions;
mod run;
#[cfg(unix)]
mod transcripts;
mod volume;
