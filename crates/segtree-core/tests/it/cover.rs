use std::ops::Range;

use box_testkit::config;
use proptest::collection::vec;
use proptest::prelude::*;
use segtree_core::{CoverTree, Error, Exact, MinCountTree};

use crate::range_within;

fn gaps_by_scan(depths: &[i32], leaves: Range<usize>) -> Vec<Range<usize>> {
    let mut gaps: Vec<Range<usize>> = Vec::new();
    for leaf in leaves.filter(|&leaf| depths[leaf] == 0) {
        match gaps.last_mut() {
            Some(gap) if gap.end == leaf => gap.end += 1,
            _ => gaps.push(leaf..leaf + 1),
        }
    }
    gaps
}

proptest! {
    #![proptest_config(config(256))]

    #[test]
    fn matches_an_array(
        lengths in vec(0..4_u64, 0..20),
        steps in vec(any::<(bool, [usize; 2], [usize; 2])>(), 0..40),
    ) {
        let leaves = lengths.len();
        let mut tree = CoverTree::new(lengths.iter().copied())?;
        let (mut depths, mut live) = (vec![0; leaves], Vec::new());
        for (insert, ends, window) in steps {
            if insert || live.is_empty() {
                let range = range_within(leaves, ends);
                range.clone().for_each(|leaf| depths[leaf] += 1);
                live.push((tree.insert(range.clone())?, range));
            } else {
                let (handle, range) = live.swap_remove(ends[0] % live.len());
                range.clone().for_each(|leaf| depths[leaf] -= 1);
                prop_assert_eq!(tree.remove(handle)?, range);
            }
            tree.check_invariants()?;
            let covered = (0..leaves).filter(|&leaf| depths[leaf] > 0).map(|leaf| lengths[leaf]);
            prop_assert_eq!(tree.covered_length(), covered.sum::<u64>());
            prop_assert_eq!(tree.len(), live.len());
            for window in [0..leaves, range_within(leaves, window)] {
                let gaps: Vec<_> = tree.gaps(window.clone())?.collect();
                prop_assert_eq!(gaps, gaps_by_scan(&depths, window));
            }
        }
    }
}

#[test]
fn refused_updates_change_nothing() -> Result<(), Error> {
    let (mut tree, mut other) = (CoverTree::new([1_u64; 4])?, CoverTree::new([1_u64; 4])?);
    let (stale, foreign) = (tree.insert(0..2)?, other.insert(0..2)?);
    tree.insert(0..2)?;
    tree.remove(stale)?;
    for handle in [stale, foreign] {
        assert!(matches!(tree.remove(handle), Err(Error::UnknownHandle { .. })));
    }
    assert_eq!(
        tree.insert(3..5).unwrap_err().to_string(),
        "the range of leaves is 3..5, but must be a rising range within 0..4"
    );
    assert!(tree.gaps(Range { start: 2, end: 1 }).is_err());
    assert_eq!((tree.covered_length(), tree.len()), (2, 1));
    tree.check_invariants()
}

#[test]
fn refuses_lengths_that_are_none() {
    for length in [-1.0, f64::NAN, f64::INFINITY] {
        let message = CoverTree::new([1.0, length]).unwrap_err().to_string();
        assert!(message.starts_with(&format!("the length of leaf 1 is {length:?}")), "{message}");
    }
}

#[test]
fn both_trees_refuse_a_total_that_overflows() {
    assert_eq!(
        CoverTree::new([u64::MAX, 0, 1]).unwrap_err().to_string(),
        "the total length of the leaves is too large, but must be within the range of u64"
    );
    assert!(CoverTree::new([f64::MAX; 2]).is_err());
    assert!(MinCountTree::new([u128::MAX, 1]).is_err());
    assert!(MinCountTree::new([u64::MAX - 1, 1]).is_ok());
}

#[test]
fn keeps_tiny_floats_and_huge_integers() -> Result<(), Error> {
    let mut floats = CoverTree::new([1e-20, 1e20, 1e-20])?;
    floats.insert(0..1)?;
    floats.insert(2..3)?;
    assert_eq!(floats.covered_length(), 2e-20);

    let mut integers = CoverTree::new([u128::MAX, 1].map(Exact::from))?;
    integers.insert(0..2)?;
    assert_eq!(integers.covered_length().to_string(), "340282366920938463463374607431768211456");
    Ok(())
}

#[test]
fn updates_and_gaps_visit_logarithmically_many_nodes() -> Result<(), Error> {
    for height in [6, 11, 16] {
        let leaves = 1_usize << height;
        let mut tree = CoverTree::new(vec![1_u64; leaves])?;
        // No segment is counted above the leaves, and both the gap and the cover are long.
        for leaf in (0..leaves / 3).chain(leaves / 2 + 1..leaves) {
            tree.insert(leaf..leaf + 1)?;
        }
        let mut gaps = tree.gaps(1..leaves - 1)?;
        assert_eq!([gaps.next(), gaps.next()], [Some(leaves / 3..leaves / 2 + 1), None]);
        assert!(gaps.operations() <= 12 * height);

        let before = tree.operations();
        tree.insert(1..leaves - 1)?;
        assert!(tree.operations() - before <= 4 * height);
    }
    Ok(())
}
