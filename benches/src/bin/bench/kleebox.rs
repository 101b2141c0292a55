//! `kleebox volume` as a whole process, from its start through reading the file to its exit.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use benches::{Bench, Case, Quantity, Result, race, thousands};
use box_testkit::{Family, to_csv, to_floats};

pub(crate) fn cases(bench: &mut Bench) {
    bench.case("volume", against_the_baseline);
    bench.case("floats", floats);
    bench.case("scale", scale);
    bench.case("groups", groups);
}

fn against_the_baseline(case: &mut Case<'_>) -> Result {
    let ratios = [
        speedup::<3>(case, Family::Euler212, 50_000)?,
        speedup::<2>(case, Family::Scattered, 500_000)?,
        speedup::<2>(case, Family::Dense, 500_000)?,
        speedup::<3>(case, Family::Cubes, 100_000)?,
        speedup::<3>(case, Family::Cubes, 1_000_000)?,
        speedup::<3>(case, Family::Congruent, 100_000)?,
        speedup::<3>(case, Family::Shell, 100_000)?,
        speedup::<3>(case, Family::Buried, 100_000)?,
        speedup::<3>(case, Family::Rods, 10_000)?,
        speedup::<4>(case, Family::Scattered, 100_000)?,
        speedup::<6>(case, Family::Dense, 1_000)?,
        speedup::<3>(case, Family::Front, 100_000)?,
        speedup::<4>(case, Family::Front, 10_000)?,
        speedup::<6>(case, Family::Front, 1_000)?,
    ];
    let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
    let what = format!("The geometric mean of these {} rows", ratios.len());
    case.row(what, Quantity::ratio(mean)).at_least(4.0);
    Ok(())
}

fn speedup<const D: usize>(case: &mut Case<'_>, family: Family, n: usize) -> Result<f64> {
    let n = case.size(n, n);
    let file = write::<D>(case, family, n)?;
    let [theirs, ours] = race([case.baseline().arg(&file), &mut volume(case, &file)])?;
    let what = format!("{} `{family}`, {D}D: baseline ÷ `kleebox`", thousands(n));
    assert_eq!(theirs.output, ours.output, "{what}");
    case.speedup(what, theirs.time, ours.time).at_least(1.5);
    Ok(theirs.time.value / ours.time.value)
}

fn floats(case: &mut Case<'_>) -> Result {
    let n = case.size(300_000, 1_000_000);
    let cubes = Family::Cubes.boxes::<3>(n, 1);
    let integers = case.file("integers.csv", to_csv(&cubes))?;
    let floats = case.file("floats.csv", to_csv(&to_floats(&cubes)))?;
    let [exact, rounded, long] = race([
        &mut volume(case, &integers),
        volume(case, &integers).arg("--float"),
        &mut volume(case, &floats),
    ])?;
    let what = |floats| format!("{} `cubes`: {floats} ÷ integers", thousands(n));
    case.ratio(what("`--float` on the same file"), rounded.time, exact.time).at_most(1.5);
    case.ratio(what("floats with 17 digits"), long.time, exact.time).at_most(1.5);
    Ok(())
}

fn scale(case: &mut Case<'_>) -> Result {
    let few = case.size(100_000, 1_000_000);
    let many = 10 * few;
    let files = [write::<3>(case, Family::Cubes, few)?, write::<3>(case, Family::Cubes, many)?];
    let [small, large] = race(files.map(|file| volume(case, &file)).each_mut())?;
    let what = format!("`cubes`: {} ÷ {}", thousands(many), thousands(few));
    case.ratio(what, large.time, small.time).at_most(13.0);
    let what = format!("{} `cubes`: peak resident memory for each box", thousands(many));
    case.row(what, large.memory.per(many)).at_most(150.0);
    Ok(())
}

fn groups(case: &mut Case<'_>) -> Result {
    const MEMBERS: usize = 8;
    let groups = case.size(100_000, 100_000);
    let plain = to_csv(&Family::Dense.boxes::<2>(MEMBERS * groups, 1));
    let (header, rows) = plain.split_once('\n').ok_or("a CSV file has a header")?;
    let mut text = format!("image,{header}\n");
    for (index, row) in rows.lines().enumerate() {
        writeln!(text, "{},{row}", index / MEMBERS)?;
    }
    let file = case.file("groups.csv", text)?;
    let [one, all] = race([
        volume(case, &file).args(["--by", "image", "--threads", "1"]),
        volume(case, &file).args(["--by", "image"]),
    ])?;
    assert!(one.output == all.output && all.output.lines().count() == groups + 1);
    let what = format!("`--by`, {} groups of {MEMBERS}: one thread ÷ all", thousands(groups));
    case.ratio(what, one.time, all.time);
    Ok(())
}

fn write<const D: usize>(case: &Case<'_>, family: Family, n: usize) -> Result<PathBuf> {
    case.file(&format!("{family}-{n}-{D}.csv"), to_csv(&family.boxes::<D>(n, 1)))
}

fn volume(case: &Case<'_>, file: &Path) -> Command {
    let mut command = case.kleebox();
    command.arg("volume").arg(file);
    command
}
