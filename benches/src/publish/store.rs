use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use serde::{Deserialize, Serialize};

use crate::Result;
use crate::record::Record;

/// How and where a case was measured.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Provenance {
    pub(super) command: String,
    pub(super) hardware: String,
    pub(super) threads: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Stored {
    pub(super) run: Provenance,
    #[serde(flatten)]
    pub(super) record: Record,
}

impl Provenance {
    pub(crate) fn of_this_machine(command: String) -> Self {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let processor =
            field("/proc/cpuinfo", "model name").unwrap_or("An unnamed processor".into());
        let mut hardware =
            format!("{processor}, {} {}, {cores} cores", env::consts::ARCH, env::consts::OS);
        let kibibytes = field("/proc/meminfo", "MemTotal");
        if let Some(size) = kibibytes.and_then(|k| k.strip_suffix(" kB")?.parse::<f64>().ok()) {
            hardware += &format!(", {:.0} GiB", size / f64::from(1 << 20));
        }
        Self { command, hardware, threads: box_core::parallel::threads() }
    }
}

/// The value on the first line of `file` that reads `name: value`.
fn field(file: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| Some(line.strip_prefix(name)?.split_once(':')?.1.trim().into()))
}

fn path(root: &Path, area: &str) -> PathBuf {
    root.join(format!("benches/results/{area}.json"))
}

pub(super) fn load(root: &Path, area: &str) -> Result<Vec<Stored>> {
    let path = path(root, area);
    match fs::read(&path) {
        Ok(bytes) => Ok(serde_json::from_slice(&bytes).map_err(|e| format!("{path:?}: {e}"))?),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        Err(error) => Err(error.into()),
    }
}

/// Stores the `fresh` records of an area. Of the old ones, those stay that are still `declared` and
/// were not measured again.
pub(crate) fn merge(
    root: &Path,
    area: &str,
    declared: &[String],
    fresh: &[Record],
    run: &Provenance,
) -> Result {
    let fresh = fresh.iter().map(|record| Stored { run: run.clone(), record: record.clone() });
    let newest_first: Vec<_> = fresh.chain(load(root, area)?).collect();
    let newest = |name: &String| newest_first.iter().find(|stored| stored.record.name == *name);
    let lines = declared.iter().filter_map(newest).map(serde_json::to_string);
    let lines = lines.collect::<serde_json::Result<Vec<_>>>()?;
    fs::create_dir_all(path(root, area).with_file_name(""))?;
    Ok(fs::write(path(root, area), format!("[\n{}\n]\n", lines.join(",\n")))?)
}

#[cfg(test)]
mod tests {
    use super::{Provenance, Record, load, merge};

    #[test]
    fn a_later_run_replaces_only_its_own_cases() {
        let root = std::env::temp_dir().join(format!("kleebox-results-{}", std::process::id()));
        let store = |command: &str, declared: [&str; 3], measured: &[&str]| {
            let record = |name: &&str| Record { name: name.to_string(), ..Record::default() };
            let fresh: Vec<_> = measured.iter().map(record).collect();
            let run = Provenance { command: command.into(), ..Provenance::default() };
            merge(&root, "toy", &declared.map(String::from), &fresh, &run).unwrap();
        };
        store("first", ["a", "b", "dropped"], &["a", "b", "dropped"]);
        store("second", ["new", "a", "b"], &["new", "b"]);
        let stored = load(&root, "toy").unwrap();
        std::fs::remove_dir_all(root).unwrap();
        let origins: Vec<_> = stored.iter().map(|s| (&*s.record.name, &*s.run.command)).collect();
        assert_eq!(origins, [("new", "second"), ("a", "first"), ("b", "second")]);
    }
}
