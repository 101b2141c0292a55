//! The rows that one answer is about, as boxes that an engine takes.

use std::borrow::Cow;
use std::ops::Range;

use box_core::{Aabb, Error, Probability, Progress};
use box_io::Values;

use crate::dispatch::Stored;
use crate::failure::{Failure, Result};
use crate::quantity::Unit;
use crate::scene::Scene;

/// The rows of one part that belong to a group.
pub(crate) enum Members<'a> {
    Run(Range<usize>),
    Listed(&'a [usize]),
}

/// Intervals on several chromosomes get a second axis, on which each chromosome is a lane of width
/// 1. Their area is then their length, and every engine keeps the chromosomes apart.
pub(crate) struct Group<'a> {
    pub(crate) scene: &'a Scene,
    pub(crate) progress: Progress,
    parts: Vec<Members<'a>>,
    /// The lane of each row, if there is more than one lane.
    lanes: Option<&'a [usize]>,
}

impl<'a> Group<'a> {
    pub(crate) fn new(scene: &'a Scene, parts: Vec<Members<'a>>, progress: Progress) -> Self {
        let chromosomes = scene.table.chromosomes.as_ref().filter(|all| all.names().len() > 1);
        Self { scene, progress, parts, lanes: chromosomes.map(|all| all.ids()) }
    }

    pub(crate) fn values(&self) -> Values<'a> {
        self.scene.values()
    }

    /// The `D` of the boxes below.
    pub(crate) fn axes(&self) -> usize {
        self.scene.dimension().max(1) + usize::from(self.lanes.is_some())
    }

    /// The unit of volumes.
    pub(crate) fn unit(&self) -> Unit {
        Unit::new(self.values(), self.scene.dimension(), self.scene.is_from_integers)
    }

    pub(crate) fn len(&self, part: usize) -> usize {
        self.rows(part).len()
    }

    /// The scene's rows that a part has in this group.
    pub(crate) fn rows(&self, part: usize) -> Box<dyn ExactSizeIterator<Item = usize> + 'a> {
        match &self.parts[part] {
            Members::Run(rows) => Box::new(rows.clone()),
            Members::Listed(rows) => Box::new(rows.iter().copied()),
        }
    }

    /// The probability of each row of a part.
    pub(crate) fn probabilities(&self, part: usize) -> impl Iterator<Item = Probability> + 'a {
        let given = self.scene.table.probabilities.as_ref();
        self.rows(part).map(move |row| given.map_or(Probability::ONE, |all| all[row]))
    }

    /// The box of each row of a part, whatever the window.
    pub(crate) fn boxes<T: Stored, const D: usize>(
        &self,
        part: usize,
    ) -> Result<Cow<'a, [Aabb<T, D>]>> {
        Ok(match self.flat::<T>(part) {
            Cow::Borrowed(values) => Aabb::from_flat(values)?,
            Cow::Owned(values) => Cow::Owned(Aabb::from_flat(&values)?.into_owned()),
        })
    }

    /// What the window leaves of a part's boxes.
    pub(crate) fn clipped<T: Stored, const D: usize>(
        &self,
        part: usize,
    ) -> Result<Cow<'a, [Aabb<T, D>]>> {
        let boxes = self.boxes(part)?;
        Ok(match self.window()? {
            Some(window) => Cow::Owned(klee_boxes::clip(&boxes, &window)),
            None => boxes,
        })
    }

    /// The box of each row of a part, within the window. One that lies outside becomes flat.
    pub(crate) fn confined<T: Stored, const D: usize>(
        &self,
        part: usize,
    ) -> Result<Cow<'a, [Aabb<T, D>]>> {
        let mut boxes = self.boxes(part)?;
        if let Some(window) = self.window()? {
            let flat = Aabb::new(window.min(), window.min())?;
            for aabb in boxes.to_mut() {
                *aabb = aabb.intersection(&window).unwrap_or(flat);
            }
        }
        Ok(boxes)
    }

    /// The window, across all lanes.
    pub(crate) fn window<T: Stored, const D: usize>(&self) -> Result<Option<Aabb<T, D>>> {
        let lanes = self.scene.table.chromosomes.as_ref().map_or(0, |all| all.names().len());
        self.window_across(2 * lanes)
    }

    /// A box with the window's volume, which counts once for each chromosome of this group.
    pub(crate) fn whole<T: Stored, const D: usize>(&self) -> Result<Option<Aabb<T, D>>> {
        let mut used = Vec::new();
        if let Some(lanes) = self.lanes.filter(|_| self.scene.window.is_some()) {
            used.extend(
                (0..self.parts.len()).flat_map(|part| self.rows(part)).map(|row| lanes[row]),
            );
            used.sort_unstable();
            used.dedup();
        }
        self.window_across(used.len())
    }

    /// An engine's refusal of a part's boxes, with the file and the line of the box that it blames.
    pub(crate) fn blame(&self, part: usize, error: Error) -> Failure {
        let Error::TooThin { index, aspect_ratio, limit } = error else { return error.into() };
        let failure = Failure::input(format!(
            "box {index} has the aspect ratio {aspect_ratio}, and this engine takes cubes and fat \
             boxes up to the limit of {limit}; pass --max-aspect-ratio, or --engine cut"
        ));
        match self.rows(part).nth(index) {
            Some(row) => failure.at(self.scene.place_of(row)),
            None => failure,
        }
    }

    fn window_across<T: Stored, const D: usize>(&self, width: usize) -> Result<Option<Aabb<T, D>>> {
        let Some(row) = self.scene.window else { return Ok(None) };
        let mut values = Vec::new();
        self.push_row(row, self.lanes.map(|_| 0..width), &mut values);
        Ok(Aabb::from_flat(&values)?.first().copied())
    }

    fn flat<T: Stored>(&self, part: usize) -> Cow<'a, [T]> {
        let width = 2 * self.axes();
        if let (Members::Run(rows), None) = (&self.parts[part], self.lanes) {
            return Cow::Borrowed(&T::slice(self.values())[rows.start * width..rows.end * width]);
        }
        let mut values = Vec::with_capacity(self.len(part) * width);
        for row in self.rows(part) {
            // The gaps keep even closed boxes apart.
            let lane = self.lanes.map(|lanes| 2 * lanes[row]..2 * lanes[row] + 1);
            self.push_row(row, lane, &mut values);
        }
        Cow::Owned(values)
    }

    fn push_row<T: Stored>(&self, row: usize, lane: Option<Range<usize>>, values: &mut Vec<T>) {
        let width = 2 * self.scene.dimension();
        let corners = &T::slice(self.values())[row * width..][..width];
        match lane {
            None => values.extend_from_slice(corners),
            Some(lane) => {
                values.extend([
                    corners[0],
                    T::from_index(lane.start),
                    corners[1],
                    T::from_index(lane.end),
                ]);
            }
        }
    }
}
