//! Volumes, areas and lengths, as signed sums of products of the vertices' coordinates.
//!
//! The terms cancel almost wholly, so they are added without rounding: a float is an integer times
//! a power of two, and each power has its own total. Only the result is rounded.

use std::ops::Range;

use box_core::{Exact, Measure, Result, Scalar, WideAmount, parallel};

const TERMS_PER_TASK: usize = 1 << 15;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The exponent of the smallest positive `f64`.
const LEAST_EXPONENT: i32 = f64::MIN_EXP - f64::MANTISSA_DIGITS as i32;

/// The sum of the terms that `add_terms` gives for each index below `len`. Each is a product of `K`
/// coordinates. The sum must not be negative, nor change when the solid is moved.
pub(crate) fn total<T: Scalar, const K: usize>(
    len: usize,
    add_terms: impl Fn(usize, &mut Terms<K>) + Sync,
) -> Result<T::Measure> {
    let digits = exact_total(len, &|indices| {
        let mut terms = Terms(Vec::new());
        indices.for_each(|index| add_terms(index, &mut terms));
        terms.0
    });
    let exponent = if T::Measure::IS_EXACT { 0 } else { LEAST_EXPONENT * K as i32 };
    T::Measure::from_wide(WideAmount::from_scaled(digits, exponent))
}

/// The totals of the three 64-bit words of the products that share a power of two.
type Words = [i128; 3];

/// A running sum of products of `K` coordinates, by power of two.
pub(crate) struct Terms<const K: usize>(Vec<Words>);

impl<const K: usize> Terms<K> {
    #[inline]
    pub(crate) fn add<T: Scalar>(&mut self, mut weight: i32, factors: [T; K]) {
        let (mut digits, mut power) = ([1_u64; 3], 0);
        for (digits, factor) in digits.iter_mut().zip(factors) {
            if T::Measure::IS_EXACT {
                // A key is its integer moved by a constant.
                *digits = factor.key();
            } else {
                let value = factor.to_f64();
                let shift = (value.abs().to_bits() >> FRACTION_BITS).saturating_sub(1);
                *digits = value.abs().to_bits() - (shift << FRACTION_BITS);
                power += shift as usize;
                weight = if value < 0.0 { -weight } else { weight };
            }
        }
        let [a, b, c] = digits.map(u128::from);
        let low = u128::from((a * b) as u64) * c;
        let high = ((a * b) >> 64) * c + (low >> 64);

        if self.0.len() <= power {
            self.0.resize(power + 1, Words::default());
        }
        let words = [low as u64, high as u64, (high >> 64) as u64];
        for (total, word) in self.0[power].iter_mut().zip(words) {
            *total += i128::from(weight) * i128::from(word);
        }
    }
}

fn exact_total(len: usize, terms: &(dyn Fn(Range<usize>) -> Vec<Words> + Sync)) -> Exact {
    let parts = parallel::map((0..len).step_by(TERMS_PER_TASK), |start| {
        let mut by_sign = [Exact::ZERO, Exact::ZERO];
        for (words, power) in terms(start..len.min(start + TERMS_PER_TASK)).into_iter().zip(0..) {
            for (total, word) in words.into_iter().zip(0..).filter(|&(total, _)| total != 0) {
                let size = Exact::from_scaled(total.unsigned_abs().into(), power + 64 * word);
                by_sign[usize::from(total < 0)] += size;
            }
        }
        by_sign
    });
    let [gains, losses]: [Exact; 2] =
        [0, 1].map(|sign| parts.iter().map(|part| part[sign].clone()).sum());
    gains.saturating_sub(&losses)
}
