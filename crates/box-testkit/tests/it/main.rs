//! The test kit is the judge of every other crate, so it is checked by still plainer means.

mod family;
mod oracle;
