//! The public functions against brute force and against `klee-boxes`.

mod control;
mod cross_sections;
mod fat_boxes;
mod floats;
mod growth;
mod integers;
#[cfg(feature = "serde")]
mod serialization;

use box_testkit::oracle;
use klee_cubes::{Aabb, Scalar};

/// Integer volumes must equal the oracle's, and float volumes must be close to it or overflow with
/// it.
#[track_caller]
fn check<T: Scalar>(boxes: &[Aabb<T, 3>]) {
    oracle::assert_result(klee_cubes::volume(boxes), &oracle::volume(boxes));
}

fn cube<T: Scalar>(min: [T; 3], side: T) -> Aabb<T, 3> {
    klee_cubes::Cube::new(min, side).unwrap().into()
}
