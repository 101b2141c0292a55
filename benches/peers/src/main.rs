//! `peers NAME FILE.csv [MESH.ply]` gives the boxes to one library, and prints the seconds that it
//! took and the volume that it found. `peers.py` does the same for the Python libraries.

mod manifold;
mod sweep;

use std::error::Error;
use std::time::Instant;
use std::{env, fs};

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::Overlay;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;
use range_set_blaze::RangeSetBlaze;
use rust_lapper::{Interval, Lapper};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (seconds, volume) = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["ac-library-rs", file] => repeat(&read(file)?, sweep::area),
        ["i_overlay", file] => repeat(&read(file)?, overlay),
        ["range-set-blaze", file] => repeat(&read(file)?, range_set),
        ["rust-lapper", file] => repeat(&read(file)?, lapper),
        ["manifold-rust", file, mesh] => manifold::file_to_mesh(file, mesh)?,
        _ => return Err("usage: peers NAME FILE.csv [MESH.ply]".into()),
    };
    println!("{seconds} {volume}");
    Ok(())
}

/// The rows under the header: all minima, then all maxima.
fn read<const COLUMNS: usize>(file: &str) -> Result<Vec<[i64; COLUMNS]>> {
    let text = fs::read_to_string(file)?;
    let fields = text.lines().skip(1).flat_map(|line| line.split(','));
    let numbers = fields.map(str::parse).collect::<std::result::Result<Vec<i64>, _>>()?;
    Ok(numbers.as_chunks().0.to_vec())
}

/// The median time of up to 15 calls in a second, and the answer.
fn repeat<Row>(rows: &[Row], measure: fn(&[Row]) -> f64) -> (f64, f64) {
    let (mut times, mut volume) = (Vec::new(), 0.0);
    while times.len() < 15 && times.iter().sum::<f64>() < 1.0 {
        let start = Instant::now();
        volume = std::hint::black_box(measure(rows));
        times.push(start.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    (times[(times.len() - 1) / 2], volume)
}

fn range_set(intervals: &[[i64; 2]]) -> f64 {
    let ranges = intervals.iter().map(|&[start, end]| start..=end - 1);
    RangeSetBlaze::from_iter(ranges).len() as f64
}

fn lapper(intervals: &[[i64; 2]]) -> f64 {
    let interval =
        |&[start, end]: &[i64; 2]| Interval { start: start as u32, stop: end as u32, val: () };
    Lapper::new(intervals.iter().map(interval).collect()).cov().into()
}

fn overlay(rectangles: &[[i64; 4]]) -> f64 {
    let contour = |&[left, bottom, right, top]: &[i64; 4]| {
        let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
        corners.map(|[x, y]| IntPoint::new(x as i32, y as i32)).to_vec()
    };
    let contours: Vec<_> = rectangles.iter().map(contour).collect();
    let shapes = Overlay::from_subj(&contours).overlay(OverlayRule::Subject, FillRule::NonZero);
    let signed_area = |ring: &Vec<IntPoint>| {
        let edges = ring.iter().zip(ring.iter().cycle().skip(1));
        edges.map(|(from, to)| i64::from(from.x) * i64::from(to.y - from.y)).sum::<i64>()
    };
    shapes.iter().flatten().map(signed_area).sum::<i64>() as f64
}
