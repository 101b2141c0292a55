//! All input of one run, on one grid.

use std::ops::Range;
use std::path::PathBuf;

use box_core::{Progress, parallel};
use box_io::{Input, ReadError, ReadOptions, Rows, Table, Values};

use crate::args::{self, InputArgs};
use crate::failure::{Failure, Result, note};
use crate::group::{Group, Members};
use crate::progress;

/// Files that are read alike and form one set, such as the boxes of `count` or its points.
pub(crate) struct Part<'a> {
    pub(crate) files: &'a [PathBuf],
    pub(crate) read: fn(Input<'_>, &ReadOptions) -> Result<Table, ReadError>,
    pub(crate) options: ReadOptions,
}

impl<'a> Part<'a> {
    pub(crate) fn boxes(files: &'a [PathBuf], options: ReadOptions) -> Self {
        Self { files, read: box_io::read_boxes, options }
    }
}

#[derive(Default)]
pub(crate) struct Scene {
    /// The rows of all parts, one after another. The window's corners follow them.
    pub(crate) table: Table,
    pub(crate) parts: Vec<Range<usize>>,
    /// The row of the window.
    pub(crate) window: Option<usize>,
    /// The text of the last file, if that was asked for.
    pub(crate) rows: Option<Rows>,
    pub(crate) is_from_integers: bool,
    /// The name and the first row of each file.
    files: Vec<(String, usize)>,
}

impl Scene {
    /// Reads all `parts`, grouped `by` a column if one is named.
    pub(crate) fn load(parts: &[Part<'_>], input: &InputArgs, by: Option<&str>) -> Result<Self> {
        let window = input.window()?;
        if parts.iter().flat_map(|part| part.files).filter(|path| args::is_stdin(path)).count() > 1
        {
            return Err(Failure::usage("standard input (-) can be read only once"));
        }
        let mut scene = Self::default();
        for part in parts {
            let options = by.into_iter().fold(part.options.clone(), ReadOptions::by);
            let first = scene.table.coordinates.len();
            for path in part.files {
                let file = args::open(path)?;
                let name = file.name().to_owned();
                let read = |_: &Progress| (part.read)(file, &options);
                // A person who is typing the rows needs no progress.
                let shown = !args::is_stdin(path);
                let table =
                    if shown { progress::watch("reading", read) } else { read(&Progress::new()) };
                scene.add(name, table?)?;
            }
            scene.parts.push(first..scene.table.coordinates.len());
        }
        scene.is_from_integers = scene.table.is_from_integers();
        if let Some(window) = window {
            let coordinates = &mut scene.table.coordinates;
            window
                .check(coordinates.dimension())
                .map_err(|failure| failure.at(&scene.files[0].0))?;
            scene.window = Some(coordinates.len());
            coordinates.push(&window.min, &window.max)?;
        }
        if !input.float {
            note_rounding(scene.values());
        }
        Ok(scene)
    }

    fn add(&mut self, name: String, mut table: Table) -> Result<()> {
        table.notes.drain(..).for_each(note);
        self.rows = table.rows.take();
        let first_row = self.table.coordinates.len();
        match self.files.first() {
            None => self.table = table,
            Some((first, _)) => self.table.append(&table).map_err(|error| {
                let line = table.line(0).map(|line| format!(", line {line}")).unwrap_or_default();
                Failure::input(format!("{name}{line}: does not go with {first}: {error}"))
            })?,
        }
        self.files.push((name, first_row));
        Ok(())
    }

    /// The dimension of the files, which is 0 if all are empty.
    pub(crate) fn dimension(&self) -> usize {
        self.table.coordinates.dimension()
    }

    pub(crate) fn values(&self) -> Values<'_> {
        self.table.coordinates.values()
    }

    /// The file and the line of a row, for a message.
    pub(crate) fn place_of(&self, row: usize) -> String {
        let file = self.files.iter().rfind(|&&(_, first)| first <= row).map_or("", |file| &file.0);
        format!("{file}, line {}", self.table.line(row).unwrap_or(1))
    }

    /// The result of `work` on each group, in the order in which the groups first appear. Without
    /// `--by`, all rows are one group.
    pub(crate) fn for_each_group<R: Send>(
        &self,
        work: &(dyn Fn(&Group<'_>) -> Result<R> + Sync),
    ) -> Result<Vec<R>> {
        progress::watch("computing", |progress| {
            let Some(labels) = &self.table.groups else {
                let parts = self.parts.iter().cloned().map(Members::Run).collect();
                return Ok(vec![work(&Group::new(self, parts, progress.clone()))?]);
            };
            let (count, parts) = (labels.names().len(), self.parts.len());
            let (order, starts) = self.sort_by_group(labels.ids(), count);
            let members = |cell: usize| Members::Listed(&order[starts[cell]..starts[cell + 1]]);
            let results = parallel::map(0..count, |index| {
                let cells = index * parts..(index + 1) * parts;
                let share = (starts[cells.end] - starts[cells.start]) as f64 / order.len() as f64;
                let result = work(&Group::new(self, cells.map(members).collect(), Progress::new()));
                progress.advance(share);
                result
            });
            let named = results.into_iter().zip(labels.names());
            named
                .map(|(result, name)| result.map_err(|it| it.at(format!("in the group {name:?}"))))
                .collect()
        })
    }

    /// The rows by group and then by part, and where each group's share of each part starts.
    fn sort_by_group(&self, ids: &[usize], groups: usize) -> (Vec<usize>, Vec<usize>) {
        let parts = self.parts.len();
        let cells = || {
            let numbered = self.parts.iter().cloned().enumerate();
            numbered.flat_map(|(part, rows)| rows.map(move |row| (row, ids[row] * parts + part)))
        };
        let mut starts = vec![0; groups * parts + 1];
        cells().for_each(|(_, cell)| starts[cell + 1] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let (mut order, mut next) = (vec![0; ids.len()], starts.clone());
        for (row, cell) in cells() {
            order[next[cell]] = row;
            next[cell] += 1;
        }
        (order, starts)
    }
}

/// Tells the user when large numbers, not just long fractions, may be why `values` are rounded.
pub(crate) fn note_rounding(values: Values<'_>) {
    /// Below this, nine decimal places always fit in 64 bits.
    const ALWAYS_EXACT: f64 = 9e9;
    let has_large =
        |chunk: &[f64]| chunk.iter().fold(false, |any, value| any | (value.abs() > ALWAYS_EXACT));
    if matches!(values, Values::Float(all) if parallel::map(all.chunks(1 << 17), has_large).contains(&true))
    {
        note("the coordinates do not fit 64 bits at one decimal scale, so they are read as floats");
    }
}
