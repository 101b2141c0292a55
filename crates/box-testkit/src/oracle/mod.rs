//! Slow and plainly right answers, in exact arithmetic.

mod rational;
mod volume;

pub use rational::{
    Rational, assert_close, assert_measure, assert_result, is_close, overflows, rational, to_f64,
};
pub use volume::{Comparison, Region, compare, contributions, regions, volume, volume_within};
