//! Writes the performance page from the stored results.
//!
//! Each area's results lie in one file under `benches/results`. A run replaces only the cases that
//! it measured, so one area can be measured again without the rest.

mod page;
mod plot;
mod store;

use std::fs;
use std::path::Path;

pub(crate) use self::store::{Provenance, merge};
use crate::Result;

/// Rewrites `docs/performance.md` and its plots under `root`.
pub(crate) fn write_page(root: &Path) -> Result {
    let page = page::render(&|area| store::load(root, area))?;
    let plots = root.join("docs").join(page::PLOT_FOLDER);
    fs::create_dir_all(&plots)?;
    for old in fs::read_dir(&plots)? {
        let old = old?.path();
        if old.extension().is_some_and(|extension| extension == "svg") {
            fs::remove_file(old)?;
        }
    }
    for (name, svg) in page.plots {
        fs::write(plots.join(name), svg)?;
    }
    Ok(fs::write(root.join("docs/performance.md"), page.text)?)
}
