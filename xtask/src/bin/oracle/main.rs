//! Runs every engine against brute force and against the others. Each module checks one crate.

#[cfg(feature = "box-io")]
mod box_io;
#[cfg(feature = "box-union")]
mod box_union;
#[cfg(feature = "cube-union")]
mod cube_union;
#[cfg(feature = "discrete-measure")]
mod discrete_measure;
#[cfg(feature = "klee-boxes")]
mod klee_boxes;
#[cfg(feature = "klee-cubes")]
mod klee_cubes;
#[cfg(feature = "stoch-measure")]
mod stoch_measure;
#[cfg(feature = "sweep-core")]
mod sweep_core;

fn main() -> std::process::ExitCode {
    xtask::run(&[
        #[cfg(feature = "box-io")]
        ("box-io", box_io::checks),
        #[cfg(feature = "klee-boxes")]
        ("klee-boxes", klee_boxes::checks),
        #[cfg(feature = "sweep-core")]
        ("sweep-core", sweep_core::checks),
        #[cfg(feature = "klee-cubes")]
        ("klee-cubes", klee_cubes::checks),
        #[cfg(feature = "box-union")]
        ("box-union", box_union::checks),
        #[cfg(feature = "cube-union")]
        ("cube-union", cube_union::checks),
        #[cfg(feature = "stoch-measure")]
        ("stoch-measure", stoch_measure::checks),
        #[cfg(feature = "discrete-measure")]
        ("discrete-measure", discrete_measure::checks),
    ])
}
