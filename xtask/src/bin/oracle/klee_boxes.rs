//! Volumes, windows, comparisons and contributions against exact rationals, and at size against the
//! sweep and against each other.

use std::any::type_name;

use box_core::{Aabb, Error, Exact, Scalar};
use box_testkit::oracle::{self, assert_measure, assert_result, overflows};
use box_testkit::strategy::{Extreme, extreme_boxes, grid_boxes, small_boxes, wild_floats};
use box_testkit::{Family, aabb, map_coordinates, to_floats, with_threads};
use klee_boxes::{Engine, Options, compare, contributions, volume, volume_with, volume_within};
use xtask::{Outcome, Suite};

pub(crate) fn checks(suite: &mut Suite) {
    dimension::<1>(suite, 60, 50_000);
    dimension::<2>(suite, 60, 20_000);
    dimension::<3>(suite, 40, 2_000);
    dimension::<4>(suite, 24, 400);
    dimension::<5>(suite, 16, 150);
    dimension::<6>(suite, 14, 80);
    dimension::<7>(suite, 12, 50);
    dimension::<8>(suite, 11, 40);
    extremes::<i32>(suite);
    extremes::<i64>(suite);
    extremes::<u32>(suite);
    extremes::<u64>(suite);
    extremes::<f32>(suite);
    extremes::<f64>(suite);
    suite.families("2d/sweep", Family::all_in(2), 100_000, cut_matches_the_sweep);
    suite.families("3d/sweep", Family::all_in(3), 500, cut_matches_a_sweep_of_each_slab);
}

/// Brute force manages `few` boxes. On `many`, the answers are held against each other.
fn dimension<const D: usize>(suite: &mut Suite, few: usize, many: usize) {
    suite.property(&format!("{D}d/grid"), grid_boxes::<D>(5, few), |boxes| exact(&boxes));
    let crowd = small_boxes::<D>(24 / D as i64, 4, 3 * few);
    suite.property(&format!("{D}d/crowd"), crowd, |boxes| exact(&boxes));
    let wild = wild_floats::<D>(300 / D as i32, few.min(12));
    suite.property(&format!("{D}d/wild"), wild, |boxes| exact(&boxes));
    suite.families::<D>(&format!("{D}d/exact"), Family::all_in(D), few, |boxes| {
        exact(boxes)?;
        exact(&to_floats(boxes))
    });
    suite.families::<D>(&format!("{D}d/laws"), Family::all_in(D), many, |boxes| {
        questions_agree(boxes)?;
        arithmetics_and_threads_agree(boxes)
    });
}

fn extremes<T: Extreme>(suite: &mut Suite) {
    let name = type_name::<T>();
    suite.property(&format!("2d/{name}"), extreme_boxes::<T, 2>(16), |boxes| exact(&boxes));
    suite.property(&format!("4d/{name}"), extreme_boxes::<T, 4>(12), |boxes| exact(&boxes));
}

fn exact<T: Scalar, const D: usize>(boxes: &[Aabb<T, D>]) -> Outcome {
    let (a, b) = boxes.split_at(boxes.len() / 2);
    let expected = oracle::compare(a, b);
    let engines = [Engine::Auto, Engine::Cut, Engine::Sweep];
    for &engine in &engines[..if D <= 2 { 3 } else { 2 }] {
        let report = volume_with(boxes, &Options::new().engine(engine));
        assert_result(report.map(|report| report.volume), &expected.union);
    }
    if let Some((window, rest)) = boxes.split_last() {
        assert_result(volume_within(rest, window), &oracle::volume_within(rest, window));
    }
    let may_overflow = overflows::<T::Measure>(&expected.union);
    match compare(a, b) {
        Err(Error::Overflow { .. }) if may_overflow => {}
        found => {
            let found = found?;
            assert_measure(&found.a, &expected.a);
            assert_measure(&found.b, &expected.b);
            assert_measure(&found.union, &expected.union);
            assert_measure(&found.intersection, &expected.intersection);
            assert_measure(&found.a_only, &expected.a_only);
            assert_measure(&found.b_only, &expected.b_only);
        }
    }
    match contributions(boxes) {
        Err(Error::Overflow { .. }) if may_overflow => {}
        found => {
            let (found, expected) = (found?, oracle::contributions(boxes));
            assert_eq!(found.len(), expected.len());
            found.iter().zip(&expected).for_each(|(found, exact)| assert_measure(found, exact));
        }
    }
    Ok(())
}

fn questions_agree<const D: usize>(boxes: &[Aabb<i64, D>]) -> Outcome {
    let whole = volume(boxes)?;
    let (a, b) = boxes.split_at(boxes.len() / 2);
    let parts = compare(a, b)?;
    assert_eq!((&parts.a, &parts.b, &parts.union), (&volume(a)?, &volume(b)?, &whole));
    assert_eq!(parts.a_only + parts.b, whole);
    assert_eq!(parts.b_only + parts.intersection, volume(b)?);

    let alone = contributions(boxes)?;
    for index in (0..boxes.len()).step_by(boxes.len() / 20 + 1) {
        let others = [&boxes[..index], &boxes[index + 1..]].concat();
        let shared = volume_within(&others, &boxes[index])?;
        assert_eq!(alone[index].clone() + shared, boxes[index].volume()?, "box {index}");
    }
    Ok(())
}

fn arithmetics_and_threads_agree<const D: usize>(boxes: &[Aabb<i64, D>]) -> Outcome {
    let whole = volume(boxes)?;
    // Past 32 bits, coordinates take another path.
    const STRETCH: u64 = 1_000_003;
    let stretched = volume(&map_coordinates(boxes, |x| x * STRETCH as i64))?;
    assert_eq!(stretched, (0..D).fold(whole.clone(), |volume, _| volume * Exact::from(STRETCH)));
    let as_floats = volume(&map_coordinates(boxes, |x| x as f64))?;
    oracle::assert_close(as_floats, &whole.to_string().parse()?);

    let floats = to_floats(boxes);
    let [one, three] = [1, 3].map(|threads| {
        with_threads(threads, || Ok::<_, Error>((volume(&floats)?, contributions(&floats)?)))
    });
    assert!(one? == three?, "the number of threads changes a result");
    Ok(())
}

fn cut_matches_the_sweep(rectangles: &[Aabb<i64, 2>]) -> Outcome {
    let cut = volume_with(rectangles, &Options::new().engine(Engine::Cut))?;
    assert_eq!(cut.volume, sweep_core::area(rectangles)?);
    Ok(())
}

fn cut_matches_a_sweep_of_each_slab(boxes: &[Aabb<i64, 3>]) -> Outcome {
    let mut planes: Vec<i64> = boxes.iter().flat_map(|b| [b.min()[2], b.max()[2]]).collect();
    planes.sort_unstable();
    planes.dedup();
    let mut total = Exact::ZERO;
    for &[bottom, top] in planes.array_windows() {
        let crossing = boxes.iter().filter(|b| b.min()[2] <= bottom && top <= b.max()[2]);
        let footprint = |b: &Aabb<i64, 3>| aabb([b.min()[0], b.min()[1]], [b.max()[0], b.max()[1]]);
        let section: Vec<_> = crossing.map(footprint).collect();
        total += sweep_core::area(&section)? * Exact::from(top.abs_diff(bottom));
    }
    assert_eq!(volume(boxes)?, total);
    Ok(())
}
