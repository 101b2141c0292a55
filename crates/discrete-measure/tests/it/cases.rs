//! Small inputs with known answers, and refusals.

use std::cmp::Ordering;
use std::sync::LazyLock;

use approx::assert_relative_eq;
use box_testkit::{Family, Random, aabb};
use discrete_measure::{
    Coordinate, Error, MeasureTree, Options, Probability, Progress, Result, StochasticMeasureTree,
    count, count_with, expected_count, expected_count_with,
};

#[test]
fn points_on_faces_count_unless_the_box_is_half_open() -> Result<()> {
    let boxes = [aabb([0.0, 0.0], [2.0, 2.0]), aabb([1.0, 1.0], [3.0, 3.0])];
    let points = [1.5, 0.5, 2.5, -0.0, 3.0, 5.0].map(|x| [x, x]);
    assert_eq!(count(&boxes, &points)?, 5);
    let report = count_with(&boxes, &points, &Options::new().half_open(true))?;
    assert_eq!((report.count, &*report.covered), (4, &[true, true, true, true, false, false][..]));
    Ok(())
}

#[test]
fn a_rule_hidden_by_two_others_exposes_nothing() -> Result<()> {
    let rules =
        [aabb([0, 1], [127, 1024]), aabb([128, 1], [255, 1024]), aabb([100, 443], [200, 443])];
    let points: Vec<_> = (0..256).flat_map(|x| (0..1026).map(move |y| [x, y])).collect();
    let (tree, rules, _) = MeasureTree::bulk_load(&rules, &points, &Options::new())?;
    assert_eq!(tree.count(), 262_144);
    assert_eq!(tree.exposed_by(rules[2])?.count(), 0);
    assert_eq!(tree.exposed_by(rules[0])?.count(), 128 * 1024 - 28);
    Ok(())
}

#[test]
fn nothing_covers_nothing() -> Result<()> {
    assert_eq!(count::<i64, 2>(&[], &[])?, 0);
    assert_eq!(count(&[aabb([0_i64, 0], [1, 1])], &[])?, 0);
    assert_eq!(count_with(&[], &[[0_i64, 0]], &Options::new())?.covered, [false]);
    let tree = MeasureTree::<i64, 2>::default();
    assert!(tree.is_empty() && tree.covered().chain(tree.uncovered()).next().is_none());
    assert_eq!((tree.count(), tree.stabbing_count([0, 0])?), (0, 0));
    Ok(())
}

#[test]
fn addresses_keep_all_128_bits() -> Result<()> {
    let points: Vec<_> = (0..500).map(|below| [u128::MAX - below]).collect();
    let boxes = [aabb([u128::MAX - 99], [u128::MAX])];
    assert_eq!(count(&boxes, &points)?, 100);
    assert_eq!(count_with(&boxes, &points, &Options::new().half_open(true))?.count, 99);
    Ok(())
}

#[test]
fn refused_updates_change_nothing() -> Result<()> {
    let unit = aabb([0.0, 0.0], [1.0, 1.0]);
    let (mut tree, boxes, points) =
        MeasureTree::bulk_load(&[unit; 2], &[[0.5; 2]; 2], &Options::new())?;
    let (_, foreign_boxes, foreign_points) =
        MeasureTree::bulk_load(&[unit; 2], &[[0.5; 2]; 2], &Options::new())?;
    tree.remove_box(boxes[0])?;
    tree.remove_point(points[0])?;
    tree.insert_point([2.0, 2.0])?;

    let unknown = |error| assert!(matches!(error, Some(Error::UnknownHandle { .. })));
    for (aabb, point) in [(boxes[0], points[0]), (foreign_boxes[1], foreign_points[1])] {
        unknown(tree.remove_box(aabb).err());
        unknown(tree.get_box(aabb).err());
        unknown(tree.exposed_by(aabb).err());
        unknown(tree.remove_point(point).err());
        unknown(tree.get_point(point).err());
    }
    let not_finite = Error::NotFinite { axis: 1, value: "NaN".into() };
    assert_eq!(tree.insert_point([0.0, f64::NAN]), Err(not_finite.clone()));
    assert_eq!(tree.stabbing_count([0.0, f64::NAN]), Err(not_finite));

    assert_eq!((tree.get_box(boxes[1])?, tree.get_point(points[1])?), (unit, [0.5; 2]));
    assert_eq!(format!("{tree:?}"), "MeasureTree { boxes: 1, points: 2, covered: 1, .. }");
    tree.check_invariants()
}

#[test]
fn a_bad_point_among_many_is_named() {
    let error = count(&[], &[[0.0, 0.0], [1.0, f64::INFINITY]]).unwrap_err();
    assert_eq!(error.to_string(), "point 1 is [1.0, inf], but must be finite");
}

#[test]
fn a_count_reports_progress_and_can_be_cancelled() -> Result<()> {
    let boxes = Family::Dense.boxes::<2>(100, 1);
    let points: Vec<_> = Family::Scattered.boxes(5000, 2).iter().map(|aabb| aabb.min()).collect();
    let progress = Progress::new();
    let options = Options::new().progress(&progress);
    let naive = points.iter().filter(|&&point| boxes.iter().any(|aabb| aabb.contains_point(point)));
    assert_eq!(count_with(&boxes, &points, &options)?.count, naive.count());
    assert_relative_eq!(progress.fraction(), 1.0, epsilon = 1e-9);
    progress.cancel();
    assert_eq!(count_with(&boxes, &points, &options), Err(Error::Cancelled));
    assert_eq!(MeasureTree::bulk_load(&boxes, &points, &options).err(), Some(Error::Cancelled));
    Ok(())
}

