use std::env;
use std::path::{Path, PathBuf};

use lexopt::prelude::*;

use crate::Result;

pub(crate) const USAGE: &str = "\
Usage: cargo xtask bench [FILTER] [OPTIONS]

Runs the cases whose names contain FILTER, and prints each target beside its figure.

  --full               Add the largest sizes
  --smoke              Shrink every size, to see only that the cases run
  --publish            Store these cases' results, and write docs/performance.md again;
                       with --smoke, all that is written goes under target/bench/smoke
  --peers              Also install other libraries and measure them; implies --publish
  --baseline PROGRAM   Measure against PROGRAM FILE.csv, which prints the volume
  --list               Print the names of the cases";

/// The root of the checkout.
pub fn repository() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scale {
    Smoke,
    #[default]
    Usual,
    Full,
}

/// The command line.
#[derive(Debug, Default)]
pub(crate) struct Settings {
    pub(crate) filter: String,
    pub(crate) scale: Scale,
    pub(crate) baseline: Option<PathBuf>,
    pub(crate) list: bool,
    peers: bool,
    publish: bool,
    /// Cargo's target folder.
    pub(crate) target: PathBuf,
}

impl Settings {
    pub(crate) fn parse() -> Result<Self> {
        let target = env::current_exe()?.ancestors().nth(2).ok_or("no target folder")?.into();
        let mut settings = Self { target, ..Self::default() };
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("full") => settings.scale = Scale::Full,
                Long("smoke") => settings.scale = Scale::Smoke,
                Long("publish") => settings.publish = true,
                Long("peers") => settings.peers = true,
                Long("baseline") => settings.baseline = Some(parser.value()?.into()),
                Long("list") => settings.list = true,
                Long("help") | Short('h') => {
                    println!("{USAGE}");
                    std::process::exit(0);
                }
                Value(filter) if settings.filter.is_empty() => settings.filter = filter.string()?,
                _ => return Err(argument.unexpected().into()),
            }
        }
        Ok(settings)
    }

    /// Whether to run the case `name`. Peers install software, so they run only when asked for.
    pub(crate) fn selects(&self, name: &str) -> bool {
        let asked_for_peers = self.peers || self.filter.starts_with("peers");
        name.contains(&self.filter) && (asked_for_peers || !name.starts_with("peers/"))
    }

    /// The checkout, or the stand-in for it, into which results are written.
    pub(crate) fn destination(&self) -> Option<PathBuf> {
        ((self.publish || self.peers) && !self.list).then(|| match self.scale {
            Scale::Smoke => self.target.join("bench/smoke"),
            Scale::Usual | Scale::Full => repository().into(),
        })
    }

    /// The command that repeats this run, without any path of this machine.
    pub(crate) fn command(&self) -> String {
        let words = [
            (true, "cargo xtask bench"),
            (!self.filter.is_empty(), &self.filter),
            (true, if self.peers { "--peers" } else { "--publish" }),
            (self.scale == Scale::Full, "--full"),
            (self.scale == Scale::Smoke, "--smoke"),
            (self.baseline.is_some(), "--baseline PROGRAM"),
        ];
        Vec::from_iter(words.into_iter().filter_map(|(used, word)| used.then_some(word))).join(" ")
    }

    pub(crate) fn program(&self, name: &str) -> PathBuf {
        self.target.join("release").join(name)
    }

    pub(crate) fn scratch(&self) -> PathBuf {
        self.target.join(format!("bench/{}", std::process::id()))
    }

    /// Criterion compares with the previous run, which must have had the same sizes.
    pub(crate) fn criterion(&self) -> PathBuf {
        self.target.join("criterion").join(format!("{:?}", self.scale).to_lowercase())
    }
}
