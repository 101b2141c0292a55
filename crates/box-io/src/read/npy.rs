//! NumPy's `.npy` format: a short header in Python syntax, then the numbers.

use std::io::{BufRead, BufReader, Read};

use super::coordinates::{Storage, ordered_rows};
use super::error::Result;
use super::input::Reader;
use super::layout::{Layout, Role};
use super::limits::MAX_COLUMNS;
use super::notation::Notation;
use super::record::{Header, Record, Records};
use super::rows::Style;
use super::{Grid, Number, ReadError, ReadOptions, Table};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

const MAX_HEADER_BYTES: u64 = 1 << 16;

pub(super) struct Npy<'a> {
    reader: BufReader<Reader<'a>>,
    element: Element,
    rows: u64,
    /// Where each column stands among the others, in the order of the file.
    places: Vec<usize>,
    /// The whole array if it is stored column by column, and otherwise the current row.
    bytes: Vec<u8>,
    by_column: bool,
    /// Whether the fields are needed as text too.
    spelt: bool,
    rows_read: u64,
}

#[derive(Clone, Copy)]
struct Element {
    kind: u8,
    size: usize,
    big_endian: bool,
}

impl<'a> Npy<'a> {
    pub(super) fn open(
        reader: Reader<'a>,
        role: Role,
        options: &ReadOptions,
    ) -> Result<(Header, Self)> {
        if role == Role::Log {
            return Err(ReadError::invalid("found a NumPy array, expected a log in text or JSON"));
        }
        let mut reader = BufReader::with_capacity(1 << 16, reader);
        let text = read_header(&mut reader)?;
        let element = Element::named(value_of(&text, "descr", ',')?)?;
        let by_column = value_of(&text, "fortran_order", ',')?.starts_with("True");
        let (rows, corners, axes) = parse_shape(value_of(&text, "shape", ')')?)?;
        let width = corners * axes;
        let place = |at: usize| if by_column { at % axes * corners + at / axes } else { at };
        let mut bytes = Vec::new();
        if by_column {
            let size = rows.saturating_mul((width * element.size) as u64);
            read_exactly(&mut reader, size, &mut bytes)?;
        }
        let style = Style::Delimited { delimiter: b',', decimal_comma: false };
        let width_if_known = if (rows, width) == (0, 1) { 0 } else { width };
        let header = Header { width: width_if_known, ..Header::new(style, Notation::PointAssumed) };
        let places = (0..width).map(place).collect();
        let spelt = options.rows || options.by.is_some() || options.columns.is_some();
        Ok((header, Self { reader, element, rows, places, bytes, by_column, spelt, rows_read: 0 }))
    }

    /// Adds all rows to `table`, which is empty.
    pub(super) fn read_all(mut self, layout: &Layout, table: &mut Table) -> Result<()> {
        let is_direct = layout.is_direct()
            && table.rows.is_none()
            && !self.by_column
            && !self.element.big_endian;
        let mut record = Record::default();
        while self.next(&mut record)? {
            layout.push(&record, table)?;
            if is_direct {
                self.copy_rows(&mut table.coordinates.storage)?;
            }
        }
        Ok(())
    }

    /// Copies the whole rows in the buffer, up to the first that is not plainly a box.
    fn copy_rows(&mut self, storage: &mut Storage) -> Result<()> {
        let (width, size) = (self.places.len(), self.element.size);
        let bytes = self.reader.fill_buf()?;
        let rows = ((bytes.len() / (width * size)) as u64).min(self.rows - self.rows_read);
        let bytes = &bytes[..rows as usize * width * size];
        let copied = match (storage, self.element.kind, size) {
            (Storage::Exact(_, grid), ..) if **grid != Grid::default() => 0,
            (Storage::Exact(values, _), b'i', 4) => {
                copy(bytes, width, values, |it| i32::from_le_bytes(it).into())
            }
            (Storage::Exact(values, _), b'i', 8) => copy(bytes, width, values, i64::from_le_bytes),
            (Storage::Float(values), b'f', 4) => {
                copy(bytes, width, values, |it| checked(f32::from_le_bytes(it).into()))
            }
            (Storage::Float(values), b'f', 8) => {
                copy(bytes, width, values, |it| checked(f64::from_le_bytes(it)))
            }
            _ => 0,
        };
        self.reader.consume(copied * width * size);
        self.rows_read += copied as u64;
        Ok(())
    }
}

/// Adds rows until one is reversed, and returns how many were added.
fn copy<T: PartialOrd, const SIZE: usize>(
    bytes: &[u8],
    width: usize,
    values: &mut Vec<T>,
    decode: impl Fn([u8; SIZE]) -> T,
) -> usize {
    let before = values.len();
    values.extend(bytes.as_chunks().0.iter().map(|&element| decode(element)));
    let rows = ordered_rows(&values[before..], width);
    values.truncate(before + rows * width);
    rows
}

/// 0.0 for −0.0, and NaN, which is in no order, for an infinity.
fn checked(value: f64) -> f64 {
    if value.is_finite() { value + 0.0 } else { f64::NAN }
}

