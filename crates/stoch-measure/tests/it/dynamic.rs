//! The dynamic structures after every step of a sequence of updates.

use box_testkit::oracle::{self, assert_close, assert_measure};
use box_testkit::strategy::{extreme_boxes, grid_boxes, small_boxes, wild_floats};
use box_testkit::uncertain::{Update, chance, updates, with_chances};
use box_testkit::{Family, Random, aabb, config};
use proptest::prelude::*;
use stoch_measure::{
    Aabb, DynamicExpectedVolume, DynamicVolume, Engine, Error, Scalar, expected_volume,
};

use crate::{ENGINES, assert_agree, using};

/// Runs `updates` through both structures on every engine. The certain one ignores probabilities.
fn check<T: Scalar, const D: usize>(updates: &[Update<Aabb<T, D>>]) {
    let mut runs = ENGINES.map(using).map(|options| {
        let expected = DynamicExpectedVolume::with_options(&options);
        (expected, DynamicVolume::with_options(&options), Vec::new())
    });
    let mut boxes = Vec::new();
    for &update in updates {
        for (expected, certain, handles) in &mut runs {
            match update {
                Update::Insert(aabb, p) => {
                    handles
                        .push((expected.insert(aabb, p).unwrap(), certain.insert(aabb).unwrap()));
                }
                Update::Remove(place) => {
                    let (first, second) = handles.swap_remove(place);
                    assert_eq!(expected.remove(first), Ok(boxes[place]));
                    assert_eq!(certain.remove(second), Ok(boxes[place].0));
                }
                Update::Reweigh(place, p) => {
                    assert_eq!(expected.set_probability(handles[place].0, p), Ok(boxes[place].1));
                }
            }
        }
        update.apply_to(&mut boxes);
        let shapes: Vec<_> = boxes.iter().map(|(aabb, _)| *aabb).collect();
        let (mean, volume) = (oracle::expected_volume(&boxes), oracle::volume(&shapes));
        for (expected, certain, _) in &runs {
            expected.check_invariants().unwrap();
            certain.check_invariants().unwrap();
            assert_close(expected.expected_volume(), &mean);
            assert_measure(&certain.volume(), &volume);
        }
    }
    assert!(runs.iter().all(|run| run.0.heap_bytes() + run.1.heap_bytes() == 0));
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn a_line(tied in updates(grid_boxes::<1>(9, 20)), many in updates(small_boxes::<1>(60, 9, 50))) {
        check(&tied);
        check(&many);
    }

    #[test]
    fn a_plane(tied in updates(grid_boxes::<2>(9, 30)), many in updates(small_boxes::<2>(30, 12, 40))) {
        check(&tied);
        check(&many);
    }

    #[test]
    fn three_dimensions(tied in updates(grid_boxes::<3>(6, 20)), many in updates(small_boxes::<3>(16, 9, 24))) {
        check(&tied);
        check(&many);
    }

    #[test]
    fn four_and_five_dimensions(four in updates(grid_boxes::<4>(7, 18)), five in updates(grid_boxes::<5>(4, 8))) {
        check(&four);
        check(&five);
    }

    #[test]
    fn extreme_integers(
        line in updates(extreme_boxes::<u64, 1>(8)),
        plane in updates(extreme_boxes::<u32, 2>(12)),
        space in updates(extreme_boxes::<i64, 3>(12)),
    ) {
        check(&line);
        check(&plane);
        check(&space);
    }

    #[test]
    fn extreme_floats(
        line in updates(wild_floats::<1>(300, 8)),
        plane in updates(wild_floats::<2>(150, 10)),
        space in updates(extreme_boxes::<f32, 3>(10)),
    ) {
        check(&line);
        check(&plane);
        check(&space);
    }
}

/// Bulk loads half of the boxes, inserts the rest in sorted order, and removes all at random.
fn follows_the_static_volume<const D: usize>(family: Family, n: usize) {
    let mut boxes = with_chances(&family.boxes::<D>(n, 3), 3);
    let half = boxes.len() / 2;
    boxes[half..].sort_by_key(|(aabb, _)| aabb.min());
    for engine in ENGINES {
        let (mut union, mut handles) =
            DynamicExpectedVolume::bulk_load(&boxes[..half], &using(engine)).unwrap();
        let check = |union: &DynamicExpectedVolume<i64, D>| {
            if union.len().is_multiple_of(n / 6) {
                union.check_invariants().unwrap();
                let held: Vec<_> = union.iter().map(|(_, aabb, p)| (aabb, p)).collect();
                assert_agree(union.expected_volume(), expected_volume(&held).unwrap());
            }
        };
        for &(aabb, p) in &boxes[half..] {
            check(&union);
            handles.push(union.insert(aabb, p).unwrap());
        }
        Random::new(3).shuffle(&mut handles);
        for handle in handles {
            union.remove(handle).unwrap();
            check(&union);
        }
    }
}

