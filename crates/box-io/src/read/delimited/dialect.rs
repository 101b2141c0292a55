//! Where rows and fields begin and end.

use memchr::{memchr, memchr2, memchr2_iter, memchr3, memrchr2};

use crate::read::ReadError;
use crate::read::error::Result;
use crate::read::limits::MAX_COLUMNS;
use crate::read::record::Record;

/// The delimiters, the least likely to stand inside a field first. A space stands for any run of
/// spaces and tabs.
pub(super) const DELIMITERS: [u8; 5] = *b"\t;,| ";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Dialect {
    /// `None` until the header has been found.
    pub(super) delimiter: Option<u8>,
    pub(super) quotes: bool,
}

/// One row of text. A quoted field can make it several lines of the file.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) content: &'a [u8],
    /// The content with its line end.
    pub(super) whole: &'a [u8],
    pub(super) lines: u64,
}

impl Dialect {
    pub(super) const UNKNOWN: Self = Self { delimiter: None, quotes: true };

    pub(super) fn with(delimiter: u8) -> Self {
        Self { delimiter: Some(delimiter), quotes: true }
    }

    /// The first row of `text`, which is all of it if no line ends there.
    pub(super) fn first_line(self, text: &[u8]) -> Line<'_> {
        let (end, quoted) = self.find_end(text);
        let content = &text[..end.unwrap_or(text.len())];
        let line_end = end.map_or(0, |at| if text[at..].starts_with(b"\r\n") { 2 } else { 1 });
        let is_break = |&at: &usize| content[at] == b'\r' || at == 0 || content[at - 1] != b'\r';
        let inner =
            if quoted { memchr2_iter(b'\n', b'\r', content).filter(is_break).count() } else { 0 };
        Line { content, whole: &text[..content.len() + line_end], lines: 1 + inner as u64 }
    }

    /// The length of the complete rows at the start of `text`, when more text may follow.
    pub(super) fn complete_length(self, text: &[u8]) -> usize {
        // A last carriage return may be half of a line end.
        let text = text.strip_suffix(b"\r").unwrap_or(text);
        if !self.quotes || memchr(b'"', text).is_none() {
            return memrchr2(b'\n', b'\r', text).map_or(0, |at| at + 1);
        }
        let mut length = 0;
        while let (Some(end), _) = self.find_end(&text[length..]) {
            length += end + 1;
        }
        length
    }

    /// Where the first line end outside quotes is, and whether there were quotes before it.
    fn find_end(self, text: &[u8]) -> (Option<usize>, bool) {
        if !self.quotes || comment_body(text).is_some() {
            return (memchr2(b'\n', b'\r', text), false);
        }
        let (mut at, mut quoted) = (0, false);
        while let Some(skipped) = memchr3(b'\n', b'\r', b'"', &text[at..]) {
            at += skipped + 1;
            if text[at - 1] != b'"' {
                return (Some(at - 1), quoted);
            }
            if self.is_field_start(&text[..at - 1]) {
                quoted = true;
                let Some(length) = quoted_length(&text[at..]) else { break };
                at += length + 1;
            }
        }
        (None, quoted)
    }

    /// Whether a quote after `before` opens a field, unlike the one in `12" pipe`.
    fn is_field_start(self, before: &[u8]) -> bool {
        let last = before.iter().rev().find(|&&byte| byte != b' ');
        match self.delimiter {
            Some(b' ') => before.last().is_none_or(u8::is_ascii_whitespace),
            Some(delimiter) => last.is_none_or(|&byte| byte == delimiter),
            None => last.is_none_or(|byte| DELIMITERS.contains(byte)),
        }
    }

    /// The fields of each line in `text` that is neither blank nor a comment.
    pub(super) fn rows(self, mut text: &[u8]) -> impl Iterator<Item = Record> {
        let lines = std::iter::from_fn(move || {
            let line = (!text.is_empty()).then(|| self.first_line(text))?;
            text = &text[line.whole.len()..];
            Some(line.content)
        });
        lines
            .filter(|line| !is_blank(line) && comment_body(line).is_none())
            .map(move |line| self.fields(line))
    }

    /// The fields of `content` before any fault. The fault is reported when the row is read.
    pub(super) fn fields(self, content: &[u8]) -> Record {
        let mut record = Record::default();
        _ = self.split(content, &mut record);
        record
    }

    /// Puts the fields of `content` in `record`, without their quotes and padding.
    pub(super) fn split(self, content: &[u8], record: &mut Record) -> Result<()> {
        record.clear();
        let delimiter = self.delimiter.unwrap_or(b',');
        let is_delimiter = |byte: &u8| *byte == delimiter || (delimiter == b' ' && *byte == b'\t');
        let mut rest = if delimiter == b' ' { content.trim_ascii() } else { content };
        loop {
            if record.width() == MAX_COLUMNS {
                let message = format!("the row passes the limit of {MAX_COLUMNS} columns");
                return Err(ReadError::limit(message));
            }
            let padding = |byte: &&u8| **byte == b' ' || (delimiter == b' ' && **byte == b'\t');
            rest = &rest[rest.iter().take_while(padding).count()..];
            let mut inside = None;
            if let Some(opened) = rest.strip_prefix(b"\"").filter(|_| self.quotes) {
                let unclosed = || ReadError::unexpected(rest, "a closing quote");
                let length = quoted_length(opened).ok_or_else(unclosed)?;
                (inside, rest) = (Some(&opened[..length]), &opened[length + 1..]);
            }
            let end = rest.iter().position(is_delimiter);
            let bare = &rest[..end.unwrap_or(rest.len())];
            match inside {
                None => record.push(bare),
                Some(inside) => push_quoted(inside, bare, record)?,
            }
            let Some(end) = end else { return Ok(()) };
            rest = &rest[end + 1..];
        }
    }
}

