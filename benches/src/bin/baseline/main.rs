//! The program that speed targets are ratios to: what a good programmer would write in a day.
//!
//! `baseline FILE.csv` prints the volume of the union of the file's integer boxes. It uses one
//! thread, shares no code with the product, and trusts its input: a header, then all minima and all
//! maxima, with a bounding box whose volume fits an `i128`.

mod cut;

use std::error::Error;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let text = fs::read_to_string(env::args_os().nth(1).ok_or("usage: baseline FILE.csv")?)?;
    let (header, rows) = text.split_once('\n').ok_or("the file has no header")?;
    let columns = header.split(',').count();
    let mut numbers = Vec::new();
    for field in rows.split([',', '\r', '\n']) {
        if !field.is_empty() {
            numbers.push(field.parse()?);
        }
    }
    let volume = match columns / 2 {
        1 => cut::volume::<1>,
        2 => cut::volume::<2>,
        3 => cut::volume::<3>,
        4 => cut::volume::<4>,
        5 => cut::volume::<5>,
        6 => cut::volume::<6>,
        7 => cut::volume::<7>,
        8 => cut::volume::<8>,
        _ => return Err(format!("expected 2 to 16 columns, not {columns}").into()),
    };
    println!("{}", volume(&numbers));
    Ok(())
}
