use box_core::Aabb;
use box_testkit::oracle::{self, Rational, rational};
use box_testkit::strategy::{extreme_boxes, grid_boxes, wild_floats};
use box_testkit::{aabb, config};
use proptest::prelude::*;

const GRID: i64 = 4;

/// Counts the unit cells for which `wanted` holds, given the indices of the boxes over the cell.
fn count_cells(boxes: &[Aabb<i64, 3>], wanted: impl Fn(&[usize]) -> bool) -> Rational {
    let cells = (0..GRID.pow(3)).map(|i| [i % GRID, i / GRID % GRID, i / GRID / GRID]);
    let counted = cells.filter(|cell| {
        let covers = |b: &Aabb<i64, 3>| (0..3).all(|a| (b.min()[a]..b.max()[a]).contains(&cell[a]));
        let over: Vec<_> = (0..boxes.len()).filter(|&i| covers(&boxes[i])).collect();
        wanted(&over)
    });
    rational(counted.count() as u64)
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn oracles_count_unit_cells(a in grid_boxes::<3>(GRID, 5), b in grid_boxes::<3>(GRID, 5)) {
        let all = [&a[..], &b].concat();
        prop_assert_eq!(oracle::volume(&all), count_cells(&all, |over| !over.is_empty()));
        for (index, alone) in oracle::contributions(&all).into_iter().enumerate() {
            prop_assert_eq!(alone, count_cells(&all, |over| over == [index]));
        }
        for region in oracle::regions(&all) {
            prop_assert_eq!(&region.volume, &count_cells(&all, |over| over == region.boxes));
        }
        let in_a = |over: &[usize]| over.iter().any(|&i| i < a.len());
        let in_b = |over: &[usize]| over.iter().any(|&i| i >= a.len());
        let expected = oracle::Comparison {
            a: count_cells(&all, in_a),
            b: count_cells(&all, in_b),
            union: count_cells(&all, |over| in_a(over) || in_b(over)),
            intersection: count_cells(&all, |over| in_a(over) && in_b(over)),
            a_only: count_cells(&all, |over| in_a(over) && !in_b(over)),
            b_only: count_cells(&all, |over| !in_a(over) && in_b(over)),
        };
        prop_assert_eq!(oracle::compare(&a, &b), expected);
    }

    #[test]
    fn one_extreme_interval_has_its_own_length(boxes in extreme_boxes::<i64, 1>(1)) {
        let length: u64 = boxes.iter().map(|b| b.max()[0].abs_diff(b.min()[0])).sum();
        prop_assert_eq!(oracle::volume(&boxes), rational(length));
    }

    #[test]
    fn one_wild_rectangle_has_its_own_area(boxes in wild_floats::<2>(100, 1)) {
        let area = |b: &Aabb<f64, 2>| (b.max()[0] - b.min()[0]) * (b.max()[1] - b.min()[1]);
        oracle::assert_close(boxes.iter().map(area).sum(), &oracle::volume(&boxes));
    }
}

#[test]
fn volumes_pass_128_bits() {
    let volume = oracle::volume(&[aabb([0; 3], [u64::MAX; 3])]);
    assert_eq!(volume, rational(u64::MAX).pow(3));
}

#[test]
fn closeness_is_relative() {
    assert!(oracle::is_close(1e-200 * (1.0 + 9e-13), &rational(1e-200)));
    assert!(!oracle::is_close(1e-200 * (1.0 + 2e-12), &rational(1e-200)));
    assert!(!oracle::is_close(f64::from_bits(1), &rational(0)));
    assert!(!oracle::is_close(f64::NAN, &rational(0)));
    assert!(oracle::is_close(0.0, &rational(1e-200).pow(2)));
}
