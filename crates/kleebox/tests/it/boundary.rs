use std::fs;
use std::path::Path;

use box_testkit::{Family, to_csv};
use serde_json::{Value, json};

use crate::run::{Folder, run};

const HEADER_2D: &str = "xmin,ymin,xmax,ymax\n";
const HEADER_3D: &str = "xmin,ymin,zmin,xmax,ymax,zmax\n";

/// Runs `boundary` with `flags`, and compares the keys of `expected`.
#[track_caller]
fn check(flags: &str, input: &str, expected: &Value) {
    let found = run(&format!("boundary - --json {flags}"), input).json();
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key} of {input} with {flags:?}");
    }
}

#[track_caller]
fn check_both_engines(flags: &str, input: &str, expected: &Value) {
    for engine in ["cut", "quadtree"] {
        check(&format!("{flags} --engine {engine}"), input, expected);
    }
}

fn rows(header: &str, boxes: &str) -> String {
    format!("{header}{}\n", boxes.replace(' ', "\n"))
}

#[test]
fn boxes_that_touch() {
    for (boxes, expected) in [
        ("0,0,0,1,1,1 1,0,0,2,1,1", json!({"surface_area": 10, "vertices": 8, "faces": 6})),
        (
            "0,0,0,1,1,1 1,1,0,2,2,1",
            json!({"vertices": 14, "edges": 23, "faces": 12, "components": 2}),
        ),
        (
            "0,0,0,1,1,1 1,1,1,2,2,2",
            json!({"vertices": 15, "edges": 24, "faces": 12, "components": 2}),
        ),
        (
            "0,0,0,2,2,1 0,0,2,2,2,3 0,0,1,1,1,2 1,1,1,2,2,2",
            json!({"volume": 10, "surface_area": 36, "vertices": 22, "edges": 35, "faces": 14}),
        ),
        (
            "0,0,0,2,1,1 0,1,0,1,2,1",
            json!({"surface_area": 14, "vertices": 12, "edges": 18, "faces": 8}),
        ),
    ] {
        check_both_engines("", &rows(HEADER_3D, boxes), &expected);
    }
}

#[test]
fn the_mesh_is_watertight_around_an_edge_that_is_joined_at_both_ends() {
    let folder = Folder::new();
    let boxes = rows(HEADER_3D, "0,0,0,2,2,1 0,0,2,2,2,3 0,0,1,1,1,2 1,1,1,2,2,2");
    folder.run("boundary - -o joined.obj", boxes).text();
    let obj = fs::read_to_string(folder.0.join("joined.obj")).unwrap();
    let mut sides = Vec::new();
    for face in obj.lines().filter_map(|line| line.strip_prefix("f ")) {
        let corners: Vec<_> = face.split(' ').collect();
        sides.extend((0..3).map(|at| (corners[at], corners[(at + 1) % 3])));
    }
    sides.sort_unstable();
    assert!(!sides.is_empty() && sides.is_sorted_by(|a, b| a < b));
    assert!(sides.iter().all(|&(from, to)| sides.binary_search(&(to, from)).is_ok()));
}

#[test]
fn decimal_boxes_touch_and_are_written_as_decimals() {
    let boxes = "x,y,z,dx,dy,dz\n0,0,0.7,1,1,0.1\n0,0,0.8,1,1,0.2\n";
    check_both_engines("", boxes, &json!({"volume": 0.3, "surface_area": 3.2, "components": 1}));
    check("--float", boxes, &json!({"components": 2, "exact": false}));
    let folder = Folder::new();
    folder.run("boundary - -o slab.OBJ", boxes).text();
    let obj = fs::read_to_string(folder.0.join("slab.OBJ")).unwrap();
    assert!(obj.starts_with("v 0 0 0.7\nv 0 0 1\nv 0 1 0.7\n"), "{obj}");
}

#[test]
fn outer_fills_cavities() {
    let cells =
        (0..27).filter(|&at| at != 13).map(|at| format!("{},{},{}\n", at / 9, at / 3 % 3, at % 3));
    let voxels = format!("x,y,z\n{}", cells.collect::<String>());
    let hollow = json!({"volume": 26, "surface_area": 60, "cavities": 1});
    check_both_engines("--side 1", &voxels, &hollow);
    let filled = json!({"volume": 27, "surface_area": 54, "cavities": 0});
    check_both_engines("--side 1 --outer", &voxels, &filled);

    let frame = rows(HEADER_2D, "0,0,3,1 0,2,3,3 0,0,1,3 2,0,3,3");
    run("boundary -", &frame)
        .prints("volume: 8\nperimeter: 16\nvertices: 8\nedges: 8\ncomponents: 1\ncavities: 1");
    check("--outer", &frame, &json!({"volume": 9, "perimeter": 12, "cavities": 0}));
}

#[test]
fn takes_the_shared_flags() {
    let cubes = rows(HEADER_3D, "0,0,0,2,2,2 5,5,5,6,6,6");
    let clipped = json!({"volume": 2, "surface_area": 10, "boxes": 2});
    check_both_engines("--within 0,0,0,1,1,3", &cubes, &clipped);
    check(
        "--inclusive",
        &rows(HEADER_2D, "0,0,2,2 2,2,4,4"),
        &json!({"volume": 17, "perimeter": 20}),
    );
    check("--reference 4,4,4", "x,y,z\n0.5,1.5,2.5\n2.5,0.5,1.5\n", &json!({"volume": 20.625}));
}

