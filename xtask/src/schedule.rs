use std::hash::{BuildHasher, RandomState};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use lexopt::prelude::*;

use crate::suite::{Check, Suite};
use crate::verdict::{Mismatch, capture_panics, failure};

const USAGE: &str = "\
Usage: cargo xtask oracle [FILTER] [OPTIONS]

Runs the checks whose names contain FILTER, each at least once, until the time is spent.

  --minutes M   The time to spend [default: 1]
  --seed S      The seed of each check's first round [default: a fresh one]
  --list        Print the names of the checks";

/// The name of a crate, and the function that adds its checks.
pub type Area = (&'static str, fn(&mut Suite));

struct Settings {
    filter: String,
    budget: Duration,
    seed: u64,
    list: bool,
}

/// A check, and how much of it has run.
struct Tally {
    area: &'static str,
    check: Check,
    rounds: u64,
    inputs: u64,
    spent: Duration,
    failed: bool,
}

/// Runs the checks that the command line selects, and reports each mismatch.
pub fn run(areas: &[Area]) -> ExitCode {
    let settings = match parse() {
        Ok(settings) => settings,
        Err(error) => {
            eprintln!("error: {error}\n\n{USAGE}");
            return ExitCode::from(2);
        }
    };
    let mut tallies = select(areas, &settings.filter);
    if tallies.is_empty() {
        eprintln!("error: no check's name contains {:?}; --list prints them", settings.filter);
        return ExitCode::from(2);
    }
    if settings.list {
        tallies.iter().for_each(|tally| println!("{}", tally.check.name));
        return ExitCode::SUCCESS;
    }
    println!("{} checks, seed {}", tallies.len(), settings.seed);
    capture_panics();
    let start = Instant::now();
    while let Some(tally) =
        tallies.iter_mut().filter(|tally| !tally.failed).min_by_key(|t| (t.rounds > 0, t.spent))
        && (tally.rounds == 0 || start.elapsed() < settings.budget)
    {
        tally.run_round(settings.seed);
    }
    summarise(&tallies)
}

fn parse() -> Result<Settings, lexopt::Error> {
    let mut settings = Settings {
        filter: String::new(),
        budget: Duration::from_secs(60),
        seed: RandomState::new().hash_one(()),
        list: false,
    };
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("minutes") => settings.budget = parser.value()?.parse_with(minutes)?,
            Long("seed") => settings.seed = parser.value()?.parse()?,
            Long("list") => settings.list = true,
            Long("help") | Short('h') => {
                println!("{USAGE}");
                std::process::exit(0);
            }
            Value(filter) if settings.filter.is_empty() => settings.filter = filter.string()?,
            _ => return Err(argument.unexpected()),
        }
    }
    Ok(settings)
}

fn minutes(text: &str) -> Result<Duration, &'static str> {
    let duration = |minutes: f64| Duration::try_from_secs_f64(60.0 * minutes).ok();
    text.parse().ok().and_then(duration).ok_or("expected a number of minutes")
}

fn select(areas: &[Area], filter: &str) -> Vec<Tally> {
    let mut tallies = Vec::new();
    for &(area, add_checks) in areas {
        let mut suite = Suite::new(area);
        add_checks(&mut suite);
        for check in suite.checks.into_iter().filter(|check| check.name.contains(filter)) {
            let spent = Duration::ZERO;
            tallies.push(Tally { area, check, rounds: 0, inputs: 0, spent, failed: false });
        }
    }
    tallies
}

impl Tally {
    fn run_round(&mut self, first_seed: u64) {
        let seed = first_seed.wrapping_add(self.rounds);
        let start = Instant::now();
        let mut result = Ok(0);
        let crash = failure(|| {
            result = (self.check.round)(seed);
            Ok(())
        });
        self.spent += start.elapsed();
        self.rounds += 1;
        match crash.map_or(result, |reason| Err(Mismatch { reason, input: "none made".into() })) {
            Ok(inputs) => self.inputs += u64::from(inputs),
            Err(Mismatch { reason, input }) => {
                self.failed = true;
                let name = &self.check.name;
                println!("\nMISMATCH in {name}, seed {seed}\n{reason}");
                println!("Smallest failing input:\n{input}");
                println!("To repeat: cargo xtask oracle {name} --seed {seed} --minutes 0\n");
            }
        }
    }
}

fn summarise(tallies: &[Tally]) -> ExitCode {
    println!(
        "{:18} {:>7} {:>11} {:>8} {:>11}",
        "Crate", "Checks", "Inputs", "Seconds", "Mismatches"
    );
    let failures = |tallies: &[Tally]| tallies.iter().filter(|tally| tally.failed).count();
    for group in tallies.chunk_by(|a, b| a.area == b.area) {
        let inputs: u64 = group.iter().map(|tally| tally.inputs).sum();
        let seconds: f64 = group.iter().map(|tally| tally.spent.as_secs_f64()).sum();
        let (area, checks, failed) = (group[0].area, group.len(), failures(group));
        println!("{area:18} {checks:7} {inputs:11} {seconds:8.1} {failed:11}");
    }
    let failed = failures(tallies);
    println!("{} passed, {failed} failed", tallies.len() - failed);
    ExitCode::from(u8::from(failed > 0))
}
