//! `compare` and `contributions`.

use serde_json::json;

use crate::run::{Folder, run};

#[test]
fn compare_gives_all_seven_numbers() {
    let folder = Folder::new().with("a.csv", "x,y,w,h\n0,0,2,2\n").with("none.csv", "");
    assert_eq!(
        folder.run("compare a.csv - --json", "1,0,4,1.5\n").json(),
        json!({"a": 4, "b": 4.5, "union": 7, "intersection": 1.5, "a_only": 2.5, "b_only": 3,
               "jaccard": 1.5 / 7.0, "exact": true})
    );
    assert_eq!(folder.run("compare a.csv a.csv --json --within 0,0,1,1", "").json()["union"], 1);
    assert_eq!(folder.run("compare none.csv a.csv --json", "").json()["b_only"], 4);
    assert_eq!(folder.run("compare none.csv none.csv --json", "").json()["jaccard"], json!(null));
}

#[test]
fn compare_matches_chromosomes_by_name() {
    let folder = Folder::new().with("a.bed", "chr1\t0\t10\nchr2\t0\t4\n");
    assert_eq!(folder.run("compare a.bed - --json", "chr2\t0\t10\n").json()["intersection"], 4);
    folder.run("compare a.bed -", "0,10\n").fails(1, "only one of the two has chromosomes");
}

#[test]
fn a_rule_hidden_by_two_others_contributes_nothing() {
    let file =
        "rule,x1,y1,x2,y2\nlow,0,1,127,1024\nhigh,128,1,255,1024\n\"web, tls\",100,443,200,443\n";
    run("contributions - --inclusive", file).prints(
        "rule,x1,y1,x2,y2,contribution\nlow,0,1,127,1024,131044\nhigh,128,1,255,1024,130999\n\
         \"web, tls\",100,443,200,443,0",
    );
}

#[test]
fn contributions_keep_every_row() {
    let file = "0.5,1.5,2.5\n2.5,0.5,1.5\n5,0,0\n";
    run("contributions - --reference 4,4,4", file)
        .prints("0.5,1.5,2.5,7.5\n2.5,0.5,1.5,7.5\n5,0,0,0");
    let answer = run("contributions - --json --within 0,5", "9,10\n0,3\n2,9\n").json();
    assert_eq!(answer["contributions"], json!([0, 2, 2]));
    run("contributions -", "start,end\n").prints("start,end,contribution");
    run("contributions -", "").prints("");
}
