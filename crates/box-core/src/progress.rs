use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use crate::{Error, Result};

/// The whole of the work, in fixed point, so that threads can add their shares atomically.
const WHOLE: f64 = (1_u64 << 48) as f64;

/// Watches a long computation, and cancels it, from any thread.
///
/// Clones share their state. Pass one in an algorithm's options, and keep another.
///
/// ```
/// use box_core::{Error, Progress};
///
/// let progress = Progress::new();
/// let seen_by_engine = progress.clone();
/// seen_by_engine.advance(0.25);
/// assert_eq!(progress.fraction(), 0.25);
/// progress.cancel();
/// assert_eq!(seen_by_engine.check(), Err(Error::Cancelled));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<State>);

#[derive(Debug, Default)]
struct State {
    done: AtomicU64,
    cancelled: AtomicBool,
}

impl Progress {
    /// Nothing done, and not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// An estimate of how much of the current computation is done, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        (self.0.done.load(Relaxed) as f64 / WHOLE).min(1.0)
    }

    /// Makes the current computation, and every later one, end soon with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// For engines: a computation begins, so the fraction returns to 0.
    pub fn restart(&self) {
        self.0.done.store(0, Relaxed);
    }

    /// For engines: a further `share` of the whole, from 0 to 1, is done.
    #[inline]
    pub fn advance(&self, share: f64) {
        self.0.done.fetch_add((share.clamp(0.0, 1.0) * WHOLE).ceil() as u64, Relaxed);
    }

    /// For engines: whether to go on.
    ///
    /// # Errors
    ///
    /// [`Error::Cancelled`] once [`cancel`](Self::cancel) has been called.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) }
    }
}
