//! The `kleebox` command.
//!
//! A subcommand loads its files as a [`scene::Scene`], calls a library once for each
//! [`group::Group`] of rows, and prints each result as an [`answer::Answer`]. Only that one call is
//! generic, over the dimension and over `i64` and `f64`.

mod answer;
mod args;
mod commands;
mod dispatch;
mod failure;
mod group;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod memory;
mod progress;
mod quantity;
mod scene;

use std::io::{self, BufWriter, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;
use crate::failure::{Failure, Result};

/// Exact answers about a union of axis-aligned boxes, in 1 to 8 dimensions
#[derive(Debug, Parser)]
#[command(version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = thread_count)]
    threads: Option<NonZeroUsize>,
}

const AFTER_HELP: &str = "\
Example:
  printf 'xmin,ymin,xmax,ymax\\n0,0,4,4\\n2,2,6,6\\n' | kleebox volume -

Files are delimited text, JSON, JSON Lines, COCO, BED or .npy, plain or with gzip.
Exit status: 0 on success, 1 for bad input, 2 for bad usage.";

const MAX_THREADS: usize = 1024;

fn thread_count(text: &str) -> Result<NonZeroUsize, String> {
    (text.parse().ok())
        .filter(|count: &NonZeroUsize| count.get() <= MAX_THREADS)
        .ok_or_else(|| format!("expected a whole number from 1 to {MAX_THREADS}"))
}

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    memory::keep_what_is_freed();
    let cli = Cli::parse();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let outcome = start_threads(cli.threads).and_then(|()| cli.command.run(&mut out));
    // The answers before a bad row of a log still count.
    let flushed = out.flush().map_err(Failure::from);
    outcome.and(flushed).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn start_threads(count: Option<NonZeroUsize>) -> Result<()> {
    // The main thread is one of the workers, so no work waits to be handed over.
    let pool = rayon::ThreadPoolBuilder::new().use_current_thread();
    (pool.num_threads(count.map_or(0, NonZeroUsize::get)).build_global())
        .map_err(|error| Failure::input(format!("cannot start the threads: {error}")))
}
