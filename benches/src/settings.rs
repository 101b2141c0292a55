use std::env;
use std::path::PathBuf;

use lexopt::prelude::*;

use crate::Result;

pub(crate) const USAGE: &str = "\
Usage: cargo xtask bench [FILTER] [OPTIONS]

Runs the cases whose names contain FILTER, and prints each target beside its figure.

  --full               Add the largest sizes
  --smoke              Shrink every size, to see only that the cases run
  --baseline PROGRAM   Measure against PROGRAM FILE.csv, which prints the volume
  --list               Print the names of the cases";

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
    pub(crate) baseline: PathBuf,
    pub(crate) list: bool,
    /// The folder into which Cargo built this program and the others.
    pub(crate) programs: PathBuf,
}

impl Settings {
    pub(crate) fn parse() -> Result<Self> {
        let programs = env::current_exe()?.with_file_name("");
        let mut settings =
            Self { baseline: programs.join("baseline"), programs, ..Self::default() };
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("full") => settings.scale = Scale::Full,
                Long("smoke") => settings.scale = Scale::Smoke,
                Long("baseline") => settings.baseline = parser.value()?.into(),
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

    pub(crate) fn scratch(&self) -> PathBuf {
        self.programs.join(format!("../bench/{}", std::process::id()))
    }

    /// Criterion compares with the previous run, which must have had the same sizes.
    pub(crate) fn criterion(&self) -> PathBuf {
        self.programs.join("../criterion").join(format!("{:?}", self.scale).to_lowercase())
    }
}
