//! The limit on the output, progress and cancellation.

use box_testkit::{Family, aabb};
use box_union::{Aabb, Boundary, DEFAULT_MAX_VERTICES, Error, Options, Progress, Result};

/// `count` plates across each axis, which leave `count`³ cells.
fn lattice(count: i64) -> Vec<Aabb<i64, 3>> {
    let plate = |axis: usize, place: i64| {
        let (mut min, mut max) = ([-1; 3], [2 * count; 3]);
        (min[axis], max[axis]) = (2 * place, 2 * place + 1);
        aabb(min, max)
    };
    (0..3).flat_map(|axis| (0..count).map(move |place| plate(axis, place))).collect()
}

fn past<T>(limit: u64) -> Result<T> {
    Err(Error::LimitExceeded { unit: "vertices", needed: limit + 1, limit })
}

#[test]
fn the_limit_is_exact() {
    for boxes in [Family::Cubes.boxes(700, 1), Family::Comb.boxes(100, 1), lattice(14)] {
        let boundary = box_union::boundary(&boxes).unwrap();
        let count = boundary.points().len() as u64;
        let [enough, too_few] = [count, count - 1].map(|limit| Options::new().max_vertices(limit));
        assert!(box_union::boundary_with(&boxes, &enough).is_ok());
        assert_eq!(box_union::boundary_with(&boxes, &too_few), past(count - 1));
        assert_eq!(box_union::vertices_with(&boxes, &too_few), past(count - 1));
        assert!(Boundary::from_corners_with(boundary.corners(), &enough).is_ok());
        assert_eq!(Boundary::from_corners_with(boundary.corners(), &too_few), past(count - 1));
    }
    let square = [aabb([0, 0], [1, 1])];
    assert!(box_union::outline_with(&square, &Options::new().max_vertices(4)).is_ok());
    assert_eq!(box_union::outline_with(&square, &Options::new().max_vertices(3)), past(3));
}

#[test]
fn a_trillion_vertices_are_refused() {
    assert_eq!(box_union::boundary(&lattice(5000)), past(DEFAULT_MAX_VERTICES));
}

#[test]
fn vertices_of_weight_zero_count_towards_the_limit() {
    let along_x = (0..30).map(|i| aabb([-1, 2 * i, 0], [60, 2 * i + 1, 1]));
    let along_y = (0..30).map(|i| aabb([2 * i, -1, 1], [2 * i + 1, 60, 2]));
    let raft = box_union::boundary(&along_x.chain(along_y).collect::<Vec<_>>()).unwrap();
    assert_eq!((raft.corners().count(), raft.points().len()), (480, 480 + 3600));
    let [enough, too_few] = [4080, 4079].map(|limit| Options::new().max_vertices(limit));
    assert_eq!(Boundary::from_corners_with(raft.corners(), &too_few), past(4079));
    assert_eq!(Boundary::from_corners_with(raft.corners(), &enough), Ok(raft));
}

#[test]
fn progress_ends_at_one_and_cancelling_stops_every_call() {
    let (progress, boxes) = (Progress::new(), Family::Cubes.boxes(500, 1));
    let options = Options::new().progress(&progress);
    let report = box_union::boundary_with(&boxes, &options).unwrap();
    assert_eq!((progress.fraction(), report.engine.to_string()), (1.0, "cut".into()));

    progress.cancel();
    assert_eq!(box_union::boundary_with(&boxes, &options), Err(Error::Cancelled));
    assert_eq!(box_union::vertices_with(&boxes, &options), Err(Error::Cancelled));
    assert_eq!(box_union::outline_with(&[aabb([0; 2], [1; 2])], &options), Err(Error::Cancelled));
    let corners = report.boundary.corners();
    assert_eq!(Boundary::from_corners_with(corners, &options), Err(Error::Cancelled));
}

#[test]
fn another_thread_can_cancel_work_under_way() {
    let (progress, boxes) = (Progress::new(), Family::Rods.boxes(100_000, 1));
    let options = Options::new().progress(&progress);
    let work = std::thread::spawn(move || box_union::boundary_with(&boxes, &options).err());
    while progress.fraction() == 0.0 && !work.is_finished() {
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    progress.cancel();
    assert_eq!(work.join().unwrap(), Some(Error::Cancelled));
    assert!(progress.fraction() < 1.0);
}
