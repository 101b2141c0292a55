//! Replays updates on both trees and on a naive model. `cargo xtask oracle` uses it too.

use std::array::from_fn;

use box_testkit::{Random, aabb};
use discrete_measure::{
    Aabb, BoxHandle, MeasureTree, Options, PointHandle, Probability, Result, StochasticMeasureTree,
};

/// Every subsequence is valid too: a removal picks by remainder, and may find nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Update<const D: usize> {
    AddBox(Aabb<i64, D>, Probability),
    AddPoint([i64; D], Probability),
    RemoveBox(usize),
    RemovePoint(usize),
}

/// Where boxes and points lie, and in which order they come.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Layout {
    /// At random on a grid with this many lines.
    Grid(i64),
    /// Along the diagonal, in order, and the oldest leave first.
    Sorted,
    /// On a grid, but every point has 3 as its first coordinate.
    Line,
}

pub(crate) const LAYOUTS: [Layout; 5] =
    [Layout::Grid(2), Layout::Grid(6), Layout::Grid(1000), Layout::Sorted, Layout::Line];

/// Updates of all four kinds that grow to about `boxes` and `points`, shrink to nothing, and grow
/// again.
pub(crate) fn updates<const D: usize>(
    layout: Layout,
    boxes: usize,
    points: usize,
    seed: u64,
) -> Vec<Update<D>> {
    let mut random = Random::new(seed);
    let peak = boxes + points;
    let phases = [(peak * 5 / 4, 0.9), (peak / 4, 0.5), (peak * 5 / 4, 0.05), (peak / 4, 0.9)];
    let mut updates = Vec::new();
    for adding in phases.into_iter().flat_map(|(steps, adding)| vec![adding; steps]) {
        let time = updates.len() as i64;
        let corner = |random: &mut Random| -> [i64; D] {
            from_fn(|_| match layout {
                Layout::Grid(lines) => random.range(0..lines),
                Layout::Sorted => time + random.range(-20..20),
                Layout::Line => random.range(0..50),
            })
        };
        let (mut a, b) = (corner(&mut random), corner(&mut random));
        let chance = [0.0, 1.0, 0.5, 1e-15, random.unit(), random.unit()][random.index(6)];
        let chance = Probability::new(chance).unwrap();
        let pick = if matches!(layout, Layout::Sorted) { 0 } else { random.index(1 << 30) };
        updates.push(match (random.unit() < adding, random.index(peak) < boxes) {
            (true, true) => {
                let (min, max) = (from_fn(|i| a[i].min(b[i])), from_fn(|i| a[i].max(b[i])));
                Update::AddBox(aabb(min, max), chance)
            }
            (true, false) => {
                a[0] = if matches!(layout, Layout::Line) { 3 } else { a[0] };
                Update::AddPoint(a, chance)
            }
            (false, true) => Update::RemoveBox(pick),
            (false, false) => Update::RemovePoint(pick),
        });
    }
    updates
}

/// A box or a point with its probability, and its handle in each tree.
type Held<V, H> = ((V, Probability), [H; 2]);

/// The two trees, and beside them plain lists of what they hold.
pub(crate) struct Replay<const D: usize> {
    certain: MeasureTree<i64, D>,
    stochastic: StochasticMeasureTree<i64, D>,
    boxes: Vec<Held<Aabb<i64, D>, BoxHandle>>,
    points: Vec<Held<[i64; D], PointHandle>>,
    options: Options,
    half_open: bool,
}

impl<const D: usize> Replay<D> {
    /// Applies `updates`, and compares everything after every `stride` of them. Near the end, it
    /// goes on with trees that are bulk loaded.
    pub(crate) fn run(
        updates: &[Update<D>],
        options: &Options,
        half_open: bool,
        stride: usize,
    ) -> Result<()> {
        let options = options.clone().half_open(half_open);
        let mut replay = Self {
            certain: MeasureTree::with_options(&options),
            stochastic: StochasticMeasureTree::with_options(&options),
            boxes: Vec::new(),
            points: Vec::new(),
            options,
            half_open,
        };
        for (step, &update) in updates.iter().enumerate() {
            replay.apply(update)?;
            if step == updates.len() * 39 / 40 {
                replay.reload()?;
            }
            if step % stride == 0 {
                replay.compare(step)?;
            }
        }
        Ok(())
    }