#[test]
fn groups_share_one_file() {
    let (folder, boxes) = (Folder::new(), "who,x,y,w,h\n=a,0,0,2,2\n<b>,0,0,1,1\n=a,1,1,2,2\n");
    folder.run("boundary - --by who -o both.geojson", boxes).prints(
        "who,volume,perimeter,vertices,edges,components,cavities\n'=a,7,12,8,8,1,0\n<b>,1,4,4,4,1,0",
    );
    let bytes = fs::read(folder.0.join("both.geojson")).unwrap();
    let features = &serde_json::from_slice::<Value>(&bytes).unwrap()["features"];
    assert_eq!([0, 1].map(|at| &features[at]["properties"]["name"]), ["=a", "<b>"]);

    folder.run("boundary - --by who --max-vertices 11", boxes).text();
    folder.run("boundary - --by who --max-vertices 11 -o no.svg", boxes).fails(1, "12 vertices");
}

#[test]
fn every_method_of_the_quadtree_writes_the_same_mesh() {
    let folder = Folder::new().with("cubes.csv", to_csv(&Family::Voxels.boxes::<3>(100, 1)));
    let mesh = |flags: &str| {
        let summary =
            folder.run(&format!("boundary cubes.csv --json -o out.ply {flags}"), "").json();
        (summary, fs::read(folder.0.join("out.ply")).unwrap())
    };
    let (summary, expected) = mesh("--threads 1");
    assert_eq!((&summary["engine"], summary.get("method")), (&json!("cut"), None));
    for method in ["general", "bounded-depth", "congruent", "congruent-bounded-depth"] {
        let (summary, bytes) = mesh(&format!("--method {method}"));
        assert_eq!([&summary["engine"], &summary["method"]], ["quadtree", method]);
        assert!(bytes == expected, "{method}");
    }
}

#[test]
fn no_boxes_give_a_valid_file() {
    let folder = Folder::new();
    for extension in ["obj", "ply", "stl", "3mf", "glb", "geojson", "svg"] {
        let summary = folder.run(&format!("boundary - --json -o empty.{extension}"), "").json();
        assert_eq!([&summary["volume"], &summary["components"]], [0, 0]);
        assert!(folder.0.join(format!("empty.{extension}")).exists());
    }
}

#[test]
fn counts_outlive_a_measure_that_overflows() {
    let boxes = rows(HEADER_3D, "-1e-300,-1e-300,-1e-300,0,0,0 0,0,0,1e300,1e300,1e300");
    check_both_engines("", &boxes, &json!({"volume": null, "vertices": 15, "faces": 12}));
    assert!(run("boundary -", &boxes).stderr.contains("warning: a measure is left out"));
}

#[test]
fn refusals_say_why_and_leave_files_alone() {
    let folder = Folder::new()
        .with("old.stl", "before")
        .with("line.csv", "start,end\n0,1\n")
        .with("flat.csv", rows(HEADER_2D, "0,0,1,1"))
        .with("huge.csv", rows(HEADER_3D, "0,0,0,1e39,1,1"))
        .with("rod.csv", rows(HEADER_3D, "0,0,0,1,1,1 0,0,0,1,1,40"));
    for (arguments, status, message) in [
        ("rod.csv -o out.step", 2, "found the extension .step, expected .obj"),
        ("rod.csv --engine cut --method general", 2, "--method is for --engine quadtree"),
        ("rod.csv --max-aspect-ratio 0.5", 2, "expected a number of 1 or more"),
        ("rod.csv -o nowhere/out.stl", 1, "there is no folder nowhere"),
        ("rod.csv -o out.geojson", 1, "GeoJSON cannot hold a 3D shape"),
        (
            "flat.csv -o old.stl",
            1,
            "cannot write old.stl: STL cannot hold a 2D shape; use .geojson",
        ),
        ("flat.csv --engine quadtree", 1, "it needs 3D boxes"),
        ("line.csv -o old.stl", 1, "line.csv, line 2: found 1D boxes"),
        ("huge.csv -o old.stl", 1, "the coordinate 1e39 is too large"),
        ("rod.csv -o old.stl --max-vertices 7", 1, "limit of 7; raise it with --max-vertices"),
        ("rod.csv --engine quadtree", 1, "rod.csv, line 3: box 1 has the aspect ratio 40"),
        ("rod.csv --engine quadtree --max-aspect-ratio 40 --max-vertices 7", 1, "--max-vertices"),
    ] {
        let outcome = folder.run(&format!("boundary {arguments}"), "");
        outcome.fails(status, message);
        assert_eq!(outcome.stdout, "");
    }
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 5);
    assert_eq!(fs::read(folder.0.join("old.stl")).unwrap(), b"before");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_midway_leaves_the_old_file() {
    let cubes = to_csv(&Family::Cubes.boxes::<3>(100, 1));
    let folder = Folder::new().with("cubes.csv", cubes).with("old.obj", "before");
    // With its signal ignored, a limit on the size of files acts as a full disk does.
    let script = r#"trap '' XFSZ; ulimit -f 4; exec "$0" boundary cubes.csv -o old.obj"#;
    let mut shell = std::process::Command::new("sh");
    let output =
        shell.args(["-c", script, crate::run::KLEEBOX]).current_dir(&folder.0).output().unwrap();
    assert!(output.stderr.starts_with(b"error: cannot write old.obj: "), "{output:?}");
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 2);
    assert_eq!(fs::read(folder.0.join("old.obj")).unwrap(), b"before");
}

#[test]
fn the_picture_in_the_docs_is_what_the_command_draws() {
    let (folder, docs) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs"));
    folder
        .run("boundary - -o union.svg", fs::read(docs.join("samples/crystal.csv")).unwrap())
        .text();
    let lines = |path| fs::read_to_string(path).unwrap().replace('\r', "");
    assert!(
        lines(folder.0.join("union.svg")) == lines(docs.join("images/union.svg")),
        "run: kleebox boundary docs/samples/crystal.csv -o docs/images/union.svg"
    );
}
