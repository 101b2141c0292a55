use crate::run::{Folder, run};

const TWO: &str = "xmin,ymin,xmax,ymax,p\n0,0,4,4,0.5\n2,2,6,6,25%\n";

#[test]
fn the_expected_volume() {
    for flag in ["", "--float"] {
        run(&format!("expected - {flag}"), TWO).prints("11.5");
    }
    run("expected - --within 2,2,4,4.5", TWO).prints("2.75");
    run("expected -", "").prints("0");
    run("expected -", "chrom,start,end,p\n1,0,10,0.5\n2,0,10,0.1\n").prints("6");
    Folder::new().with("sure.csv", "0,0,4,4\n").run("expected sure.csv -", TWO).prints("19");
    run("expected -", "start,end,p\n0,1,1.5\n").fails(1, "line 2, column 3 (p): found \"1.5\"");
}

#[test]
fn boxes_without_probabilities_are_certain() {
    let outcome = run("expected -", "0,0,0,4194304,4194304,4194304\n");
    outcome.prints("73786976294838206464");
    assert!(outcome.stderr.contains("every box is certain"));
}

#[test]
fn coco_scores_by_image() {
    let file = r#"[{"image_id":2,"bbox":[0.7,0,0.1,3],"score":0.5},{"image_id":1,"bbox":[0,0,2,2],"score":0.1}]"#;
    run("expected - --by image_id", file).prints("image_id,expected_volume\n2,0.15\n1,0.4");
}

#[test]
fn an_exact_tail_counts_its_threshold_in() {
    for (volume, probability) in [
        ("0", "1"),
        ("1e-999999999", "0.625"),
        ("16", "0.625"),
        ("16.001", "0.125"),
        ("2.8e1", "0.125"),
        ("1e300", "0"),
    ] {
        run(&format!("expected - --at-least {volume}"), TWO).prints(probability);
    }
    let touching = "g,x,w,p\na,0.7,0.1,0.5\na,0.8,0.2,0.5\n";
    run("expected - --at-least 0.3", touching).prints("0.25");
    run("expected - --at-least 0.30000000000000000001", touching).prints("0");
    run("expected - --at-least 0.3 --by g", touching).prints("g,probability,low,high\na,0.25,,");
    assert_eq!(run("expected - --at-least 0.3 --json", touching).json()["method"], "exact");
    run("expected - --at-least -1", TWO).fails(2, "0 or more");
}

#[test]
fn a_sampled_tail_has_an_interval_and_follows_its_seed() {
    // By symmetry, more than half of 61 fair coins come up with probability 1/2.
    let file = (0..61).fold("x,w,p\n".to_owned(), |file, at| file + &format!("{at},1,0.5\n"));
    let line = |flags: &str| {
        run(&format!("expected - --at-least 31 --samples 2000 {flags}"), &file).text().to_owned()
    };
    let first = line("--seed 1");
    let numbers: Vec<f64> = first.split(' ').map(|it| it.parse().unwrap()).collect();
    let [probability, low, high] = numbers[..] else { panic!("{first}") };
    assert!(low < probability && probability < high && (probability - 0.5).abs() < 0.05, "{first}");
    assert_eq!(line("--seed 1 --threads 1"), first);
    assert_ne!(line("--seed 2"), first);
}