impl Records for Npy<'_> {
    fn next(&mut self, record: &mut Record) -> Result<bool> {
        if self.rows_read == self.rows {
            return match self.reader.read(&mut [0])? {
                0 => Ok(false),
                _ => Err(ReadError::invalid("found more data, expected the end of the array")),
            };
        }
        record.clear();
        record.line = self.rows_read + 1;
        let size = self.element.size;
        let (mut first, mut stride) = (self.rows_read as usize, self.rows as usize);
        if !self.by_column {
            read_exactly(&mut self.reader, (self.places.len() * size) as u64, &mut self.bytes)
                .map_err(|error| error.at_line(record.line))?;
            (first, stride) = (0, 1);
        }
        let mut all_finite = true;
        for (column, place) in self.places.iter().enumerate() {
            let value = self.element.decode(&self.bytes[(first + place * stride) * size..][..size]);
            all_finite &= value.is_ok();
            // A NaN is left as text, which is refused only if its column is used.
            record.numbers.extend(value.ok().filter(|_| all_finite));
            if self.spelt || !all_finite {
                let text = value.map_or_else(|other| other.to_string(), |found| found.to_string());
                record.set(column, text.as_bytes());
            }
        }
        if self.spelt {
            record.raw = record.fields().collect::<Vec<_>>().join(&b',');
        }
        self.rows_read += 1;
        Ok(true)
    }
}

impl Element {
    fn named(description: &str) -> Result<Self> {
        let name = description.trim_matches(['\'', '"', '}', ' ', '\n']).as_bytes();
        match *name {
            [
                order @ (b'<' | b'>' | b'|'),
                kind @ (b'i' | b'u'),
                size @ (b'1' | b'2' | b'4' | b'8'),
            ]
            | [order @ (b'<' | b'>'), kind @ b'f', size @ (b'4' | b'8')] => {
                Ok(Self { kind, size: usize::from(size - b'0'), big_endian: order == b'>' })
            }
            _ => Err(ReadError::unexpected(name, "a plain array of integers, float32 or float64")),
        }
    }

    /// The number in `bytes`, or the float that is none.
    fn decode(self, bytes: &[u8]) -> Result<Number, f64> {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = match self.big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rev().fold(0, append),
        };
        let unused = 64 - 8 * self.size;
        let float = match (self.kind, self.size) {
            (b'u', _) => return Ok(Number::decimal(bits.into(), 0)),
            (b'i', _) => return Ok(Number::from((bits << unused) as i64 >> unused)),
            (_, 4) => f32::from_bits(bits as u32).into(),
            _ => f64::from_bits(bits),
        };
        Number::float(float).ok_or(float)
    }
}

fn read_header(reader: &mut impl Read) -> Result<String> {
    let mut bytes = Vec::new();
    read_exactly(reader, MAGIC.len() as u64 + 2, &mut bytes)?;
    let length_bytes = match bytes.strip_prefix(MAGIC) {
        Some([1, _]) => 2,
        Some([2 | 3, _]) => 4,
        _ => return Err(ReadError::unexpected(&bytes, "the start of a .npy file, version 1 to 3")),
    };
    read_exactly(reader, length_bytes, &mut bytes)?;
    let length = bytes.iter().rev().fold(0, |length, &byte| length << 8 | u64::from(byte));
    if length > MAX_HEADER_BYTES {
        let message =
            format!("the header has {length} bytes, above the limit of {MAX_HEADER_BYTES}");
        return Err(ReadError::limit(message));
    }
    read_exactly(reader, length, &mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// Memory grows with the bytes that arrive, not with the size that the header claims.
fn read_exactly(reader: &mut impl Read, size: u64, bytes: &mut Vec<u8>) -> Result<()> {
    bytes.clear();
    let read = reader.take(size).read_to_end(bytes)?;
    if (read as u64) < size {
        let message = format!("the array is cut short: found {read} more bytes, expected {size}");
        return Err(ReadError::invalid(message));
    }
    Ok(())
}

/// The text between `key` and the next `end`.
fn value_of<'a>(header: &'a str, key: &str, end: char) -> Result<&'a str> {
    let value = || header.split_once(key)?.1.split_once(':')?.1.split(end).next();
    let missing = || ReadError::unexpected(header.as_bytes(), &format!("a header with {key}"));
    value().map(str::trim).ok_or_else(missing)
}

/// The number of rows, of corners in a row, and of numbers in a corner.
fn parse_shape(text: &str) -> Result<(u64, usize, usize)> {
    let sizes = text.split(['(', ',', ' ', 'L']).filter(|size| !size.is_empty()).map(str::parse);
    let fits = |width: u64| (1..=MAX_COLUMNS as u64).contains(&width);
    match sizes.collect::<Result<Vec<u64>, _>>().as_deref() {
        Ok(&[rows]) => Ok((rows, 1, 1)),
        Ok(&[rows, width]) if fits(width) => Ok((rows, 1, width as usize)),
        Ok(&[rows, 2, axes]) if fits(axes) => Ok((rows, 2, axes as usize)),
        _ => {
            let found = format!("{text})");
            Err(ReadError::unexpected(found.as_bytes(), "the shape (n, columns) or (n, 2, d)"))
        }
    }
}
