use std::fmt;

use box_core::{Error, Progress};

use crate::cut::Settings;

/// A method of computing volumes. All give the same integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Engine {
    /// The fastest for the input.
    #[default]
    Auto,
    /// Simplify and cut, in any dimension.
    Cut,
    /// Bentley's sweep, in one or two dimensions.
    Sweep,
}

impl Engine {
    pub(crate) fn refuse(self, reason: impl ToString) -> Error {
        Error::Unsupported { engine: self.to_string(), reason: reason.to_string() }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Auto => "auto",
            Self::Cut => "cut",
            Self::Sweep => "sweep",
        })
    }
}

/// How to compute.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) engine: Engine,
    pub(crate) progress: Progress,
    pub(crate) settings: Settings,
}

impl Options {
    /// The defaults: [`Engine::Auto`], and nobody watching.
    pub fn new() -> Self {
        Self::default()
    }

    /// Forces `engine`. One that cannot take the input says so, and never falls back.
    #[must_use]
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Reports to `progress`, and stops when that is cancelled.
    #[must_use]
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }
}
