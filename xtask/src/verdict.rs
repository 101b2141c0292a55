use std::error::Error;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

/// What a check returns. An error is a mismatch, and so is a panic, such as a failed assertion.
pub type Outcome = Result<(), Box<dyn Error>>;

/// An input on which a check fails.
#[derive(Debug)]
pub(crate) struct Mismatch {
    pub(crate) reason: String,
    pub(crate) input: String,
}

/// Engines panic on other threads too, so this is not local to one.
static LAST_PANIC: Mutex<Option<String>> = Mutex::new(None);

/// Keeps the messages of panics for [`failure`], because shrinking repeats them by the thousand.
pub(crate) fn capture_panics() {
    panic::set_hook(Box::new(|info| {
        if let Ok(mut last) = LAST_PANIC.lock() {
            *last = Some(info.to_string());
        }
    }));
}

/// Why `check` fails, if it does.
pub(crate) fn failure(check: impl FnOnce() -> Outcome) -> Option<String> {
    match panic::catch_unwind(AssertUnwindSafe(check)) {
        Ok(outcome) => outcome.err().map(|error| error.to_string()),
        Err(_) => {
            let message = LAST_PANIC.lock().ok().and_then(|mut last| last.take());
            Some(message.unwrap_or_else(|| "panicked".into()))
        }
    }
}
