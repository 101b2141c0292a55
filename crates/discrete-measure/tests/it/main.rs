//! The public API against a naive model, on its edge cases, and by counted operations.

mod cases;
mod costs;
mod large;
mod replay;
mod sequences;
