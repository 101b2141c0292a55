//! The exact distribution of the volume, by accounting for every subset of the uncertain boxes.

use box_core::{Aabb, Error, Measure, Probability, Result, Scalar, Sum, parallel};

use super::{Experiment, atoms};
use crate::Options;
use crate::cut::{self, Effort};
use crate::number::{Number, Total, with_number};
use crate::space::chance;

/// The most uncertain boxes for which a distribution is exact. Flat boxes, and those of probability
/// 0 or 1, do not count.
pub const MAX_EXACT_UNCERTAIN: usize = 20;

/// Every volume that the union can have, with its probability.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Distribution<M> {
    outcomes: Vec<(M, f64)>,
}

#[cfg(feature = "serde")]
impl<'de, M: Measure + serde::Deserialize<'de>> serde::Deserialize<'de> for Distribution<M> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(bound = "M: Measure + serde::Deserialize<'de>")]
        struct Outcome<M>(
            #[serde(deserialize_with = "box_core::checked::measure")] M,
            #[serde(deserialize_with = "box_core::checked::measure")] f64,
        );
        #[derive(serde::Deserialize)]
        #[serde(rename = "Distribution", bound = "M: Measure + serde::Deserialize<'de>")]
        struct Stored<M> {
            outcomes: Vec<Outcome<M>>,
        }

        let stored = Stored::<M>::deserialize(deserializer)?.outcomes.into_iter();
        let outcomes: Vec<_> = stored.map(|Outcome(volume, chance)| (volume, chance)).collect();
        let total = outcomes.iter().map(|outcome| outcome.1).collect::<Sum<f64>>().total();
        if outcomes.is_sorted_by(|a, b| a.0 < b.0) && (total - 1.0).abs() < 1e-9 {
            return Ok(Self { outcomes });
        }
        Err(serde::de::Error::custom(format_args!(
            "the volumes must rise, and their probabilities must add up to 1; these give {total}"
        )))
    }
}

impl<M: Measure> Distribution<M> {
    /// The distinct volumes in rising order, each with its probability. Float volumes that are
    /// equal in theory may be listed apart, by rounding.
    pub fn outcomes(&self) -> &[(M, f64)] {
        &self.outcomes
    }

    /// The probability of at least this `volume`, which is 0 for NaN. Takes time linear in the
    /// outcomes.
    pub fn at_least(&self, volume: &M) -> f64 {
        let reaching = self.outcomes.iter().rev().take_while(|(outcome, _)| outcome >= volume);
        if reaching.clone().count() == self.outcomes.len() {
            return 1.0;
        }
        reaching.map(|(_, chance)| *chance).collect::<Sum<f64>>().total().min(1.0)
    }
}

/// The exact distribution of the volume of the union, for k ≤ [`MAX_EXACT_UNCERTAIN`] uncertain
/// boxes and any number of certain ones.
///
/// It takes O(k · 2^k) time and O(2^k) space, beside the time to measure the certain boxes within
/// the pieces that the uncertain ones cut space into.
///
/// ```
/// use stoch_measure::{Aabb, Probability};
///
/// let half = Probability::new(0.5)?;
/// let segments = [(Aabb::new([0.0], [2.0])?, half), (Aabb::new([1.0], [3.0])?, half)];
/// let distribution = stoch_measure::distribution(&segments)?;
/// assert_eq!(distribution.outcomes(), [(0.0, 0.25), (2.0, 0.5), (3.0, 0.25)]);
/// assert_eq!(distribution.at_least(&1.0), 0.75);
/// # Ok::<(), stoch_measure::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::LimitExceeded`] for more uncertain boxes, and [`Error::Overflow`] if a float volume is
/// too large for `f64`.
pub fn distribution<T: Scalar, const D: usize>(
    boxes: &[(Aabb<T, D>, Probability)],
) -> Result<Distribution<T::Measure>> {
    distribution_with(boxes, &Options::new())
}

/// [`distribution`], with progress and cancellation.
///
/// # Errors
///
/// Those of [`distribution`], and [`Error::Cancelled`].
pub fn distribution_with<T: Scalar, const D: usize>(
    boxes: &[(Aabb<T, D>, Probability)],
    options: &Options,
) -> Result<Distribution<T::Measure>> {
    let mut effort = Effort::begin(&options.progress)?;
    let distribution = Experiment::new(boxes).distribution(&mut effort)?;
    effort.finish();
    Ok(distribution)
}

impl Experiment {
    pub(super) fn distribution<M: Measure>(&self, effort: &mut Effort) -> Result<Distribution<M>> {
        let count = self.uncertain().len();
        if count > MAX_EXACT_UNCERTAIN {
            let (needed, limit) = (count as u64, MAX_EXACT_UNCERTAIN as u64);
            return Err(Error::LimitExceeded { unit: "uncertain boxes", needed, limit });
        }
        let mut chances = vec![1.0];
        for chance in self.uncertain().map(chance) {
            let present: Vec<f64> = chances.iter().map(|before| before * chance).collect();
            chances.iter_mut().for_each(|before| *before *= 1.0 - chance);
            chances.extend(present);
        }
        let volumes = self.volumes(effort)?.into_iter().map(Total::into_measure);
        let outcomes = volumes.zip(chances).map(|(volume, chance)| Ok((volume?, chance)));
        let mut outcomes = outcomes.collect::<Result<Vec<(M, f64)>>>()?;
        // Ties are broken, so that their chances are summed in one order on any threads.
        parallel::sort_unstable_by(&mut outcomes, |a, b| a.partial_cmp(b).expect("no NaN"));
        let merged = outcomes.chunk_by(|a, b| a.0 == b.0).map(|equal| {
            let chance: Sum<f64> = equal.iter().map(|(_, chance)| *chance).collect();
            (equal[0].0.clone(), chance.total().min(1.0))
        });
        Ok(Distribution { outcomes: merged.collect() })
    }

    /// The volume for each subset of the uncertain boxes, by its bit mask.
    fn volumes(&self, effort: &mut Effort) -> Result<Vec<Total>> {
        with_number!(self.arithmetic, N => {
            let certain = cut::covered::<N>(self.space, self.certain.clone(), effort)?;
            let volumes = unions(certain, atoms::measure(self, effort)?, effort)?;
            Ok(volumes.iter().map(N::total).collect())
        })
    }
}

/// `base` plus the `atoms` that meet each subset. Box by box, a subset gains the atoms that hold
/// that box and none of the subset's earlier ones, so nothing is subtracted.
fn unions<N: Number>(base: N, mut atoms: Vec<N>, effort: &mut Effort) -> Result<Vec<N>> {
    let mut gains = Vec::new();
    while atoms.len() > 1 {
        let mut gain = atoms.split_off(atoms.len() / 2);
        add_each(&mut atoms, &gain);
        for bit in 0..gain.len().ilog2() {
            effort.spend(gain.len())?;
            for block in gain.chunks_exact_mut(2 << bit) {
                let (without, with) = block.split_at_mut(1 << bit);
                add_each(with, without);
            }
        }
        gains.push(gain);
    }
    let mut volumes = vec![base];
    for mut gain in gains.into_iter().rev() {
        // The sums are over subsets, and a subset needs the sum over its complement.
        gain.reverse();
        add_each(&mut gain, &volumes);
        volumes.extend(gain);
    }
    Ok(volumes)
}

fn add_each<N: Number>(sums: &mut [N], terms: &[N]) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum = sum.plus(term));
}
