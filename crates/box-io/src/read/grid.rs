use super::Number;
use super::limits::MAX_DIMENSION;

/// How `i64` values stand for exact decimals: a coordinate is (value + origin) / 10^places.
///
/// A volume of the values in d dimensions is therefore the true volume times 10^(d × places).
/// The default grid leaves integers as they are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Grid {
    places: u32,
    origin: [i128; MAX_DIMENSION],
}

impl Grid {
    /// The number of decimal places, which is the same on every axis.
    pub fn places(&self) -> u32 {
        self.places
    }

    /// What was subtracted from the scaled coordinates on `axis`. It is 0 unless they leave the
    /// range of `i64`.
    pub fn origin(&self, axis: usize) -> i128 {
        self.origin.get(axis).copied().unwrap_or(0)
    }

    /// The coordinate that `value` stands for.
    pub fn decode(&self, axis: usize, value: i64) -> Number {
        Number::decimal(i128::from(value) + self.origin(axis), self.places)
    }

    /// The value that stands for `coordinate`, if it lies on the grid.
    pub fn encode(&self, axis: usize, coordinate: Number) -> Option<i64> {
        i64::try_from(coordinate.scaled(self.places)? - self.origin(axis)).ok()
    }

    pub(super) fn is_shifted(&self) -> bool {
        self.origin != [0; MAX_DIMENSION]
    }

    /// A grid of at least `places` that holds `coordinates`, which cycle through the axes.
    pub(super) fn holding(coordinates: &[Number], dimension: usize, places: u32) -> Option<Self> {
        let places =
            coordinates.iter().try_fold(places, |most, next| Some(most.max(next.places()?)))?;
        let mut grid = Self { places, ..Self::default() };
        for axis in 0..dimension {
            let (mut low, mut high) = (i128::MAX, i128::MIN);
            for coordinate in coordinates.iter().skip(axis).step_by(dimension) {
                let scaled = coordinate.scaled(places)?;
                (low, high) = (low.min(scaled), high.max(scaled));
            }
            if low < i64::MIN.into() || high > i64::MAX.into() {
                // With the slack shared between both ends, each further shift halves it.
                let slack = u64::MAX - u64::try_from(high - low).ok()?;
                grid.origin[axis] = low - i128::from(slack / 2) - i128::from(i64::MIN);
            }
        }
        Some(grid)
    }

    /// The function that moves a value from this grid to `target`, which is at least as fine. Its
    /// result is meaningful where `target` holds the coordinate.
    pub(super) fn mapping_to(&self, target: &Self) -> impl Fn(usize, i64) -> i64 + use<> {
        let factor = 10_i64.pow(target.places - self.places);
        // The result fits in 64 bits, so arithmetic modulo 2^64 finds it.
        let shift: [i64; MAX_DIMENSION] = std::array::from_fn(|axis| {
            (self.origin[axis] as i64).wrapping_mul(factor).wrapping_sub(target.origin[axis] as i64)
        });
        move |axis, value| value.wrapping_mul(factor).wrapping_add(shift[axis])
    }
}
