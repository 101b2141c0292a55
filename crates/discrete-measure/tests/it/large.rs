//! Sequences long enough for spread rebuilds and merges of the index at their real sizes.

use discrete_measure::{Index, Options, Result};

use crate::replay::{Layout, Replay, updates};

#[test]
fn many_points_match_the_model() -> Result<()> {
    let options = Options::new();
    Replay::<1>::run(&updates(Layout::Grid(1000), 10, 6000, 1), &options, true, 197)?;
    Replay::<2>::run(&updates(Layout::Sorted, 30, 9000, 2), &options, false, 397)?;
    Replay::<3>::run(&updates(Layout::Line, 20, 6000, 3), &options, true, 297)?;
    Replay::<5>::run(&updates(Layout::Grid(6), 20, 6000, 4), &options, false, 297)
}

#[test]
fn many_boxes_match_the_model() -> Result<()> {
    for index in [Index::Auto, Index::KdTree] {
        let options = Options::new().index(index);
        Replay::<2>::run(&updates(Layout::Sorted, 3000, 200, 5), &options, true, 197)?;
        Replay::<5>::run(&updates(Layout::Grid(1000), 1500, 100, 6), &options, false, 197)?;
    }
    Ok(())
}
