//! Installs the peers under the target folder, from the registries that Cargo and pip are set to.

use std::env;
use std::path::Path;
use std::process::Command;

use benches::{Result, repository};

const PYTHON_PINS: &str = include_str!("../../../../peers/requirements.txt");
const RUST_PINS: &str = include_str!("../../../../peers/Cargo.toml");

/// The package `name` and its pinned version.
pub(super) fn title(name: &str) -> String {
    let version = match pin(PYTHON_PINS, name) {
        Some(line) => line.split("==").nth(1),
        None => pin(RUST_PINS, name).and_then(|line| line.split('"').nth(1)?.strip_prefix('=')),
    };
    format!("{name} {}", version.expect("every peer is pinned"))
}

/// The command that runs the peer `name`, once it is installed in `folder`.
pub(super) fn install(name: &str, folder: &Path) -> Result<Command> {
    let sources = repository().join("benches/peers");
    let mut command = if let Some(requirement) = pin(PYTHON_PINS, name) {
        let environment = folder.join("python");
        let python = environment.join(if cfg!(windows) { "Scripts/python" } else { "bin/python" });
        let pip = || {
            let mut pip = Command::new(&python);
            pip.args(["-m", "pip", "--quiet", "--disable-pip-version-check"]);
            pip
        };
        // An interrupted run may have left an environment without pip.
        if succeed(pip().arg("--version")).is_err() {
            succeed(Command::new("python3").args(["-m", "venv", "--clear"]).arg(&environment))?;
        }
        succeed(pip().args(["install", "--only-binary=:all:", "numpy", requirement]))?;
        let mut script = Command::new(python);
        script.arg(sources.join("peers.py"));
        script
    } else {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo.args(["build", "--release", "--quiet", "--target-dir"]).arg(folder);
        succeed(cargo.current_dir(sources))?;
        Command::new(folder.join("release/peers"))
    };
    command.arg(name);
    Ok(command)
}

fn pin<'a>(pins: &'a str, name: &str) -> Option<&'a str> {
    pins.lines().find(|line| line.split([' ', '=']).next() == Some(name))
}

fn succeed(command: &mut Command) -> Result {
    let ended = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if ended.status.success() {
        return Ok(());
    }
    Err(format!("{command:?}: {}", String::from_utf8_lossy(&ended.stderr).trim()).into())
}
