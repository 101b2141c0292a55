//! The anonymous segment tree against exact arithmetic.

use box_testkit::oracle::{self, assert_result};
use box_testkit::strategy::{extreme_boxes, grid_boxes, small_boxes, wild_floats};
use box_testkit::uncertain::{Update, updates};
use box_testkit::{aabb, config};
use proptest::prelude::*;
use segtree_core::{Aabb, AnonymousTree, Error, Hazard, Probability, Scalar};

fn check<T: Scalar>(updates: &[Update<Aabb<T, 1>>]) {
    let mut tree = AnonymousTree::<T, Hazard>::new();
    let (mut handles, mut segments) = (Vec::new(), Vec::new());
    for &update in updates {
        match update {
            Update::Insert(segment, p) => {
                handles.push(tree.insert(segment, p.into()).unwrap());
                segments.push((segment, p));
            }
            Update::Remove(place) => {
                let (segment, p) = segments.swap_remove(place);
                assert_eq!(tree.remove(handles.swap_remove(place)), Ok((segment, p.into())));
            }
            Update::Reweigh(place, p) => {
                let old = std::mem::replace(&mut segments[place].1, p);
                assert_eq!(tree.set_weight(handles[place], p.into()), Ok(old.into()));
            }
        }
        tree.check_invariants().unwrap();
        assert_result(tree.expected_length(), &oracle::expected_volume(&segments));
        let possible = segments.iter().filter(|(_, p)| *p > Probability::ZERO);
        let possible: Vec<_> = possible.map(|(segment, _)| *segment).collect();
        assert_result(tree.covered_length(), &oracle::volume(&possible));
    }
    assert_eq!((tree.len(), tree.heap_bytes()), (0, 0));
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn matches_brute_force(tied in updates(grid_boxes(8, 14)), many in updates(small_boxes(90, 9, 50))) {
        check(&tied);
        check(&many);
    }

    #[test]
    fn takes_the_whole_range_of_integers(
        signed in updates(extreme_boxes::<i64, 1>(8)),
        unsigned in updates(extreme_boxes::<u64, 1>(8)),
    ) {
        check(&signed);
        check(&unsigned);
    }

    #[test]
    fn takes_the_whole_range_of_floats(
        extreme in updates(extreme_boxes::<f64, 1>(6)),
        tiny in updates(wild_floats(100, 6)),
    ) {
        check(&extreme);
        check(&tiny);
    }
}

#[test]
fn refusals_change_nothing() {
    let (mut tree, mut other) = (AnonymousTree::new(), AnonymousTree::new());
    let segment = aabb([0], [5]);
    let (own, foreign) =
        (tree.insert(segment, i32::MAX).unwrap(), other.insert(segment, 1).unwrap());
    assert!(matches!(tree.insert(aabb([5], [9]), 1), Err(Error::InvalidArgument { .. })));
    assert!(matches!(tree.set_weight(own, -1), Err(Error::InvalidArgument { .. })));
    assert!(matches!(tree.remove(foreign), Err(Error::UnknownHandle { .. })));
    tree.check_invariants().unwrap();
    assert_eq!(tree.covered_length().unwrap(), 5);
    tree.remove(own).unwrap();
    assert!(tree.remove(own).is_err());
}

#[test]
fn sorted_updates_take_logarithmic_time_and_space_follows_the_live_segments() {
    for n in [1_i64 << 6, 1 << 10, 1 << 14] {
        let mut tree = AnonymousTree::new();
        let handles: Vec<_> =
            (0..n).map(|i| tree.insert(aabb([i], [2 * n - i]), 1).unwrap()).collect();
        handles[1..].iter().for_each(|&handle| _ = tree.remove(handle).unwrap());
        assert!(tree.operations() <= 2 * n as u64 * 10 * u64::from(n.ilog2()));
        assert!(tree.heap_bytes() < 1000);
    }
}
