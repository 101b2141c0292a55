//! The fast path: rows of plain numbers and simple labels.
//!
//! It stops before the first row that has anything unusual or wrong about it. The general path
//! takes that row, so this one never reports an error, and must only agree where it succeeds.

use std::ops::Range;

use box_core::Probability;

use super::arithmetic::{Arithmetic, Floats, RoundedLast, Scaled};
use super::dialect::comment_body;
use super::direct::Direct;
use super::integers::Integers;
use super::rules::Rules;
use super::scan::{after, after_line_end, field_end};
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
    direct: Option<Direct>,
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
        if rules.is_bed && rules.dialect.quotes {
            return None;
        }
        if rules.is_bed {
            let used = labels.by_ref().chain(layout.shape.columns()).chain(layout.probability);
            steps.truncate(used.max()? + 1);
        }
        let mark = layout.notation.plain_mark().filter(|&mark| mark != delimiter);
        let direct = (layout.is_direct() && !rules.keeps_rows).then_some(Direct {
            width: steps.len(),
            delimiter,
            mark,
        });
        Some(Self { layout, steps, delimiter, mark, ragged: rules.is_bed, direct })
    }

    /// Adds the clean rows of `text` from `start` to `table`, and returns where they end.
    pub(super) fn read(
        &self,
        text: &[u8],
        start: usize,
        table: &mut Table,
        scratch: &mut Integers,
    ) -> usize {
        let mut storage =
            std::mem::replace(&mut table.coordinates.storage, Storage::Float(Vec::new()));
        // Without `--float`, sizes are added before anything is rounded.
        let needs_sums = self.layout.inclusive
            || matches!(self.layout.shape.extent, Extent::Sizes(_) | Extent::Side(_));
        let end = match &mut storage {
            Storage::Exact(_, grid) if grid.is_shifted() || grid.places() > MAX_PLACES => start,
            Storage::Float(values) if needs_sums && !self.layout.float => {
                self.read_in(RoundedLast, text, start, values, table)
            }
            Storage::Exact(values, grid) => {
                let scaled = Scaled(grid.places());
                let at =
                    self.direct.map_or(start, |it| it.read(scaled, text, start, values, scratch));
                self.read_in(scaled, text, at, values, table)
            }
            Storage::Float(values) => {
                let at =
                    self.direct.map_or(start, |it| it.read(Floats, text, start, values, scratch));
                self.read_in(Floats, text, at, values, table)
            }
        };
        table.coordinates.storage = storage;
        end
    }

    fn read_in<A: Arithmetic>(
        &self,
        arithmetic: A,
        text: &[u8],
        mut at: usize,
        values: &mut Vec<A::Stored>,
        table: &mut Table,
    ) -> usize {
        let Some(constants) = self.constants(arithmetic) else { return at };
        let mut labels = vec![0..0; self.steps.len()];
        while let Some((corners, probability, end)) =
            self.row(arithmetic, text, at, constants, &mut labels)
        {
            values.extend(corners[..2 * self.layout.dimension()].iter().map(|&it| A::store(it)));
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
        if matches!(text.get(at)?, b'#' | b'/' | b'`' | b' ') && comment_body(&text[at..]).is_some()
        {
            return None;
        }
        let mut probability = Probability::ONE;
        for (column, &step) in self.steps.iter().enumerate() {
            if column > 0 {
                at = after(text, at, self.delimiter)?;
            }
            while *text.get(at)? == b' ' {
                at += 1;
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
                Step::Label if text[at] == b'"' && !self.ragged => {
                    labels[column] = at + 1..field_end(text, at + 1, b'"')?;
                    at = after(text, labels[column].end, b'"')?;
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
                Extent::Base(_) if arithmetic.successor(anchor)? != other => return None,
                Extent::Base(_) | Extent::None => (anchor, anchor),
            };
        }
        Some(())
    }
}
