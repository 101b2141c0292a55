use std::collections::BTreeMap;

use box_core::{Aabb, Probability, Scalar};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Rational, rational, regions, volume};

/// The exact expected volume: each part of the Venn diagram, times the chance that one of its boxes
/// is present.
pub fn expected_volume<T: Scalar, const D: usize>(boxes: &[(Aabb<T, D>, Probability)]) -> Rational {
    let shapes: Vec<_> = boxes.iter().map(|(aabb, _)| *aabb).collect();
    let absent: Vec<_> = boxes.iter().map(|(_, p)| Rational::one() - rational(p.get())).collect();
    // Numerators are summed by denominator, a power of two: reducing only once saves most of the time.
    let mut sums = BTreeMap::new();
    for region in regions(&shapes) {
        let all_absent = region.boxes.iter().map(|&index| &absent[index]);
        let (failures, outcomes): (BigInt, BigInt) = (
            all_absent.clone().map(Rational::numer).product(),
            all_absent.map(Rational::denom).product(),
        );
        let sum = sums.entry(region.volume.denom() * &outcomes).or_insert_with(BigInt::zero);
        *sum += region.volume.numer() * (outcomes - failures);
    }
    let Some((scale, _)) = sums.last_key_value() else { return Rational::zero() };
    Rational::new(
        sums.iter().map(|(denominator, sum)| sum * (scale / denominator)).sum(),
        scale.clone(),
    )
}

/// Each volume that the union can have and its exact probability, from all 2ⁿ subsets.
pub fn volume_distribution<T: Scalar, const D: usize>(
    boxes: &[(Aabb<T, D>, Probability)],
) -> BTreeMap<Rational, Rational> {
    let mut distribution = BTreeMap::new();
    for subset in 0..1_usize << boxes.len() {
        let (mut present, mut chance) = (Vec::new(), Rational::one());
        for (index, (aabb, probability)) in boxes.iter().enumerate() {
            if subset >> index & 1 == 1 {
                present.push(*aabb);
                chance *= rational(probability.get());
            } else {
                chance *= Rational::one() - rational(probability.get());
            }
        }
        if !chance.is_zero() {
            *distribution.entry(volume(&present)).or_insert_with(Rational::zero) += chance;
        }
    }
    distribution
}
