//! A tail probability from random outcomes.

use box_core::{Result, parallel};

use super::{Experiment, Method, Tail, TailOptions};
use crate::cut::Effort;
use crate::number::Total;

/// The level of a sampled [`Tail`]'s confidence interval.
pub const CONFIDENCE: f64 = 0.95;

/// The standard normal deviate that is exceeded, on either side, with chance 1 − [`CONFIDENCE`].
const DEVIATE: f64 = 1.959_963_984_540_054;

/// By default, about this many boxes are drawn in all.
const DEFAULT_DRAWS: u64 = 20_000_000;

const BATCHES: u64 = 256;

impl Experiment {
    pub(super) fn sample(
        &self,
        reaches: &(dyn Fn(Total) -> Result<bool> + Sync),
        options: &TailOptions,
    ) -> Result<Tail> {
        let boxes = ((self.certain.len() + self.uncertain.len()) / self.space.stride()) as u64;
        let samples = options.samples.unwrap_or((DEFAULT_DRAWS / boxes).clamp(100, 100_000));
        let batches = parallel::map(0..BATCHES.min(samples), |batch| {
            let (mut hits, mut operations) = (0, 0);
            for sample in (batch..samples).step_by(BATCHES as usize) {
                let mut effort = Effort::part(&options.progress, 1.0 / samples as f64);
                effort.spend(boxes as usize)?;
                let mut random = SplitMix::stream(options.seed, sample);
                let volume = self.volume(&mut |chance| random.unit() < chance, &mut effort)?;
                hits += u64::from(reaches(volume)?);
                operations += effort.finish();
            }
            Ok((hits, operations))
        });
        let batches = batches.into_iter().collect::<Result<Vec<(u64, u64)>>>()?;
        let probability = batches.iter().map(|batch| batch.0).sum::<u64>() as f64 / samples as f64;
        let [low, high] = wilson_interval(probability, samples as f64);
        let operations = batches.iter().map(|batch| batch.1).sum();
        Ok(Tail { probability, method: Method::Sampled { samples, low, high }, operations })
    }
}

/// Unlike the normal approximation, it keeps a width when every sample, or none, is a hit.
fn wilson_interval(share: f64, samples: f64) -> [f64; 2] {
    let prior = DEVIATE * DEVIATE / samples;
    let centre = (share + prior / 2.0) / (1.0 + prior);
    let radius = (prior * (share * (1.0 - share) + prior / 4.0)).sqrt() / (1.0 + prior);
    [(centre - radius).clamp(0.0, share), (centre + radius).clamp(share, 1.0)]
}

/// Steele, Lea and Flood's SplitMix64. It stands here so that no upgrade of a dependency can change
/// what a seed gives.
struct SplitMix(u64);

impl SplitMix {
    fn stream(seed: u64, index: u64) -> Self {
        Self(Self(Self(seed).bits() ^ index).bits())
    }

    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    /// Uniform in [0, 1).
    fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }
}
