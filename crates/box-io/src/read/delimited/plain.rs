//! The fast path: rows of plain numbers and unquoted labels.
//!
//! It stops before the first row that has anything unusual or wrong about it. The general path
//! takes that row, so this one never reports an error, and must only agree where it succeeds.

use std::ops::Range;

use box_core::Probability;

use super::arithmetic::{Arithmetic, Floats, Scaled};
use super::rules::Rules;
use super::scan::field_end;
use crate::read::coordinates::Storage;
use crate::read::fields::Corners;
use crate::read::layout::Layout;
use crate::read::shape::Extent;
use crate::read::{MAX_PLACES, Table};

/// What to do with a field.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    /// Store it at this place among the corners.
    Coordinate(usize),
    Probability,
    Label,
}

pub(super) struct Plan<'a> {
    layout: &'a Layout,
    steps: Vec<Step>,
    delimiter: u8,
    mark: Option<u8>,
    /// Whether the rest of each line is passed over, however many fields it has.
    ragged: bool,
    /// Whether a row is just its minima and then its maxima.
    direct: bool,
}

impl<'a> Plan<'a> {
    /// `None` if a column has two roles, or its numbers need more than parsing.
    pub(super) fn new(layout: &'a Layout, rules: &Rules) -> Option<Self> {
        let delimiter = rules.dialect.delimiter?;
        let mut steps = vec![Step::Label; rules.names.len()];
        // A cube's one size goes to the place of the first, and is copied later.
        for (place, column) in Vec::from_iter(layout.shape.columns()).into_iter().enumerate().rev()
        {
            steps[column] = Step::Coordinate(place);
        }
        if let Some(column) = layout.probability {
            steps[column] = Step::Probability;
        }
        let mut labels = layout.group.into_iter().chain(layout.chromosome);
        if layout.percentages || labels.clone().any(|column| steps[column] != Step::Label) {
            return None;
        }
        if rules.is_bed {
            let used = labels.by_ref().chain(layout.shape.columns()).chain(layout.probability);
            steps.truncate(used.max()? + 1);
        }
        let direct = matches!(layout.shape.extent, Extent::Maxima(_))
            && !(layout.inclusive || rules.is_bed || rules.keeps_rows)
            && steps.iter().enumerate().all(|(column, &step)| step == Step::Coordinate(column));
        let mark = layout.notation.plain_mark().filter(|&mark| mark != delimiter);
        Some(Self { layout, steps, delimiter, mark, ragged: rules.is_bed, direct })
    }

    /// Adds the clean rows of `text` from `start` to `table`, and returns where they end.
    pub(super) fn read(&self, text: &[u8], start: usize, table: &mut Table) -> usize {
        let mut storage =
            std::mem::replace(&mut table.coordinates.storage, Storage::Float(Vec::new()));
        // Without `--float`, sizes are added before anything is rounded.
        let needs_sums = self.layout.inclusive
            || matches!(self.layout.shape.extent, Extent::Sizes(_) | Extent::Side(_));
        let end = match &mut storage {
            Storage::Exact(_, grid) if grid.is_shifted() || grid.places() > MAX_PLACES => start,
            Storage::Float(_) if needs_sums && !self.layout.float => start,
            Storage::Exact(values, grid) => {
                self.read_in(Scaled(grid.places()), text, start, values, table)
            }
            Storage::Float(values) => self.read_in(Floats, text, start, values, table),
        };
        table.coordinates.storage = storage;
        end
    }

    fn read_in<A: Arithmetic>(
        &self,
        arithmetic: A,
        text: &[u8],
        mut at: usize,
        values: &mut Vec<A::Value>,
        table: &mut Table,
    ) -> usize {
        if self.direct {
            macro_rules! by_width {
                ($($width:literal)*) => {
                    match self.steps.len() {
                        $($width => return self.read_direct::<A, $width>(arithmetic, text, at, values),)*
                        _ => {}
                    }
                };
            }
            by_width!(2 4 6 8);
        }
        let Some(constants) = self.constants(arithmetic) else { return at };
        let mut labels = vec![0..0; self.steps.len()];
        while let Some((corners, probability, end)) =
            self.row(arithmetic, text, at, constants, &mut labels)
        {
            values.extend_from_slice(&corners[..2 * self.layout.dimension()]);
            table.probabilities.iter_mut().for_each(|all| all.push(probability));
            for (column, all) in [
                (self.layout.group, &mut table.groups),
                (self.layout.chromosome, &mut table.chromosomes),
            ] {
                if let (Some(column), Some(all)) = (column, all) {
                    all.push(text[labels[column].clone()].trim_ascii());
                }
            }
            table.rows.iter_mut().for_each(|rows| rows.push(&text[at..end]));
            at = end;
        }
        at
    }

