//! Covering fat boxes with cubes, for the engines that need cubes.

use std::array;

use crate::{Aabb, Amount, Error, Measure, Result, Scalar, WideFloat};

/// The largest aspect ratio that the cube engines accept unless told otherwise. Such a box takes
/// up to 256 cubes.
pub const DEFAULT_MAX_ASPECT_RATIO: f64 = 16.0;

/// How many cubes [`cover_with_cubes`] makes at most, beyond one for each box: about 34 million.
pub const MAX_ADDED_CUBES: u64 = 1 << 25;

/// Replaces each box by cubes, of its shortest side, whose union is exactly that box.
///
/// A cube stays as it is and a flat box adds nothing. A box whose longest side is r times its
/// shortest becomes at most ⌈r⌉² cubes, which may overlap. Time is linear in the input and output.
///
/// With floats the union is still exact, but the sides of a cube agree only up to the rounding of
/// the box's coordinates. The result holds [`Aabb`]s for that reason, and because a side can be
/// too long for a signed coordinate type.
///
/// ```
/// use box_core::{Aabb, DEFAULT_MAX_ASPECT_RATIO, cover_with_cubes};
///
/// let brick = Aabb::new([0, 0, 0], [3, 2, 2])?;
/// let cubes = cover_with_cubes(&[brick], DEFAULT_MAX_ASPECT_RATIO)?;
/// assert_eq!(cubes, [Aabb::new([0, 0, 0], [2, 2, 2])?, Aabb::new([1, 0, 0], [3, 2, 2])?]);
/// assert!(cover_with_cubes(&[brick], 1.0).is_err());
/// # Ok::<(), box_core::Error>(())
/// ```
///
/// # Errors
///
/// Each comes before any cube is made:
///
/// - [`Error::TooThin`] for the first box whose aspect ratio is above `max_aspect_ratio`.
/// - [`Error::InvalidArgument`] if `max_aspect_ratio` is below 1 or NaN.
/// - [`Error::LimitExceeded`] past [`MAX_ADDED_CUBES`].
pub fn cover_with_cubes<T: Scalar, B: AsRef<Aabb<T, 3>>>(
    boxes: &[B],
    max_aspect_ratio: f64,
) -> Result<Vec<Aabb<T, 3>>> {
    if max_aspect_ratio.is_nan() || max_aspect_ratio < 1.0 {
        let name = "the largest aspect ratio";
        return Err(Error::invalid_argument(name, max_aspect_ratio, "at least 1"));
    }
    let tilings = || {
        let solid = boxes.iter().map(B::as_ref).enumerate().filter(|(_, aabb)| !aabb.is_flat());
        solid.map(|(index, aabb)| (index, Tiling::new(*aabb)))
    };

    let (mut solid, mut needed) = (0, 0_u64);
    for (index, tiling) in tilings() {
        if tiling.certain_ratio > max_aspect_ratio {
            let aspect_ratio = tiling.aspect_ratio;
            return Err(Error::TooThin { index, aspect_ratio, limit: max_aspect_ratio });
        }
        solid += 1;
        needed = needed.saturating_add(tiling.counts.into_iter().fold(1, u64::saturating_mul));
    }
    let limit = solid + MAX_ADDED_CUBES;
    if needed > limit {
        return Err(Error::LimitExceeded { unit: "covering cubes", needed, limit });
    }

    let mut cubes = Vec::with_capacity(needed as usize);
    for (_, tiling) in tilings() {
        for x in tiling.pieces(0) {
            for y in tiling.pieces(1) {
                for z in tiling.pieces(2) {
                    cubes.push(Aabb::new([x[0], y[0], z[0]], [x[1], y[1], z[1]])?);
                }
            }
        }
    }
    Ok(cubes)
}

/// Rounding can stretch one side of a cube to twice its length and shrink another to half.
const MOST_ROUNDING: f64 = 3.0;

/// How one box that is not flat is covered.
struct Tiling<T> {
    aabb: Aabb<T, 3>,
    shortest_axis: usize,
    aspect_ratio: f64,
    /// The aspect ratio, less what may be due to rounding.
    certain_ratio: f64,
    /// The number of cubes along each axis.
    counts: [u64; 3],
}

