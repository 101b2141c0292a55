//! The readers and writers, through the public API.

mod read;
mod write;
