//! Runs the `console` blocks of the README and the docs.
//!
//! Each page starts in a folder that holds `docs/samples`. `$ cat NAME` makes a file that is not
//! there yet from the lines below it. Any other line with `kleebox` as a command must print the
//! lines below it, standard error included.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::run::{Folder, KLEEBOX};

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file())
}

/// Each command on a page, with the lines below it.
fn steps(page: &str) -> impl Iterator<Item = (&str, String)> {
    let blocks = page.split("```console").skip(1).filter_map(|rest| rest.split("\n```").next());
    blocks.flat_map(|block| block.split("\n$ ").skip(1)).map(|step| {
        let mut lines = step.lines();
        (lines.next().unwrap(), lines.flat_map(|line| [line, "\n"]).collect())
    })
}

fn shell(line: &str, folder: &Folder) -> String {
    let programs = Path::new(KLEEBOX).parent().unwrap().display();
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("exec 2>&1; {line}")).current_dir(&folder.0).stdin(Stdio::null());
    shell.env("PATH", format!("{programs}:{}", env::var("PATH").unwrap()));
    String::from_utf8(shell.output().unwrap().stdout).unwrap()
}

#[test]
fn the_docs_show_what_the_command_prints() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = files_in(&root).chain(files_in(&root.join("docs")));
    let mut checked = 0;
    for path in pages.filter(|path| path.extension().is_some_and(|it| it == "md")) {
        let mut folder = Folder::new();
        let samples = folder.0.join("docs/samples");
        fs::create_dir_all(&samples).unwrap();
        for sample in files_in(&root.join("docs/samples")) {
            fs::copy(&sample, samples.join(sample.file_name().unwrap())).unwrap();
        }
        for (line, below) in steps(&fs::read_to_string(&path).unwrap()) {
            match line.strip_prefix("cat ") {
                Some(name) if !name.contains(' ') && !folder.0.join(name).exists() => {
                    folder = folder.with(name, below);
                }
                _ if line.starts_with("kleebox ")
                    || line.starts_with("cat ")
                    || line.contains("| kleebox ") =>
                {
                    assert_eq!(shell(line, &folder), below, "{}: $ {line}", path.display());
                    checked += 1;
                }
                _ => {}
            }
        }
    }
    assert!(checked > 0, "no transcript was found");
}
