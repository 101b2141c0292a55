//! The bounds, by counted operations and bytes.

use std::array::from_fn;

use box_testkit::{Family, Random, aabb};
use discrete_measure::{Index, MeasureTree, Options, Rebuilding, Result};

const WORLD: i64 = 1_000_000;

fn uniform<const D: usize>(len: usize) -> Vec<[i64; D]> {
    let mut random = Random::new(1);
    (0..len).map(|_| from_fn(|_| random.range(0..WORLD))).collect()
}

/// Points in the order given, on top of as many bulk loaded ones: they crowd one side of the tree.
fn grown<const D: usize>(points: &[[i64; D]]) -> Result<MeasureTree<i64, D>> {
    let (loaded, inserted) = points.split_at(points.len() * 7 / 10);
    let (mut tree, ..) = MeasureTree::bulk_load(&[], loaded, &Options::new())?;
    inserted.iter().try_for_each(|&point| tree.insert_point(point).map(drop))?;
    Ok(tree)
}

/// The operations of a box update ÷ m^(1−1/d), on average over large boxes.
fn relative_box_cost<const D: usize>(points: &[[i64; D]]) -> Result<f64> {
    let mut tree = grown(points)?;
    let before = tree.operations();
    for aabb in Family::Dense.boxes(100, 2) {
        let handle = tree.insert_box(aabb)?;
        tree.remove_box(handle)?;
    }
    let each = (tree.operations() - before) as f64 / 200.0;
    Ok(each / (points.len() as f64).powf(1.0 - 1.0 / D as f64))
}

fn box_updates_keep_their_bound<const D: usize>() -> Result<()> {
    let bound = 1.25 * relative_box_cost(&uniform::<D>(4000))?;
    let mut points = uniform::<D>(128_000);
    assert!(relative_box_cost(&points)? < bound);
    points.sort();
    assert!(relative_box_cost(&points)? < bound);
    let diagonal: Vec<_> = points.iter().map(|point| [point[0]; D]).collect();
    assert!(relative_box_cost(&diagonal)? < bound);
    points.iter_mut().for_each(|point| point[0] = WORLD / 2);
    assert!(relative_box_cost(&points)? < bound);
    Ok(())
}

#[test]
fn box_updates_grow_as_the_square_root_in_the_plane() -> Result<()> {
    box_updates_keep_their_bound::<2>()
}

#[test]
fn box_updates_grow_as_the_two_thirds_power_in_space() -> Result<()> {
    box_updates_keep_their_bound::<3>()
}

/// The most operations of one update, while sorted points come and then go.
fn worst_point_update(len: usize, rebuilding: Rebuilding) -> Result<u64> {
    let mut points = uniform::<3>(len);
    points.sort();
    let mut tree = MeasureTree::with_options(&Options::new().rebuilding(rebuilding));
    let (mut handles, mut worst, mut before) = (Vec::new(), 0, 0);
    for step in 0..2 * len {
        match points.get(step) {
            Some(&point) => handles.push(tree.insert_point(point)?),
            None => drop(tree.remove_point(handles[step - len])?),
        }
        worst = worst.max(tree.operations() - before);
        before = tree.operations();
    }
    assert_eq!(tree.heap_bytes(), 0, "an empty tree holds no memory");
    Ok(worst)
}

#[test]
fn spread_rebuilding_keeps_the_worst_update_from_growing() -> Result<()> {
    let worst = worst_point_update(80_000, Rebuilding::Spread)?;
    assert!(worst < 2 * worst_point_update(5000, Rebuilding::Spread)?);
    assert!(20 * worst < worst_point_update(80_000, Rebuilding::AtOnce)?);
    Ok(())
}

/// The operations of a new point among `len` large boxes that came sorted.
fn stabbing_cost(len: usize, index: Index) -> Result<f64> {
    let mut boxes = Family::Dense.boxes::<2>(len, 1);
    boxes.sort_by_key(|aabb| aabb.min());
    let mut tree = MeasureTree::with_options(&Options::new().index(index));
    boxes.into_iter().try_for_each(|aabb| tree.insert_box(aabb).map(drop))?;
    let before = tree.operations();
    uniform(40).into_iter().try_for_each(|point| tree.insert_point(point).map(drop))?;
    Ok((tree.operations() - before) as f64 / 40.0)
}

#[test]
fn the_indexes_stay_balanced_when_boxes_come_sorted() -> Result<()> {
    let growth = |index| Ok(stabbing_cost(32_000, index)? / stabbing_cost(2000, index)?);
    // Sixteen times the boxes. For the k-d tree, n^(3/4) is eightfold, and there are more tiers.
    assert!(growth(Index::SegmentTree)? < 4.0);
    assert!(growth(Index::KdTree)? < 12.0);
    Ok(())
}

#[test]
fn thin_boxes_keep_the_segment_tree() -> Result<()> {
    let mut random = Random::new(2);
    let mut stripe = |_| {
        let [x, y] = [WORLD, WORLD / 2].map(|end| random.range(0..end));
        aabb([x, y], [x + 1, y + WORLD / 2])
    };
    let stripes: Vec<_> = (0..200_000).map(&mut stripe).collect();
    let cost = |index| -> Result<u64> {
        let (mut tree, ..) = MeasureTree::bulk_load(&stripes, &[], &Options::new().index(index))?;
        let before = tree.operations();
        uniform(40).into_iter().try_for_each(|point| tree.insert_point(point).map(drop))?;
        Ok(tree.operations() - before)
    };
    let (automatic, linear) = (cost(Index::Auto)?, cost(Index::KdTree)?);
    assert!(5 * automatic < linear, "{automatic} against {linear}");
    Ok(())
}

#[test]
fn the_automatic_index_turns_linear_and_back() -> Result<()> {
    let mut tree = MeasureTree::<i64, 2>::new();
    tree.insert_box(aabb([0; 2], [1; 2]))?;
    assert_eq!(tree.index(), Index::SegmentTree);
    let boxes = Family::Scattered.boxes(60_000, 1).into_iter();
    let handles: Vec<_> = boxes.map(|aabb| tree.insert_box(aabb)).collect::<Result<_>>()?;
    assert_eq!(tree.index(), Index::KdTree);
    tree.check_invariants()?;
    handles.into_iter().try_for_each(|handle| tree.remove_box(handle).map(drop))?;
    assert_eq!(tree.index(), Index::SegmentTree);
    tree.check_invariants()
}
