//! Proptest strategies for boxes. In all of them, ties are common and shrinking keeps boxes valid.

use std::array::from_fn;
use std::fmt::Debug;

use box_core::{Aabb, Scalar};
use proptest::array::uniform;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::aabb;

/// A configuration that runs the same `cases` inputs every time and writes no files.
///
/// The variables `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override it.
pub fn config(cases: u32) -> ProptestConfig {
    proptest::test_runner::contextualize_config(ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(212),
        failure_persistence: None,
        max_shrink_iters: 20_000,
        ..ProptestConfig::default()
    })
}

/// A box with corners in `0..=grid`. One in eight is flat.
pub fn grid_box<const D: usize>(grid: i64) -> impl Strategy<Value = Aabb<i64, D>> + Clone {
    (uniform((0..grid, 0..grid)), 0..8 * D).prop_map(|(cells, flat): ([_; D], _)| {
        let min = cells.map(|(a, b)| a.min(b));
        let mut max = cells.map(|(a, b)| a.max(b) + 1);
        if let Some(axis) = flat.checked_sub(7 * D) {
            max[axis] = min[axis];
        }
        aabb(min, max)
    })
}

/// Up to `max_len` [`grid_box`]es.
pub fn grid_boxes<const D: usize>(
    grid: i64,
    max_len: usize,
) -> impl Strategy<Value = Vec<Aabb<i64, D>>> + Clone {
    vec(grid_box(grid), 0..=max_len)
}

/// Up to `max_len` boxes with minima in `0..grid` and sides in `1..=max_side`. Unlike
/// [`grid_boxes`], many of them still leave holes.
pub fn small_boxes<const D: usize>(
    grid: i64,
    max_side: i64,
    max_len: usize,
) -> impl Strategy<Value = Vec<Aabb<i64, D>>> + Clone {
    let one = uniform((0..grid, 1..=max_side))
        .prop_map(|axes: [_; D]| aabb(axes.map(|a| a.0), axes.map(|a| a.0 + a.1)));
    vec(one, 0..=max_len)
}

/// Up to `max_len` cubes with minima in `0..grid` and sides in `1..=max_side`.
pub fn grid_cubes<const D: usize>(
    grid: i64,
    max_side: i64,
    max_len: usize,
) -> impl Strategy<Value = Vec<Aabb<i64, D>>> + Clone {
    let one = (uniform(0..grid), 1..=max_side)
        .prop_map(|(min, side): ([_; D], _)| aabb(min, min.map(|x| x + side)));
    vec(one, 0..=max_len)
}

/// Up to `max_len` boxes over the whole range of `T`, its extreme values included.
///
/// The volume of such `f64` boxes often overflows: see [`wild_floats`] for one that never does.
pub fn extreme_boxes<T: Extreme, const D: usize>(
    max_len: usize,
) -> impl Strategy<Value = Vec<Aabb<T, D>>> + Clone {
    boxes_from(T::extreme(), max_len)
}

/// Up to `max_len` float boxes whose coordinates have any magnitude from 10^−`decades` to
/// 10^`decades`, tiny boxes far from the origin included. Volumes are finite if `D · decades ≤ 300`.
pub fn wild_floats<const D: usize>(
    decades: i32,
    max_len: usize,
) -> impl Strategy<Value = Vec<Aabb<f64, D>>> + Clone {
    let coordinate = (-1.0..1.0, -decades..=decades).prop_map(|(x, power)| x * 10f64.powi(power));
    let with_neighbour = (coordinate, 1..1000u64)
        .prop_map(|(x, steps): (f64, _)| [x, f64::from_bits(x.to_bits() + steps)]);
    boxes_on_axes(vec(with_neighbour, 1..=5).prop_map(|pairs| pairs.concat()), max_len)
}

/// Up to `max_len` boxes whose coordinates, on each axis, are among a few draws of `coordinate`.
pub fn boxes_from<T: Scalar, const D: usize>(
    coordinate: impl Strategy<Value = T> + Clone,
    max_len: usize,
) -> impl Strategy<Value = Vec<Aabb<T, D>>> + Clone {
    boxes_on_axes(vec(coordinate, 2..=8), max_len)
}

/// Draws at least two values for each axis, then the ends of each box from them.
fn boxes_on_axes<T: Scalar, const D: usize>(
    values: impl Strategy<Value = Vec<T>> + Clone,
    max_len: usize,
) -> impl Strategy<Value = Vec<Aabb<T, D>>> + Clone {
    let picks = vec(uniform(any::<(Index, Index)>()), 0..=max_len);
    (uniform(values), picks).prop_map(|(mut axes, picks): ([_; D], Vec<[_; D]>)| {
        axes.iter_mut().for_each(|a| a.sort_by_key(|x| x.key()));
        let pick = |ends: [(Index, Index); D]| {
            let gaps: [_; D] = from_fn(|axis| {
                let (a, b) = ends[axis];
                [a, b].map(|end| end.index(axes[axis].len() - 1))
            });
            aabb(
                from_fn(|axis| axes[axis][gaps[axis][0].min(gaps[axis][1])]),
                from_fn(|axis| axes[axis][gaps[axis][0].max(gaps[axis][1]) + 1]),
            )
        };
        picks.into_iter().map(pick).collect()
    })
}

/// A coordinate type that can be drawn from its whole range.
pub trait Extreme: Scalar + Debug {
    /// Any finite value. Half of the draws are at the ends of the range, near zero, or where a
    /// narrower type would overflow.
    fn extreme() -> BoxedStrategy<Self>;
}

macro_rules! extreme_integers {
    ($($t:ty),*) => {$(
        impl Extreme for $t {
            fn extreme() -> BoxedStrategy<Self> {
                let power = (0..Self::BITS / 8).prop_map(|bytes| (1 as Self) << (8 * bytes));
                let top = (1..=Self::BITS / 8).prop_map(|bytes| (1 as Self) << (8 * bytes - 1));
                let landmark = prop_oneof![select(&[0, Self::MIN, Self::MAX][..]), power, top];
                let near = (landmark, -1..=1i8).prop_map(|(x, step)| x.wrapping_add(step as Self));
                prop_oneof![near, any::<Self>()].boxed()
            }
        }
    )*};
}
extreme_integers!(i32, i64, u32, u64);

macro_rules! extreme_floats {
    ($($t:ident),*) => {$(
        impl Extreme for $t {
            fn extreme() -> BoxedStrategy<Self> {
                use proptest::num::$t::{NORMAL, POSITIVE, SUBNORMAL};
                let tiniest = Self::from_bits(1);
                let landmarks = vec![
                    0.0, tiniest, Self::MIN_POSITIVE, 0.1, 1.0, 1.0 + Self::EPSILON,
                    Self::MAX.next_down(), Self::MAX,
                ];
                let size = prop_oneof![select(landmarks), POSITIVE | NORMAL | SUBNORMAL];
                (size, any::<bool>()).prop_map(|(x, negate)| if negate { -x } else { x }).boxed()
            }
        }
    )*};
}
extreme_floats!(f32, f64);
