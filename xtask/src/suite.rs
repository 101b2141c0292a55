use std::fmt::{self, Debug};
use std::rc::Rc;

use box_core::Aabb;
use box_testkit::Family;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};

use crate::shrink::{PATIENCE, shrink};
use crate::verdict::{Mismatch, Outcome, failure};

/// The inputs that a property draws from one seed.
const DRAWS: u32 = 16;

/// Runs the inputs of one seed, and counts them.
type Round = Box<dyn Fn(u64) -> Result<u32, Mismatch>>;

pub(crate) struct Check {
    pub(crate) name: String,
    pub(crate) round: Round,
}

/// The checks of one crate. Each runs at least once, and then gets an equal share of the time.
pub struct Suite {
    area: &'static str,
    pub(crate) checks: Vec<Check>,
}

impl Suite {
    pub(crate) fn new(area: &'static str) -> Self {
        Self { area, checks: Vec::new() }
    }

    /// Checks small inputs from `strategy`, which also shrinks a failing one.
    pub fn property<S: Strategy + 'static>(
        &mut self,
        name: &str,
        strategy: S,
        check: impl Fn(S::Value) -> Outcome + 'static,
    ) {
        // Boxing the strategy leaves one copy of the runner for each type of input.
        let strategy = strategy.boxed();
        let check: Box<dyn Fn(S::Value) -> Outcome> = Box::new(check);
        self.add(name, Box::new(move |seed| draw(&strategy, &*check, seed)));
    }

    /// Checks `n` boxes of each family, as `name/FAMILY`. A failing input shrinks to a subset.
    pub fn families<const D: usize>(
        &mut self,
        name: &str,
        families: impl IntoIterator<Item = Family>,
        n: usize,
        check: impl Fn(&[Aabb<i64, D>]) -> Outcome + 'static,
    ) {
        let check = Rc::new(check);
        for family in families {
            let check = Rc::clone(&check);
            let name = format!("{name}/{family}");
            self.sequence(&name, move |seed| family.boxes(n, seed), move |boxes| check(boxes));
        }
    }

    /// Checks the items, such as updates, that `generate` makes from a seed. A failing input
    /// shrinks to a subsequence, so `check` must accept every one.
    pub fn sequence<I: Clone + Debug>(
        &mut self,
        name: &str,
        generate: impl Fn(u64) -> Vec<I> + 'static,
        check: impl Fn(&[I]) -> Outcome + 'static,
    ) {
        let round = move |seed| {
            let items = generate(seed);
            let Some(mut reason) = failure(|| check(&items)) else { return Ok(1) };
            let fails = |rest: &[I]| failure(|| check(rest)).map(|why| reason = why).is_some();
            let lines: Vec<_> = shrink(items, fails).iter().map(|i| format!("{i:?}")).collect();
            Err(Mismatch { reason, input: lines.join("\n") })
        };
        self.add(name, Box::new(round));
    }

    fn add(&mut self, name: &str, round: Round) {
        self.checks.push(Check { name: format!("{}/{name}", self.area), round });
    }
}

impl Debug for Suite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.checks.iter().map(|check| &check.name)).finish()
    }
}

fn draw<S: Strategy>(
    strategy: &S,
    check: &dyn Fn(S::Value) -> Outcome,
    seed: u64,
) -> Result<u32, Mismatch> {
    let mut runner = TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(seed),
        cases: DRAWS,
        max_shrink_time: PATIENCE.as_millis() as u32,
        ..box_testkit::config(DRAWS)
    });
    let test = |input| failure(|| check(input)).map_or(Ok(()), |why| Err(TestCaseError::fail(why)));
    let (reason, input) = match runner.run(strategy, test) {
        Ok(()) => return Ok(DRAWS),
        Err(TestError::Fail(reason, input)) => (reason, format!("{input:?}")),
        Err(TestError::Abort(reason)) => (reason, "none could be drawn".into()),
    };
    Err(Mismatch { reason: reason.to_string(), input })
}

#[cfg(test)]
mod tests {
    use box_testkit::Family;

    use super::Suite;

    #[test]
    fn a_failing_property_shrinks_to_its_threshold() {
        let mut suite = Suite::new("toy");
        suite.property("small", 0..1_000_000, |x| if x < 77 { Ok(()) } else { Err("big".into()) });
        let mismatch = (suite.checks[0].round)(1).unwrap_err();
        assert_eq!((&*mismatch.input, &*mismatch.reason), ("77", "big"));
    }

    #[test]
    fn a_panic_on_a_family_shrinks_to_the_fewest_boxes() {
        let mut suite = Suite::new("toy");
        suite.families::<2>("few", [Family::Dense], 100, |boxes| {
            assert!(boxes.len() < 2);
            Ok(())
        });
        assert_eq!(suite.checks[0].name, "toy/few/dense");
        assert_eq!((suite.checks[0].round)(1).unwrap_err().input.lines().count(), 2);
    }
}
