//! Cuts a stream into its top-level JSON values, so that the limits hold before any is parsed.

use std::io::{BufRead, BufReader};

use encoding_rs::Encoding;

use crate::read::error::Result;
use crate::read::input::Reader;
use crate::read::limits::{MAX_JSON_BYTES, MAX_JSON_DEPTH};
use crate::read::{ReadError, encoding};

pub(super) struct Values<'a> {
    reader: BufReader<Reader<'a>>,
    line: u64,
    /// The code page of the first value that was not UTF-8.
    pub(super) guessed: Option<&'static Encoding>,
}

impl<'a> Values<'a> {
    pub(super) fn new(reader: Reader<'a>) -> Self {
        Self { reader: BufReader::with_capacity(1 << 16, reader), line: 1, guessed: None }
    }

    /// The next array or object, and the line on which it starts.
    pub(super) fn next(&mut self) -> Result<Option<(String, u64)>> {
        let (mut value, mut first_line) = (Vec::new(), self.line);
        let (mut depth, mut in_string, mut escaped) = (0, false, false);
        loop {
            let bytes = self.reader.fill_buf()?;
            if bytes.is_empty() {
                let cut = || ReadError::invalid("the JSON value that starts here is never closed");
                return if depth == 0 { Ok(None) } else { Err(cut().at_line(first_line)) };
            }
            let (mut start, mut end) = (0, None);
            for (at, &byte) in bytes.iter().enumerate() {
                self.line += u64::from(byte == b'\n');
                match byte {
                    _ if in_string => {
                        in_string = escaped || byte != b'"';
                        escaped = !escaped && byte == b'\\';
                    }
                    b'[' | b'{' if depth == MAX_JSON_DEPTH => {
                        let message = format!("JSON nesting passes the limit of {depth} levels");
                        return Err(ReadError::limit(message).at_line(self.line));
                    }
                    b'[' | b'{' => depth += 1,
                    _ if depth == 0 && byte.is_ascii_whitespace() => {
                        (start, first_line) = (at + 1, self.line);
                    }
                    _ if depth == 0 => {
                        let found = bytes[at..].split(|&byte| byte == b'\n').next().unwrap_or(&[]);
                        let error = ReadError::unexpected(found, "a JSON object or array");
                        return Err(error.at_line(self.line));
                    }
                    b']' | b'}' if depth == 1 => {
                        end = Some(at + 1);
                        break;
                    }
                    b']' | b'}' => depth -= 1,
                    b'"' => in_string = true,
                    _ => {}
                }
            }
            let used = end.unwrap_or(bytes.len());
            if value.len() + used - start > MAX_JSON_BYTES {
                let limit = MAX_JSON_BYTES >> 20;
                let message =
                    format!("a JSON value passes the limit of {limit} MiB; use JSON Lines");
                return Err(ReadError::limit(message).at_line(first_line));
            }
            value.extend_from_slice(&bytes[start..used]);
            self.reader.consume(used);
            if end.is_some() {
                return Ok(Some((self.text_of(value), first_line)));
            }
        }
    }

    fn text_of(&mut self, bytes: Vec<u8>) -> String {
        String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes = error.as_bytes();
            self.guessed =
                self.guessed.or_else(|| encoding::guess(bytes.split(|&byte| byte == b'"')));
            encoding::decode(bytes, self.guessed)
        })
    }
}
