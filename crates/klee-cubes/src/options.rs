use box_core::{DEFAULT_MAX_ASPECT_RATIO, Progress};

/// How [`volume_with`](crate::volume_with) and
/// [`cross_sections_with`](crate::cross_sections_with) work.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) max_aspect_ratio: f64,
    pub(crate) progress: Progress,
}

impl Options {
    /// The defaults: [`DEFAULT_MAX_ASPECT_RATIO`], and nobody watching.
    pub fn new() -> Self {
        Self { max_aspect_ratio: DEFAULT_MAX_ASPECT_RATIO, progress: Progress::new() }
    }

    /// Refuses any box whose longest side is more than `ratio` times its shortest.
    ///
    /// A box of ratio r costs as much as up to ⌈r⌉² cubes. A limit of 1 accepts only cubes. The
    /// comparison allows for the rounding of float coordinates.
    pub fn max_aspect_ratio(mut self, ratio: f64) -> Self {
        self.max_aspect_ratio = ratio;
        self
    }

    /// Reports to `progress`, and stops after the current cell once it is cancelled.
    pub fn progress(mut self, progress: &Progress) -> Self {
        self.progress = progress.clone();
        self
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
