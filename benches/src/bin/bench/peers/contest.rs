use std::path::Path;

use benches::{Case, Finished, Quantity, Result, run_once, thousands};
use box_core::Aabb;
use box_testkit::{Family, to_csv};

use super::install;

/// The peers compute in `f64`, and some of them subtract.
const TOLERANCE: f64 = 1e-9;

/// A peer that ran.
pub(super) struct Rival {
    pub(super) title: String,
    time: Quantity,
    pub(super) memory: Quantity,
}

/// An input, and its true volume.
pub(super) struct Contest {
    pub(super) input: String,
    pub(super) csv: String,
    pub(super) volume: f64,
}

impl Contest {
    pub(super) fn new<const D: usize>(family: Family, boxes: &[Aabb<i64, D>]) -> Result<Self> {
        let input = format!("{} `{family}`, {D}D", thousands(boxes.len()));
        Ok(Self { input, csv: to_csv(boxes), volume: klee_boxes::volume(boxes)?.to_f64() })
    }

    /// Runs the `peers` that can be installed, and returns them from the fastest to the slowest.
    pub(super) fn run(
        &self,
        case: &mut Case<'_>,
        peers: &[&str],
        mesh: Option<&Path>,
    ) -> Result<Vec<Rival>> {
        let file = case.file("contest.csv", &self.csv)?;
        let (mut rivals, mut confirmed) = (Vec::new(), false);
        for name in peers {
            let title = install::title(name);
            eprintln!("{title} on {}", self.input);
            let installed = install::install(name, &case.cache("peers"));
            let finished = installed.and_then(|mut peer| run_once(peer.arg(&file).args(mesh)));
            let Ok(Finished { output, memory, .. }) = finished.inspect_err(|e| eprintln!("{e}"))
            else {
                case.note(format!("Skipped {title} on {}: it did not install or run.", self.input));
                continue;
            };
            let (seconds, volume) = output.split_once(' ').ok_or("a peer prints two numbers")?;
            let error = (volume.parse::<f64>()? / self.volume - 1.0).abs();
            if error <= TOLERANCE {
                confirmed = true;
            } else {
                case.note(format!("{title} on {} is off by a relative {error:.1e}.", self.input));
            }
            rivals.push(Rival { title, time: Quantity::seconds(seconds.parse()?), memory });
        }
        if !confirmed && !rivals.is_empty() {
            return Err(format!("no peer finds our volume of {}", self.input).into());
        }
        rivals.sort_by(|a, b| a.time.value.total_cmp(&b.time.value));
        Ok(rivals)
    }

    /// States a row for each rival. A `target` is set against the fastest.
    pub(super) fn state(
        &self,
        case: &mut Case<'_>,
        rivals: &[Rival],
        (call, ours): (&str, Quantity),
        mut target: Option<f64>,
    ) {
        for rival in rivals {
            let what = format!("{}: {} ÷ `{call}`", self.input, rival.title);
            let row = case.speedup(what, rival.time, ours);
            if let Some(bound) = target.take() {
                row.at_least(bound);
            }
        }
    }
}
