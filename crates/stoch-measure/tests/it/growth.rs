//! The bounds, by counted operations and bytes.

use std::collections::VecDeque;

use box_testkit::uncertain::{chance, with_chances};
use box_testkit::{Family, aabb};
use stoch_measure::{Aabb, DynamicExpectedVolume, Engine, Options, expected_volume_with};

use crate::{ENGINES, using};

/// Operations for each update, and bytes when full, when `boxes` come and go in order.
fn costs<const D: usize>(engine: Engine, boxes: &[Aabb<i64, D>]) -> (f64, f64) {
    let mut union = DynamicExpectedVolume::with_options(&using(engine));
    let boxes = with_chances(boxes, 1);
    let handles: Vec<_> = boxes.iter().map(|&(aabb, p)| union.insert(aabb, p).unwrap()).collect();
    let bytes = union.heap_bytes() as f64;
    handles.into_iter().for_each(|handle| _ = union.remove(handle).unwrap());
    (union.operations() as f64 / (2 * boxes.len()) as f64, bytes)
}

fn overmars_yap_keeps_its_bounds<const D: usize>(family: Family, sizes: [usize; 2]) {
    for sorted in [false, true] {
        let [small, large] = sizes.map(|n| {
            let mut boxes = family.boxes::<D>(n, 1);
            if sorted {
                boxes.sort_by_key(Aabb::min);
            }
            let ((operations, bytes), n) = (costs(Engine::OvermarsYap, &boxes), n as f64);
            let space = n.sqrt().powi(D as i32);
            [operations / (space / n.sqrt() * n.log2()), bytes / space]
        });
        assert!(
            large[0] <= small[0] && large[1] <= 1.3 * small[1],
            "{family}: {small:?}, then {large:?}"
        );
    }
}

#[test]
fn overmars_yap_in_the_plane() {
    overmars_yap_keeps_its_bounds::<2>(Family::Dense, [200, 3_200]);
    overmars_yap_keeps_its_bounds::<2>(Family::Clustered, [200, 3_200]);
}

#[test]
fn overmars_yap_in_space() {
    overmars_yap_keeps_its_bounds::<3>(Family::Dense, [100, 400]);
}

#[test]
fn equal_coordinates_do_not_fill_a_bucket() {
    let [small, large] =
        [500, 4_000].map(|n| costs(Engine::OvermarsYap, &vec![aabb([1, 1], [2, 2]); n]).0);
    assert!(large <= small);
}

#[test]
fn the_local_engine_is_polylogarithmic_on_sorted_boxes() {
    let [small, large] = [500, 16_000].map(|n| {
        let diagonal: Vec<_> =
            (0..n).map(|i| aabb([3 * i, 3 * i], [3 * i + 4, 3 * i + 4])).collect();
        let (operations, bytes) = costs(Engine::Local, &diagonal);
        [operations / (n as f64).log2().powi(2), bytes / n as f64]
    });
    assert!(large[0] <= small[0] && large[1] <= 1.3 * small[1], "{small:?}, then {large:?}");
}

#[test]
fn a_sliding_window_costs_no_more_as_it_moves_on() {
    for engine in ENGINES {
        let mut union = DynamicExpectedVolume::with_options(&using(engine));
        let mut window = VecDeque::new();
        let [early, _, late] = [0..1_500, 1_500..4_500, 4_500..6_000].map(|steps| {
            let (before, mut bytes) = (union.operations(), 0);
            for i in steps {
                let square = aabb([3 * i, 3 * i], [3 * i + 4, 3 * i + 4]);
                window.push_back(union.insert(square, chance(0.5)).unwrap());
                if window.len() > 100 {
                    union.remove(window.pop_front().unwrap()).unwrap();
                }
                bytes = bytes.max(union.heap_bytes());
            }
            union.check_invariants().unwrap();
            [(union.operations() - before) as f64, bytes as f64]
        });
        let is_steady = late[0] <= 1.2 * early[0] && late[1] <= 1.2 * early[1];
        assert!(is_steady, "{engine}: {early:?}, then {late:?}");
    }
}

#[test]
fn the_static_volume_takes_n_log_n_on_rods_in_the_plane() {
    for n in [500, 4_000, 32_000] {
        let boxes = with_chances(&Family::Rods.boxes::<2>(n, 1), 1);
        let report = expected_volume_with(&boxes, &Options::new()).unwrap();
        assert!(report.operations <= 14 * n as u64 * u64::from(n.ilog2()), "{n}: {report:?}");
    }
}
