//! Measures whole processes.
//!
//! Linux counts a parent's memory into its child's peak. So each program is started by a fresh,
//! small copy of this one, the stopwatch, which reports on the last line of the output.

use std::env;
use std::ffi::OsString;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::timing::{middle, wants_another};
use crate::{Quantity, Result};

/// The first argument that turns this program into the stopwatch.
pub(crate) const STOPWATCH: &str = "--stopwatch";

/// A program that ran with success.
#[derive(Clone, Debug)]
pub struct Finished {
    /// From its start to its exit.
    pub time: Quantity,
    /// Its peak resident memory.
    pub memory: Quantity,
    /// Its standard output, trimmed.
    pub output: String,
}

/// Runs the commands in turn for some rounds, so that a drift in the machine's speed meets all
/// alike, and gives the median time of each.
///
/// # Errors
/// If a program cannot start, or fails.
pub fn race<const N: usize>(commands: [&mut Command; N]) -> Result<[Finished; N]> {
    let mut runs = [const { Vec::new() }; N];
    let start = Instant::now();
    while wants_another(runs[0].len(), start.elapsed() / N as u32) {
        for (command, runs) in commands.iter().zip(&mut runs) {
            runs.push(run_once(command)?);
        }
    }
    Ok(runs.map(|mut runs| Finished {
        time: middle(runs.iter().map(|run| run.time.value).collect()),
        ..runs.swap_remove(0)
    }))
}

/// Runs the program and the arguments of `command` once.
///
/// # Errors
/// If the program cannot start, or fails.
pub fn run_once(command: &Command) -> Result<Finished> {
    let mut stopwatch = Command::new(env::current_exe()?);
    stopwatch.arg(STOPWATCH).arg(command.get_program()).args(command.get_args());
    let ended = stopwatch.stdin(Stdio::null()).output()?;
    if !ended.status.success() {
        let complaint = String::from_utf8_lossy(&ended.stderr);
        return Err(format!("{command:?} failed: {}", complaint.trim()).into());
    }
    let text = String::from_utf8(ended.stdout)?;
    let (output, report) = text.trim_end().rsplit_once('\n').ok_or("the stopwatch is silent")?;
    let [seconds, bytes] = serde_json::from_str(report)?;
    let (time, memory) = (Quantity::seconds(seconds), Quantity::bytes(bytes));
    Ok(Finished { time, memory, output: output.trim().into() })
}

pub(crate) fn stopwatch(mut words: impl Iterator<Item = OsString>) -> Result {
    let program = words.next().ok_or("no program to time")?;
    let start = Instant::now();
    let ended = Command::new(program).args(words).spawn()?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    if !ended.status.success() {
        return Err(ended.status.to_string().into());
    }
    println!("\n[{seconds}, {}]", ended.rusage.maxrss);
    Ok(())
}
