//! `replay`: the `ledger` knows what is there, by id, and keeps a `tracker` in step with it.

mod ledger;
mod tracker;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use box_io::Log;
use clap::{Args, ValueEnum};
use stoch_measure::DynamicOptions;

use self::ledger::Ledger;
use self::tracker::{Question, Subject};
use crate::answer::{Answer, Value};
use crate::args::{self, InputArgs};
use crate::failure::{Failure, Result, note};
use crate::progress;

/// The volume, or the covered points, after each row of a log of changes
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  printf 'op,id,start,end\\nadd,a,0,5\\nadd,b,2,10\\nremove,a\\n' | kleebox replay -
  kleebox replay changes.csv --count")]
pub(crate) struct Replay {
    /// Rows of op (add, remove, add-point, remove-point), id, corners and optionally p; - is
    /// standard input
    log: PathBuf,

    /// Print how many points are covered, not the volume
    #[arg(long)]
    count: bool,

    /// A point on a box's maximum lies outside it
    #[arg(long, requires = "count", conflicts_with = "inclusive")]
    half_open: bool,

    /// The structure that keeps the volume
    #[arg(long, value_enum, default_value = "auto")]
    engine: Engine,

    /// Refuse a row that would take that structure past this many MiB
    #[arg(long, value_name = "MIB", conflicts_with = "count")]
    #[arg(default_value_t = (stoch_measure::DEFAULT_MAX_BYTES >> 20) as usize)]
    max_memory: usize,

    /// Print one JSON object for each row
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Engine {
    /// Moves between the other two by itself
    Auto,
    /// For any boxes, with a bound on each update
    OvermarsYap,
    /// For boxes that each meet few others
    Local,
}

impl Replay {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<()> {
        let (subject, window) = (self.subject()?, self.input.window()?);
        let file = args::open(&self.log)?;
        let name = file.name().to_owned();
        let log = Log::open(file, &self.input.box_options().probabilities(true))?;
        log.notes().iter().for_each(note);
        if let Some(window) = &window {
            window.check(log.dimension()).map_err(|failure| failure.at(&name))?;
        }
        let question =
            Question { subject, dimension: log.dimension(), is_expected: log.has_probabilities() };
        let ledger = Ledger::new(question, window, self.input.float);
        let is_live = args::is_stdin(&self.log) || !self.log.is_file();
        if is_live || io::stdout().is_terminal() {
            return self.replay(&name, log, ledger, true, out);
        }
        progress::watch("replaying", |_| self.replay(&name, log, ledger, false, out))
    }

    fn subject(&self) -> Result<Subject> {
        let engine = match self.engine {
            Engine::Auto if self.count => {
                let half_open = self.half_open || self.input.inclusive;
                return Ok(Subject::Points(discrete_measure::Options::new().half_open(half_open)));
            }
            _ if self.count => {
                return Err(Failure::usage(
                    "--engine chooses how the volume is kept, so it cannot be used with --count",
                ));
            }
            Engine::Auto => stoch_measure::Engine::Auto,
            Engine::OvermarsYap => stoch_measure::Engine::OvermarsYap,
            Engine::Local => stoch_measure::Engine::Local,
        };
        let max_bytes = self.max_memory.saturating_mul(1 << 20);
        Ok(Subject::Volume(DynamicOptions::new().engine(engine).max_bytes(max_bytes)))
    }

    fn replay(
        &self,
        name: &str,
        mut log: Log<'_>,
        mut ledger: Ledger,
        is_watched: bool,
        out: &mut dyn Write,
    ) -> Result<()> {
        while let Some(entry) = log.next().transpose()? {
            let line = entry.line;
            if let Some(expected) = ledger.objection(&entry) {
                return Err(log.refuse_id(&expected).into());
            }
            ledger
                .apply(entry)
                .map_err(|failure| failure.at(format_args!("{name}, line {line}")))?;
            let answer = if self.json {
                Answer::new().detail("line", Value::literal(line))
            } else {
                Answer::new()
            };
            ledger.describe(answer).write(self.json, out)?;
            if is_watched {
                out.flush()?;
            }
        }
        Ok(())
    }
}
