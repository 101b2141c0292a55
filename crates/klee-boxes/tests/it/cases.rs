use box_testkit::{Family, aabb};
use klee_boxes::{
    Aabb, Engine, Error, Options, compare, contributions, volume, volume_with, volume_within,
};

#[test]
fn project_euler_212() {
    let cuboids = Family::Euler212.boxes::<3>(50_000, 0);
    assert_eq!(volume(&cuboids[..100]).unwrap(), 723_581_599);
    assert_eq!(volume(&cuboids).unwrap(), 328_968_937_309_u64);
}

#[test]
fn a_triple_overlap_counts_once() {
    let boxes = [0_i64, 1, 2].map(|at| aabb([at; 2], [at + 4; 2]));
    assert_eq!(volume(&boxes).unwrap(), 30);
}

#[test]
fn the_whole_of_space_is_exact() {
    let everything = aabb([i64::MIN; 3], [i64::MAX; 3]);
    let cube_of_u64_max = "6277101735386680762814942322444851025767571854389858533375";
    assert_eq!(volume(&[everything; 20]).unwrap().to_string(), cube_of_u64_max);
}

#[test]
fn a_window_takes_its_share() {
    let boxes = [aabb([0_i64, 0], [6, 5]), aabb([4, 3], [10, 8])];
    assert_eq!(volume_within(&boxes, &aabb([0, 0], [8, 10])).unwrap(), 46);
}

#[test]
fn a_rule_hidden_by_two_others_contributes_nothing() {
    let rules =
        [aabb([0_i64, 1], [128, 1025]), aabb([128, 1], [256, 1025]), aabb([100, 443], [201, 444])];
    assert_eq!(contributions(&rules).unwrap(), [131_072 - 28, 131_072 - 73, 0]);
}

#[test]
fn nothing_has_no_volume() {
    let none: [Aabb<f64, 3>; 0] = [];
    assert_eq!(volume(&none), Ok(0.0));
    assert_eq!(contributions(&none), Ok(vec![]));
    assert_eq!(compare(&none, &none).unwrap().jaccard(), None);
}

#[test]
fn the_thinnest_difference_keeps_its_digits() {
    let (a, b) = (aabb([0.1; 2], [1.0; 2]), aabb([0.1; 2], [1.0, 1.0 + f64::EPSILON]));
    let comparison = compare(&[a], &[b]).unwrap();
    assert_eq!((comparison.a_only, comparison.b_only), (0.0, 0.9 * f64::EPSILON));
}

#[test]
fn the_jaccard_index_survives_volumes_that_underflow() {
    let side = 2_f64.powi(-600);
    let (a, b) = (aabb([0.0; 2], [side; 2]), aabb([0.0; 2], [side, 4.0 * side]));
    assert_eq!(compare(&[a], &[b]).unwrap().jaccard(), Some(0.25));
}

#[test]
fn a_float_volume_may_be_too_large_though_its_sides_are_not() {
    assert_eq!(
        volume(&[aabb([0.0; 2], [2e200; 2])]),
        Err(Error::Overflow { decimal_exponent: 400 })
    );
    let side = 2_f64.powi(600);
    assert_eq!(volume(&[aabb([0.0; 3], [side, side, 1.0 / side])]), Ok(side));
}

#[test]
fn the_sweep_says_what_it_cannot_take() {
    let (boxes, sweep) = ([aabb([0_i64; 3], [1; 3])], Options::new().engine(Engine::Sweep));
    let message = volume_with(&boxes, &sweep).unwrap_err().to_string();
    assert!(message.contains("sweep") && message.contains("have 3"), "{message}");
    let refusals = [
        klee_boxes::contributions_with(&boxes, &sweep).unwrap_err(),
        klee_boxes::compare_with(&boxes, &boxes, &sweep).unwrap_err(),
    ];
    assert!(refusals.iter().all(|error| matches!(error, Error::Unsupported { .. })));
}

#[cfg(feature = "serde")]
#[test]
fn a_report_survives_json() {
    let report = volume_with(&[aabb([0_i64; 3], [1 << 50; 3])], &Options::new()).unwrap();
    let text = serde_json::to_string(&report).unwrap();
    assert_eq!(serde_json::from_str::<klee_boxes::Report<_>>(&text).unwrap(), report);
    let negative = r#"{"volume":-1.0,"engine":"cut","operations":0}"#;
    assert!(serde_json::from_str::<klee_boxes::Report<f64>>(negative).is_err());
}
