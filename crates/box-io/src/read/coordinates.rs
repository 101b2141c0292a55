use box_core::Error;

use super::limits::MAX_DIMENSION;
use super::{Grid, Number};

/// The corners of boxes whose dimension is known only at run time.
///
/// They are exact while one [`Grid`] holds them all, and the nearest `f64` values from then on.
/// Which of the two it is does not depend on the order of the boxes.
///
/// ```
/// use box_io::{Coordinates, Values};
///
/// let mut coordinates = Coordinates::new();
/// coordinates.push(&["0.7".parse()?], &["2".parse()?])?;
/// let Values::Exact(values, grid) = coordinates.values() else { unreachable!() };
/// assert_eq!((values, grid.places()), (&[7, 20][..], 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Coordinates {
    dimension: usize,
    pub(super) storage: Storage,
}

#[derive(Clone, Debug)]
pub(super) enum Storage {
    Exact(Vec<i64>, Box<Grid>),
    Float(Vec<f64>),
}

impl Default for Storage {
    fn default() -> Self {
        Self::Exact(Vec::new(), Box::default())
    }
}

/// Each box's minima, then its maxima. [`Aabb::from_flat`](crate::Aabb::from_flat) makes boxes of
/// them without a copy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Values<'a> {
    /// Integers that stand for exact decimals.
    Exact(&'a [i64], &'a Grid),
    /// The nearest floats.
    Float(&'a [f64]),
}

impl Coordinates {
    /// No boxes. The first one sets the dimension.
    pub fn new() -> Self {
        Self::default()
    }

    /// The dimension, or 0 while nothing has set it.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of boxes.
    pub fn len(&self) -> usize {
        let values = match &self.storage {
            Storage::Exact(values, _) => values.len(),
            Storage::Float(values) => values.len(),
        };
        values.checked_div(2 * self.dimension).unwrap_or(0)
    }

