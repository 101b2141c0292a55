//! Runs the engine with its constants shrunk, so that the oracle's tiny inputs reach every path.

use box_core::{Aabb, Scalar};
use box_testkit::{Family, config, map_coordinates, oracle, strategy, to_floats};
use fearless_simd::Level;
use proptest::prelude::*;

use super::Settings;
use crate::kernel::LEAF_ROWS;
use crate::{Engine, Options, contributions_with, volume_with};

fn options(settings: Settings) -> Options {
    Options { settings, ..Options::new().engine(Engine::Cut) }
}

/// Every instruction set that this machine has, the portable one first.
fn levels() -> Vec<Level> {
    let mut levels = vec![Level::baseline(), Level::new()];
    #[cfg(target_arch = "x86_64")]
    levels.extend(Level::new().as_avx2().map(Level::Avx2));
    levels
}

fn settings() -> impl Strategy<Value = Settings> {
    let constants = (
        prop::sample::select(levels()),
        prop::sample::select(&[1, 2, 5, LEAF_ROWS][..]),
        prop::sample::select(&[2, 1000][..]),
        prop::sample::select(&[0, 4096][..]),
        prop::sample::select(&[0.0, 2.0, 64.0][..]),
    );
    constants.prop_map(|(level, leaf_rows, tile_rows, fork_rows, slack)| Settings {
        level,
        leaf_rows,
        tile_rows,
        fork_rows,
        slack,
    })
}

fn check<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>], settings: Settings) {
    let options = options(settings);
    let volume = volume_with(boxes, &options).map(|report| report.volume);
    oracle::assert_result(volume, &oracle::volume(boxes));
    assert!(options.progress.fraction() > 0.999_999);

    let expected = oracle::contributions(boxes);
    match contributions_with(boxes, &options) {
        Ok(found) => {
            assert_eq!(found.len(), expected.len());
            found.iter().zip(&expected).for_each(|(a, b)| oracle::assert_measure(a, b));
        }
        Err(_) => assert!(expected.iter().any(oracle::overflows::<T::Measure>)),
    }
}

/// As small integers, as floats, and stretched into each arithmetic of the leaves.
fn check_at_every_scale<const D: usize>(boxes: &[Aabb<i64, D>], settings: Settings) {
    check(boxes, settings);
    check(&to_floats(boxes), settings);
    for stretch in [1_000_003, (1 << 33) + 1, (1 << 46) - 1, (1 << 56) + 3] {
        check(&map_coordinates(boxes, |x| x * stretch - x * x), settings);
    }
}

/// Boxes that span the grid on most axes, so that slabs are everywhere.
fn slabs<const D: usize>(grid: i64, len: usize) -> impl Strategy<Value = Vec<Aabb<i64, D>>> {
    let one = (prop::array::uniform(0..grid), 0..D, 0..2 * D);
    let one = one.prop_map(move |(corner, thin, also_thin): ([i64; D], _, _)| {
        let side = |axis| match axis == thin || axis == also_thin {
            true => [corner[axis], corner[axis] + 1 + corner[0] % 2],
            false => [0, grid + 1],
        };
        let ends = |end: usize| std::array::from_fn(|axis| side(axis)[end]);
        box_testkit::aabb(ends(0), ends(1))
    });
    prop::collection::vec(one, 0..=len)
}

fn inputs<const D: usize>(grid: i64, len: usize) -> impl Strategy<Value = Vec<Aabb<i64, D>>> {
    prop_oneof![
        strategy::grid_boxes(grid, len),
        strategy::small_boxes(grid, 2, len),
        slabs(grid, len)
    ]
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn intervals(boxes in inputs::<1>(40, 30), settings in settings()) {
        check_at_every_scale(&boxes, settings);
    }

    #[test]
    fn rectangles(boxes in inputs::<2>(24, 40), settings in settings()) {
        check_at_every_scale(&boxes, settings);
    }

    #[test]
    fn three_dimensions(boxes in inputs::<3>(12, 30), settings in settings()) {
        check_at_every_scale(&boxes, settings);
    }

    #[test]
    fn five_dimensions(boxes in inputs::<5>(4, 18), settings in settings()) {
        check_at_every_scale(&boxes, settings);
    }

    #[test]
    fn floats_of_any_magnitude(boxes in strategy::wild_floats::<3>(100, 20), settings in settings()) {
        check(&boxes, settings);
    }

    #[test]
    fn floats_that_need_no_ranks(boxes in strategy::wild_floats::<3>(50, 20), settings in settings()) {
        check(&boxes, settings);
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    for family in Family::all_in(3) {
        let boxes = to_floats(&family.boxes::<3>(400, 1));
        let answers = levels().into_iter().map(|level| {
            let options = options(Settings { level, ..Settings::default() });
            (volume_with(&boxes, &options).unwrap(), contributions_with(&boxes, &options).unwrap())
        });
        assert!(answers.collect::<Vec<_>>().is_sorted_by(|a, b| a == b), "{family}");
    }
}

#[test]
fn strict_cuts_alone_keep_chans_bound() {
    fn check<const D: usize>(sizes: [usize; 2]) {
        let options = options(Settings { slack: 0.0, ..Settings::default() });
        let [small, large] = sizes.map(|n| {
            let report = volume_with(&Family::Rods.boxes::<D>(n, 1), &options).unwrap();
            report.operations as f64 / (n as f64).powf(D as f64 / 2.0)
        });
        assert!(large <= 1.5 * small, "{small} and then {large} in {D} dimensions");
    }
    check::<3>([1000, 8000]);
    check::<5>([100, 400]);
}

/// Large cells are counted before they are copied, and the count stops at a box that covers them.
#[test]
fn large_covered_cells_agree_with_the_sweep() {
    let squares = Family::Congruent.boxes::<2>(30_000, 1);
    let [cut, swept] = [Engine::Cut, Engine::Sweep]
        .map(|engine| volume_with(&squares, &Options::new().engine(engine)).unwrap().volume);
    assert_eq!(cut, swept);
}
