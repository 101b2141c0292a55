//! Boxes come back unchanged from files that are long enough to be read by several threads.

use box_core::Aabb;
use box_io::{Input, ReadOptions, Values, read_boxes};
use box_testkit::{Family, to_csv, to_floats};
use xtask::{Outcome, Suite};

const BOXES: usize = 10_000;

/// Turns a clean CSV file into the same table as some program saves it.
type Resave = fn(&str) -> Vec<u8>;

const FORMS: [(&str, Resave); 7] = [
    ("clean", |csv| csv.into()),
    ("windows", |csv| format!("\u{feff}{}", csv.replace('\n', "\r\n")).into()),
    ("semicolons", |csv| csv.replace(',', ";").replace('.', ",").into()),
    ("tabs", |csv| csv.replace(',', "\t").into()),
    ("padded", |csv| csv.replace(',', " , ").replace('\n', "\n\n").into()),
    ("quoted", |csv| {
        let quote = |line: &str| format!("\"{}\"\n", line.replace(',', "\",\""));
        csv.lines().map(quote).collect::<String>().into()
    }),
    ("utf-16", |csv| format!("\u{feff}{csv}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
];

pub(crate) fn checks(suite: &mut Suite) {
    for (name, resave) in FORMS {
        let families = [Family::Scattered, Family::Shell, Family::Voxels, Family::Comb];
        suite.families::<3>(name, families, BOXES, move |boxes| {
            exact(boxes, 0, resave)?;
            exact(boxes, 4, resave)?;
            floats(&to_floats(boxes), resave)
        });
    }
}

/// The coordinates are written as decimals with up to `places` places.
fn exact(boxes: &[Aabb<i64, 3>], places: i32, resave: Resave) -> Outcome {
    // With under 16 digits, the shortest text of the nearest float is the exact decimal.
    let decimals = box_testkit::map_coordinates(boxes, |x| x as f64 / 10_f64.powi(places));
    let file = resave(&to_csv(&decimals));
    let table = read_boxes(Input::new("boxes.csv", &file[..]), &ReadOptions::new())?;
    let Values::Exact(values, grid) = table.coordinates.values() else {
        return Err("decimals became floats".into());
    };
    let read: Vec<_> = (0..).zip(values).map(|(i, &x)| grid.decode(i % 3, x).to_f64()).collect();
    assert!(*Aabb::from_flat(&read)? == decimals, "the decimals changed");
    Ok(())
}

fn floats(boxes: &[Aabb<f64, 3>], resave: Resave) -> Outcome {
    let file = resave(&to_csv(boxes));
    let table = read_boxes(Input::new("boxes.csv", &file[..]), &ReadOptions::new().float(true))?;
    let Values::Float(values) = table.coordinates.values() else {
        return if boxes.is_empty() { Ok(()) } else { Err("floats were not read as such".into()) };
    };
    assert!(*Aabb::from_flat(values)? == *boxes, "the floats changed");
    Ok(())
}
