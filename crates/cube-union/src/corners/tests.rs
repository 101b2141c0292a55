use box_testkit::{Random, config};
use proptest::prelude::*;

use super::*;
use crate::wall::tests::{random_columns, runs};

#[derive(Default)]
struct Model {
    squares: Vec<Corner>,
    intervals: Vec<Range<u32>>,
}

impl Model {
    fn in_square(&self, column: u32, row: u32) -> bool {
        self.squares.iter().any(|s| s.east == (column >= s.x) && s.north == (row >= s.y))
    }

    fn is_free(&self, column: u32, row: u32) -> bool {
        !self.in_square(column, row) && !self.intervals.iter().any(|i| i.contains(&column))
    }

    fn edges(&self, columns: Range<u32>, rows: Range<u32>) -> Vec<Edge> {
        let mut edges = Vec::new();
        for y in rows.start + 1..rows.end {
            for (is_free_above, free, filled) in [(false, y - 1, y), (true, y, y - 1)] {
                let on_edge = |column| self.is_free(column, free) && !self.is_free(column, filled);
                let edge = |columns| Edge { columns, y, is_free_above };
                edges.extend(runs(columns.clone(), on_edge).into_iter().map(edge));
            }
        }
        edges
    }
}

fn edges(corners: &Corners, columns: Range<u32>, rows: Range<u32>, cost: &mut u64) -> Vec<Edge> {
    let mut edges = Vec::new();
    corners.report_vertices(columns, rows, cost, |edge| edges.push(edge));
    edges.sort_by_key(|edge| (edge.y, edge.is_free_above, edge.columns.start));
    edges
}

/// Squares in general position. Their vertices hug a diagonal, or two arcs, so that the staircases
/// are long and cross each other often.
fn random_squares(random: &mut Random, size: u32) -> Vec<Corner> {
    let (shape, noise) = (random.index(3), random.range(1..8));
    let mut squares = Vec::new();
    let mut heights = Vec::new();
    for x in 1..i64::from(size) {
        let (mut east, mut north) = (random.index(2) == 0, random.index(2) == 0);
        let (size, jitter) = (i64::from(size), random.range(0..noise));
        if shape < 2 && random.index(8) > 0 {
            north = east == (shape == 0);
        } else if shape == 2 {
            east = 2 * x + jitter > size;
        }
        let height = match shape {
            0 => -x,
            1 => x,
            _ => (size / 2 - (x - size / 2).abs()) * if north { 1 } else { -1 },
        };
        heights.push((height + if north { jitter } else { -jitter }, x));
        squares.push(Corner { east, north, x: x as u32, y: 0 });
    }
    heights.sort_unstable();
    (1..).zip(heights).for_each(|(y, (_, x))| squares[x as usize - 1].y = y);
    squares
}

fn check_against_model(make: fn(usize) -> Corners, size: u32, seed: u64) -> Result<()> {
    let mut random = Random::new(seed);
    let pool = random_squares(&mut random, size);
    let (mut corners, mut model) = (make(size as usize), Model::default());
    for _ in 0..3 * size {
        if random.index(3) > 0 {
            let square = pool[random.index(pool.len())];
            let insert = !model.squares.contains(&square);
            model.squares.retain(|&other| other != square);
            model.squares.extend(insert.then_some(square));
            corners.update_square(square, insert, &mut 0);
        } else if random.index(5) < model.intervals.len() {
            let columns = model.intervals.swap_remove(random.index(model.intervals.len()));
            corners.update_wall(columns, false, &mut 0);
        } else {
            let columns = random_columns(&mut random, size);
            model.intervals.push(columns.clone());
            corners.update_wall(columns, true, &mut 0);
        }
        corners.check_invariants()?;
        let some = [(); 2].map(|()| random_columns(&mut random, size));
        for [columns, rows] in [[0..size, 0..size], some] {
            let found = edges(&corners, columns.clone(), rows.clone(), &mut 0);
            assert_eq!(found, model.edges(columns.clone(), rows.clone()));

            let hole = corners.report_hole(columns.clone(), rows.start, &mut 0);
            let expected = runs(columns, |column| !model.in_square(column, rows.start));
            assert_eq!(Vec::from_iter((!hole.is_empty()).then_some(hole)), expected);
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn staircases_match_a_naive_model(size in 2..40_u32, seed: u64) {
        check_against_model(Corners::for_many, size, seed)?;
    }

    #[test]
    fn few_corners_match_a_naive_model(size in 2..12_u32, seed: u64) {
        check_against_model(Corners::for_few, size, seed)?;
    }
}

/// Two diagonal staircases cross at every step, and the wall hides the pockets between them one by
/// one. Neither those steps nor those intervals may cost a query anything.
#[test]
fn hidden_steps_cost_nothing() {
    for height in [8_u64, 11, 14] {
        let (size, mut corners) = (1_u32 << height, Corners::for_many(1 << height));
        let mut slowest = 0;
        let mut timed = |update: &mut dyn FnMut(&mut u64)| {
            let mut operations = 0;
            update(&mut operations);
            slowest = slowest.max(operations);
        };
        for x in (4..size).step_by(4) {
            let low = Corner { east: false, north: false, x: x + 1, y: size - x + 1 };
            let high = Corner { east: true, north: true, x, y: size - x };
            timed(&mut |operations| corners.update_square(low, true, operations));
            timed(&mut |operations| corners.update_square(high, true, operations));
            if x % (size / 64) > 0 {
                timed(&mut |operations| corners.update_wall(x + 1..x + 4, true, operations));
            }
        }
        assert!(slowest <= 10 * height * height, "{slowest} at height {height}");

        let mut operations = 0;
        let found = edges(&corners, 0..size, 0..size, &mut operations).len() as u64;
        assert!((120..=130).contains(&found), "{found}");
        assert!(operations <= 20 * height + found, "{operations} at height {height}");
    }
}
