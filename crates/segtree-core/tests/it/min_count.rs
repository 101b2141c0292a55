use box_testkit::config;
use proptest::collection::vec;
use proptest::prelude::*;
use segtree_core::{Error, MinCountTree};

use crate::range_within;

proptest! {
    #![proptest_config(config(256))]

    #[test]
    fn matches_an_array(
        lengths in vec(0..4_u64, 0..20),
        steps in vec((any::<[usize; 2]>(), -1..3_i64), 0..40),
    ) {
        let mut tree = MinCountTree::new(lengths.iter().copied())?;
        let mut values = vec![0_i128; lengths.len()];
        for (ends, increment) in steps {
            let range = range_within(lengths.len(), ends);
            range.clone().for_each(|leaf| values[leaf] += i128::from(increment));
            tree.add(range, increment)?;
            tree.check_invariants()?;

            let length_where = |keep: &dyn Fn(i128) -> bool| -> u64 {
                values.iter().zip(&lengths).filter(|leaf| keep(*leaf.0)).map(|leaf| leaf.1).sum()
            };
            let minimum = values.iter().copied().min();
            prop_assert_eq!(tree.minimum(), minimum);
            prop_assert_eq!(tree.length_at_minimum(), length_where(&|v| Some(v) == minimum));
            prop_assert_eq!(tree.length_above_minimum(), length_where(&|v| Some(v) > minimum));
            let covered = values.iter().all(|&v| v >= 0).then(|| length_where(&|v| v > 0));
            prop_assert_eq!(tree.covered_length(), covered);
        }
    }
}

#[test]
fn values_pass_64_bits() -> Result<(), Error> {
    let mut tree = MinCountTree::new([1_u64; 3])?;
    for _ in 0..4 {
        tree.add(0..3, i64::MAX)?;
    }
    assert_eq!(tree.minimum(), Some(4 * i128::from(i64::MAX)));
    assert_eq!(tree.length_at_minimum(), 3);
    Ok(())
}

#[test]
fn keeps_tiny_floats_beside_a_huge_gap() -> Result<(), Error> {
    let mut tree = MinCountTree::new([1e-20, 1e20, 1e-20])?;
    tree.add(0..3, 1)?;
    tree.add(1..2, -1)?;
    assert!(tree.add(2..4, 1).is_err());
    assert_eq!(tree.covered_length(), Some(2e-20));
    tree.check_invariants()
}

#[test]
fn a_covered_length_never_rounds_past_the_total() -> Result<(), Error> {
    // Each small leaf vanishes beside the large one, but the two together would not.
    let small = 0.75 * 2_f64.powi(970);
    let mut tree = MinCountTree::new([f64::MAX, small, small])?;
    tree.add(0..3, 1)?;
    tree.add(0..1, 1)?;
    assert_eq!(tree.covered_length(), Some(f64::MAX));
    Ok(())
}

#[test]
fn an_update_visits_logarithmically_many_nodes() -> Result<(), Error> {
    for height in [6, 11, 16] {
        let mut tree = MinCountTree::new(vec![1_u64; 1 << height])?;
        tree.add(1..tree.leaves() - 1, 1)?;
        assert!(tree.operations() <= 4 * height);
    }
    Ok(())
}
