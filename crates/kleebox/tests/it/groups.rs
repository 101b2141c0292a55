use serde_json::json;

use crate::run::{Folder, run};

const FILE: &str = "image,start,end\nb,0,4\na,0,1\nb,2,6\n";

#[test]
fn groups_come_in_the_order_in_which_they_appear() {
    run("volume - --by image", FILE).prints("image,volume\nb,6\na,1");
    run("volume - --by image", "image,start,end\n").prints("image,volume");
    run("volume - --by chrom", "chr2\t0\t5\nchr1\t0\t9\n").prints("chrom,volume\nchr2,5\nchr1,9");
    run("contributions - --by image", FILE)
        .prints("image,start,end,contribution\nb,0,4,2\na,0,1,1\nb,2,6,2");
}

#[test]
fn groups_as_json_lines() {
    let outcome = run("volume - --by image --json", FILE);
    let lines: Vec<serde_json::Value> =
        outcome.text().lines().map(|it| it.parse().unwrap()).collect();
    let found: Vec<_> =
        lines.iter().map(|line| json!([line["image"], line["volume"], line["boxes"]])).collect();
    assert_eq!(found, [json!(["b", 6, 2]), json!(["a", 1, 1])]);
}

#[test]
fn a_group_may_be_in_only_one_of_two_files() {
    Folder::new().with("a.csv", FILE).run("compare a.csv - --by image", "image,x,w\nc,0,2\nb,3,3\n").prints(
        "image,a,b,union,intersection,a_only,b_only,jaccard\nb,6,3,6,3,3,0,0.5\na,1,0,1,0,1,0,0\nc,0,2,2,0,0,2,0",
    );
}

#[test]
fn a_hundred_thousand_groups() {
    let labels = || (0..100_000).map(|index| index * 7919 % 100_003);
    let rows: String = [0, 1]
        .iter()
        .flat_map(|at| labels().map(move |it| format!("{it},{at},{}\n", it + 1)))
        .collect();
    let expected: String = labels().map(|label| format!("\n{label},{}", label + 1)).collect();
    assert!(
        run("volume - --by id", format!("id,start,end\n{rows}")).text()
            == format!("id,volume{expected}")
    );
}

#[test]
fn labels_stay_text() {
    for (label, cell) in [
        ("=1+1", "'=1+1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("-2+3", "'-2+3"),
        ("-2", "-2"),
        ("a;=1", "\"a;=1\""),
        ("say \"a,b\"\n\\", "\"say \"\"a,b\"\"\n\\\""),
    ] {
        let file = json!([{"name": label, "start": 0, "end": 1}]).to_string();
        run("volume - --by name", &file).prints(&format!("name,volume\n{cell},1"));
        assert_eq!(run("volume - --by name --json", &file).json()["name"], label);
    }
}