    /// The commonest layout, unrolled for `WIDTH` columns.
    #[inline(never)]
    fn read_direct<A: Arithmetic, const WIDTH: usize>(
        &self,
        arithmetic: A,
        text: &[u8],
        mut start: usize,
        values: &mut Vec<A::Value>,
    ) -> usize {
        let (delimiter, mark) = (self.delimiter, self.mark);
        let row = |mut at: usize| {
            let mut corners = [A::Value::default(); WIDTH];
            for column in 0..WIDTH {
                if column > 0 {
                    at = after(text, at, delimiter)?;
                }
                (corners[column], at) = arithmetic.scan(text, at, mark)?;
            }
            let ordered = (0..WIDTH / 2).all(|axis| corners[axis] <= corners[WIDTH / 2 + axis]);
            Some((corners, after_line_end(text, at).filter(|_| ordered)?))
        };
        while let Some((corners, end)) = row(start) {
            values.extend_from_slice(&corners);
            start = end;
        }
        start
    }

    /// Corners in which the side or the reference already stands in the place of the maxima.
    fn constants<A: Arithmetic>(&self, arithmetic: A) -> Option<Corners<A::Value>> {
        let (mut corners, dimension) = ([A::Value::default(); _], self.layout.dimension());
        for axis in 0..dimension {
            corners[dimension + axis] = match &self.layout.shape.extent {
                Extent::Side(side) => arithmetic.convert(*side)?,
                Extent::Reference(point) => arithmetic.convert(point[axis])?,
                _ => break,
            };
        }
        Some(corners)
    }

    #[inline(always)]
    fn row<A: Arithmetic>(
        &self,
        arithmetic: A,
        text: &[u8],
        mut at: usize,
        mut corners: Corners<A::Value>,
        labels: &mut [Range<usize>],
    ) -> Option<(Corners<A::Value>, Probability, usize)> {
        if matches!(text.get(at)?, b'#' | b'/' | b'`' | b' ') && !is_path(&text[at..]) {
            return None;
        }
        let mut probability = Probability::ONE;
        for (column, &step) in self.steps.iter().enumerate() {
            if column > 0 {
                at = after(text, at, self.delimiter)?;
            }
            match step {
                Step::Coordinate(place) => {
                    (corners[place], at) = arithmetic.scan(text, at, self.mark)?
                }
                Step::Probability => {
                    let value;
                    (value, at) = Floats.scan(text, at, self.mark)?;
                    probability = Probability::new(value).ok()?;
                }
                Step::Label => {
                    labels[column] = at..field_end(text, at, self.delimiter)?;
                    // A run of spaces is one delimiter.
                    if self.delimiter == b' ' && labels[column].is_empty() {
                        return None;
                    }
                    at = labels[column].end;
                }
            }
        }
        if self.ragged && text.get(at) == Some(&self.delimiter) {
            at += memchr::memchr2(b'\n', b'\r', &text[at..])?;
        }
        self.complete(arithmetic, &mut corners)?;
        Some((corners, probability, after_line_end(text, at)?))
    }

    /// Turns what the row gives into minima and maxima.
    #[inline(always)]
    fn complete<A: Arithmetic>(
        &self,
        arithmetic: A,
        corners: &mut Corners<A::Value>,
    ) -> Option<()> {
        let (shape, dimension) = (&self.layout.shape, self.layout.dimension());
        let first_size = corners[dimension];
        for axis in 0..dimension {
            let (anchor, other) = (corners[axis], corners[dimension + axis]);
            let sized = |size| match shape.centred {
                _ if size < A::Value::default() => None,
                true => A::around(anchor, size),
                false => Some((anchor, A::add(anchor, size)?)),
            };
            (corners[axis], corners[dimension + axis]) = match &shape.extent {
                Extent::Maxima(_) if other < anchor => return None,
                Extent::Maxima(_) if self.layout.inclusive => {
                    arithmetic.successor(anchor)?;
                    (anchor, arithmetic.successor(other)?)
                }
                Extent::Maxima(_) => (anchor, other),
                Extent::Sizes(columns) if columns[axis] == columns[0] => sized(first_size)?,
                Extent::Sizes(_) | Extent::Side(_) => sized(other)?,
                Extent::Reference(_) => (if anchor < other { anchor } else { other }, other),
                Extent::None => (anchor, anchor),
            };
        }
        Some(())
    }
}

/// Whether a row starts with an absolute path, not with `//`.
#[inline]
fn is_path(row: &[u8]) -> bool {
    row.starts_with(b"/") && !row.starts_with(b"//")
}

#[inline(always)]
fn after(text: &[u8], at: usize, byte: u8) -> Option<usize> {
    (*text.get(at)? == byte).then_some(at + 1)
}

#[inline(always)]
fn after_line_end(text: &[u8], at: usize) -> Option<usize> {
    after(text, at, b'\n').or_else(|| after(text, after(text, at, b'\r')?, b'\n'))
}
