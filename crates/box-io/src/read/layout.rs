//! What each column of a file is for.

use std::collections::HashSet;

use super::error::{Result, quote};
use super::limits::MAX_DIMENSION;
use super::notation::Notation;
use super::record::Header;
use super::shape::{Extent, Named, Shape, repeated};
use super::spellings::{
    CHROMOSOME, Family, PROBABILITY, ROTATION, is_geometric, normalise, spell, split_unit,
};
use super::{Coordinates, Labels, Number, ReadError, ReadOptions, Rows, Table};

/// What a file is read as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Boxes,
    Points,
    Log,
}

#[derive(Debug)]
pub(super) struct Layout {
    pub(super) names: Vec<String>,
    pub(super) shape: Shape,
    pub(super) probability: Option<usize>,
    /// Whether the name of the probabilities says that they are percentages.
    pub(super) percentages: bool,
    pub(super) group: Option<usize>,
    pub(super) chromosome: Option<usize>,
    pub(super) inclusive: bool,
    pub(super) float: bool,
    pub(super) notation: Notation,
}

impl Layout {
    pub(super) fn new(header: &mut Header, role: Role, options: &ReadOptions) -> Result<Self> {
        Self::resolve(header, role, options).map_err(|error| match header.line {
            Some(line) => error.at_line(line),
            None => error,
        })
    }

    fn resolve(header: &mut Header, role: Role, options: &ReadOptions) -> Result<Self> {
        let bare = role == Role::Points || options.side.is_some() || options.reference.is_some();
        let names = match (&options.columns, &header.names) {
            (Some(given), _) => given_names(given, header)?,
            (None, Some(names)) => names.clone(),
            (None, None) => positional_names(header, role, bare)?,
        };
        let named = Named::new(&names);
        let is_plain_bed = header.is_bed && options.columns.is_none();
        let mut shape = match role {
            Role::Points if is_plain_bed => {
                Shape { anchor: vec![1], centred: false, extent: Extent::Base([2]) }
            }
            _ if bare => named.points()?,
            _ => named.boxes(&mut header.notes)?,
        };
        let dimension = shape.anchor.len();
        if dimension > MAX_DIMENSION {
            let message = format!("found {dimension} dimensions, expected 1 to {MAX_DIMENSION}");
            return Err(ReadError::invalid(message));
        }
        if role != Role::Points {
            extend_bare_points(&mut shape, &named, options)?;
        }
        refuse_mixed_units(&shape, &names)?;
        if !bare {
            header.notes.extend(ignored_geometry(&names));
        }

        let has_maxima = matches!(shape.extent, Extent::Maxima(_));
        if options.inclusive && !has_maxima && role != Role::Points {
            let note = "--inclusive changes no box: sizes are given, and they count whole cells";
            header.notes.push(note.to_owned());
        }
        // The score of a BED file runs to 1000.
        let probability =
            if options.probabilities && !is_plain_bed { find(&names, &PROBABILITY)? } else { None };
        let group = options.by.as_ref().map(|name| require(&names, name)).transpose()?;
        Ok(Self {
            probability,
            percentages: probability.is_some_and(|at| split_unit(&names[at]).1 == Some("%")),
            group,
            chromosome: if dimension == 1 { find(&names, &CHROMOSOME)? } else { None },
            inclusive: options.inclusive && has_maxima,
            float: options.float,
            notation: header.notation,
            shape,
            names,
        })
    }

    pub(super) fn dimension(&self) -> usize {
        self.shape.anchor.len()
    }

    /// Whether a row is just its minima and then its maxima, to be stored as they stand.
    pub(super) fn is_direct(&self) -> bool {
        matches!(self.shape.extent, Extent::Maxima(_))
            && self.shape.columns().eq(0..self.names.len())
            && !self.inclusive
            && self.group.is_none()
    }

    /// A table with this layout's columns, and no rows yet.
    pub(super) fn empty_table(&self, header: &Header, options: &ReadOptions) -> Table {
        Table {
            coordinates: Coordinates::empty(self.dimension(), self.float),
            probabilities: self.probability.map(|_| Vec::new()),
            groups: self.group.map(|_| Labels::default()),
            chromosomes: self.chromosome.map(|_| Labels::default()),
            rows: options.rows.then(|| Rows::new(header.style, header.raw.clone())),
            half_open: (header.is_bed && !matches!(self.shape.extent, Extent::Base(_)))
                || options.inclusive,
            centred: self.shape.centred,
            ..Table::default()
        }
    }
}

fn given_names(given: &[String], header: &mut Header) -> Result<Vec<String>> {
    let (named, width) = (given.len(), header.width);
    if named > width {
        let message = format!("found {width} columns, expected the {named} that --columns names");
        return Err(ReadError::invalid(message));
    }
    if named < width {
        header
            .notes
            .push(format!("--columns names {named} of {width} columns; the rest are ignored"));
    }
    let mut names = given.to_vec();
    names.resize(width, "_".to_owned());
    Ok(names)
}

