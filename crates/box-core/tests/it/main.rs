//! The vocabulary against plain arithmetic.

mod arithmetic;
mod boxes;
mod handles;
mod interop;
