//! Each test is a list of files, with the boxes or the refusal that each must give.

mod columns;
mod formats;
mod large;
mod limits;
mod log;
mod numbers;
mod rows;
mod text;

use std::io::Write;

use box_io::{Coordinates, Input, Number, ReadError, ReadOptions, Table, Values, read_boxes};
use flate2::{Compression, write::GzEncoder};

fn plain() -> ReadOptions {
    ReadOptions::new()
}

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn read(file: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Table, ReadError> {
    read_boxes(Input::new("file", file.as_ref()), options)
}

/// The corners as text, such as `0,0,4,4 1,1,5,5`.
fn spell(coordinates: &Coordinates) -> String {
    let dimension = coordinates.dimension().max(1);
    let numbers: Vec<String> = match coordinates.values() {
        Values::Float(values) => values.iter().map(f64::to_string).collect(),
        Values::Exact(values, grid) => (values.iter().enumerate())
            .map(|(at, &value)| grid.decode(at % dimension, value).to_string())
            .collect(),
    };
    numbers.chunks(2 * dimension).map(|row| row.join(",")).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(file: impl AsRef<[u8]>, options: &ReadOptions, boxes: &str) -> Table {
    let shown = String::from_utf8_lossy(file.as_ref());
    let table = read(&file, options).unwrap_or_else(|error| panic!("{error}\nin {shown:?}"));
    assert_eq!(spell(&table.coordinates), boxes, "in {shown:?}");
    table
}

#[track_caller]
fn refuse(file: impl AsRef<[u8]>, options: &ReadOptions, message: &str) -> ReadError {
    let shown = String::from_utf8_lossy(&file.as_ref()[..file.as_ref().len().min(200)]);
    match read(&file, options) {
        Ok(table) => panic!("read {} from {shown:?}", spell(&table.coordinates)),
        Err(error) => {
            assert!(error.to_string().contains(message), "{error}\nlacks {message:?}");
            error
        }
    }
}

fn groups(table: &Table) -> Vec<String> {
    let labels = table.groups.as_ref().unwrap();
    let names: Vec<_> = labels.names().collect();
    labels.ids().iter().map(|&id| names[id].to_string()).collect()
}

fn probabilities(table: &Table) -> Vec<f64> {
    table.probabilities.iter().flatten().map(|probability| probability.get()).collect()
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}
