#![no_main]

use box_io::{Coordinates, DecimalMark, Input, Number, ReadOptions, read_boxes};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let numbers: Vec<(&str, Number)> =
        text.split_whitespace().filter_map(|word| Some((word, word.parse().ok()?))).collect();
    let mut file = String::from("xmin,ymin,xmax,ymax\n");
    let mut expected = Coordinates::new();
    for row in numbers.chunks_exact(4) {
        let rising = |a: usize, b: usize| if row[a].1 <= row[b].1 { [a, b] } else { [b, a] };
        let ([xmin, xmax], [ymin, ymax]) = (rising(0, 2), rising(1, 3));
        file += &([xmin, ymin, xmax, ymax].map(|column| row[column].0).join(",") + "\n");
        expected.push(&[row[xmin].1, row[ymin].1], &[row[xmax].1, row[ymax].1]).unwrap();
    }
    let options = ReadOptions::new().decimal(DecimalMark::Point);
    let table = read_boxes(Input::new("clean.csv", file.as_bytes()), &options).unwrap();
    assert_eq!(decoded(&table.coordinates), decoded(&expected), "{file}");
});

/// Equal numbers may stand on different grids.
fn decoded(coordinates: &Coordinates) -> Result<Vec<Number>, &[f64]> {
    match coordinates.values() {
        box_io::Values::Exact(values, grid) => {
            Ok(values.iter().enumerate().map(|(i, &value)| grid.decode(i % 2, value)).collect())
        }
        box_io::Values::Float(values) => Err(values),
    }
}
