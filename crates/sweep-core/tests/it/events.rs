use box_testkit::{config, strategy};
use proptest::prelude::*;
use sweep_core::{Aabb, EventQueue, Ranks, Side};

use crate::long_inputs;

/// Grows interval i by i + 1 on a finer scale, and sorts by comparison.
fn check(intervals: &[[u64; 2]]) {
    let mut grown = Vec::new();
    for (&[start, end], index) in intervals.iter().zip(0_u32..) {
        let growth = i128::from(index) + 1;
        grown.push(((i128::from(start) << 32) - growth, (start, index, Side::Start)));
        grown.push(((i128::from(end) << 32) + growth, (end, index, Side::End)));
    }
    grown.sort_unstable();
    let queue = EventQueue::new(intervals.iter().copied()).unwrap();
    let events = queue.events().iter().map(|event| (event.key, event.index, event.side));
    assert!(events.eq(grown.iter().map(|end| end.1)));

    let (merged, perturbed) = (Ranks::merged(&queue), Ranks::perturbed(&queue));
    assert!(merged.keys().is_sorted_by(|a, b| a < b));
    assert_eq!(merged.keys().len(), queue.batches().count());
    for (&(_, (key, index, side)), place) in grown.iter().zip(0..) {
        assert_eq!(perturbed.span(index as usize)[side as usize], place);
        assert_eq!(perturbed.keys()[place as usize], key);
        assert_eq!(merged.keys()[merged.span(index as usize)[side as usize] as usize], key);
    }
}

proptest! {
    #![proptest_config(config(256))]

    #[test]
    fn ties_fall_as_if_the_intervals_had_grown(boxes in strategy::grid_boxes::<1>(6, 10)) {
        let ends = boxes.iter().map(|aabb| [aabb.min(), aabb.max()].map(|[end]| end as u64));
        check(&ends.collect::<Vec<_>>());
    }
}

#[test]
fn long_inputs_keep_the_tie_order() {
    for intervals in long_inputs() {
        for len in [13, 500, 5000, 70_000] {
            check(&intervals[..len]);
        }
    }
}

#[test]
fn bad_input_is_named() {
    let reversed = EventQueue::new([[0, 1], [5, 4]]).unwrap_err();
    assert_eq!(reversed.to_string(), "interval 1 is [5, 4], but must be in rising order");
    let no_axis = EventQueue::along(&[Aabb::new([0, 0], [1, 1]).unwrap()], 2).unwrap_err();
    assert_eq!(no_axis.to_string(), "the axis is 2, but must be below the dimension, 2");
}
