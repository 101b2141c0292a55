//! Slow and plainly right answers, in exact arithmetic.

mod expected;
mod mesh;
mod rational;
mod volume;
mod voxels;

pub use expected::{expected_volume, volume_distribution};
pub use mesh::{MeshMeasures, check_mesh};
pub use rational::{
    Rational, assert_close, assert_measure, assert_result, is_close, overflows, rational, to_f64,
};
pub use volume::{Comparison, Region, compare, contributions, regions, volume, volume_within};
pub use voxels::{VoxelFace, Voxels};
