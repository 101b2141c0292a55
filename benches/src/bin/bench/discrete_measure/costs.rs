//! Counted operations, and the memory of the stabbing index.

use std::hint::black_box;

use benches::{Case, Quantity, Result, thousands};
use box_testkit::Family;
use discrete_measure::{Index, MeasureTree, Options};

use super::baselines::Counter;
use super::workloads::{arrivals, uniform};
use super::{BOXES, POINTS, load, time_each};

/// A tree, and the most operations that one update of it has taken.
struct Watched {
    tree: MeasureTree<i64, 2>,
    worst: u64,
}

impl Watched {
    fn update<R>(&mut self, update: impl FnOnce(&mut MeasureTree<i64, 2>) -> R) -> R {
        let before = self.tree.operations();
        let result = update(&mut self.tree);
        self.worst = self.worst.max(self.tree.operations() - before);
        result
    }
}

pub(super) fn spread(case: &mut Case<'_>) -> Result {
    let (m, n) = (case.size(POINTS, POINTS), case.size(BOXES, BOXES));
    let mut boxes = Family::Dense.boxes(n, 2);
    boxes.sort_unstable_by_key(|aabb| aabb.min());
    for (name, points) in arrivals(m).into_iter().take(if case.is_full() { 4 } else { 1 }) {
        let rebuild = Quantity::number(load(&[], &points)?.operations() as f64);
        let mut watched = Watched { tree: MeasureTree::new(), worst: 0 };
        let (mut point_handles, mut box_handles) = (Vec::new(), Vec::new());
        for (at, &point) in points.iter().enumerate() {
            point_handles.push(watched.update(|tree| tree.insert_point(point))?);
            if let Some(&aabb) = boxes.get(m - 1 - at) {
                box_handles.push(watched.update(|tree| tree.insert_box(aabb))?);
            }
        }
        for handle in point_handles {
            watched.update(|tree| tree.remove_point(handle))?;
            if let Some(handle) = box_handles.pop() {
                watched.update(|tree| tree.remove_box(handle))?;
            }
        }
        let (m, n) = (thousands(m), thousands(n));
        let what = format!(
            "{m} points come and go {name}, and {n} `dense` boxes: operations of the worst \
             update ÷ those of a full rebuild"
        );
        case.ratio(what, Quantity::number(watched.worst as f64), rebuild).at_most(0.01);
    }
    Ok(())
}

pub(super) fn growth(case: &mut Case<'_>) -> Result {
    growth_in::<2>(case)?;
    growth_in::<3>(case)
}

fn growth_in<const D: usize>(case: &mut Case<'_>) -> Result {
    let boxes = Family::Dense.boxes::<D>(400, 2);
    // What the boxes' own index costs, whatever the points.
    let mut without_points = MeasureTree::new();
    without_points.come_and_go(&boxes);

    let mut curves = [(); 4].map(|()| ("", Vec::new()));
    // Rebuilds come at steps of 1.5 in size, so trees at steps of 2.25 are equally far from one.
    for m in case.sizes(&[7_700, 17_300, 39_000, 87_800, 197_500], &[444_400, POINTS]) {
        for ((name, points), curve) in arrivals::<D>(m).into_iter().zip(&mut curves) {
            let mut tree = MeasureTree::new();
            points.into_iter().try_for_each(|point| tree.insert_point(point).map(drop))?;
            let before = tree.operations() + without_points.operations();
            tree.come_and_go(&boxes);
            let operations = Quantity::number((tree.operations() - before) as f64);
            curve.0 = name;
            curve.1.push((m, operations.per(2 * boxes.len())));
        }
    }
    let is_full = case.is_full();
    for (name, curve) in &curves {
        let what = format!("Operations of a `dense` box update in {D}D, points inserted {name}");
        let row = case.exponent(what, curve);
        if is_full {
            // Opposite faces of a box share more blocks in a small tree. A logarithm would add 0.09.
            row.at_most(1.0 - 1.0 / D as f64 + 0.03);
        }
    }
    let plot = case.plot(format!("Operations of a box update in {D}D"), "points");
    for (name, curve) in &curves {
        plot.curve(name, curve);
    }
    Ok(())
}

pub(super) fn index(case: &mut Case<'_>) -> Result {
    for n in case.sizes(&[BOXES], &[100_000]) {
        index_in::<2>(case, Family::Dense, n)?;
        index_in::<5>(case, Family::Dense, n)?;
    }
    index_in::<2>(case, Family::Scattered, case.size(100_000, 100_000))
}

/// Both indexes on the same boxes, and which of them the automatic choice takes.
fn index_in<const D: usize>(case: &mut Case<'_>, family: Family, n: usize) -> Result {
    let (boxes, queries) = (family.boxes::<D>(n, 1), uniform::<D>(2000, 2));
    let measure = |index| -> Result<[Quantity; 3]> {
        let mut tree = MeasureTree::with_options(&Options::new().index(index));
        let insertion = time_each(&boxes, |&aabb| assert!(tree.insert_box(aabb).is_ok()));
        let query = time_each(&queries, |&at| assert!(black_box(tree.stabbing_count(at)).is_ok()));
        Ok([Quantity::bytes(tree.heap_bytes() as f64), insertion, query])
    };
    let (segments, kd) = (measure(Index::SegmentTree)?, measure(Index::KdTree)?);
    let chosen = load(&boxes, &[])?.index();
    let boxes = format!("{} `{family}` boxes in {D}D (`auto` takes the `{chosen}`)", thousands(n));
    for (at, what) in ["memory", "an insertion", "a stabbing count"].into_iter().enumerate() {
        case.ratio(format!("{boxes}, {what}: segment tree ÷ k-d tree"), segments[at], kd[at]);
    }
    Ok(())
}
