//! Growth, by counted operations.

use box_testkit::{Family, Random, aabb};
use klee_boxes::{Aabb, Options, volume_with};

fn operations<const D: usize>(boxes: &[Aabb<i64, D>]) -> f64 {
    volume_with(boxes, &Options::new()).unwrap().operations as f64
}

fn exponent<const D: usize>(family: Family, n: usize) -> f64 {
    let [small, large] = [n, 16 * n].map(|n| operations(&family.boxes::<D>(n, 1)));
    (large / small).log(16.0)
}

#[test]
fn rods_grow_as_the_bound_allows() {
    let exponent = exponent::<3>(Family::Rods, 1500);
    assert!(exponent < 1.6, "{exponent}");
}

#[test]
fn small_boxes_and_the_plane_are_nearly_linear() {
    assert!(exponent::<3>(Family::Cubes, 5000) < 1.15);
    for family in Family::all_in(2) {
        let exponent = exponent::<2>(family, 4000);
        assert!(exponent < 1.25, "{family}: {exponent}");
    }
}

#[test]
fn order_hardly_matters() {
    let mut boxes = Family::Shell.boxes::<3>(10_000, 1);
    Random::new(1).shuffle(&mut boxes);
    let shuffled = operations(&boxes);
    boxes.sort_by_key(Aabb::min);
    assert!(operations(&boxes) < 1.3 * shuffled);
}

#[test]
fn a_million_copies_are_one_box() {
    let copies = vec![aabb([1_i64, 2, 3], [5, 7, 9]); 1_000_000];
    let report = volume_with(&copies, &Options::new()).unwrap();
    assert_eq!(report.volume, 120);
    assert!(report.operations < 100);
}

/// Each peel takes off a few boxes and leaves all the others, until the budget runs out.
#[test]
fn sizes_that_mislead_every_quick_cut_overflow_no_stack() {
    let side = |step: i32| 1.5_f64.powi(step - 600);
    let chain = (0..1200).map(|step| aabb([side(step); 2], [side(step + 3); 2]));
    let boxes: Vec<_> = chain.collect();
    let sweep = Options::new().engine(klee_boxes::Engine::Sweep);
    let [cut, swept] =
        [Options::new(), sweep].map(|options| volume_with(&boxes, &options).unwrap());
    assert!((cut.volume / swept.volume - 1.0).abs() < 1e-12);
    assert!(cut.operations < 1200 * 500, "{}", cut.operations);
}
