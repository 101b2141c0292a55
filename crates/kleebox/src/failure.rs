//! How the command ends badly, and what else it says on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The input is bad, or cannot be worked on.
    Input(String),
    /// The arguments are bad.
    Usage(String),
    /// Whoever reads the output has had enough.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    pub(crate) fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    /// Says where bad input stood.
    pub(crate) fn at(self, place: impl Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{place}: {message}")),
            other => other,
        }
    }

    pub(crate) fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        say("error", message);
        ExitCode::from(status)
    }
}

/// Tells the user what was assumed.
pub(crate) fn note(message: impl Display) {
    say("note", message);
}

/// Tells the user what a result lacks.
pub(crate) fn warn(message: impl Display) {
    say("warning", message);
}

fn say(kind: &str, message: impl Display) {
    // If standard error is closed too, nobody is left to tell.
    _ = writeln!(io::stderr(), "{kind}: {message}");
}

impl From<box_core::Error> for Failure {
    fn from(error: box_core::Error) -> Self {
        Self::input(error)
    }
}

impl From<box_io::ReadError> for Failure {
    fn from(error: box_io::ReadError) -> Self {
        Self::input(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::input(format_args!("cannot write the output: {error}")),
        }
    }
}
