//! Each stream here is endless, so only a limit can end its test.

use std::io::{self, Read};

use box_io::{Input, ReadErrorKind, read_boxes};

use super::{gzip, plain};

struct Cycle(io::Cursor<Vec<u8>>);

impl Read for Cycle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.position() == self.0.get_ref().len() as u64 {
            self.0.set_position(0);
        }
        self.0.read(buffer)
    }
}

#[track_caller]
fn passes_limit(start: impl AsRef<[u8]>, repeated: impl Into<Vec<u8>>, message: &str) {
    let stream = start.as_ref().chain(Cycle(io::Cursor::new(repeated.into())));
    let error = read_boxes(Input::new("file", stream), &plain()).unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::Limit, "{error}");
    assert!(error.to_string().contains(message), "{error}");
}

#[test]
fn line_length() {
    passes_limit("", "1".repeat(4096), "line 1: the line passes the limit of 16 MiB");
    passes_limit("start,end\n0,1\n", "1".repeat(4096), "line 3: the line passes the limit");
    passes_limit(
        "name,start,end\na,0,1\n\"b",
        "c,0,1\n".repeat(999),
        "a quote in it is never closed",
    );
}

#[test]
fn text_above_the_first_row() {
    passes_limit("", format!("# {}\n", "a".repeat(4096)), "no row within the limit");
}

#[test]
fn columns() {
    passes_limit("start,end\n0,1\n", format!("{}\n", "1,".repeat(200_000)), "100000 columns");
}

#[test]
fn json_nesting() {
    passes_limit("", "[", "the limit of 64 levels");
    passes_limit("", "{\"a\":", "the limit of 64 levels");
}

#[test]
fn decompressed_size() {
    let comments = format!("# {}\n", "a".repeat(1 << 16)).repeat(16);
    passes_limit(gzip("start,end\n0,1\n"), gzip(comments), "decompressed size passes the limit");
}
