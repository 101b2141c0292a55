//! Other libraries on the same inputs. Each runs in a process of its own, and times itself.

mod contest;
mod install;

use benches::{Bench, Case, Finished, Result, race};
use box_testkit::Family;

use self::contest::Contest;

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("mesh/cubes", |case| mesh(case, Family::Cubes, 10_000));
    bench.case("mesh/euler212", |case| mesh(case, Family::Euler212, 50_000));
    bench.case("front", |case| {
        front::<3>(case, 100_000)?;
        front::<4>(case, 10_000)?;
        front::<6>(case, 1_000)
    });
    bench.case("length", |case| {
        let peers = ["range-set-blaze", "rust-lapper"];
        volume::<1>(case, Family::Scattered, 1_000_000, &peers)
    });
    bench.case("area", |case| {
        volume::<2>(case, Family::Scattered, 500_000, &["ac-library-rs"])?;
        volume::<2>(case, Family::Dense, 500_000, &["ac-library-rs"])
    });
    bench.case("outline", outline);
}

fn mesh(case: &mut Case<'_>, family: Family, n: usize) -> Result {
    let contest = Contest::new(family, &family.boxes::<3>(case.size(n, n), 1))?;
    let (file, out) = (case.file("boxes.csv", &contest.csv)?, case.path("mesh.ply"));
    let boundary = |case: &Case<'_>, engine| -> Result<Finished> {
        let mut command = case.kleebox();
        command.args(["boundary", "--json", "--engine", engine]).arg(&file).arg("-o").arg(&out);
        let [ours] = race([&mut command])?;
        let summary: serde_json::Value = serde_json::from_str(&ours.output)?;
        approx::assert_relative_eq!(summary["volume"].as_f64().unwrap_or(0.0), contest.volume);
        Ok(ours)
    };
    let ours = boundary(case, "auto")?;
    let rivals = contest.run(case, &["manifold3d", "manifold-rust"], Some(&out))?;
    contest.state(case, &rivals, ("kleebox boundary", ours.time), Some(50.0));
    if let Some(leanest) = rivals.iter().min_by(|a, b| a.memory.value.total_cmp(&b.memory.value)) {
        let what = format!("{}, memory: {} ÷ `kleebox boundary`", contest.input, leanest.title);
        case.speedup(what, leanest.memory, ours.memory);
    }
    if Family::CUBES.contains(&family) {
        let quadtree = ("kleebox boundary --engine quadtree", boundary(case, "quadtree")?.time);
        contest.state(case, &rivals[..rivals.len().min(1)], quadtree, Some(3.0));
    }
    Ok(())
}

fn front<const D: usize>(case: &mut Case<'_>, n: usize) -> Result {
    volume::<D>(case, Family::Front, n, &["moocore", "pygmo"])
}

fn volume<const D: usize>(case: &mut Case<'_>, family: Family, n: usize, peers: &[&str]) -> Result {
    let boxes = family.boxes::<D>(case.size(n, n), 1);
    let contest = Contest::new(family, &boxes)?;
    let rivals = contest.run(case, peers, None)?;
    let ours = case.time(format!("{family}/{D}d"), || klee_boxes::volume(&boxes));
    let target = (family == Family::Front).then_some(1.0);
    contest.state(case, &rivals, ("klee_boxes::volume", ours), target);
    Ok(())
}

/// These peers build the polygons in order to find the area, so we do too.
fn outline(case: &mut Case<'_>) -> Result {
    let rectangles = Family::Scattered.boxes::<2>(case.size(50_000, 50_000), 1);
    let contest = Contest::new(Family::Scattered, &rectangles)?;
    let rivals = contest.run(case, &["i_overlay", "klayout", "shapely"], None)?;
    let area = || box_union::outline(&rectangles)?.area();
    assert_eq!(area()?.to_f64(), contest.volume);
    let ours = case.time("outline", area);
    contest.state(case, &rivals, ("box_union::outline", ours), None);
    Ok(())
}
