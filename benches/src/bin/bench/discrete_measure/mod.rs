//! The measure tree, beside a branch-free scan and `rstar`.

mod baselines;
mod costs;
mod workloads;

use std::time::Instant;

use benches::{Bench, Case, Quantity, Result, memory, thousands};
use box_core::{Aabb, Coordinate};
use box_testkit::{Family, Random, map_coordinates};
use discrete_measure::{MeasureTree, Options};
use rstar::primitives::GeomWithData;

use self::baselines::{Counter, Scan, counted_tree};
use self::workloads::{flows, rules, uniform};

const POINTS: usize = 1_000_000;
const BOXES: usize = 10_000;

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("dense", dense);
    bench.case("scattered", scattered);
    bench.case("points", points);
    bench.case("firewall", firewall);
    bench.case("spread", costs::spread);
    bench.case("growth", costs::growth);
    bench.case("index", costs::index);
}

fn load<T: Coordinate, const D: usize>(
    boxes: &[Aabb<T, D>],
    points: &[[T; D]],
) -> Result<MeasureTree<T, D>> {
    Ok(MeasureTree::bulk_load(boxes, points, &Options::new())?.0)
}

/// The time of one box update.
fn update_time<T, const D: usize>(
    case: &Case<'_>,
    label: &str,
    counter: &mut dyn Counter<T, D>,
    boxes: &[Aabb<T, D>],
) -> Quantity {
    case.time(label, || counter.come_and_go(boxes)).per(2 * boxes.len())
}

/// The times of an update of `moving` boxes by the scan, and by a tree that also holds `standing`.
fn scan_and_tree<T: Coordinate, const D: usize>(
    case: &Case<'_>,
    standing: &[Aabb<T, D>],
    moving: &[Aabb<T, D>],
    points: &[[T; D]],
) -> Result<[Quantity; 2]> {
    // The scan takes the same time for every box, so a few are enough.
    let few = &moving[..moving.len().min(20)];
    let (mut scan, mut tree) = (Scan::new(points), load(&[], points)?);
    assert_eq!(scan.come_and_go(few), tree.come_and_go(few));
    standing.iter().try_for_each(|&aabb| tree.insert_box(aabb).map(drop))?;
    let name = std::any::type_name::<T>();
    let theirs = update_time(case, &format!("scan/{name}"), &mut scan, few);
    Ok([theirs, update_time(case, &format!("tree/{name}"), &mut tree, moving)])
}

fn dense(case: &mut Case<'_>) -> Result {
    let (m, n) = (case.size(POINTS, POINTS), case.size(BOXES, BOXES));
    let points = uniform::<2>(m, 1);
    let (standing, moving) = (Family::Dense.boxes(n, 2), Family::Dense.boxes(n / 10, 3));
    let what = format!("An update among {} `dense` boxes, {} points", thousands(n), thousands(m));

    let narrow = |boxes| map_coordinates(boxes, |x| x as i32);
    let narrow_points: Vec<_> = points.iter().map(|point| point.map(|x| x as i32)).collect();
    let [scan, tree] = scan_and_tree(case, &narrow(&standing), &narrow(&moving), &narrow_points)?;
    case.speedup(format!("{what}, `i32`: branch-free scan ÷ tree"), scan, tree).at_least(10.0);
    let [scan, tree] = scan_and_tree(case, &standing, &moving, &points)?;
    case.speedup(format!("{what}, `i64`: branch-free scan ÷ tree"), scan, tree).at_least(10.0);

    let rstar = update_time(case, "rstar", &mut counted_tree(&points), &moving[..30]);
    case.speedup(format!("{what}, `i64`: `rstar` with counters ÷ tree"), rstar, tree);
    Ok(())
}

fn scattered(case: &mut Case<'_>) -> Result {
    let m = case.size(POINTS, POINTS);
    let points = uniform::<2>(m, 1);
    let (mut rstar, mut tree) = (counted_tree(&points), load(&[], &points)?);
    for n in case.sizes(&[BOXES, 100_000], &[1_000_000]) {
        let boxes = Family::Scattered.boxes(n, 2);
        assert_eq!(rstar.come_and_go(&boxes), tree.come_and_go(&boxes));
        let theirs = update_time(case, &format!("rstar/{n}"), &mut rstar, &boxes);
        let ours = update_time(case, &format!("tree/{n}"), &mut tree, &boxes);
        let (n, m) = (thousands(n), thousands(m));
        let what = format!("An update of {n} `scattered` boxes, {m} points");
        case.speedup(format!("{what}: `rstar` with counters ÷ tree"), theirs, ours).at_least(0.5);
    }
    Ok(())
}

/// The time of `work` for each of `items`. It changes a structure, so it runs once.
fn time_each<I>(items: &[I], work: impl FnMut(&I)) -> Quantity {
    let start = Instant::now();
    items.iter().for_each(work);
    Quantity::seconds(start.elapsed().as_secs_f64()).per(items.len())
}

fn points(case: &mut Case<'_>) -> Result {
    let (m, n) = (case.size(POINTS, POINTS), case.size(BOXES, BOXES));
    // Enough that the insertions, and the removals, each pay for a rebuild of the whole tree.
    let (standing, arriving) = (uniform::<2>(m, 1), uniform::<2>(m * 7 / 10, 2));
    let mut leaving: Vec<_> = (0..arriving.len()).collect();
    Random::new(3).shuffle(&mut leaving);

    let mut rstar = counted_tree(&standing);
    let counted = |point| GeomWithData::new(point, 0);
    let their_insertion = time_each(&arriving, |&point| rstar.insert(counted(point)));
    let their_removal =
        time_each(&leaving, |&at| assert!(rstar.remove(&counted(arriving[at])).is_some()));

    for family in [Family::Scattered, Family::Dense] {
        let mut tree = load(&family.boxes(n, 4), &standing)?;
        let (before, mut handles) = (tree.count(), Vec::with_capacity(arriving.len()));
        let insertion = time_each(&arriving, |&point| handles.extend(tree.insert_point(point)));
        let removal = time_each(&leaving, |&at| assert!(tree.remove_point(handles[at]).is_ok()));
        assert_eq!(tree.count(), before);
        let among = format!("among {} and {} `{family}` boxes", thousands(m), thousands(n));
        let mut row = |verb, theirs, ours| {
            let what = format!("{verb} a point {among}: `rstar`, with no boxes, ÷ tree");
            case.speedup(what, theirs, ours).at_least(1.0 / 3.0);
        };
        row("Inserting", their_insertion, insertion);
        row("Removing", their_removal, removal);
    }
    Ok(())
}

fn firewall(case: &mut Case<'_>) -> Result {
    let (m, n) = (case.size(POINTS, POINTS), case.size(BOXES, BOXES));
    let (flows, standing) = (flows(m), rules(n, 2));
    let what = format!("{} flows and {} firewall rules in 5D", thousands(m), thousands(n));
    let (tree, used) = memory(|| load(&standing, &flows));
    drop(tree?);
    case.row(format!("{what}: peak memory"), used.peak).at_most(300e6);
    let [scan, tree] = scan_and_tree(case, &standing, &rules(n / 10, 3), &flows)?;
    case.speedup(format!("{what}, a rule update: branch-free scan ÷ tree"), scan, tree)
        .at_least(1.0);
    Ok(())
}
