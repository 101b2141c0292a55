use box_testkit::{Random, config};
use proptest::prelude::*;

use super::*;

fn holes(wall: &Wall, columns: Range<u32>, operations: &mut u64) -> Vec<Range<u32>> {
    let mut holes = Vec::new();
    wall.report_holes(columns, operations, |hole| holes.push(hole));
    holes
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn holes_match_a_naive_model(width in 1..20_u32, seed: u64) {
        let mut random = Random::new(seed);
        let (mut wall, mut present) = (Wall::new(width as usize), Vec::new());
        for _ in 0..40 {
            if random.index(8) < present.len() {
                wall.update(present.swap_remove(random.index(present.len())), false, &mut 0);
            } else {
                let columns = random_columns(&mut random, width);
                wall.update(columns.clone(), true, &mut 0);
                present.push(columns);
            }
            wall.check_invariants()?;
            for query in [0..width, random_columns(&mut random, width)] {
                let is_free = |column| !present.iter().any(|interval| interval.contains(&column));
                prop_assert_eq!(holes(&wall, query.clone(), &mut 0), runs(query, is_free));
            }
        }
    }
}

#[test]
fn updates_are_logarithmic_and_each_hole_takes_constant_time() {
    for height in [8, 12, 16] {
        let (width, mut wall) = (1 << height, Wall::new(1 << height));
        // Few holes in a tall tree: a search for each would show.
        let intervals = (0..64).map(|index| index * (width / 64) + 1..(index + 1) * (width / 64));
        for columns in intervals {
            let mut operations = 0;
            wall.update(columns, true, &mut operations);
            assert!(operations <= 4 * height);
        }
        let mut operations = 0;
        assert_eq!(holes(&wall, 0..width, &mut operations).len(), 64);
        assert!(operations <= height + 2 * 64);
    }
}

/// Some of the columns below `width`, more often few than many.
pub(crate) fn random_columns(random: &mut Random, width: u32) -> Range<u32> {
    let start = random.index(width as usize);
    let longest = 1 + random.index(width as usize - start);
    start as u32..(start + 1 + random.index(longest)) as u32
}

/// The maximal runs of `columns` that pass `test`.
pub(crate) fn runs(columns: Range<u32>, test: impl Fn(u32) -> bool) -> Vec<Range<u32>> {
    let passing: Vec<_> = columns.filter(|&column| test(column)).collect();
    passing.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[run.len() - 1] + 1).collect()
}
