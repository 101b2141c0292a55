use approx::assert_relative_eq;
use proptest::prelude::*;
use sweep_core::{
    Aabb, Error, Options, Progress, Result, Scalar, Tree, area, area_with, projected_area,
    projected_length,
};

use crate::{GRID, long_inputs, on_grid, placed, seeded};

fn by_both_trees<T: Scalar>(rectangles: &[Aabb<T, 2>]) -> [T::Measure; 2] {
    [Tree::Cover, Tree::MinCount]
        .map(|tree| area_with(rectangles, &Options::new().tree(tree)).unwrap().measure)
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn matches_the_covered_cells(boxes in on_grid::<2>()) {
        let covers = |sides: &[[usize; 2]; 2], cell: [usize; 2]| {
            (0..2).all(|axis| (sides[axis][0]..sides[axis][1]).contains(&cell[axis]))
        };
        let cells: Vec<_> = (0..GRID * GRID)
            .map(|cell| [cell / GRID, cell % GRID])
            .filter(|&cell| boxes.iter().any(|sides| covers(sides, cell)))
            .collect();

        let lines = [0, 1, 2, 9, 1 << 32, 1 << 63, u64::MAX - 1, u64::MAX];
        let side = |cell: usize| u128::from(lines[cell + 1] - lines[cell]);
        let total: u128 = cells.iter().map(|&[x, y]| side(x) * side(y)).sum();
        for found in by_both_trees(&placed(&boxes, lines)) {
            prop_assert_eq!(found.to_string(), total.to_string());
        }

        // The second grid is too wide for plain `f64` arithmetic.
        for far in [1e20, 1e150] {
            let lines = [-far, -1.0, -1e-20, 0.0, 1e-20, 0.1, 0.3, far];
            let side = |cell: usize| lines[cell + 1] - lines[cell];
            let total: f64 = cells.iter().map(|&[x, y]| side(x) * side(y)).sum();
            let [by_cover, by_min_count] = by_both_trees(&placed(&boxes, lines));
            assert_relative_eq!(by_cover, total, epsilon = 0.0, max_relative = 1e-14);
            prop_assert_eq!(by_cover, by_min_count);
        }
    }
}

#[test]
fn a_float_area_overflows_only_if_the_result_does() -> Result<()> {
    assert_eq!(
        by_both_trees(&[Aabb::new([0.0, f64::MIN], [0.25, f64::MAX])?]),
        [f64::MAX / 2.0; 2]
    );
    assert!(matches!(area(&[Aabb::new([0.0; 2], [1e200; 2])?]), Err(Error::Overflow { .. })));
    Ok(())
}

#[test]
fn projections_look_only_at_their_axes() -> Result<()> {
    let boxes = [Aabb::new([0, 7, 0], [4, 7, 4])?, Aabb::new([1, 0, 1], [5, 1, 6])?];
    let options = Options::new();
    assert_eq!(projected_area(&boxes, [2, 0], &options)?.measure, 27);
    assert_eq!(projected_length(&boxes, 2, &options)?.measure, 6);
    for axes in [[1, 1], [0, 3], [3, 0]] {
        assert!(matches!(
            projected_area(&boxes, axes, &options),
            Err(Error::InvalidArgument { .. })
        ));
    }
    assert!(projected_length(&boxes, 3, &options).is_err());
    Ok(())
}

#[test]
fn takes_n_log_n_operations_and_can_be_cancelled() -> Result<()> {
    let rectangles = (long_inputs()[1].chunks(2))
        .map(|sides| Aabb::new([sides[0][0], sides[1][0]], [sides[0][1], sides[1][1]]))
        .collect::<Result<Vec<_>>>()?;
    let progress = Progress::new();
    let options = Options::new().progress(&progress);
    for height in [6, 10, 14] {
        let rectangles = &rectangles[..1 << (height - 1)];
        let report = area_with(rectangles, &options)?;
        assert!(report.operations <= (4 * height) << height);
        assert_eq!(by_both_trees(rectangles), [report.measure.clone(), report.measure]);
        assert_eq!(progress.fraction(), 1.0);
    }
    progress.cancel();
    assert_eq!(area_with(&rectangles, &options), Err(Error::Cancelled));
    Ok(())
}