    /// Whether there are no boxes.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The coordinates of all boxes.
    pub fn values(&self) -> Values<'_> {
        match &self.storage {
            Storage::Exact(values, grid) => Values::Exact(values, grid),
            Storage::Float(values) => Values::Float(values),
        }
    }

    /// Adds a box, in amortised O(1). Earlier values change if it needs another grid.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if a corner has the wrong dimension, and [`Error::Reversed`] if a
    /// minimum exceeds its maximum.
    pub fn push(&mut self, min: &[Number], max: &[Number]) -> Result<(), Error> {
        let dimension =
            if self.dimension == 0 { min.len().clamp(1, MAX_DIMENSION) } else { self.dimension };
        if let Some(found) = [min.len(), max.len()].into_iter().find(|&found| found != dimension) {
            return Err(Error::invalid_argument("the dimension", found, dimension));
        }
        if let Some(axis) = (0..dimension).find(|&axis| min[axis] > max[axis]) {
            let (min, max) = (min[axis].to_string(), max[axis].to_string());
            return Err(Error::Reversed { axis, min, max });
        }
        self.dimension = dimension;
        self.push_row(&[min, max].concat());
        Ok(())
    }

    pub(super) fn empty(dimension: usize, float: bool) -> Self {
        let storage = if float { Storage::Float(Vec::new()) } else { Storage::default() };
        Self { dimension, storage }
    }

    /// Drops the boxes, but keeps the grid and the memory.
    pub(super) fn clear(&mut self) {
        match &mut self.storage {
            Storage::Exact(values, _) => values.clear(),
            Storage::Float(values) => values.clear(),
        }
    }

    /// Makes room for `boxes` in all, if there is that much memory.
    pub(super) fn reserve(&mut self, boxes: usize) {
        let more = boxes.saturating_sub(self.len()).saturating_mul(2 * self.dimension);
        _ = match &mut self.storage {
            Storage::Exact(values, _) => values.try_reserve_exact(more),
            Storage::Float(values) => values.try_reserve_exact(more),
        };
    }

    /// Adds a box that is known to be valid.
    pub(super) fn push_row(&mut self, row: &[Number]) {
        let axes = (0..self.dimension).cycle();
        match &mut self.storage {
            Storage::Float(values) => values.extend(row.iter().map(|number| number.to_f64())),
            Storage::Exact(values, grid) => {
                let before = values.len();
                values.extend(axes.zip(row).map_while(|(axis, &number)| grid.encode(axis, number)));
                if values.len() < before + row.len() {
                    values.truncate(before);
                    self.refit(row, 0);
                    self.push_row(row);
                }
            }
        }
    }

    /// Adds the boxes of `other`, which has the same dimension unless one of the two has none.
    pub(super) fn append(&mut self, other: &Self) {
        self.dimension = self.dimension.max(other.dimension);
        let axes = (0..self.dimension).cycle();
        match (&mut self.storage, &other.storage) {
            (Storage::Float(values), Storage::Float(more)) => values.extend_from_slice(more),
            (Storage::Float(values), Storage::Exact(more, grid)) => {
                values.extend(axes.zip(more).map(|(axis, &at)| grid.decode(axis, at).to_f64()));
            }
            (Storage::Exact(..), Storage::Float(_)) => {
                self.move_to(None);
                self.append(other);
            }
            (Storage::Exact(values, grid), Storage::Exact(more, theirs)) if grid == theirs => {
                values.extend_from_slice(more);
            }
            (Storage::Exact(values, grid), Storage::Exact(more, theirs)) => {
                let hull = other.hull();
                let held = |(axis, &number)| grid.encode(axis, number).is_some();
                if grid.places() >= theirs.places() && axes.clone().zip(&hull).all(held) {
                    let moved = theirs.mapping_to(grid);
                    values.extend(axes.zip(more).map(|(axis, &value)| moved(axis, value)));
                } else {
                    self.refit(&hull, theirs.places());
                    self.append(other);
                }
            }
        }
    }

    /// The corners of the box around all exact values, or nothing if there are none.
    fn hull(&self) -> Vec<Number> {
        let Storage::Exact(values, grid) = &self.storage else { return Vec::new() };
        let on_axis = |axis| values.iter().skip(axis).step_by(self.dimension);
        let axes = 0..self.dimension;
        let low = axes.clone().filter_map(|axis| Some(grid.decode(axis, *on_axis(axis).min()?)));
        let high = axes.filter_map(|axis| Some(grid.decode(axis, *on_axis(axis).max()?)));
        low.chain(high).collect()
    }

    /// Moves to a grid of at least `places` that also holds `more`, or to floats if there is none.
    #[cold]
    fn refit(&mut self, more: &[Number], places: u32) {
        let Storage::Exact(_, grid) = &self.storage else { return };
        let all = [&self.hull(), more].concat();
        self.move_to(Grid::holding(&all, self.dimension, places.max(grid.places())));
    }

    fn move_to(&mut self, target: Option<Grid>) {
        let Storage::Exact(values, grid) = &mut self.storage else { return };
        let mut axes = (0..self.dimension).cycle();
        if let Some(target) = target {
            let moved = grid.mapping_to(&target);
            axes.zip(values).for_each(|(axis, value)| *value = moved(axis, *value));
            **grid = target;
        } else {
            // Collecting from the vector's own iterator reuses its memory.
            let rounded = |value| grid.decode(axes.next().unwrap_or(0), value).to_f64();
            self.storage =
                Storage::Float(std::mem::take(values).into_iter().map(rounded).collect());
        }
    }
}

/// How many rows of `width` values come before the first whose minima exceed its maxima.
#[inline]
pub(super) fn ordered_rows<T: PartialOrd>(values: &[T], width: usize) -> usize {
    let is_ordered = |row: &&[T]| row.iter().zip(&row[width / 2..]).all(|(min, max)| min <= max);
    values.chunks_exact(width).take_while(is_ordered).count()
}
