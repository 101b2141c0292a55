//! JSON, BED, NumPy and gzip.

use box_io::{DecimalMark, Format, Input, ReadErrorKind, read_boxes};

use super::{check, groups, gzip, plain, probabilities, refuse, spell};

#[test]
fn json_in_its_usual_layouts() {
    for file in [
        r#"[{"xmin":0,"ymin":0.5,"xmax":4,"ymax":4},{"ymax":6,"xmax":6,"note":[1],"xmin":2,"ymin":2}]"#,
        "{\"x\":0,\"y\":0.5,\"w\":4,\"h\":3.5}\n\n{\"x\":\"2\",\"y\":2,\"w\":4,\"h\":4e0}\n",
        "[[0,0.5,4,4],[2,2,6,6]]",
        "[0,0.5,4,4]\r\n[2,2,6,6]\r\n",
        "[[[0,0.5],[4,4]],[[2,2],[6,6]]]",
        r#"{"boxes":[{"min":[0,0.5],"max":[4,4]},{"min":[2,2],"max":[6,6]}]}"#,
        r#"[{"min":{"x":0,"y":0.5},"max":{"x":4,"y":4}},{"min":{"y":2,"x":2},"max":{"x":6,"y":6}}]"#,
        "\u{feff}[\n  {\"bbox\": [0, 0.5, 4, 3.5]},\n  {\"bbox\": [2, 2, 4, 4]}\n]\n",
    ] {
        check(file, &plain(), "0,0.5,4,4 2,2,6,6");
    }
    let comma = plain().decimal(DecimalMark::Comma);
    check(r#"[{"start":"0,5","end":1.250}]"#, &comma, "0.5,1.25");
}

#[test]
fn coco_boxes_are_a_corner_and_a_size() {
    let records = r#"[{"image_id":7,"bbox":[0.7,0,0.1,2],"score":0.5,"width":640},
                      {"image_id":3,"bbox":[1,1,2,2],"score":1,"segmentation":[[1,2]]}]"#;
    let document = format!(r#"{{"images":[{{"id":7,"width":9}}],"annotations":{records}}}"#);
    for file in [records, &document] {
        let table = check(file, &plain().by("image_id").probabilities(true), "0.7,0,0.8,2 1,1,3,3");
        assert_eq!(
            (groups(&table), probabilities(&table)),
            (vec!["7".into(), "3".into()], vec![0.5, 1.0])
        );
    }
    assert!(check(records, &plain(), "0.7,0,0.8,2 1,1,3,3").notes[0].contains("--by image_id"));
}

#[test]
fn bad_json_is_refused() {
    for (file, message) in [
        ("[{\"start\":0,\"end\":1},\n{\"start\":0}]", "line 2, column 2 (end): found nothing"),
        ("[{\"start\":0,\"end\":1},\n{\"start\":0,\"end\":NaN}]", "line 2: malformed JSON"),
        ("[{\"start\":0,\"end\":1},\n{\"start\":0,\"end\":1}", "never closed"),
        (r#"[{"start":0,"end":1},{"start":0,"end":1,"end":2}]"#, "\"end\" is repeated"),
        (r#"[{"x":0,"w":1},{"x":0,"w":1,"y":0,"h":2}]"#, "which the first record lacks"),
        (r#"[{"bbox":[0,0,1,1],"bbox_mode":0}]"#, "a bbox is ambiguous"),
        (r#"{"type":"Feature","bbox":[1,1,2,2]}"#, "a bbox is ambiguous"),
        (r#"[{"bbox":[0,0,1]}]"#, "expected a bbox [x, y, w, h]"),
        (r#"[{"box":[0,0,1,1]}]"#, "--columns"),
        ("[[0,0,1,1],[0,1]]", "expected a record like the first"),
        ("[[0,0],[1,1]]\n[[2,2],[3,3]]\n", "ambiguous"),
    ] {
        refuse(file, &plain(), message);
    }
}

#[test]
fn bed_is_half_open_and_keeps_its_chromosomes() {
    let rows = "chr1\t0\t10\ta b\t900\t+\nchr1\t5\t15\nchr2\t0\t10\t\"c\n";
    for top in ["", "browser position chr1\ntrack name=\"a b\"\n", "#chrom\tchromStart\tchromEnd\n"]
    {
        let table = check(format!("{top}{rows}"), &plain().probabilities(true), "0,10 5,15 0,10");
        assert_eq!(table.chromosomes.unwrap().ids(), [0, 0, 1]);
        assert!(table.half_open && table.probabilities.is_none());
    }
    let numbered = &b"1\t0\t10\t7\n2\t0\t10\t7\n"[..];
    for (name, format) in [("a.BED", Format::Auto), ("a", Format::Bed)] {
        let table = read_boxes(Input::new(name, numbered), &plain().format(format)).unwrap();
        assert_eq!(spell(&table.coordinates), "0,10 0,10");
    }
    for saved in ["\"1\"\t\"0\"\t\"10\"\n", "1;0;10\n", "1,0,10,a b\n", "1  0  10 a,b\n"] {
        check(saved, &plain().format(Format::Bed), "0,10");
    }
    assert!(check("chrom,start,end\n1,0,10\n", &plain(), "0,10").chromosomes.is_some());
    refuse("chr1\t0\t10\nchr1\t5\n", &plain(), "line 2, column 3 (end)");
}

fn npy(
    description: &str,
    fortran: &str,
    shape: &str,
    data: impl IntoIterator<Item = u8>,
) -> Vec<u8> {
    let header =
        format!("{{'descr': '{description}', 'fortran_order': {fortran}, 'shape': {shape}, }}\n");
    let start =
        [&b"\x93NUMPY\x01\x00"[..], &(header.len() as u16).to_le_bytes(), header.as_bytes()];
    start.concat().into_iter().chain(data).collect()
}

#[test]
fn numpy_arrays_of_every_type_and_order() {
    let values = [-1_i8, 0, 4, 5, 2, 3, 6, 7].into_iter();
    let bytes = |all: [i8; 8]| all.map(|value| value as u8);
    for file in [
        npy("|i1", "False", "(2, 4)", values.clone().map(|it| it as u8)),
        npy(">i2", "False", "(2, 4)", values.clone().flat_map(|it| i16::from(it).to_be_bytes())),
        npy("<i4", "False", "(2, 2, 2)", values.clone().flat_map(|it| i32::from(it).to_le_bytes())),
        npy("<i8", "False", "(2, 4)", values.clone().flat_map(|it| i64::from(it).to_le_bytes())),
        npy("<f4", "False", "(2, 4)", values.clone().flat_map(|it| f32::from(it).to_le_bytes())),
        npy(">f8", "False", "(2, 4)", values.clone().flat_map(|it| f64::from(it).to_be_bytes())),
        npy("|i1", "True", "(2, 4)", bytes([-1, 2, 0, 3, 4, 6, 5, 7])),
        npy("|i1", "True", "(2, 2, 2)", bytes([-1, 2, 4, 6, 0, 3, 5, 7])),
    ] {
        check(&file, &plain(), "-1,0,4,5 2,3,6,7");
        check(&file, &plain().columns(["x", "y", "w", "h"]), "-1,0,3,5 2,3,8,10");
    }
    let widest =
        npy("<u8", "False", "(1, 2)", [0, u64::MAX].into_iter().flat_map(u64::to_le_bytes));
    check(widest, &plain(), "0,18446744073709551615");
    check(npy("<f8", "False", "(0, 4)", []), &plain(), "");
}

#[test]
fn bad_numpy_arrays_are_refused() {
    let floats = |last| [0.0, 1.0, 0.0, last].into_iter().flat_map(f64::to_le_bytes);
    for (file, message) in [
        (npy("<f8", "False", "(2, 2)", floats(f64::NAN)), "row 2, column 2 (xmax): found \"NaN\""),
        (
            npy("<f8", "False", "(2, 2)", floats(f64::INFINITY)),
            "row 2, column 2 (xmax): found \"inf",
        ),
        (npy("<f8", "False", "(2, 2)", floats(-1.0)), "row 2, column 2 (xmax): the minimum 0"),
        (npy("|u1", "False", "(2, 2)", [0, 1, 3, 2]), "row 2, column 2 (xmax): the minimum 3"),
        (npy("|u1", "False", "(2, 2)", [0, 1, 0]), "cut short"),
        (npy("|u1", "False", "(1, 2)", [0, 1, 0]), "expected the end of the array"),
        (npy("|u1", "False", "(99999999999999999, 2)", [0, 1]), "cut short"),
        (npy("|u1", "True", "(99999999999999999, 2)", [0, 1]), "cut short"),
        (npy("|O", "False", "(1, 2)", []), "expected a plain array"),
        (npy("|u1", "False", "(1, 3, 2)", [0; 6]), "expected the shape"),
    ] {
        refuse(file, &plain(), message);
    }
}

#[test]
fn gzip_of_each_format() {
    for file in [
        b"start,end\n0,10\n".to_vec(),
        "\u{feff}0\t10\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect(),
        b"[{\"start\":0,\"end\":10}]".to_vec(),
        b"chr1\t0\t10\n".to_vec(),
        npy("|u1", "False", "(1, 2)", [0, 10]),
    ] {
        let packed = gzip(&file);
        check(&packed, &plain(), "0,10");
        let error = refuse(&packed[..packed.len() - 4], &plain(), "damaged or cut short");
        assert_eq!(error.kind(), ReadErrorKind::Io);
    }
    check([gzip("0,1\n2,"), gzip("3\n")].concat(), &plain(), "0,1 2,3");
}

#[test]
fn other_formats_are_named() {
    refuse(b"PK\x03\x04rest", &plain(), ".xlsx");
    refuse(b"\x28\xb5\x2f\xfdrest", &plain(), "Zstandard");
    refuse(b"\xff\xfe\0\x000\0\0\0", &plain(), "UTF-32");
}
