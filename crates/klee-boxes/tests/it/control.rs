//! Threads, progress and cancellation.

use std::thread;

use box_testkit::{Family, to_floats, with_threads};
use klee_boxes::{Error, Options, Progress, contributions, volume_with};

#[test]
fn one_thread_and_two_give_the_same_bits() {
    for family in [Family::Scattered, Family::Shell, Family::Front, Family::Aspect] {
        let boxes = to_floats(&family.boxes::<3>(6000, 1));
        let answer =
            || (volume_with(&boxes, &Options::new()).unwrap(), contributions(&boxes).unwrap());
        assert!(with_threads(1, answer) == with_threads(2, answer), "{family}");
    }
}

#[test]
fn progress_ends_at_one_for_every_question() {
    let (boxes, progress) = (Family::Cubes.boxes::<3>(5000, 1), Progress::new());
    let options = Options::new().progress(&progress);
    volume_with(&boxes, &options).unwrap();
    assert!(progress.fraction() > 0.999_999);
    klee_boxes::compare_with(&boxes[..9], &boxes, &options).unwrap();
    assert!(progress.fraction() > 0.999_999);
}

#[test]
fn work_that_would_take_years_can_be_cancelled() {
    let (boxes, progress) = (Family::Front.boxes::<8>(100_000, 1), Progress::new());
    thread::scope(|scope| {
        let options = Options::new().progress(&progress);
        let worker = scope.spawn(move || with_threads(1, || volume_with(&boxes, &options)));
        thread::sleep(std::time::Duration::from_millis(100));
        progress.cancel();
        assert_eq!(worker.join().unwrap(), Err(Error::Cancelled));
    });
}
