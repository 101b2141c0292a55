//! One module for each subcommand: its arguments, its help, and its call into a library.

mod boundary;
mod compare;
mod completions;
mod contributions;
mod count;
mod expected;
mod replay;
mod volume;

use std::io::Write;

use clap::Subcommand;

use crate::failure::Result;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Volume(volume::Volume),
    Boundary(boundary::Boundary),
    Expected(expected::Expected),
    Count(count::Count),
    Replay(replay::Replay),
    Compare(compare::Compare),
    Contributions(contributions::Contributions),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<()> {
        match self {
            Self::Volume(command) => command.run(out),
            Self::Boundary(command) => command.run(out),
            Self::Expected(command) => command.run(out),
            Self::Count(command) => command.run(out),
            Self::Replay(command) => command.run(out),
            Self::Compare(command) => command.run(out),
            Self::Contributions(command) => command.run(out),
            Self::Completions(command) => command.run(out),
        }
    }
}
