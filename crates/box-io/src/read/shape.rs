//! From the names of the columns to the one way in which they describe a box or a point.

use super::error::{Result, quote};
use super::spellings::{self, Family, POSITION, normalise, spell};
use super::{Number, ReadError};

/// Where each row has its geometry.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    /// The columns of the lower corner, the centre or the point.
    pub(super) anchor: Vec<usize>,
    pub(super) centred: bool,
    pub(super) extent: Extent,
}

#[derive(Clone, Debug)]
pub(super) enum Extent {
    Maxima(Vec<usize>),
    Sizes(Vec<usize>),
    Side(Number),
    Reference(Vec<Number>),
    /// The end of a BED row that stands for one base, and so for a point.
    Base([usize; 1]),
    None,
}

impl Shape {
    /// The columns of the maxima or the sizes.
    pub(super) fn extent_columns(&self) -> &[usize] {
        match &self.extent {
            Extent::Maxima(columns) | Extent::Sizes(columns) => columns,
            Extent::Base(end) => end,
            _ => &[],
        }
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = usize> {
        self.anchor.iter().chain(self.extent_columns()).copied()
    }

    fn describe(&self, names: &[String]) -> String {
        let mut used: Vec<_> = self.columns().map(|column| names[column].as_str()).collect();
        used.dedup();
        used.join(",")
    }
}

const CORNERS: [(Family, Family); 5] = [
    (Family::Min, Family::Max),
    (Family::Numbered(0), Family::Numbered(1)),
    (Family::Numbered(1), Family::Numbered(2)),
    (Family::LeftTop, Family::RightBottom),
    (Family::Start, Family::End),
];

const ANCHORS: [Family; 7] = [
    Family::Plain,
    Family::Centre,
    Family::Min,
    Family::LeftTop,
    Family::Numbered(0),
    Family::Numbered(1),
    Family::Start,
];

/// The columns that have a geometric name.
pub(super) struct Named<'a> {
    names: &'a [String],
    /// The family, the axis and the column of each, by axis.
    found: Vec<(Family, usize, usize)>,
}

impl<'a> Named<'a> {
    pub(super) fn new(names: &'a [String]) -> Self {
        let meaning = |(column, name): (usize, &String)| {
            let (family, axis) = spellings::meaning(&normalise(name))?;
            Some((family, axis, column))
        };
        let mut found: Vec<_> = names.iter().enumerate().filter_map(meaning).collect();
        found.sort_by_key(|&(_, axis, _)| axis);
        Self { names, found }
    }

    /// The boxes that the columns describe. Corners come before sizes, since a table that has both
    /// often gives the size of its image.
    pub(super) fn boxes(&self, notes: &mut Vec<String>) -> Result<Shape> {
        // `x0 x1 x2` is a point, and `x1 y1 … x4 y4` a polygon: neither is a pair of corners.
        let many_numbers = self.numbers().len() > 2;
        let mut corners = Vec::new();
        for (low, high) in CORNERS {
            if !(many_numbers && matches!(low, Family::Numbered(_))) {
                corners.extend(self.pair(low, high, Extent::Maxima));
            }
        }
        let mut sized = Vec::new();
        for anchor in ANCHORS.into_iter().filter(|&anchor| !self.is_in_vector(anchor)) {
            for size in [Family::Initials, Family::Words, Family::Deltas] {
                sized.extend(self.pair(anchor, size, Extent::Sizes));
            }
        }
        if corners.is_empty() && sized.is_empty() {
            self.refuse_incomplete()?;
            return self.cubes();
        }
        if let [shape] = &corners[..] {
            sized.retain(|other| other.anchor != shape.anchor);
            if let Some(other) = sized.first()
                && sized.iter().all(|other| other.anchor.len() == shape.anchor.len())
            {
                let (taken, left) = (shape.describe(self.names), other.describe(self.names));
                notes.push(format!("the boxes are read from {taken}, not from {left}"));
                sized.clear();
            }
        }
        corners.extend(sized);
        let shape = self.only(corners)?;
        self.refuse_larger_incomplete(&shape)?;
        Ok(shape)
    }

    /// The points that the columns describe.
    pub(super) fn points(&self) -> Result<Shape> {
        let point = |anchor, centred| Shape { anchor, centred, extent: Extent::None };
        let mut readings = Vec::new();
        if !self.axes(Family::Plain).is_empty() {
            readings.push(point(self.columns(Family::Plain)?, false));
        }
        if self.is_vector() {
            let columns = self.numbers().into_iter().map(|at| self.columns(Family::Numbered(at)));
            readings.push(point(columns.collect::<Result<Vec<_>>>()?.concat(), false));
        }
        if readings.is_empty() {
            for family in ANCHORS.into_iter().filter(|&family| !self.axes(family).is_empty()) {
                readings.push(point(self.columns(family)?, family == Family::Centre));
            }
            let is_position = |name: &String| POSITION.contains(&normalise(name).as_str());
            readings
                .extend(self.names.iter().position(is_position).map(|at| point(vec![at], false)));
            if CORNERS.iter().any(|&(low, high)| self.has(low) && self.has(high)) {
                return Err(self.unknown("points, but these are the corners of boxes"));
            }
        }
        if readings.is_empty() {
            return Err(self.unknown("the columns of points, such as x,y,z or x0,x1,x2"));
        }
        self.only(readings)
    }

    /// Whether the columns already say how large each box is.
    pub(super) fn has_sizes(&self) -> bool {
        !self.is_vector() && self.boxes(&mut Vec::new()).is_ok() || self.has(Family::Side)
    }