#[test]
fn every_family_follows_the_static_volume() {
    Family::all_in(2).for_each(|family| follows_the_static_volume::<2>(family, 240));
    Family::all_in(3).for_each(|family| follows_the_static_volume::<3>(family, 60));
}

#[test]
fn nothing_drifts() {
    let tiny = |x: f64, p| (aabb([x, x], [x + 1e-6, x + 2e-6]), chance(p));
    let tiny = [tiny(0.0, 1e-15), tiny(5e-7, 0.3), tiny(-900.0, 1e-9), tiny(7.0, 1e-3)];
    // A stack is the local engine's worst case.
    for (engine, height) in ENGINES.into_iter().zip([5_000, 400, 5_000]) {
        let (mut union, handles) = DynamicExpectedVolume::bulk_load(&tiny, &using(engine)).unwrap();
        let mut random = Random::new(1);
        let mut reach = || 1e3 + random.index(50) as f64;
        let mut stack: Vec<_> = (0..height)
            .map(|_| union.insert(aabb([-reach(), -reach()], [reach(), reach()]), chance(0.999)))
            .collect();
        assert!(union.expected_volume() > 4e6);
        random.shuffle(&mut stack);
        stack.into_iter().for_each(|handle| _ = union.remove(handle.unwrap()).unwrap());
        assert_close(union.expected_volume(), &oracle::expected_volume(&tiny));
        union.check_invariants().unwrap();

        handles.into_iter().for_each(|handle| _ = union.remove(handle).unwrap());
        assert_eq!((union.expected_volume().to_bits(), union.heap_bytes()), (0, 0));
    }
}

#[test]
fn a_removal_under_an_overlap() {
    for engine in ENGINES {
        let mut union = DynamicVolume::with_options(&using(engine));
        let first = union.insert(aabb([0], [5])).unwrap();
        assert_eq!(union.volume(), 5);
        union.insert(aabb([2], [10])).unwrap();
        assert_eq!(union.volume(), 10);
        union.remove(first).unwrap();
        assert_eq!(union.volume(), 8);
    }
}

#[test]
fn handles_belong_to_one_structure_and_its_clones() {
    fn shareable<S: Clone + std::fmt::Debug + Default + Send + Sync>() -> S {
        S::default()
    }
    let [mut ours, mut theirs] = [(); 2].map(|()| shareable::<DynamicVolume<i32, 2>>());
    let square = aabb([0, 0], [2, 2]);
    let (own, foreign) = (ours.insert(square).unwrap(), theirs.insert(square).unwrap());
    assert!(matches!(ours.remove(foreign), Err(Error::UnknownHandle { .. })));
    let copy = ours.clone();
    assert_eq!(ours.remove(own), Ok(square));
    assert!(ours.remove(own).is_err() && ours.is_empty());
    assert_eq!((copy.get(own), copy.volume()), (Ok(square), 4_u64.into()));
    assert!(
        shareable::<DynamicExpectedVolume<f32, 3>>().set_probability(own, chance(0.5)).is_err()
    );
}

#[test]
fn the_default_follows_the_workload() {
    let small = with_chances(&Family::Scattered.boxes::<2>(2_000, 1), 1);
    let (mut union, handles) =
        DynamicExpectedVolume::bulk_load(&small, &using(Engine::Auto)).unwrap();
    assert_eq!(union.engine(), Engine::Local);

    let thin = with_chances(&Family::Aspect.boxes::<2>(1_000, 1), 1);
    let added: Vec<_> = thin.iter().map(|&(aabb, p)| union.insert(aabb, p).unwrap()).collect();
    assert_eq!(union.engine(), Engine::OvermarsYap);

    added.into_iter().for_each(|handle| _ = union.remove(handle).unwrap());
    for (handle, (_, p)) in handles.into_iter().zip(&small) {
        union.set_probability(handle, *p).unwrap();
    }
    assert_eq!(union.engine(), Engine::Local);
    assert_agree(union.expected_volume(), expected_volume(&small).unwrap());
}