    fn apply(&mut self, update: Update<D>) -> Result<()> {
        let Self { certain, stochastic, boxes, points, .. } = self;
        match update {
            Update::AddBox(aabb, chance) => {
                let handles = [certain.insert_box(aabb)?, stochastic.insert_box(aabb, chance)?];
                boxes.push(((aabb, chance), handles));
            }
            Update::AddPoint(at, chance) => {
                let handles = [certain.insert_point(at)?, stochastic.insert_point(at, chance)?];
                points.push(((at, chance), handles));
            }
            Update::RemoveBox(pick) if !boxes.is_empty() => {
                let (stored, handles) = boxes.remove(pick % boxes.len());
                assert_eq!(certain.remove_box(handles[0])?, stored.0);
                assert_eq!(stochastic.remove_box(handles[1])?, stored);
            }
            Update::RemovePoint(pick) if !points.is_empty() => {
                let (stored, handles) = points.remove(pick % points.len());
                assert_eq!(certain.remove_point(handles[0])?, stored.0);
                assert_eq!(stochastic.remove_point(handles[1])?, stored);
            }
            Update::RemoveBox(_) | Update::RemovePoint(_) => {}
        }
        Ok(())
    }

    /// Replaces the trees by bulk loads, and compares the one-call counts with the old ones.
    fn reload(&mut self) -> Result<()> {
        let (boxes, plain_boxes): (Vec<_>, Vec<_>) =
            self.boxes.iter().map(|&(stored, _)| (stored, stored.0)).unzip();
        let (points, plain_points): (Vec<_>, Vec<_>) =
            self.points.iter().map(|&(stored, _)| (stored, stored.0)).unzip();
        let count = discrete_measure::count_with(&plain_boxes, &plain_points, &self.options)?;
        assert_eq!(count.count, self.certain.count());
        let expected = discrete_measure::expected_count_with(&boxes, &points, &self.options)?;
        assert_close(expected.count, self.stochastic.expected_count());

        let certain = MeasureTree::bulk_load(&plain_boxes, &plain_points, &self.options)?;
        let stochastic = StochasticMeasureTree::bulk_load(&boxes, &points, &self.options)?;
        self.boxes = boxes.into_iter().zip(paired(certain.1, stochastic.1)).collect();
        self.points = points.into_iter().zip(paired(certain.2, stochastic.2)).collect();
        (self.certain, self.stochastic) = (certain.0, stochastic.0);
        Ok(())
    }

    /// The places of the boxes that contain `point`, with their probabilities.
    fn around(&self, point: [i64; D]) -> Vec<(usize, f64)> {
        let contains = |aabb: &Aabb<i64, D>| {
            aabb.contains_point(point)
                && !(self.half_open && (0..D).any(|axis| point[axis] == aabb.max()[axis]))
        };
        let boxes = self.boxes.iter().enumerate().filter(|(_, ((aabb, _), _))| contains(aabb));
        boxes.map(|(place, ((_, chance), _))| (place, chance.get())).collect()
    }

    fn compare(&self, step: usize) -> Result<()> {
        let Self { certain, stochastic, .. } = self;
        certain.check_invariants()?;
        stochastic.check_invariants()?;
        assert_eq!((certain.box_len(), certain.point_len()), (self.boxes.len(), self.points.len()));

        let leaving = step % self.boxes.len().max(1);
        // For each tree: the covered points, the uncovered ones, and those that only `leaving` covers.
        let mut lists: [[Vec<_>; 3]; 2] = Default::default();
        let mut expected = 0.0;
        for &((point, chance), handles) in &self.points {
            let mut around = self.around(point);
            let covering = around.iter().fold(0.0, |so_far, (_, p)| so_far + (1.0 - so_far) * p);
            assert_eq!(certain.stabbing_count(point)?, around.len());
            assert_close(stochastic.covering_probability(point)?, covering);
            expected += chance.get() * covering;
            for (lists, handle) in lists.iter_mut().zip(handles) {
                lists[usize::from(around.is_empty())].push((handle, point));
                if matches!(around[..], [(only, _)] if only == leaving) {
                    lists[2].push((handle, point));
                }
                around.retain(|&(_, p)| p > 0.0);
            }
        }
        assert_eq!(certain.count(), lists[0][0].len());
        assert_close(stochastic.expected_count(), expected);
        assert_eq!(sorted(certain.covered()), lists[0][0]);
        assert_eq!(sorted(certain.uncovered()), lists[0][1]);
        assert_eq!(sorted(stochastic.covered()), lists[1][0]);
        assert_eq!(sorted(stochastic.uncovered()), lists[1][1]);
        if let Some((_, handles)) = self.boxes.get(leaving) {
            assert_eq!(sorted(certain.exposed_by(handles[0])?), lists[0][2]);
            assert_eq!(sorted(stochastic.exposed_by(handles[1])?), lists[1][2]);
        }
        Ok(())
    }
}

fn paired<H>(first: Vec<H>, second: Vec<H>) -> impl Iterator<Item = [H; 2]> {
    first.into_iter().zip(second).map(<[H; 2]>::from)
}

fn sorted<V: Ord>(items: impl Iterator<Item = V>) -> Vec<V> {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-12 * expected, "{found} is not {expected}");
}
