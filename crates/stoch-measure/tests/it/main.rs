//! Every engine against brute force, its bounds by counted operations, and its limits.

mod dynamic;
mod expected;
mod growth;
mod limits;
#[cfg(feature = "serde")]
mod serialization;
mod tail;

use stoch_measure::{DynamicOptions, Engine};

const ENGINES: [Engine; 3] = [Engine::OvermarsYap, Engine::Local, Engine::Auto];

fn using(engine: Engine) -> DynamicOptions {
    DynamicOptions::new().engine(engine)
}

#[track_caller]
fn assert_agree(actual: f64, expected: f64) {
    approx::assert_relative_eq!(actual, expected, epsilon = 0.0, max_relative = 1e-12);
}
