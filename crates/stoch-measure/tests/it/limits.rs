//! The memory budget, and results beyond `f64`.

use box_testkit::uncertain::{chance, with_chances};
use box_testkit::{Family, aabb};
use stoch_measure::{DynamicExpectedVolume, DynamicVolume, Engine, Error, expected_volume};

use crate::{ENGINES, assert_agree, using};

fn is_over_budget<T>(outcome: &Result<T, Error>) -> bool {
    matches!(outcome, Err(Error::LimitExceeded { unit: "bytes", needed, limit }) if needed > limit)
}

fn fills_the_budget<const D: usize>(engine: Engine, budget: usize) {
    let boxes = with_chances(&Family::Aspect.boxes::<D>(budget / 50 + 10, 1), 1);
    let options = using(engine).max_bytes(budget);
    assert!(is_over_budget(&DynamicExpectedVolume::bulk_load(&boxes, &options)));

    let mut union = DynamicExpectedVolume::with_options(&options);
    let (mut handles, mut held, mut refusals) = (Vec::new(), Vec::new(), 0);
    for &(aabb, p) in &boxes {
        let before = (union.expected_volume(), union.len());
        let outcome = union.insert(aabb, p);
        if is_over_budget(&outcome) {
            assert_eq!((union.expected_volume(), union.len()), before);
            union.check_invariants().unwrap();
            refusals += 1;
        } else {
            handles.push(outcome.unwrap());
            held.push((aabb, p));
        }
        assert!(union.heap_bytes() <= budget);
        if refusals == 5 {
            break;
        }
    }
    assert_eq!(refusals, 5);
    assert_agree(union.expected_volume(), expected_volume(&held).unwrap());
    for handle in handles.split_off(handles.len() / 2) {
        union.remove(handle).unwrap();
        assert!(union.heap_bytes() <= budget);
    }
    held.truncate(handles.len());
    if !held.is_empty() {
        union.insert(held[0].0, held[0].1).unwrap();
        held.push(held[0]);
    }
    union.check_invariants().unwrap();
    assert_agree(union.expected_volume(), expected_volume(&held).unwrap());
}

#[test]
fn an_update_past_the_budget_is_refused_and_the_structure_stays_usable() {
    for engine in ENGINES {
        for budget in [0, 150, 9_000, 23_000, 40_000] {
            fills_the_budget::<1>(engine, budget);
            fills_the_budget::<2>(engine, budget);
            fills_the_budget::<3>(engine, budget);
        }
    }
}

#[test]
fn eight_dimensions_are_refused_by_overmars_yap_and_served_by_the_default() {
    let boxes = Family::Scattered.boxes::<8>(400, 1);
    assert!(is_over_budget(&DynamicVolume::bulk_load(&boxes, &using(Engine::OvermarsYap))));
    let (union, _) = DynamicVolume::bulk_load(&boxes, &using(Engine::Auto)).unwrap();
    let certain: Vec<_> = boxes.iter().map(|&aabb| (aabb, chance(1.0))).collect();
    assert_agree(union.volume().to_f64(), expected_volume(&certain).unwrap());
}

fn refuses_an_overflow<const D: usize>(engine: Engine) {
    let mut union = DynamicExpectedVolume::with_options(&using(engine));
    let unit = aabb([0.0; D], [1.0; D]);
    union.insert(unit, chance(0.5)).unwrap();
    let (mut min, mut max) = (unit.min(), unit.max());
    (min[0], max[0]) = (f64::MIN, f64::MAX);
    assert!(matches!(union.insert(aabb(min, max), chance(0.75)), Err(Error::Overflow { .. })));
    assert_eq!((union.expected_volume(), union.len()), (0.5, 1));

    let vast = union.insert(aabb(min, max), chance(0.25)).unwrap();
    assert!(matches!(union.set_probability(vast, chance(1.0)), Err(Error::Overflow { .. })));
    assert_agree(union.expected_volume(), f64::MAX / 2.0);
    assert_eq!(union.remove(vast).unwrap().1, chance(0.25));
    assert_agree(union.expected_volume(), 0.5);
    union.check_invariants().unwrap();
}

#[test]
fn a_result_beyond_f64_is_refused() {
    ENGINES.into_iter().for_each(refuses_an_overflow::<1>);
    ENGINES.into_iter().for_each(refuses_an_overflow::<2>);
}
