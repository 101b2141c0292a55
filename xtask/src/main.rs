//! Builds as much as a chore needs, and starts it. `cargo xtask` lists the chores.

use std::env;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

const USAGE: &str = "\
Usage: cargo xtask oracle [FILTER] [OPTIONS]   Check every engine against brute force
       cargo xtask bench [FILTER] [OPTIONS]    Measure every target

A FILTER that starts with the name of a crate, as `klee-boxes/volume` does, builds only that crate.
With --no-run, a chore is only built. With --help, it lists its other options.";

fn main() -> ExitCode {
    let mut arguments: Vec<String> = env::args().skip(1).collect();
    let chore = match arguments.first().map(String::as_str) {
        Some("oracle") => oracle,
        Some("bench") => bench,
        Some("help" | "-h" | "--help") => {
            println!("{USAGE}");
            return ExitCode::SUCCESS;
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let only_build = arguments.extract_if(.., |argument| argument == "--no-run").count() > 0;
    let (build, program) = chore(&arguments[1..]);
    let mut steps = vec![build];
    if !only_build {
        steps.push(Command::new(program));
        steps[1].args(&arguments[1..]);
    }
    run_all(steps).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

/// The oracle keeps the debug assertions and overflow checks of the `dev` profile.
fn oracle(arguments: &[String]) -> (Command, PathBuf) {
    let mut build = cargo_build(&["--package", "xtask", "--bin", "oracle", "--features", "oracle"]);
    match area(arguments, "xtask/src/bin/oracle") {
        Some(area) => build.args(["--features", area]),
        None => build.arg("--all-features"),
    };
    (build, built("debug/oracle"))
}

/// One call of Cargo builds the benchmarks and the command, so that they share the engines.
fn bench(arguments: &[String]) -> (Command, PathBuf) {
    let mut build = cargo_build(&["--release", "--package", "benches", "--bins"]);
    let area = area(arguments, "benches/src/bin/bench");
    match area {
        Some(area) => build.args(["--features", &format!("benches/{area}")]),
        None => build.arg("--all-features"),
    };
    if matches!(area, None | Some("kleebox" | "peers")) {
        build.args(["--package", "kleebox"]);
    }
    (build, built("release/bench"))
}

/// The crate that the filter starts with, if `folder` has a module for it.
fn area<'a>(arguments: &'a [String], folder: &str) -> Option<&'a str> {
    let area = arguments.first()?.split('/').next()?;
    let module = root().join(folder).join(area.replace('-', "_"));
    let exists = module.with_extension("rs").is_file() || module.join("mod.rs").is_file();
    (exists && !area.contains(['_', '.']) && area != "main").then_some(area)
}

fn cargo_build(arguments: &[&str]) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.arg("build").arg("--manifest-path").arg(root().join("Cargo.toml")).args(arguments);
    cargo
}

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// A program in the target folder that holds this one.
fn built(program: &str) -> PathBuf {
    let launcher = env::current_exe().expect("a running program has a path");
    launcher.ancestors().nth(2).expect("Cargo builds into a profile's folder").join(program)
}

fn run_all(steps: Vec<Command>) -> io::Result<ExitCode> {
    for mut step in steps {
        let status = step.status()?;
        match status.code() {
            Some(0) => {}
            Some(code) => return Ok(ExitCode::from(code as u8)),
            None => return Err(io::Error::other(format!("{step:?} ended with {status}"))),
        }
    }
    Ok(ExitCode::SUCCESS)
}
