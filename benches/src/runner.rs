use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::time::Instant;
use std::{env, fs};

use crate::process::{STOPWATCH, stopwatch};
use crate::record::Record;
use crate::settings::{Scale, Settings, USAGE};
use crate::table::table;
use crate::{Case, Quantity, Result};

/// The name of a crate, and the function that declares its cases.
pub type Area = (&'static str, fn(&mut Bench));

/// A run of the benchmarks.
#[derive(Debug)]
pub struct Bench {
    settings: Settings,
    area: &'static str,
    selected: usize,
    records: Vec<Record>,
    failures: Vec<String>,
}

impl Bench {
    /// Runs `body` if the filter selects `CRATE/name`. Do all work inside it, so that other cases
    /// do not pay for it.
    pub fn case(&mut self, name: impl AsRef<str>, mut body: impl FnMut(&mut Case<'_>) -> Result) {
        let name = format!("{}/{}", self.area, name.as_ref());
        if !name.contains(&self.settings.filter) {
            return;
        }
        self.selected += 1;
        if self.settings.list {
            println!("{name}");
        } else if let Err(error) = self.measure(&name, &mut body) {
            eprintln!("error: {name}: {error}");
            self.failures.push(format!("{name}: {error}"));
        }
    }

    fn measure(&mut self, name: &str, body: &mut dyn FnMut(&mut Case<'_>) -> Result) -> Result {
        let record = Record { name: name.into(), ..Record::default() };
        let mut case = Case { settings: &self.settings, record };
        let start = Instant::now();
        fs::create_dir_all(self.settings.scratch())?;
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| body(&mut case)));
        fs::remove_dir_all(self.settings.scratch())?;
        outcome.map_err(|_| "panicked")??;
        eprintln!("{name} took {}", Quantity::seconds(start.elapsed().as_secs_f64()));
        if self.settings.scale == Scale::Smoke {
            case.record.rows.iter_mut().for_each(|row| row.target = None);
        }
        self.records.push(case.record);
        Ok(())
    }

    fn summarise(&self) {
        let rows = || self.records.iter().flat_map(|r| r.rows.iter().map(|row| (&*r.name, row)));
        println!("\n{}", table(rows()));
        self.records.iter().flat_map(|record| &record.notes).for_each(|note| println!("{note}"));
        let count = |met| rows().filter(|(_, row)| row.is_met() == Some(met)).count();
        println!("Targets: {} met, {} missed", count(true), count(false));
    }
}

/// Runs the cases that the command line selects, and prints their table. A missed target is no
/// failure, since times vary; a wrong answer is.
pub fn run(areas: &[Area]) -> ExitCode {
    let outcome = if env::args_os().nth(1).is_some_and(|first| first == STOPWATCH) {
        stopwatch(env::args_os().skip(2))
    } else {
        match Settings::parse() {
            Ok(settings) => run_areas(areas, settings),
            Err(error) => {
                eprintln!("error: {error}\n\n{USAGE}");
                return ExitCode::from(2);
            }
        }
    };
    outcome.inspect_err(|error| eprintln!("error: {error}")).map_or(1, |()| 0).into()
}

fn run_areas(areas: &[Area], settings: Settings) -> Result {
    let mut bench = Bench { settings, area: "", selected: 0, records: vec![], failures: vec![] };
    for &(area, declare_cases) in areas {
        bench.area = area;
        declare_cases(&mut bench);
    }
    if bench.selected == 0 {
        let filter = &bench.settings.filter;
        return Err(format!("no case's name contains {filter:?}; --list prints them").into());
    }
    if !bench.settings.list {
        bench.summarise();
    }
    match bench.failures.len() {
        0 => Ok(()),
        count => Err(format!("{count} of the cases failed\n{}", bench.failures.join("\n")).into()),
    }
}
