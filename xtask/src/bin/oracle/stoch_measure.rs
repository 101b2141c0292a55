//! The expected volume against exact rationals, and its three algorithms against each other.

use box_core::{Aabb, Probability, Scalar};
use box_testkit::oracle::{self, assert_close, assert_measure, assert_result};
use box_testkit::strategy::{extreme_boxes, grid_boxes, small_boxes, wild_floats};
use box_testkit::uncertain::{Update, uncertain, updates, with_chances};
use box_testkit::{Family, to_floats};
use stoch_measure::{DynamicExpectedVolume, DynamicOptions, DynamicVolume, Engine};
use xtask::{Outcome, Suite};

const ENGINES: [Engine; 3] = [Engine::OvermarsYap, Engine::Local, Engine::Auto];

pub(crate) fn checks(suite: &mut Suite) {
    suite.property("updates/1", updates(small_boxes::<1>(60, 12, 60)), |steps| replay(&steps));
    suite.property("updates/2", updates(small_boxes::<2>(30, 15, 50)), |steps| replay(&steps));
    suite.property("updates/3", updates(grid_boxes::<3>(9, 24)), |steps| replay(&steps));
    suite.property("updates/4", updates(grid_boxes::<4>(6, 14)), |steps| replay(&steps));
    suite.property("updates/u64", updates(extreme_boxes::<u64, 3>(12)), |steps| replay(&steps));
    suite.property("updates/wild", updates(wild_floats::<2>(150, 12)), |steps| replay(&steps));
    suite.property("static/stacks", uncertain(grid_boxes::<3>(6, 100)), |boxes| expected(&boxes));
    suite.property("static/8", uncertain(grid_boxes::<8>(3, 30)), |boxes| expected(&boxes));
    suite.property("static/f64", uncertain(extreme_boxes::<f64, 3>(30)), |boxes| expected(&boxes));
    suite.property("distribution", uncertain(grid_boxes::<3>(6, 8)), |boxes| distribution(&boxes));
    suite.families::<2>("engines/2", Family::all_in(2), 2_000, engines_agree);
    suite.families::<3>("engines/3", Family::all_in(3), 200, engines_agree);
}

fn expected<T: Scalar, const D: usize>(boxes: &[(Aabb<T, D>, Probability)]) -> Outcome {
    assert_result(stoch_measure::expected_volume(boxes), &oracle::expected_volume(boxes));
    Ok(())
}

fn distribution(boxes: &[(Aabb<i64, 3>, Probability)]) -> Outcome {
    let (ours, exact) = (stoch_measure::distribution(boxes)?, oracle::volume_distribution(boxes));
    assert_eq!(ours.outcomes().len(), exact.len());
    for ((volume, chance), (exact_volume, exact_chance)) in ours.outcomes().iter().zip(&exact) {
        assert_measure(volume, exact_volume);
        assert_close(*chance, exact_chance);
    }
    Ok(())
}

fn replay<T: Scalar, const D: usize>(steps: &[Update<Aabb<T, D>>]) -> Outcome {
    for engine in ENGINES {
        let mut union = DynamicExpectedVolume::with_options(&DynamicOptions::new().engine(engine));
        let (mut handles, mut boxes) = (Vec::new(), Vec::new());
        for &step in steps {
            match step {
                Update::Insert(aabb, p) => handles.push(union.insert(aabb, p)?),
                Update::Remove(place) => _ = union.remove(handles.swap_remove(place))?,
                Update::Reweigh(place, p) => _ = union.set_probability(handles[place], p)?,
            }
            step.apply_to(&mut boxes);
            union.check_invariants()?;
            assert_close(union.expected_volume(), &oracle::expected_volume(&boxes));
        }
    }
    Ok(())
}

/// Loads two thirds of the boxes, inserts the rest, and removes the first third.
fn engines_agree<const D: usize>(shapes: &[Aabb<i64, D>]) -> Outcome {
    let (third, boxes) = (shapes.len() / 3, with_chances(&to_floats(shapes), 1));
    let volume = klee_boxes::volume(&shapes[third..])?;
    let mean = oracle::rational(stoch_measure::expected_volume(&boxes[third..])?);
    for engine in ENGINES {
        let options = DynamicOptions::new().engine(engine);
        let (mut certain, first) = DynamicVolume::bulk_load(&shapes[..2 * third], &options)?;
        let (mut union, second) = DynamicExpectedVolume::bulk_load(&boxes[..2 * third], &options)?;
        for (&shape, &(aabb, p)) in shapes.iter().zip(&boxes).skip(2 * third) {
            certain.insert(shape)?;
            union.insert(aabb, p)?;
        }
        for (first, second) in first.into_iter().zip(second).take(third) {
            certain.remove(first)?;
            union.remove(second)?;
        }
        certain.check_invariants()?;
        union.check_invariants()?;
        assert_eq!(certain.volume(), volume);
        assert_close(union.expected_volume(), &mean);
    }
    Ok(())
}
