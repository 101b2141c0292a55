//! A line of progress on a terminal, for work that lasts.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use box_core::Progress;

const QUIET_FOR: Duration = Duration::from_secs(1);
const REDRAW_EVERY: Duration = Duration::from_millis(200);

/// Runs `work`, and shows how far it has come under the name `activity`.
pub(crate) fn watch<R>(activity: &str, work: impl FnOnce(&Progress) -> R) -> R {
    let progress = &Progress::new();
    if !io::stderr().is_terminal() {
        return work(progress);
    }
    thread::scope(|scope| {
        // Dropping the sender, as the work ends, stops the display.
        let (_working, finished) = mpsc::channel();
        scope.spawn(move || display(activity, progress, &finished));
        work(progress)
    })
}

fn display(activity: &str, progress: &Progress, finished: &Receiver<()>) {
    let (started, mut pause, mut width) = (Instant::now(), QUIET_FOR, 0);
    while finished.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
        let seconds = started.elapsed().as_secs();
        let line = match progress.fraction() {
            0.0 => format!("{activity}: {seconds} s"),
            done => format!("{activity}: {:.0}% after {seconds} s", (100.0 * done).floor()),
        };
        (pause, width) = (REDRAW_EVERY, width.max(line.len()));
        _ = write!(io::stderr(), "\r{line:width$}");
    }
    if width > 0 {
        _ = write!(io::stderr(), "\r{:width$}\r", "");
    }
}
