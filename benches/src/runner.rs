use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::time::Instant;
use std::{env, fs};

use crate::process::{STOPWATCH, stopwatch};
use crate::publish::{self, Provenance};
use crate::record::Record;
use crate::settings::{Scale, Settings, USAGE};
use crate::table::table;
use crate::{Case, Quantity, Result};

/// The name of a crate, and the function that declares its cases.
pub type Area = (&'static str, fn(&mut Bench));

/// A run of the benchmarks.
#[derive(Debug, Default)]
pub struct Bench {
    settings: Settings,
    area: &'static str,
    /// The names of all cases of the current area, selected or not.
    declared: Vec<String>,
    selected: usize,
    records: Vec<Record>,
    failures: Vec<String>,
}

impl Bench {
    /// Runs `body` if the filter selects `CRATE/name`. Do all work inside it, so that other cases
    /// do not pay for it.
    pub fn case(&mut self, name: impl AsRef<str>, mut body: impl FnMut(&mut Case<'_>) -> Result) {
        let name = format!("{}/{}", self.area, name.as_ref());
        self.declared.push(name.clone());
        if !self.settings.selects(&name) {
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

    /// Results are stored area by area, so that an interrupted run keeps most of them.
    fn run_area(&mut self, (area, declare_cases): Area) -> Result {
        let first = self.records.len();
        (self.area, self.declared) = (area, Vec::new());
        declare_cases(self);
        let fresh = &self.records[first..];
        if let Some(root) = self.settings.destination().filter(|_| !fresh.is_empty()) {
            let run = Provenance::of_this_machine(self.settings.command());
            publish::merge(&root, area, &self.declared, fresh, &run)?;
        }
        Ok(())
    }

    fn summarise(&self) {
        let rows = || self.records.iter().flat_map(Record::named_rows);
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
    let mut bench = Bench { settings, ..Bench::default() };
    areas.iter().try_for_each(|&area| bench.run_area(area))?;
    if bench.selected == 0 {
        let filter = &bench.settings.filter;
        return Err(format!("no case's name contains {filter:?}; --list prints them").into());
    }
    if !bench.settings.list {
        bench.summarise();
    }
    if let Some(root) = bench.settings.destination() {
        publish::write_page(&root)?;
    }
    match bench.failures.len() {
        0 => Ok(()),
        count => Err(format!("{count} of the cases failed\n{}", bench.failures.join("\n")).into()),
    }
}
