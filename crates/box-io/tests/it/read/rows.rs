//! Rows that are passed through.

use super::{plain, read};

fn written(file: &str, added: Option<(&str, &str)>) -> String {
    let table = read(file, &plain().rows(true)).unwrap();
    let (rows, mut out) = (table.rows.unwrap(), Vec::new());
    rows.write_header(added.map(|(name, _)| name), &mut out).unwrap();
    for index in 0..table.coordinates.len() {
        rows.write_row(index, added, &mut out).unwrap();
    }
    assert!(rows.write_row(table.coordinates.len(), added, &mut out).is_err());
    String::from_utf8(out).unwrap()
}

#[test]
fn rows_stay_as_they_were() {
    let file = "name, start,end\r\n=1+1,+0,1.50\r\n\"a\nb\", 2 ,3\nc,4,5\nd,6,7\n";
    assert_eq!(written(file, None), file);
}

#[test]
fn an_added_number_follows_the_file() {
    for (file, expected) in [
        ("start,end\r\n0,1\r\n2,3", "start,end,n\r\n0,1,0.5\r\n2,3,0.5\n"),
        ("start;end\n0,5;1\n", "start;end;n\n0,5;1;0,5\n"),
        ("start,end\n0,1,,\n", "start,end,n\n0,1,0.5\n"),
        ("start,end,\n0,1\n", "start,end,,n\n0,1,,0.5\n"),
        ("chr1\t0\t1\n", "chr1\t0\t1\t0.5\n"),
        ("[{\"start\":0,\n \"end\":1}]", "{\"start\":0,\"end\":1,\"n\":0.5}\n"),
        ("[[0,1],[2,3]]", "[0,1,0.5]\n[2,3,0.5]\n"),
    ] {
        assert_eq!(written(file, Some(("n", "0.5"))), expected);
    }
}
