//! Turns coordinates of any type into the engine's labels and rulers.

use std::array;
use std::ops::Range;

use box_core::{Aabb, Amount, Error, Exact, Measure, Result, Scalar, WideAmount, parallel};
use sweep_core::{EventQueue, Ranks};

use crate::bounds::Bounds;
use crate::cut::Question;
use crate::rulers::Rulers;

/// How many boxes one thread looks through at a time.
const CHUNK: usize = 1 << 14;

/// Integers below this, and their differences, are exact in an `f64` with a bit to spare.
const MAX_PLAIN_EXTENT: u64 = 1 << 52;

/// Far enough from the ends of the range of `f64` for any number of terms.
const MAX_PRODUCT: f64 = 1e270;

/// See [`Input::read`].
type Labels<'a, const D: usize> = Box<dyn Fn(usize, &[u16], &mut [Bounds<D>]) + Sync + 'a>;

/// The boxes as the engine sees them. Unless they need ranks, they are not copied.
pub(crate) struct Input<'a, A, const D: usize> {
    pub(crate) len: usize,
    labels: Labels<'a, D>,
    pub(crate) rulers: Rulers<A, D>,
    /// The index of a large box, which may contain many others.
    pub(crate) largest: Option<usize>,
}

impl<'a, A: WideAmount, const D: usize> Input<'a, A, D> {
    /// `boxes`, with lengths in the arithmetic `A`, which must be that of their measure.
    pub(crate) fn new<T: Scalar>(boxes: &'a [Aabb<T, D>], question: Question) -> Result<Self> {
        if boxes.len() > EventQueue::MAX_INTERVALS {
            let (needed, limit) = (boxes.len() as u64, EventQueue::MAX_INTERVALS as u64);
            return Err(Error::LimitExceeded { unit: "boxes", needed, limit });
        }
        let survey = Survey::of(boxes);
        let largest = survey.largest.map(|(_, index)| index);
        let is_plain = match question {
            _ if T::Measure::IS_EXACT => survey.integers_are_plain(),
            Question::Union => survey.union_stays_in_range(),
            Question::Contributions => T::Measure::narrow_suffices(boxes),
        };
        if !is_plain {
            let ranked = Self::ranked(rank(boxes)?, |_, ranks| ranks.lengths().collect());
            return Ok(Self { largest, ..ranked });
        }
        let label = move |value: T, axis: usize| match T::Measure::IS_EXACT {
            true => (value.key() - survey.low_keys[axis]) as i64 as f64,
            false => value.to_f64(),
        };
        let labels = in_batches(move |index| Bounds {
            low: array::from_fn(|axis| label(boxes[index].min()[axis], axis)),
            high: array::from_fn(|axis| label(boxes[index].max()[axis], axis)),
        });
        Ok(Self { len: boxes.len(), labels, rulers: Rulers::PLAIN, largest })
    }

    fn ranked(ranks: Vec<Ranks>, lengths: impl Fn(usize, &Ranks) -> Vec<A>) -> Self {
        let mut rulers = Rulers::PLAIN;
        for (axis, ranks) in ranks.iter().enumerate() {
            rulers.rank(axis, lengths(axis, ranks));
        }
        let len = ranks[0].spans().len();
        let labels = in_batches(move |index| Bounds {
            low: array::from_fn(|axis| ranks[axis].span(index)[0].into()),
            high: array::from_fn(|axis| ranks[axis].span(index)[1].into()),
        });
        Self { len, labels, rulers, largest: None }
    }

    /// Fills `found` with the boxes at `offsets` from `first`. In a batch, cache misses overlap.
    pub(crate) fn read(&self, first: usize, offsets: &[u16], found: &mut [Bounds<D>]) {
        (self.labels)(first, offsets, found);
    }

    pub(crate) fn get(&self, index: usize) -> Bounds<D> {
        let mut found = [Bounds::EMPTY];
        self.read(index, &[0], &mut found);
        found[0]
    }

    /// The boxes at `indices`.
    pub(crate) fn part(&self, indices: Range<usize>) -> Input<'_, A, D> {
        let Range { start, end } = indices;
        Input {
            len: end - start,
            labels: Box::new(move |first, offsets, found| self.read(start + first, offsets, found)),
            rulers: self.rulers.clone(),
            largest: self.largest.filter(|index| indices.contains(index)).map(|at| at - start),
        }
    }
}

impl<'a, const D: usize> Input<'a, Exact, D> {
    /// `boxes` of any type with exact lengths. Volumes come in units of 2 to the power returned.
    pub(crate) fn exact<T: Scalar>(boxes: &'a [Aabb<T, D>]) -> Result<(Self, i32)> {
        if T::Measure::IS_EXACT {
            return Ok((Self::new(boxes, Question::Union)?, 0));
        }
        let ranks = rank(boxes)?;
        let units: Vec<_> = ranks.iter().map(|ranks| finest_unit(ranks.keys())).collect();
        let input = Self::ranked(ranks, |axis, ranks| exact_lengths(ranks.keys(), units[axis]));
        Ok((input, units.iter().sum()))
    }
}