    fn cubes(&self) -> Result<Shape> {
        let expected = "the columns of boxes, such as xmin,ymin,xmax,ymax or x,y,w,h (for bare \
                        points, pass --side or --reference)";
        let (Some(&side), Ok(corner)) = (self.columns(Family::Side)?.first(), self.points()) else {
            return Err(self.unknown(expected));
        };
        Ok(Shape { extent: Extent::Sizes(vec![side; corner.anchor.len()]), ..corner })
    }

    /// The reading from two families, if they name the same axes.
    fn pair(
        &self,
        anchor: Family,
        other: Family,
        extent: fn(Vec<usize>) -> Extent,
    ) -> Option<Shape> {
        let columns = |family| self.of(family).map(|(_, column)| column).collect();
        (self.has(anchor) && self.axes(anchor) == self.axes(other)).then(|| Shape {
            anchor: columns(anchor),
            centred: anchor == Family::Centre,
            extent: extent(columns(other)),
        })
    }

    fn only(&self, mut readings: Vec<Shape>) -> Result<Shape> {
        if let [first, second, ..] = &readings[..] {
            let (first, second) = (first.describe(self.names), second.describe(self.names));
            return Err(ReadError::ambiguous(format!(
                "the columns are ambiguous: both {first} and {second} could be meant; choose with \
                 --columns"
            )));
        }
        let shape = readings.swap_remove(0);
        for &(family, _, column) in &self.found {
            if shape.columns().any(|used| used == column) {
                self.columns(family)?;
            }
        }
        Ok(shape)
    }

    /// Names the column that a nearly complete reading lacks.
    fn refuse_incomplete(&self) -> Result<()> {
        let sizes = [Family::Initials, Family::Words, Family::Deltas];
        let sized = ANCHORS.into_iter().flat_map(|anchor| sizes.map(|size| (anchor, size)));
        // Cubes may carry a `height` or `depth` that is no size of theirs.
        let sized = sized.filter(|&(_, size)| !self.has(Family::Side) || self.axes(size).len() > 1);
        CORNERS.into_iter().chain(sized).try_for_each(|(a, b)| self.refuse_mismatch(a, b))
    }

    /// A complete `start,end` must not hide that `xmin,ymin,xmax` lacks a column.
    fn refuse_larger_incomplete(&self, shape: &Shape) -> Result<()> {
        let larger = |family| self.axes(family).len() > shape.anchor.len();
        if let Some(&(low, high)) = CORNERS.iter().find(|&&(a, b)| larger(a) || larger(b)) {
            self.refuse_mismatch(low, high)?;
        }
        if shape.anchor.len() == 1 && ANCHORS.into_iter().any(larger) {
            self.refuse_incomplete()?;
        }
        Ok(())
    }

    fn refuse_mismatch(&self, a: Family, b: Family) -> Result<()> {
        for (present, lacking) in [(a, b), (b, a)] {
            let others = self.axes(lacking);
            let mut unmatched = self.of(present).filter(|(axis, _)| !others.contains(axis));
            if let Some((axis, column)) = unmatched.next().filter(|_| !others.is_empty()) {
                return Err(ReadError::invalid(format!(
                    "found the column {}, expected {} beside it; name the columns with --columns",
                    quote(self.names[column].as_bytes()),
                    spell(lacking, axis)
                )));
            }
        }
        Ok(())
    }

    fn unknown(&self, expected: &str) -> ReadError {
        let expected = format!("{expected}; name them with --columns");
        ReadError::unexpected(self.names.join(",").as_bytes(), &expected)
    }

    /// The columns of a family, which must name no axis twice.
    fn columns(&self, family: Family) -> Result<Vec<usize>> {
        let found: Vec<_> = self.of(family).collect();
        match found.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(repeated(self.names, pair[0].1, pair[1].1)),
            None => Ok(found.into_iter().map(|(_, column)| column).collect()),
        }
    }

    /// The axis and the column of each member of a family.
    fn of(&self, family: Family) -> impl Iterator<Item = (usize, usize)> {
        self.found.iter().filter(move |found| found.0 == family).map(|found| (found.1, found.2))
    }

    fn has(&self, family: Family) -> bool {
        self.of(family).next().is_some()
    }

    fn axes(&self, family: Family) -> Vec<usize> {
        let mut axes: Vec<_> = self.of(family).map(|(axis, _)| axis).collect();
        axes.dedup();
        axes
    }

    /// The numbers that follow an axis's letter, in order.
    fn numbers(&self) -> Vec<usize> {
        (0..=u8::MAX.into()).filter(|&number| self.has(Family::Numbered(number))).collect()
    }

    /// Whether the numbered columns are `x0 x1 x2 …`, with no y or z among them.
    fn is_vector(&self) -> bool {
        let numbers = self.numbers();
        !numbers.is_empty() && numbers.iter().all(|&at| self.axes(Family::Numbered(at)) == [0])
    }

    fn is_in_vector(&self, family: Family) -> bool {
        matches!(family, Family::Numbered(_)) && self.numbers().len() > 1
    }
}

/// The refusal of two columns with one meaning.
pub(super) fn repeated(names: &[String], first: usize, second: usize) -> ReadError {
    let message = format!(
        "this is ambiguous beside column {} ({}), which means the same; choose with --columns",
        first + 1,
        names[first].escape_debug()
    );
    ReadError::ambiguous(message).at_column(second, &names[second])
}
