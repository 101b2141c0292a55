/// The result of anything in Kleebox that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an input or an update was refused. A refused update changes nothing.
///
/// Axes and indices count from 0. Coordinates are held as text, so that one type serves them all.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coordinate is NaN or infinite.
    #[error("the coordinate {value} on axis {axis} is not a finite number")]
    NotFinite {
        /// Where it stood.
        axis: usize,
        /// The coordinate.
        value: String,
    },

    /// A box's minimum exceeds its maximum.
    #[error("the minimum {min} exceeds the maximum {max} on axis {axis}")]
    Reversed {
        /// Where it stood.
        axis: usize,
        /// The minimum.
        min: String,
        /// The maximum.
        max: String,
    },

    /// A probability is NaN or outside [0, 1].
    #[error("the probability {value} is not between 0 and 1")]
    InvalidProbability {
        /// The probability.
        value: f64,
    },

    /// Any other argument is outside its range.
    #[error("{name} is {value}, but must be {expected}")]
    InvalidArgument {
        /// Which argument.
        name: String,
        /// Its value.
        value: String,
        /// What it may be.
        expected: String,
    },

    /// A handle's item has been removed, or the handle belongs to another structure.
    #[error("the handle {handle} has been removed, or belongs to another structure")]
    UnknownHandle {
        /// The handle, as `Debug` prints it.
        handle: String,
    },

    /// A box is too thin to be covered by few cubes.
    #[error("box {index} has the aspect ratio {aspect_ratio}, above the limit of {limit}")]
    TooThin {
        /// The box's place in the input.
        index: usize,
        /// Its longest side over its shortest.
        aspect_ratio: f64,
        /// The largest ratio allowed.
        limit: f64,
    },

    /// A forced engine cannot take the input.
    #[error("the {engine} engine cannot take this input: {reason}")]
    Unsupported {
        /// The engine's name.
        engine: String,
        /// What it needs, and what it got.
        reason: String,
    },

    /// The work would pass a stated limit.
    #[error("this needs at least {needed} {unit}, above the limit of {limit}")]
    LimitExceeded {
        /// What is counted, in the plural.
        unit: &'static str,
        /// How many were known to be needed when the work stopped.
        needed: u64,
        /// How many are allowed.
        limit: u64,
    },

    /// A result from float coordinates is above `f64::MAX`.
    #[error("the result, about 1e{decimal_exponent}, is too large for a 64-bit float")]
    Overflow {
        /// The result's logarithm to base ten, rounded down.
        decimal_exponent: i32,
    },

    /// [`Progress::cancel`](crate::Progress::cancel) was called.
    #[error("the computation was cancelled")]
    Cancelled,

    /// A structure's `check_invariants` found a fault, which is a bug in Kleebox.
    #[error("broken invariant: {what}")]
    BrokenInvariant {
        /// The statement that does not hold.
        what: String,
    },
}

impl Error {
    /// An [`Error::InvalidArgument`], which reads "`name` is `value`, but must be `expected`".
    #[cold]
    pub fn invalid_argument(
        name: impl ToString,
        value: impl ToString,
        expected: impl ToString,
    ) -> Self {
        Self::InvalidArgument {
            name: name.to_string(),
            value: value.to_string(),
            expected: expected.to_string(),
        }
    }
}

/// One step of an invariant checker.
///
/// # Errors
///
/// [`Error::BrokenInvariant`] with `what`, unless it `holds`.
#[inline]
pub fn invariant(holds: bool, what: impl std::fmt::Display) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::BrokenInvariant { what: what.to_string() }) }
}