fn in_batches<'a, const D: usize>(get: impl Fn(usize) -> Bounds<D> + Sync + 'a) -> Labels<'a, D> {
    Box::new(move |first, offsets, found| {
        for (bounds, &offset) in found.iter_mut().zip(offsets) {
            *bounds = get(first + usize::from(offset));
        }
    })
}

fn rank<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> Result<Vec<Ranks>> {
    (0..D).map(|axis| Ok(Ranks::merged(&EventQueue::along(boxes, axis)?))).collect()
}

/// The magnitude of the float with this key, as odd digits and a power of two. `None` for 0.
fn digits_and_exponent(key: u64) -> Option<(u64, i32)> {
    let bits = f64::from_key(key).abs().to_bits();
    let (fraction, biased) = (bits & ((1 << 52) - 1), (bits >> 52) as i32);
    let digits = fraction | u64::from(biased != 0) << 52;
    let zeros = digits.trailing_zeros();
    (digits != 0).then(|| (digits >> zeros, biased.max(1) - 1075 + zeros as i32))
}

/// The exponent of a power of two that divides all the floats with these keys.
fn finest_unit(keys: &[u64]) -> i32 {
    keys.iter().filter_map(|&key| Some(digits_and_exponent(key)?.1)).min().unwrap_or(0)
}

/// The distance from each float to the next, in units of 2^`unit`.
fn exact_lengths(keys: &[u64], unit: i32) -> Vec<Exact> {
    let magnitude = |key| {
        let (digits, exponent) = digits_and_exponent(key).unwrap_or((0, unit));
        Exact::from_scaled(digits.into(), exponent - unit)
    };
    let zero = 0_f64.key();
    let length = |&[low, high]: &[u64; 2]| match (magnitude(low), magnitude(high)) {
        (near, far) if low >= zero => far.saturating_sub(&near),
        (far, near) if high <= zero => far.saturating_sub(&near),
        (below, above) => below + above,
    };
    keys.array_windows().map(length).collect()
}

/// What one pass over the boxes finds.
#[derive(Clone, Copy)]
struct Survey<const D: usize> {
    low_keys: [u64; D],
    high_keys: [u64; D],
    /// The rounded volume and the index of the largest box.
    largest: Option<(f64, usize)>,
}

impl<const D: usize> Survey<D> {
    const EMPTY: Self = Self { low_keys: [u64::MAX; D], high_keys: [0; D], largest: None };

    fn of<T: Scalar>(boxes: &[Aabb<T, D>]) -> Self {
        let chunks = boxes.chunks(CHUNK).enumerate();
        let surveys =
            parallel::map(chunks, |(number, chunk)| Self::of_chunk(chunk, number * CHUNK));
        surveys.into_iter().fold(Self::EMPTY, Self::merge)
    }

    fn of_chunk<T: Scalar>(boxes: &[Aabb<T, D>], first_index: usize) -> Self {
        let (mut survey, mut largest) = (Self::EMPTY, (0.0, first_index));
        for (index, aabb) in (first_index..).zip(boxes) {
            let mut size = 1.0;
            for axis in 0..D {
                let (min, max) = (aabb.min()[axis], aabb.max()[axis]);
                size *= max.to_f64() - min.to_f64();
                survey.low_keys[axis] = survey.low_keys[axis].min(min.key());
                survey.high_keys[axis] = survey.high_keys[axis].max(max.key());
            }
            if size > largest.0 {
                largest = (size, index);
            }
        }
        Self { largest: Some(largest), ..survey }
    }

    fn merge(self, other: Self) -> Self {
        Self {
            low_keys: array::from_fn(|axis| self.low_keys[axis].min(other.low_keys[axis])),
            high_keys: array::from_fn(|axis| self.high_keys[axis].max(other.high_keys[axis])),
            largest: if other.largest > self.largest { other.largest } else { self.largest },
        }
    }

    /// Whether integers, moved to the origin, can serve as labels.
    fn integers_are_plain(&self) -> bool {
        (0..D)
            .all(|axis| self.high_keys[axis].saturating_sub(self.low_keys[axis]) < MAX_PLAIN_EXTENT)
    }

    /// Whether no product of float sides overflows, and what underflow loses is nothing beside the
    /// largest box, and so beside the union.
    fn union_stays_in_range(&self) -> bool {
        let extent = |axis: usize| f64::between(self.low_keys[axis], self.high_keys[axis]);
        let growth: f64 = (0..D).map(|axis| extent(axis).max(1.0)).product();
        self.largest.is_none_or(|(size, _)| growth < MAX_PRODUCT && size > growth / MAX_PRODUCT)
    }
}
