//! Tail probabilities of the volume, which are NP-hard even on a line (the paper's Theorem 1).

mod atoms;
mod distribution;
mod sampling;

use std::fmt;

use box_core::{Aabb, Error, Measure, Probability, Progress, Result, Scalar};

pub use self::distribution::{Distribution, MAX_EXACT_UNCERTAIN, distribution, distribution_with};
pub use self::sampling::CONFIDENCE;
use crate::cut::{self, Effort};
use crate::expected::records;
use crate::number::{Arithmetic, Total};
use crate::space::{Space, chance};

/// How to compute a tail probability.
#[derive(Clone, Debug, Default)]
pub struct TailOptions {
    seed: u64,
    samples: Option<u64>,
    progress: Progress,
}

impl TailOptions {
    /// The defaults: the seed 0, and 2·10⁷ / n samples, but no fewer than 100 and no more than
    /// 100,000.
    pub fn new() -> Self {
        Self::default()
    }

    /// Samples from `seed`. A seed gives the same result on any number of threads.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Draws this many samples, at least 1, if it has to sample. Each costs one volume.
    #[must_use]
    pub fn samples(self, samples: u64) -> Self {
        Self { samples: Some(samples), ..self }
    }

    /// Reports to `progress`, and stops when that is cancelled.
    #[must_use]
    pub fn progress(self, progress: &Progress) -> Self {
        Self { progress: progress.clone(), ..self }
    }
}

/// How a [`Tail`] was found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Method {
    /// Every outcome was accounted for.
    Exact,
    /// Outcomes were drawn at random.
    #[non_exhaustive]
    Sampled {
        /// How many.
        samples: u64,
        /// The lower end of Wilson's score interval, at the level [`CONFIDENCE`].
        #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::probability"))]
        low: f64,
        /// Its upper end.
        #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::probability"))]
        high: f64,
    },
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Exact => "exact",
            Self::Sampled { .. } => "sampled",
        })
    }
}

/// The probability that the volume reaches a threshold.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Tail {
    /// The probability, or the share of the samples that reached the threshold.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "box_core::checked::probability"))]
    pub probability: f64,
    /// Which of the two it is.
    pub method: Method,
    /// The steps taken, each on one box or one outcome.
    pub operations: u64,
}

/// The probability that the union of the boxes that are present has at least this `volume`.
///
/// With up to [`MAX_EXACT_UNCERTAIN`] uncertain boxes it is exact, at the cost of [`distribution`].
/// With more, it is sampled, unless the certain boxes reach `volume` or all together do not.
///
/// Float volumes are rounded before they are compared, so an outcome within 1e-12 of `volume`,
/// relatively, may fall on either side.
///
/// ```
/// use stoch_measure::{Aabb, Method, Probability, probability_at_least};
///
/// let half = Probability::new(0.5)?;
/// let segments = [(Aabb::new([0], [2])?, half), (Aabb::new([1], [4])?, half)];
/// let tail = probability_at_least(&segments, 3_u64.into())?;
/// assert_eq!((tail.probability, tail.method), (0.5, Method::Exact));
/// # Ok::<(), stoch_measure::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::InvalidArgument`] if `volume` is NaN, and [`Error::Overflow`] if the volume of all the
/// boxes is a float too large for `f64`.
pub fn probability_at_least<T: Scalar, const D: usize>(
    boxes: &[(Aabb<T, D>, Probability)],
    volume: T::Measure,
) -> Result<Tail> {
    probability_at_least_with(boxes, volume, &TailOptions::new())
}

/// [`probability_at_least`], with a seed, a number of samples, progress and cancellation.
///
/// # Errors
///
/// Those of [`probability_at_least`], [`Error::InvalidArgument`] for 0 samples, and
/// [`Error::Cancelled`].
pub fn probability_at_least_with<T: Scalar, const D: usize>(
    boxes: &[(Aabb<T, D>, Probability)],
    volume: T::Measure,
    options: &TailOptions,
) -> Result<Tail> {
    Experiment::new(boxes).tail(&volume, options)
}

/// The boxes that add anything, by whether they are always present.
struct Experiment {
    space: Space,
    arithmetic: Arithmetic,
    certain: Vec<u64>,
    uncertain: Vec<u64>,
}

impl Experiment {
    fn new<T: Scalar, const D: usize>(boxes: &[(Aabb<T, D>, Probability)]) -> Self {
        let space = Space::of::<T, D>();
        let arithmetic = Arithmetic::choose::<T::Measure, T, D>(boxes.iter().map(|(aabb, _)| aabb));
        let (mut certain, mut uncertain) = (Vec::new(), Vec::new());
        for record in records(boxes).chunks_exact(space.stride()) {
            let kind = if chance(record) == 1.0 { &mut certain } else { &mut uncertain };
            kind.extend_from_slice(record);
        }
        Self { space, arithmetic, certain, uncertain }
    }

    fn uncertain(&self) -> impl ExactSizeIterator<Item = &[u64]> {
        self.uncertain.chunks_exact(self.space.stride())
    }

    /// The volume of the outcome in which a box of each chance `is_present` or not.
    fn volume(
        &self,
        is_present: &mut dyn FnMut(f64) -> bool,
        effort: &mut Effort,
    ) -> Result<Total> {
        let mut records = Vec::with_capacity(self.certain.len() + self.uncertain.len());
        records.extend_from_slice(&self.certain);
        for record in self.uncertain().filter(|record| is_present(chance(record))) {
            records.extend_from_slice(&record[..record.len() - 1]);
            records.push(1_f64.to_bits());
        }
        cut::total(self.space, self.arithmetic, records, effort)
    }

    fn tail<M: Measure>(&self, volume: &M, options: &TailOptions) -> Result<Tail> {
        if volume.partial_cmp(volume).is_none() {
            return Err(Error::invalid_argument("the volume", volume, "a number"));
        }
        if options.samples == Some(0) {
            return Err(Error::invalid_argument("the number of samples", 0, "at least 1"));
        }
        let mut effort = Effort::begin(&options.progress)?;
        let exact =
            |probability, operations| Tail { probability, method: Method::Exact, operations };
        if self.uncertain().len() <= MAX_EXACT_UNCERTAIN {
            let probability = self.distribution(&mut effort)?.at_least(volume);
            return Ok(exact(probability, effort.finish()));
        }
        let reaches = |total: Total| Ok(total.into_measure::<M>()? >= *volume);
        let mut bounds = Effort::part(&options.progress, 0.0);
        let possible = reaches(self.volume(&mut |_| true, &mut bounds)?)?;
        if !possible || reaches(self.volume(&mut |_| false, &mut bounds)?)? {
            return Ok(exact(f64::from(u8::from(possible)), bounds.finish() + effort.finish()));
        }
        let sampled = self.sample(&reaches, options)?;
        Ok(Tail { operations: sampled.operations + bounds.finish(), ..sampled })
    }
}
