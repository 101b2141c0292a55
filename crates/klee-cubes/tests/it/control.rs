use box_testkit::{Family, to_floats, with_threads};
use klee_cubes::{
    Aabb, Error, Options, Progress, cross_sections, cross_sections_with, volume_with,
};

use crate::cube;

#[test]
fn threads_change_no_bit() {
    let cubes = to_floats(&Family::Multiscale.boxes::<3>(2000, 2));
    let run = || (volume_with(&cubes, &Options::new()).unwrap(), cross_sections(&cubes).unwrap());
    assert_eq!(with_threads(1, run), with_threads(5, run));
}

#[test]
fn progress_ends_at_one() {
    let apart: Vec<Aabb<i64, 3>> = (0..40).map(|at| cube([at % 2 * 9, 0, 0], 1)).collect();
    for cubes in [Vec::new(), apart, Family::Cubes.boxes(500, 3)] {
        let progress = Progress::new();
        volume_with(&cubes, &Options::new().progress(&progress)).unwrap();
        assert_eq!(progress.fraction(), 1.0);
    }
}

#[test]
fn cancelling_stops_a_sweep_that_is_under_way() {
    let (cubes, progress) = (Family::Congruent.boxes::<3>(50_000, 4), Progress::new());
    let options = Options::new().progress(&progress);
    std::thread::scope(|scope| {
        let sweep = scope.spawn(|| with_threads(2, || volume_with(&cubes, &options)));
        while progress.fraction() == 0.0 && !sweep.is_finished() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        progress.cancel();
        assert_eq!(sweep.join().unwrap(), Err(Error::Cancelled));
    });
    assert!(progress.fraction() < 1.0);
    assert_eq!(cross_sections_with(&cubes, &options), Err(Error::Cancelled));
}