impl<T: Scalar> Tiling<T> {
    fn new(aabb: Aabb<T, 3>) -> Self {
        if T::Measure::IS_EXACT { Self::of_integers(aabb) } else { Self::of_floats(aabb) }
    }

    fn of_integers(aabb: Aabb<T, 3>) -> Self {
        let sides: [u64; 3] = array::from_fn(|axis| side(&aabb, axis));
        let (shortest_axis, longest_axis) = extremes(&sides);
        let aspect_ratio = sides[longest_axis] as f64 / sides[shortest_axis] as f64;
        let counts = sides.map(|side| side.div_ceil(sides[shortest_axis]));
        // Sides above 2^53 are rounded, which must not lift a ratio past a whole number.
        let certain_ratio = aspect_ratio.min(counts[longest_axis] as f64);
        Self { aabb, shortest_axis, aspect_ratio, certain_ratio, counts }
    }

    fn of_floats(aabb: Aabb<T, 3>) -> Self {
        let sides: [WideFloat; 3] = array::from_fn(|axis| side(&aabb, axis));
        let (shortest_axis, longest_axis) = extremes(&sides);
        let in_cubes =
            |length: WideFloat| (length / sides[shortest_axis]).to_f64().unwrap_or(f64::MAX);
        let epsilon =
            if size_of::<T>() == size_of::<f32>() { f32::EPSILON.into() } else { f64::EPSILON };
        let rounding = |axis: usize| {
            let magnitude = aabb.min()[axis].to_f64().abs().max(aabb.max()[axis].to_f64().abs());
            in_cubes(magnitude.into()) * epsilon
        };
        let ratios = sides.map(in_cubes);
        let certain: [f64; 3] = array::from_fn(|axis| {
            // The shortest side's error comes back with each cube along the axis.
            let doubt = rounding(axis) + ratios[axis] * rounding(shortest_axis);
            ratios[axis] - doubt.min(MOST_ROUNDING)
        });
        Self {
            aabb,
            shortest_axis,
            aspect_ratio: ratios[longest_axis],
            certain_ratio: certain.into_iter().fold(1.0, f64::max),
            counts: certain.map(|ratio| (ratio.ceil() as u64).max(1)),
        }
    }

    /// Intervals that cover one side. They abut, except that the last is moved back to end in time.
    fn pieces(&self, axis: usize) -> impl Iterator<Item = [T; 2]> {
        let (low, high, count) = (self.aabb.min()[axis], self.aabb.max()[axis], self.counts[axis]);
        let piece = move |index: u64| {
            let start = self.step(axis, low, index as i64);
            if index + 1 < count {
                return [start, self.step(axis, low, index as i64 + 1)];
            }
            let moved_back = self.step(axis, high, -1);
            [if moved_back < start { moved_back } else { start }, high]
        };
        (0..count).map(piece).filter(|[start, end]| start < end)
    }

    /// The coordinate that lies some cubes away from `from`, but not outside the box.
    fn step(&self, axis: usize, from: T, cubes: i64) -> T {
        let (low, high) = (self.aabb.min()[axis], self.aabb.max()[axis]);
        if T::Measure::IS_EXACT {
            let distance = side::<T, u64>(&self.aabb, self.shortest_axis) * cubes.unsigned_abs();
            return T::from_key(if cubes < 0 {
                from.key() - distance
            } else {
                from.key() + distance
            });
        }
        let distance = side::<T, WideFloat>(&self.aabb, self.shortest_axis) * (cubes as f64).into();
        let beyond = if cubes < 0 { f64::MIN } else { f64::MAX };
        let place = (distance + from.to_f64().into()).to_f64().unwrap_or(beyond);
        T::from_key(place.key().clamp(low.key(), high.key()))
    }
}

fn side<T: Scalar, A: Amount>(aabb: &Aabb<T, 3>, axis: usize) -> A {
    A::between(aabb.min()[axis].key(), aabb.max()[axis].key())
}

/// The places of the least and of the greatest value.
fn extremes<V: PartialOrd>(values: &[V; 3]) -> (usize, usize) {
    (1..3).fold((0, 0), |(least, greatest), place| {
        (
            if values[place] < values[least] { place } else { least },
            if values[place] > values[greatest] { place } else { greatest },
        )
    })
}

#[cfg(test)]
mod tests;
