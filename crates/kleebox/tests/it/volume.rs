use box_testkit::{Family, to_csv, to_floats};
use serde_json::json;

use crate::run::{Folder, run};

#[test]
fn inputs_that_trip_other_tools() {
    for (flags, file, volume) in [
        ("", "0,0,4,4\n1,1,5,5\n2,2,6,6\n", "30"),
        ("", "0,0,0,4194304,4194304,4194304\n", "73786976294838206464"),
        ("--within 0,0,8,10", "0,0,6,5\n4,3,10,8\n", "46"),
        ("", "0,0,2,2\n2,2,4,4\n", "8"),
        ("--inclusive", "0,0,2,2\n2,2,4,4\n", "17"),
        ("", "x,y,z,w,h,d\n0,0,0.7,1,1,0.1\n0,0,0.8,1,1,0.2\n", "0.3"),
        ("", "0,0,0,2,2,1\n0,0,2,2,2,3\n0,0,1,1,1,2\n1,1,1,2,2,2\n", "10"),
        ("--inclusive", "0,1,127,1024\n128,1,255,1024\n100,443,200,443\n", "262144"),
        ("--reference 4,4,4", "0.5,1.5,2.5\n2.5,0.5,1.5\n", "20.625"),
        ("", "chr1\t0\t10\nchr1\t5\t15\nchr2\t0\t10\n", "25"),
    ] {
        for engine in ["auto", "cut", "cut --float"] {
            if !(engine.ends_with("float") && (volume == "0.3" || volume.len() > 17)) {
                run(&format!("volume - {flags} --engine {engine}"), file).prints(volume);
            }
        }
    }
}

#[test]
fn voxels_around_a_cavity() {
    let corners =
        (0..27).filter(|&at| at != 13).map(|at| format!("{} {} {}\n", at / 9, at / 3 % 3, at % 3));
    let file: String = corners.collect();
    run("volume - --side 1", &file).prints("26");
    run("volume - --side 1 --engine cells", &file).prints("26");
}

#[test]
fn project_euler_212() {
    let cuboids = Family::Euler212.boxes::<3>(50_000, 0);
    run("volume -", to_csv(&cuboids[..100])).prints("723581599");
    run("volume -", to_csv(&cuboids)).prints("328968937309");
}

#[test]
fn every_dimension_in_both_number_types() {
    for dimension in 1..=8 {
        let row = |min, max| [vec![min; dimension], vec![max; dimension]].concat().join(",");
        let file = format!("{}\n{}\n", row("0", "2"), row("1", "3"));
        for flag in ["", "--float"] {
            let answer = run(&format!("volume - --json {flag}"), &file).json();
            assert_eq!(answer["volume"], (2 << dimension) - 1);
            assert_eq!(answer["sum"], 2 << dimension);
            assert_eq!((&answer["boxes"], &answer["dimension"]), (&json!(2), &json!(dimension)));
            assert_eq!(answer["exact"], flag.is_empty());
        }
    }
    let widest = [["0"; 8], ["1000000"; 8]].concat().join(",");
    run("volume -", widest).prints(&format!("1{}", "0".repeat(48)));
}

#[test]
fn decimals_print_at_most_seventeen_digits() {
    let file = "0,0,1.123456789,1.987654321\n";
    run("volume -", file).prints("2.2330437411126353");
    assert_eq!(run("volume - --json", file).json()["exact_volume"], "2.233043741112635269");
}

#[test]
fn a_window_gives_its_fraction() {
    let answer = run("volume - --within 0,0,8,10 --json", "0,0,6,5\n4,3,10,8\n").json();
    assert_eq!((&answer["volume"], &answer["fraction"]), (&json!(46), &json!(0.575)));
    run("volume - --within -1.5,0.25", "-4,4\n").prints("1.75");
    run("volume - --within 0,9 --inclusive", "5,20\n").prints("5");
    let genes = run("volume - --within 0,20 --json", "chr1\t0\t10\nchr2\t15\t30\n").json();
    assert_eq!((&genes["volume"], &genes["fraction"]), (&json!(15), &json!(0.375)));
}

#[test]
fn files_of_any_formats_are_one_set() {
    let folder = Folder::new()
        .with("a.csv", "x,y,w,h\n0,0,4,4\n")
        .with("b.json", r#"[{"bbox":[3.5,0,1,1]}]"#)
        .with("empty.csv", "");
    folder.run("volume empty.csv a.csv b.json -", "10,10,11,11\n").prints("17.5");
    folder.run("volume empty.csv", "").prints("0");
    folder
        .run("volume a.csv -", "0,1\n")
        .fails(1, "does not go with a.csv: found 1 dimensions, expected 2");
}

#[test]
fn a_forced_engine_is_used_or_says_why_not() {
    let (flat, solid) = ("0,0,4,4\n1,1,5,5\n", "0,0,0,4,4,4\n1,1,1,5,5,6\n");
    for (engine, file, volume) in [("cut", flat, 23), ("sweep", flat, 23), ("cells", solid, 117)] {
        let answer = run(&format!("volume - --json --engine {engine}"), file).json();
        assert_eq!((&answer["volume"], &answer["engine"]), (&json!(volume), &json!(engine)));
    }
    run("volume - --engine sweep", solid).fails(1, "the sweep engine cannot take this input");
    run("volume - --engine cells", flat).fails(1, "it needs 3 dimensions");
    run("volume - --engine cells --side 40 --within 0,0,0,50,50,1", "0,0,0\n20,20,0\n")
        .prints("2100");
    let thin = format!("{solid}\n0,0,0,1,1,20\n");
    run("volume - --engine cells", &thin).fails(1, "line 4: box 2 has the aspect ratio 20");
    run("volume - --engine cells --max-aspect-ratio 20", &thin).prints("133");
}

#[test]
fn threads_do_not_change_a_bit() {
    let file = to_csv(&to_floats(&Family::Scattered.boxes::<3>(10_000, 1)));
    run("volume - --threads 3", &file).prints(run("volume - --threads 1", &file).text());
}
