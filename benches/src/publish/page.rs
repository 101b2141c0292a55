//! Fills in `page.md`. A line `{AREA}` stands for that area's results.

use super::store::Stored;
use crate::table::table;
use crate::{Result, Row};

const TEMPLATE: &str = include_str!("page.md");

/// Beside the page.
pub(super) const PLOT_FOLDER: &str = "performance";

#[derive(Default)]
pub(super) struct Page {
    pub(super) text: String,
    /// The name and the contents of each SVG file.
    pub(super) plots: Vec<(String, String)>,
}

pub(super) fn render(load: &dyn Fn(&str) -> Result<Vec<Stored>>) -> Result<Page> {
    let (mut page, mut all) = (Page::default(), Vec::new());
    for line in TEMPLATE.lines() {
        match line.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
            Some(area) => {
                let cases = load(area)?;
                page.add_area(area, &cases)?;
                all.extend(cases);
            }
            None => page.text += &format!("{line}\n"),
        }
    }
    let targets = rows(&all).filter_map(|(_, row)| row.is_met());
    let tally = format!("{} of {}", targets.clone().filter(|&met| met).count(), targets.count());
    let missed = selection(&all, |row| row.is_met() == Some(false));
    let lost = selection(&all, |row| row.is_contest && row.figure.value < 1.0);
    page.text =
        page.text.replace("$MET", &tally).replace("$MISSED", &missed).replace("$LOST", &lost);
    Ok(page)
}

impl Page {
    fn add_area(&mut self, area: &str, cases: &[Stored]) -> Result {
        if cases.is_empty() {
            self.text += &format!("Not measured. Run `cargo xtask bench {area} --publish`.\n");
            return Ok(());
        }
        let short = |name| str::split_once(name, '/').map_or(name, |(_, case)| case);
        self.text += &table(rows(cases).map(|(name, row)| (short(name), row)));
        for Stored { record, .. } in cases {
            record.notes.iter().for_each(|note| self.text += &format!("\n{note}\n"));
            for (number, plot) in (1..).zip(&record.plots) {
                let stem = record.name.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
                let name = format!("{stem}-{number}.svg");
                self.text += &format!("\n![{}]({PLOT_FOLDER}/{name})\n", plot.title);
                self.plots.push((name, super::plot::draw(plot)?));
            }
        }
        for (index, Stored { run, .. }) in cases.iter().enumerate() {
            if cases[..index].iter().any(|earlier| earlier.run == *run) {
                continue;
            }
            let same = cases.iter().filter(|case| case.run == *run);
            let names: Vec<_> = same.map(|case| short(&case.record.name)).collect();
            let which = match names.len() == cases.len() {
                true => "Measured".into(),
                false => format!("Cases {}: measured", names.join(", ")),
            };
            let (command, hardware, threads) = (&run.command, &run.hardware, run.threads);
            self.text += &format!("\n{which} by `{command}` on {hardware}; {threads} threads.\n");
        }
        Ok(())
    }
}

fn rows(cases: &[Stored]) -> impl Iterator<Item = (&str, &Row)> + Clone {
    cases.iter().flat_map(|case| case.record.named_rows())
}

fn selection(cases: &[Stored], wanted: impl Fn(&Row) -> bool) -> String {
    let chosen: Vec<_> = rows(cases).filter(|(_, row)| wanted(row)).collect();
    if chosen.is_empty() { "None.".into() } else { table(chosen).trim_end().into() }
}

#[cfg(test)]
mod tests {
    use super::{Stored, render};
    use crate::publish::Provenance;
    use crate::record::Record;
    use crate::settings::Settings;
    use crate::{Case, Quantity};

    #[test]
    fn a_lost_row_is_listed_as_missed_and_as_lost() {
        let record = Record { name: "peers/toy".into(), ..Record::default() };
        let mut case = Case { settings: &Settings::default(), record };
        let [fast, slow] = [1.0, 4.0].map(Quantity::seconds);
        case.speedup("a loss", fast, slow).at_least(1.0);
        case.speedup("a win", slow, fast).at_least(1.0);
        case.plot("Time & size", "n").curve("ours", &[(10, fast), (100, slow)]);
        let stored = Stored { run: Provenance::default(), record: case.record };
        let load = |area: &str| Ok(Vec::from_iter((area == "peers").then(|| stored.clone())));

        let page = render(&load).unwrap();
        let count = |text| page.text.matches(text).count();
        assert_eq!([count("a loss"), count("a win"), count("1 of 2"), count("$")], [3, 1, 1, 0]);
        assert_eq!(count("(performance/peers-toy-1.svg)"), 1);
        assert!(page.plots[0].1.contains("Time &amp; size"));
    }
}
