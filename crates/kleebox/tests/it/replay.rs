use std::io::{BufRead, BufReader, Write};

use crate::run::{Folder, run};

#[track_caller]
fn check(flags: &str, log: &str, answers: &str) {
    run(&format!("replay - {flags}"), log).prints(&answers.replace(' ', "\n"));
}

#[test]
fn every_engine_keeps_the_volume_and_the_expected_volume() {
    for engine in ["auto", "overmars-yap", "local", "auto --float"] {
        let flags = format!("--engine {engine}");
        check(&flags, "op,id,start,end\nadd,a,0,5\nadd,b,2,10\nremove,a,,\n", "5 10 8");
        check(
            &flags,
            "op,id,xmin,ymin,xmax,ymax,p\nadd,a,0,0,4,4,0.5\nadd,b,2,2,6,6,1\nremove,a,,,,,\n",
            "8 22 16",
        );
    }
    check(
        "",
        "op,id,x,y,z,side\nadd,a,0,0,0,4194304\nremove,a\nadd,a,0,0,0,1\n",
        "73786976294838206464 0 1",
    );
    check("", "op,id,start,end\n", "");
}

#[test]
fn decimals_stay_exact_as_the_grid_changes() {
    let log = "op,id,x,w\nadd,a,5,1\nadd,b,0.7,0.1\nadd,c,0.8,0.025\nremove,a\nadd,d,0,1e-20\nremove,b\nremove,c\n";
    let outcome = run("replay -", log);
    let lines: Vec<_> = outcome.text().lines().collect();
    assert_eq!((&lines[..4], lines[6]), (&["1", "1.1", "1.125", "0.125"][..], "1e-20"));
    check(
        "",
        "op,id,start,end\nadd,a,0,1\nadd,b,5,18446744073709551615\nremove,a\n",
        "1 18446744073709551611 18446744073709551610",
    );
}

#[test]
fn covered_points() {
    let log =
        "op,id,start,end\nadd-point,a,2,\nadd,a,0,2\nadd-point,b,0.5,\nremove-point,a\nremove,a\n";
    check("--count", log, "0 1 2 1 0");
    check("--count --half-open", log, "0 0 1 1 0");
    check("--count --within 1,9", log, "0 1 1 0 0");
    check("", log, "0 2 2 2 0");
    check("--inclusive --within 1,9", log, "0 2 2 2 0");
    check("--within 5,9", log, "0 0 0 0 0");
    check(
        "--count",
        "op,id,start,end,p\nadd,a,0,2,0.5\nadd-point,b,1,,\nadd-point,c,1,,0.5\n",
        "0 0.5 0.75",
    );
    run("replay - --count --engine local", log).fails(2, "--count");
}

#[test]
fn an_unknown_or_repeated_id_names_its_row() {
    for (row, message) in [
        ("add,a,5,6", "found \"a\", expected a new id: the box of line 2 is still there"),
        ("remove,b", "found \"b\", expected the id of a box"),
        ("remove-point,a", "found \"a\", expected the id of a point"),
    ] {
        let outcome = run("replay -", format!("op,id,start,end\nadd,a,0,1\n{row}\n"));
        outcome.fails(1, &format!("line 3, column 2 (id): {message}"));
        assert_eq!(outcome.stdout, "1\n");
    }
}

#[test]
fn a_row_past_the_memory_budget_is_refused() {
    run("replay - --max-memory 0", "op,id,start,end\nadd,a,0,1\n")
        .fails(1, "line 2: this needs at least");
}

#[test]
fn each_answer_comes_before_the_next_row_is_awaited() {
    let folder = Folder::new();
    let mut child = folder.command("replay -").spawn().unwrap();
    let (mut rows, answers) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut answers = BufReader::new(answers).lines();
    writeln!(rows, "op,id,start,end").unwrap();
    for (row, answer) in [("add,a,0,5", "5"), ("add,b,2,10", "10"), ("remove,a", "8")] {
        writeln!(rows, "{row}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(rows);
    assert!(child.wait().unwrap().success());
}