#[test]
fn a_bulk_load_reports_its_end_only_after_its_last_comparison() -> Result<()> {
    static PROGRESS: LazyLock<Progress> = LazyLock::new(Progress::new);

    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Watching(usize);
    impl Coordinate for Watching {}
    impl PartialOrd for Watching {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            assert!(PROGRESS.fraction() < 1.0);
            self.0.partial_cmp(&other.0)
        }
    }

    let points: Vec<_> = (0..100).map(|at| [Watching(at)]).collect();
    let boxes: Vec<_> = points.iter().map(|&point| aabb(point, point)).collect();
    for (boxes, points) in [(&boxes[..], &points[..]), (&boxes, &[]), (&[], &points), (&[], &[])] {
        MeasureTree::bulk_load(boxes, points, &Options::new().progress(&PROGRESS))?;
        assert_relative_eq!(PROGRESS.fraction(), 1.0, epsilon = 1e-9);
    }
    Ok(())
}

#[cfg(feature = "serde")]
#[test]
fn a_report_is_validated_on_the_way_in() -> Result<()> {
    use discrete_measure::Report;

    let report = count_with(&[aabb([0_i64], [1])], &[[1], [2]], &Options::new())?;
    let text = serde_json::to_string(&report).unwrap();
    assert_eq!(serde_json::from_str::<Report<usize>>(&text).unwrap(), report);
    let with = |count| text.replace("\"count\":1", &format!("\"count\":{count}"));
    for (count, exact, expected) in
        [("0", false, true), ("0.5", false, true), ("2", false, false), ("-1", false, false)]
    {
        assert_eq!(serde_json::from_str::<Report<usize>>(&with(count)).is_ok(), exact);
        assert_eq!(serde_json::from_str::<Report<f64>>(&with(count)).is_ok(), expected);
    }
    Ok(())
}

#[test]
fn the_expectation_does_not_drift() -> Result<()> {
    let mut random = Random::new(1);
    let mut chance = || Probability::new(random.unit()).unwrap();
    let tiny = (aabb([0, 0], [500_000; 2]), Probability::new(1e-18)?);
    let corners = Family::Scattered.boxes::<2>(300, 2);
    let points: Vec<_> = corners.iter().map(|aabb| (aabb.min(), chance())).collect();
    let (mut tree, ..) = StochasticMeasureTree::bulk_load(&[tiny], &points, &Options::new())?;
    let inside = points.iter().filter(|(point, _)| tiny.0.contains_point(*point));
    let before = tree.expected_count();
    let exact = 1e-18 * inside.map(|(_, chance)| chance.get()).sum::<f64>();
    assert_relative_eq!(before, exact, epsilon = 0.0, max_relative = 1e-13);

    // Deep enough that a product of the chances of staying uncovered would underflow.
    let stack = Family::Congruent.boxes::<2>(1, 3).repeat(1100).into_iter();
    let boxes = stack.chain(Family::Dense.boxes(500, 4));
    let mut handles: Vec<_> =
        boxes.map(|aabb| tree.insert_box(aabb, chance())).collect::<Result<_>>()?;
    Random::new(5).shuffle(&mut handles);
    handles.into_iter().try_for_each(|handle| tree.remove_box(handle).map(drop))?;
    assert_eq!(tree.expected_count().to_bits(), before.to_bits());
    Ok(())
}

#[test]
fn certain_probabilities_give_the_exact_count() -> Result<()> {
    let boxes = Family::Dense.boxes::<2>(10, 1);
    let points: Vec<_> = Family::Scattered.boxes(3000, 2).iter().map(|aabb| aabb.min()).collect();
    let sure_boxes: Vec<_> = boxes.iter().map(|&aabb| (aabb, Probability::ONE)).collect();
    let sure_points: Vec<_> = points.iter().map(|&point| (point, Probability::ONE)).collect();
    let certain = count_with(&boxes, &points, &Options::new())?;
    assert_eq!(expected_count(&sure_boxes, &sure_points)?, certain.count as f64);
    let report = expected_count_with(&sure_boxes, &sure_points, &Options::new())?;
    assert_eq!(report.covered, certain.covered);
    Ok(())
}

#[test]
fn a_clone_is_independent_and_takes_the_same_handles() -> Result<()> {
    fn shareable<V: Clone + std::fmt::Debug + Send + Sync>(value: &V) -> V {
        value.clone()
    }
    shareable(&StochasticMeasureTree::<i64, 1>::new());
    let (tree, boxes, _) = MeasureTree::bulk_load(&[aabb([0_i64], [5])], &[[1]], &Options::new())?;
    let mut clone = shareable(&tree);
    clone.remove_box(boxes[0])?;
    assert_eq!((tree.count(), clone.count()), (1, 0));
    Ok(())
}
