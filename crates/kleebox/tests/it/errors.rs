//! Exit statuses, messages and help.

use std::io::Write;

use crate::run::{Folder, run};

#[test]
fn bad_input_names_the_file_line_column_and_value() {
    for (row, message) in [
        ("0,0,NaN,1", "column 3 (xmax): found \"NaN\", expected a finite number"),
        ("5,0,4,1", "column 3 (xmax): the minimum 5 (xmin) exceeds the maximum 4"),
        ("0,0,1", "column 4 (ymax): the row \"0,0,1\" has 3 fields, expected 4"),
        ("0,one,1,1", "column 2 (ymin): found \"one\", expected a finite number"),
    ] {
        let folder = Folder::new().with("a.csv", format!("xmin,ymin,xmax,ymax\n0,0,1,1\n{row}\n"));
        let outcome = folder.run("volume a.csv", "");
        outcome.fails(1, &format!("error: a.csv, line 3, {message}"));
        assert_eq!(outcome.stdout, "");
    }
    run("volume missing.csv", "").fails(1, "missing.csv: cannot be read");
    run("volume .", "").fails(1, ".: cannot be read");
    run("volume -", "0,0,1e200,1e200\n").fails(1, "too large for a 64-bit float");
    run("volume - --within 0,1", "0,0,1,1\n").fails(1, "--within needs 4 numbers, not 2");
}

#[test]
fn bad_usage_exits_with_2() {
    for (arguments, message) in [
        ("", "Usage"),
        ("volume", "<FILE>"),
        ("volume - --engine magic", "cut, sweep, cells"),
        ("volume - --threads 0", "from 1 to"),
        ("volume - --side -1", "0 or more"),
        ("volume - --side 1 --reference 1,1", "cannot be used with"),
        ("volume - --within 0,0,1", "minima and as many maxima"),
        ("volume - --within 0,5,1,4", "the minimum 5 exceeds the maximum 4"),
        ("volume - --within 0,x", "found \"x\""),
        ("compare - -", "only once"),
    ] {
        run(arguments, "").fails(2, message);
    }
}

#[test]
fn notes_go_to_standard_error_and_a_clean_file_has_none() {
    assert!(run("volume -", "0,1\n").stderr.starts_with("note: standard input: no header"));
    assert!(run("volume -", "start,end\n0,1e30\n").stderr.contains("read as floats"));
    assert_eq!(run("volume -", "start,end\n0,1\n").stderr, "");
}

#[test]
fn a_closed_pipe_makes_no_noise() {
    let folder = Folder::new();
    let mut child = folder.command("contributions -").spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"start,end\n0,1\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn every_subcommand_has_an_example_and_completions() {
    let (help, script) = (run("--help", ""), run("completions bash", ""));
    let listed = help.text().lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<_> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"volume"));
    for name in names.into_iter().filter(|&name| name != "help") {
        let help = run(&format!("{name} --help"), "");
        let examples = help.text().split_once("Examples:").unwrap().1;
        assert!(examples.contains(&format!("kleebox {name} ")) && script.text().contains(name));
    }
    for shell in ["zsh", "fish", "powershell", "elvish"] {
        assert!(run(&format!("completions {shell}"), "").text().contains("inclusive"));
    }
}
