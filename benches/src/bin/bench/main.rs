//! Measures every target. Each module holds the benchmarks of one crate.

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
#[cfg(feature = "kleebox")]
mod kleebox;
#[cfg(feature = "peers")]
mod peers;
#[cfg(feature = "stoch-measure")]
mod stoch_measure;
#[cfg(feature = "sweep-core")]
mod sweep_core;

fn main() -> std::process::ExitCode {
    benches::run(&[
        #[cfg(feature = "kleebox")]
        ("kleebox", kleebox::cases),
        #[cfg(feature = "peers")]
        ("peers", peers::cases),
        #[cfg(feature = "box-io")]
        ("box-io", box_io::cases),
        #[cfg(feature = "klee-boxes")]
        ("klee-boxes", klee_boxes::cases),
        #[cfg(feature = "sweep-core")]
        ("sweep-core", sweep_core::cases),
        #[cfg(feature = "klee-cubes")]
        ("klee-cubes", klee_cubes::cases),
        #[cfg(feature = "box-union")]
        ("box-union", box_union::cases),
        #[cfg(feature = "cube-union")]
        ("cube-union", cube_union::cases),
        #[cfg(feature = "stoch-measure")]
        ("stoch-measure", stoch_measure::cases),
        #[cfg(feature = "discrete-measure")]
        ("discrete-measure", discrete_measure::cases),
    ])
}
