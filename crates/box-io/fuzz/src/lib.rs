//! What the fuzz targets share: options drawn from the input, and the laws of a table.

use std::io::{self, Read};

use box_io::{
    DecimalMark, Format, Input, ReadError, ReadOptions, Table, Values, read_boxes, read_points,
};

/// A file's bytes, and how to read them.
pub struct Trial<'a> {
    pub bytes: &'a [u8],
    pub options: ReadOptions,
    as_points: bool,
}

impl<'a> Trial<'a> {
    /// The last two bytes of `data` choose the options.
    pub fn new(data: &'a [u8], format: Format) -> Option<Self> {
        let (bytes, tail) = data.split_last_chunk()?;
        let [flags, choice] = tail.map(|byte: u8| byte ^ b'\n');
        let flag = |bit: u8| flags >> bit & 1 == 1;
        let plain = ReadOptions::new().format(format);
        let plain = plain.float(flag(0)).inclusive(flag(1)).probabilities(flag(2));
        let plain = if flag(3) { plain.by("label") } else { plain };
        let options = match choice {
            1 => plain.decimal(DecimalMark::Comma),
            2 => plain.decimal(DecimalMark::Point),
            3 => plain.comments(flag(5)),
            4 => plain.columns(["label", "_", "x", "y", "w", "h"]),
            5 => plain.side("0.5".parse().unwrap()),
            6 => plain.reference([9.into(), 99.into()]),
            7 => plain.encoding("shift_jis"),
            8 if format == Format::Auto => plain.format(Format::Bed),
            9 if format == Format::Auto => plain.format(Format::Delimited),
            _ => plain,
        };
        Some(Self { bytes, options, as_points: flag(4) })
    }

    /// Reads `file` in three ways, which must agree on a lawful table or on a refusal.
    pub fn check(&self, file: &[u8]) {
        let whole = self.read(file, &self.options);
        let trickled = self.read(Trickle(file), &self.options);
        assert_eq!(summary(&whole), summary(&trickled), "the size of the reads matters");
        let Ok(table) = &whole else { return };
        check_laws(table);
        // A binary format may have no text to keep.
        if let Ok(with_rows) = self.read(file, &self.options.clone().rows(true)) {
            assert_eq!(table.coordinates.values(), with_rows.coordinates.values());
            let Some(rows) = &with_rows.rows else { return };
            rows.write_header(Some("added"), &mut io::sink()).unwrap();
            for row in 0..table.coordinates.len() {
                rows.write_row(row, Some(("added", "1.5")), &mut io::sink()).unwrap();
            }
        }
    }

    fn read(&self, file: impl Read + Send, options: &ReadOptions) -> Result<Table, ReadError> {
        let read = if self.as_points { read_points } else { read_boxes };
        read(Input::new("fuzz", file), options)
    }
}

/// Gives three bytes at a time, as a slow pipe may.
pub struct Trickle<'a>(pub &'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(3).read(buffer)
    }
}

/// Of an error, only the place counts: it quotes as much of the input as has arrived.
fn summary(result: &Result<Table, ReadError>) -> Result<Values<'_>, Option<u64>> {
    result.as_ref().map(|table| table.coordinates.values()).map_err(ReadError::line)
}

fn check_laws(table: &Table) {
    fn check_boxes<T: PartialOrd>(values: &[T], rows: usize, dimension: usize) {
        assert_eq!(values.len(), 2 * dimension * rows);
        for row in values.chunks(2 * dimension.max(1)) {
            assert!((0..dimension).all(|axis| row[axis] <= row[dimension + axis]));
        }
    }
    let (rows, dimension) = (table.coordinates.len(), table.coordinates.dimension());
    assert!(dimension <= box_io::MAX_DIMENSION);
    match table.coordinates.values() {
        Values::Exact(values, _) => check_boxes(values, rows, dimension),
        Values::Float(values) => {
            assert!(values.iter().all(|value| value.is_finite()));
            check_boxes(values, rows, dimension);
        }
    }
    assert!(table.probabilities.as_ref().is_none_or(|column| column.len() == rows));
    for labels in [&table.groups, &table.chromosomes].into_iter().flatten() {
        assert_eq!(labels.ids().len(), rows);
        let names = labels.names().count();
        assert!(labels.ids().iter().all(|&id| id < names));
    }
}