/// The names of the columns of a file without a header.
fn positional_names(header: &mut Header, role: Role, bare: bool) -> Result<Vec<String>> {
    let mut names = Vec::new();
    if role == Role::Log {
        names.extend(["op", "id"].map(String::from));
    }
    let width = header.width.saturating_sub(names.len());
    let dimension = if bare { width } else { width / 2 };
    if (!bare && width % 2 == 1 && role != Role::Log) || !(1..=MAX_DIMENSION).contains(&dimension) {
        let expected = if bare { "1 to 8 coordinates" } else { "1 to 8 minima and as many maxima" };
        return Err(ReadError::invalid(format!(
            "found {} columns and no header, expected {expected}; name the columns with \
             --columns, or pass --side, --reference or --format",
            header.width
        )));
    }
    let families: &[_] = if bare { &[Family::Plain] } else { &[Family::Min, Family::Max] };
    for &family in families {
        names.extend((0..dimension).map(|axis| match family {
            _ if dimension <= 3 => spell(family, axis),
            Family::Min => format!("min{axis}"),
            Family::Max => format!("max{axis}"),
            _ => format!("x{axis}"),
        }));
    }
    names.resize(header.width, "p".to_owned());
    let order = if bare { "points" } else { "all minima, then all maxima" };
    header.notes.push(format!(
        "no header, so the columns are read as {order} ({}); --columns names them",
        names.join(",")
    ));
    Ok(names)
}

fn extend_bare_points(shape: &mut Shape, named: &Named<'_>, options: &ReadOptions) -> Result<()> {
    if let Some(side) = options.side {
        if side < Number::ZERO {
            return Err(ReadError::invalid(format!("--side is {side}, expected 0 or more")));
        }
        if named.has_sizes() {
            return Err(ReadError::ambiguous(
                "the size is ambiguous: both the columns and --side give one; drop the flag, or \
                 name only the corner with --columns",
            ));
        }
        shape.extent = Extent::Side(side);
    } else if let Some(reference) = &options.reference {
        let (found, expected) = (shape.anchor.len(), reference.len());
        if found != expected {
            return Err(ReadError::invalid(format!(
                "found points in {found} dimensions, expected the {expected} of --reference"
            )));
        }
        (shape.centred, shape.extent) = (false, Extent::Reference(reference.clone()));
    }
    Ok(())
}

/// A corner in metres and a size in millimetres must not be added as they stand.
fn refuse_mixed_units(shape: &Shape, names: &[String]) -> Result<()> {
    for (&anchor, &extent) in shape.anchor.iter().zip(shape.extent_columns()) {
        if let (Some(expected), Some(found)) =
            (split_unit(&names[anchor]).1, split_unit(&names[extent]).1)
            && !found.eq_ignore_ascii_case(expected)
        {
            let expected = format!("the unit of {}", quote(names[anchor].as_bytes()));
            let error = ReadError::unexpected(found.as_bytes(), &expected);
            return Err(error.at_column(extent, &names[extent]));
        }
    }
    Ok(())
}

/// A note on columns that are ignored, although they seem to shape the boxes.
fn ignored_geometry(names: &[String]) -> Option<String> {
    let unknown: HashSet<_> =
        names.iter().filter(|name| !is_geometric(name)).map(|name| normalise(name)).collect();
    names.iter().find_map(|name| {
        let (plain, quoted) = (normalise(name), quote(name.as_bytes()));
        if ROTATION.contains(&&*plain) {
            return Some(format!("the column {quoted} is ignored: boxes are never turned"));
        }
        (plain.contains("min") && unknown.contains(&plain.replacen("min", "max", 1))).then(|| {
            format!("the column {quoted} is ignored; if it is an axis, name all as min0,min1,… with --columns")
        })
    })
}

/// The one column that has any of these normalised names.
fn find(names: &[String], wanted: &[&str]) -> Result<Option<usize>> {
    let mut found = (0..names.len()).filter(|&at| wanted.contains(&&*normalise(&names[at])));
    match (found.next(), found.next()) {
        (Some(first), Some(second)) => Err(repeated(names, first, second)),
        (first, _) => Ok(first),
    }
}

/// The column called `name`, exactly or else in any spelling.
pub(super) fn require(names: &[String], name: &str) -> Result<usize> {
    let mut exact = (0..names.len()).filter(|&at| names[at] == name);
    if let (Some(column), None) = (exact.next(), exact.next()) {
        return Ok(column);
    }
    find(names, &[&normalise(name)])?.ok_or_else(|| {
        let expected = format!("a column named {}", quote(name.as_bytes()));
        ReadError::unexpected(names.join(",").as_bytes(), &expected)
    })
}
