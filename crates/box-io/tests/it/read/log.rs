use std::io::{self, Read};

use box_io::{Change, Input, Log, Probability, ReadError};

use super::{number, plain};

fn open<'a>(file: impl Read + Send + 'a) -> Result<Log<'a>, ReadError> {
    Log::open(Input::new("log", file), &plain().probabilities(true))
}

fn changes(file: &str) -> Result<Vec<Change>, ReadError> {
    open(file.as_bytes())?.map(|entry| Ok(entry?.change)).collect()
}

#[test]
fn all_four_changes_in_text_and_json() {
    let expected = [
        Change::AddBox {
            min: vec![number("0.7")],
            max: vec![number("0.8")],
            probability: Probability::new(0.5).unwrap(),
        },
        Change::AddPoint { point: vec![number("3")], probability: Probability::ONE },
        Change::RemoveBox,
        Change::RemovePoint,
    ];
    for file in [
        "op,id,xmin,xmax,p\nadd,a,0.7,0.8,0.5\nadd-point,b,3,,\nremove,a,,,\nremove-point,b\n",
        "Title\r\nID;Op;x;w;p\r\na;ADD;0,7;0,1;50%\r\n\r\nb;add-point;3\r\na;remove\r\nb;remove-point",
        "add,a,0.7,0.8,0.5\nadd-point,b,3\n# gone\nremove,a\nremove-point,b\n",
        r#"{"op":"add","id":"a","start":0.7,"end":0.8,"p":0.5} {"op":"add-point","id":2,"start":3}
           {"op":"remove","id":"a"} {"op":"remove-point","id":2}"#,
    ] {
        assert_eq!(changes(file).unwrap(), expected, "{file}");
    }
}

#[test]
fn bad_rows_are_named() {
    for (file, message) in [
        ("op,id,start,end\nmove,a,0,1\n", "line 2, column 1 (op): found \"move\""),
        ("op,id,start,end\nadd,,0,1\n", "line 2, column 2 (id): found nothing"),
        ("op,id,start,end\nadd,a,0\n", "line 2, column 4 (end): found nothing"),
        ("op,id,start,end\nadd-point,a,0,5\n", "because the row is a point"),
        ("op,start,end\nadd,0,1\n", "expected a column named \"id\""),
    ] {
        let error = changes(file).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

/// Stands for a pipe whose writer waits for an answer.
struct Silent;

impl Read for Silent {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("the reader waited for more"))
    }
}

#[test]
fn no_byte_beyond_a_row_is_awaited() {
    for (header, row) in [
        ("op,id,start,end\n", "add,a,0,1\n"),
        ("op,id,start,end\r\n", "add-point,a,0,\r\n"),
        ("op,id,start,end\n", "remove,a\n"),
        ("", "add,a,0,1\n"),
        ("", "{\"op\":\"add\",\"id\":\"a\",\"start\":0,\"end\":1}"),
    ] {
        let mut log = open(header.as_bytes().chain(row.as_bytes()).chain(Silent)).unwrap();
        assert_eq!(log.next().unwrap().unwrap().id, "a");
        assert!(log.next().unwrap().is_err() && log.next().is_none());
    }
}
