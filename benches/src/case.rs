use std::fmt::Display;
use std::fs;
use std::hint::black_box;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use box_core::Aabb;

use crate::quantity::Unit;
use crate::record::Record;
use crate::settings::{Scale, Settings};
use crate::{Plot, Quantity, Result, Row, race, thousands, timing};

/// One experiment: it chooses sizes, measures, and states rows.
#[derive(Debug)]
pub struct Case<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) record: Record,
}

/// Sizes.
impl Case<'_> {
    /// `usual`, or `full` under `--full`. `--smoke` shrinks it.
    pub fn size(&self, usual: usize, full: usize) -> usize {
        match self.settings.scale {
            Scale::Smoke => usual.min(4 * usual.isqrt()),
            Scale::Usual => usual,
            Scale::Full => full,
        }
    }

    /// The `usual` sizes, followed under `--full` by the `larger` ones.
    pub fn sizes(&self, usual: &[usize], larger: &[usize]) -> Vec<usize> {
        let larger = if self.is_full() { larger } else { &[] };
        usual.iter().chain(larger).map(|&n| self.size(n, n)).collect()
    }

    /// Whether `--full` was given.
    pub fn is_full(&self) -> bool {
        self.settings.scale == Scale::Full
    }
}

/// Measurements. The `label` names one in criterion's output.
impl Case<'_> {
    /// The median time of one call of `routine`.
    pub fn time<R>(&self, label: impl Display, mut routine: impl FnMut() -> R) -> Quantity {
        timing::median(self, &label, &mut |calls| {
            let start = Instant::now();
            (0..calls).for_each(|_| drop(black_box(routine())));
            start.elapsed()
        })
    }

    /// As [`time`](Self::time), on a fresh input from `setup`, which is not timed. Neither is the
    /// drop of what `routine` returns.
    pub fn time_with<I, R>(
        &self,
        label: impl Display,
        mut setup: impl FnMut() -> I,
        mut routine: impl FnMut(I) -> R,
    ) -> Quantity {
        let mut once = |_| {
            let input = black_box(setup());
            let start = Instant::now();
            let _output = black_box(routine(input));
            start.elapsed()
        };
        timing::median(self, &label, &mut |calls| (0..calls).map(&mut once).sum())
    }

    /// The time of the baseline's whole process on `boxes`, and the volume that it prints.
    ///
    /// # Errors
    /// If the program fails.
    pub fn time_baseline<const D: usize>(
        &self,
        boxes: &[Aabb<i64, D>],
    ) -> Result<(Quantity, String)> {
        let file = self.file("baseline.csv", box_testkit::to_csv(boxes))?;
        let [finished] = race([self.baseline().arg(file)])?;
        Ok((finished.time, finished.output))
    }

    /// The program that speed targets are ratios to. It takes the path of a CSV file.
    pub fn baseline(&self) -> Command {
        Command::new(self.settings.baseline.clone().unwrap_or(self.settings.program("baseline")))
    }

    /// The `kleebox` command, which is built for the areas `kleebox` and `peers`.
    pub fn kleebox(&self) -> Command {
        Command::new(self.settings.program("kleebox"))
    }

    /// A folder that lasts from run to run.
    pub fn cache(&self, name: &str) -> PathBuf {
        self.settings.target.join(name)
    }

    /// The path of a file that is removed when the case ends.
    pub fn path(&self, name: &str) -> PathBuf {
        self.settings.scratch().join(name)
    }

    /// Writes `contents` to such a [path](Self::path).
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn file(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<PathBuf> {
        fs::write(self.path(name), contents)?;
        Ok(self.path(name))
    }
}

/// Rows. `what` is a line of Markdown that names the input, its size and the figure.
impl Case<'_> {
    /// States a figure as it was measured.
    pub fn row(&mut self, what: impl ToString, figure: Quantity) -> &mut Row {
        self.derived(what.to_string(), figure, String::new())
    }

    /// States `above` ÷ `below`.
    pub fn ratio(&mut self, what: impl ToString, above: Quantity, below: Quantity) -> &mut Row {
        let figure = Quantity::ratio(above.value / below.value);
        self.derived(what.to_string(), figure, format!("{above} ÷ {below}"))
    }

    /// States `theirs` ÷ `ours`, against another method. Below 1, the row is listed as lost.
    pub fn speedup(&mut self, what: impl ToString, theirs: Quantity, ours: Quantity) -> &mut Row {
        let row = self.ratio(what, theirs, ours);
        row.is_contest = true;
        row
    }

    /// States the exponent k of the power n^k that fits `points` best.
    pub fn exponent(&mut self, what: impl ToString, points: &[(usize, Quantity)]) -> &mut Row {
        let figure = Quantity { value: slope(points), unit: Unit::Exponent };
        self.derived(what.to_string(), figure, span(points))
    }

    /// States the largest of the later `points` ÷ the first, which is at most 1 if they do not grow.
    pub fn growth(&mut self, what: impl ToString, points: &[(usize, Quantity)]) -> &mut Row {
        let largest = points[1..].iter().map(|point| point.1.value).fold(0.0, f64::max);
        self.derived(what.to_string(), Quantity::ratio(largest / points[0].1.value), span(points))
    }

    /// Starts a plot for the performance page.
    pub fn plot(&mut self, title: impl ToString, x_label: &str) -> &mut Plot {
        let plot = Plot { title: title.to_string(), x_label: x_label.into(), curves: Vec::new() };
        self.record.plots.push_mut(plot)
    }

    /// Adds a sentence under the table, such as what was skipped.
    pub fn note(&mut self, text: impl ToString) {
        self.record.notes.push(text.to_string());
    }

    fn derived(&mut self, what: String, figure: Quantity, source: String) -> &mut Row {
        self.record.rows.push_mut(Row { what, figure, source, target: None, is_contest: false })
    }
}

/// The least-squares slope on logarithmic axes.
fn slope(points: &[(usize, Quantity)]) -> f64 {
    let logs = || points.iter().map(|(n, y)| ((*n as f64).ln(), y.value.ln()));
    let mean_x = logs().map(|(x, _)| x).sum::<f64>() / points.len() as f64;
    let covariance: f64 = logs().map(|(x, y)| (x - mean_x) * y).sum();
    covariance / logs().map(|(x, _)| (x - mean_x).powi(2)).sum::<f64>()
}

fn span(points: &[(usize, Quantity)]) -> String {
    let at = |(n, y): (usize, Quantity)| format!("{y} at {}", thousands(n));
    format!("{}; {}", at(points[0]), at(points[points.len() - 1]))
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::{Quantity, slope};

    #[test]
    fn the_slope_of_a_power_is_its_exponent() {
        let points = [10, 300, 5000].map(|n| (n, Quantity::seconds(3e-6 * (n as f64).powf(1.5))));
        assert_relative_eq!(slope(&points), 1.5, epsilon = 1e-12);
    }
}
