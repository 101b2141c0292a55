//! A steady stream of updates: the oldest box leaves, and a new one comes.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use benches::{Quantity, Result};
use box_testkit::uncertain::with_chances;
use box_testkit::{Family, Random};
use stoch_measure::{Aabb, BoxHandle, DynamicExpectedVolume, DynamicOptions, Engine, Probability};

pub(super) type Entry<const D: usize> = (Aabb<i64, D>, Probability);

/// A structure that keeps an expected volume.
pub(super) trait Keeper<const D: usize> {
    /// Removes the oldest box and adds `entry`.
    fn replace_oldest(&mut self, entry: Entry<D>) -> Result;
}

pub(super) struct Ours<const D: usize> {
    pub(super) union: DynamicExpectedVolume<i64, D>,
    handles: VecDeque<BoxHandle>,
}

impl<const D: usize> Ours<D> {
    pub(super) fn new(boxes: &[Entry<D>], engine: Engine) -> Result<Self> {
        let options = DynamicOptions::new().engine(engine);
        let (union, handles) = DynamicExpectedVolume::bulk_load(boxes, &options)?;
        Ok(Self { union, handles: handles.into() })
    }

    /// Panics unless the result is that of the static algorithm.
    pub(super) fn verify(&self) -> Result {
        let boxes: Vec<_> = self.union.iter().map(|(_, aabb, p)| (aabb, p)).collect();
        let ratio = self.union.expected_volume() / stoch_measure::expected_volume(&boxes)?;
        assert!((ratio - 1.0).abs() < 1e-12, "off by the factor {ratio}");
        Ok(())
    }
}

impl<const D: usize> Keeper<D> for Ours<D> {
    fn replace_oldest(&mut self, (aabb, probability): Entry<D>) -> Result {
        self.union.remove(self.handles.pop_front().ok_or("no boxes")?)?;
        self.handles.push_back(self.union.insert(aabb, probability)?);
        Ok(())
    }
}

/// `n` boxes of a family, in random order and with random probabilities.
pub(super) fn draw<const D: usize>(family: Family, n: usize, seed: u64) -> Vec<Entry<D>> {
    let mut boxes = with_chances(&family.boxes::<D>(n, seed), seed);
    Random::new(seed).shuffle(&mut boxes);
    boxes
}

/// The mean time of an update while `arrivals` replace older boxes, and how many had come when
/// `patience` ran out. A median would leave out the rebuilds.
pub(super) fn update_time<const D: usize>(
    keeper: &mut impl Keeper<D>,
    arrivals: &[Entry<D>],
    patience: Duration,
) -> Result<(Quantity, usize)> {
    let (start, mut come) = (Instant::now(), 0);
    while come < arrivals.len() && start.elapsed() < patience {
        let batch = &arrivals[come..arrivals.len().min(come + come / 8 + 1)];
        batch.iter().try_for_each(|&entry| keeper.replace_oldest(entry))?;
        come += batch.len();
    }
    Ok((Quantity::seconds(start.elapsed().as_secs_f64()).per(2 * come), come))
}
