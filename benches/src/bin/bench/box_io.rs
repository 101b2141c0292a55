//! Reading clean CSV files.

mod write;

use std::error::Error;
use std::path::Path;
use std::str::FromStr;

use benches::{Bench, Case, Quantity, Result};
use box_io::{Input, ReadOptions, read_boxes};
use box_testkit::{Family, map_coordinates, to_csv, to_floats};

pub(crate) fn cases(bench: &mut Bench) {
    let cubes = |case: &Case<'_>| Family::Cubes.boxes::<3>(case.size(300_000, 1_000_000), 1);
    bench.case("integers", |case| read::<i64>(case, "integers", &to_csv(&cubes(case))));
    bench.case("decimals", |case| {
        let decimals = map_coordinates(&cubes(case), |x| x as f64 / 1000.0);
        read::<f64>(case, "decimals with 3 places", &to_csv(&decimals))
    });
    bench.case("floats", |case| {
        read::<f64>(case, "floats with 17 digits", &to_csv(&to_floats(&cubes(case))))
    });
    write::cases(bench);
}

fn read<T: FromStr<Err: Error + 'static>>(case: &mut Case<'_>, kind: &str, text: &str) -> Result {
    let file = case.file("boxes.csv", text)?;
    let ours = || read_boxes(Input::open(&file)?, &ReadOptions::new());
    assert_eq!(6 * ours()?.coordinates.len(), plain_read::<T>(&file)?.len());
    let (theirs, ours) = (case.time("csv", || plain_read::<T>(&file)), case.time("box-io", ours));
    let what = format!("{} of {kind}", Quantity::bytes(text.len() as f64));
    let speed = Quantity::bytes_per_second(text.len() as f64 / ours.value);
    case.row(format!("{what}: speed"), speed).at_least(300e6);
    case.speedup(format!("{what}: `csv` with `str::parse` ÷ `read_boxes`"), theirs, ours)
        .at_least(2.0);
    Ok(())
}

/// Reuses one record, as the `csv` crate's manual advises.
fn plain_read<T: FromStr<Err: Error + 'static>>(file: &Path) -> Result<Vec<T>> {
    let mut reader = csv::Reader::from_path(file)?;
    let (mut record, mut numbers) = (csv::StringRecord::new(), Vec::new());
    while reader.read_record(&mut record)? {
        for field in &record {
            numbers.push(field.parse()?);
        }
    }
    Ok(numbers)
}