/// Adds a field that starts with quoted text, and may go on `after` the closing quote.
fn push_quoted(inside: &[u8], after: &[u8], record: &mut Record) -> Result<()> {
    if after.trim_ascii().is_empty() && !inside.contains(&b'"') {
        record.push(inside);
        return Ok(());
    }
    if !after.trim_ascii().is_empty() && memchr2(b'\n', b'\r', inside).is_some() {
        // Two stray quotes would swallow the rows between them.
        return Err(ReadError::unexpected(inside, "its quote to be closed at the end of a field"));
    }
    let mut is_repeat = false;
    let mut text = inside.to_vec();
    text.retain(|&byte| {
        let kept = !(is_repeat && byte == b'"');
        is_repeat = kept && byte == b'"';
        kept
    });
    text.extend_from_slice(after);
    record.push(&text);
    Ok(())
}

/// How far it is to the closing quote. A doubled quote does not close.
fn quoted_length(text: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr(b'"', &text[at..])?;
        if text.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

/// What follows the mark, if `line` starts like a comment. A code fence counts as one.
pub(super) fn comment_body(line: &[u8]) -> Option<&[u8]> {
    let line = &line[line.iter().take_while(|&&byte| byte == b' ').count()..];
    let body = [&b"#"[..], b"//", b"```"].iter().find_map(|mark| line.strip_prefix(*mark))?;
    let errors = [&b"N/A"[..], b"REF!", b"VALUE!", b"DIV/0!", b"NUM!", b"NAME?", b"NULL!"];
    // Spreadsheets write `#N/A` for a failed formula, and `###` for a column that is too narrow.
    let hashes = body.iter().take_while(|&&byte| byte == b'#').count();
    let overflowed = hashes > 1 && body.get(hashes).is_some_and(|next| b",;\t".contains(next));
    (!overflowed && !errors.iter().any(|error| body.starts_with(error))).then_some(body)
}

/// Whether `line` has nothing but delimiters and empty quotes, or the end mark of old DOS files.
pub(super) fn is_blank(line: &[u8]) -> bool {
    line.iter().all(|byte| DELIMITERS.contains(byte) || b"\"\x0c\x1a".contains(byte))
}

/// Whether `line` is one of those in a BED file that are meant for a genome browser.
pub(super) fn is_track_line(line: &[u8]) -> bool {
    (line.starts_with(b"track ") && line.contains(&b'=')) || line.starts_with(b"browser ")
}

/// The number of fields in a row.
pub(in crate::read) fn count_fields(content: &[u8], delimiter: u8) -> usize {
    Dialect::with(delimiter).fields(content).width()
}
