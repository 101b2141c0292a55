use std::fmt;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;

use super::error::Result;
use super::limits::{FREELY_DECOMPRESSED_BYTES, MAX_EXPANSION};
use super::{Format, ReadError, ReadOptions, encoding, npy};

pub(super) type Reader<'a> = Box<dyn Read + Send + 'a>;

/// Bytes to read, with the name that messages give them.
pub struct Input<'a> {
    name: String,
    reader: Reader<'a>,
    /// The number of bytes, where that is known in advance.
    size: Option<u64>,
}

/// An input with its compression and its encoding undone.
pub(super) struct Decoded<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) format: Format,
    pub(super) size: Option<u64>,
}

impl<'a> Input<'a> {
    /// Any stream. An extension in `name` is a hint at its format.
    pub fn new(name: impl Into<String>, reader: impl Read + Send + 'a) -> Self {
        Self { name: name.into(), reader: Box::new(reader), size: None }
    }

    /// The file at `path`.
    ///
    /// # Errors
    ///
    /// If it cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|error| ReadError::from(error).in_input(&name))?;
        let size = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        Ok(Self { name, reader: Box::new(file), size })
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn decode(self, options: &ReadOptions) -> Result<Decoded<'a>> {
        let Self { name, mut reader, mut size } = self;
        let mut start = peek(&mut reader)?;
        if start.starts_with(&[0x1f, 0x8b]) {
            let compressed = BufReader::with_capacity(1 << 16, reader.take(u64::MAX));
            reader = Box::new(Gzip { decoder: MultiGzDecoder::new(compressed), produced: 0 });
            (start, size) = (peek(&mut reader)?, None);
        }
        if start.starts_with(npy::MAGIC) || options.format == Format::Npy {
            return Ok(Decoded { reader, format: Format::Npy, size });
        }
        refuse_foreign(&start)?;
        let encoding = encoding::declared(&start, options.encoding.as_deref())?;
        if start.starts_with(BYTE_ORDER_MARK) {
            reader.read_exact(&mut [0; BYTE_ORDER_MARK.len()])?;
            start.drain(..BYTE_ORDER_MARK.len());
        } else if encoding.is_some() {
            let mut builder = DecodeReaderBytesBuilder::new();
            reader = Box::new(builder.encoding(encoding).bom_override(true).build(reader));
            (start, size) = (peek(&mut reader)?, None);
        }
        let format = match options.format {
            Format::Auto => format_of(&name, &start),
            forced => forced,
        };
        Ok(Decoded { reader, format, size })
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Input").field("name", &self.name).finish_non_exhaustive()
    }
}

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// One read, tried again if a signal interrupts it.
pub(super) fn read_some(reader: &mut Reader<'_>, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

/// The first bytes, which stay in the stream. It awaits fewer of them than any row of a log has.
fn peek(reader: &mut Reader<'_>) -> io::Result<Vec<u8>> {
    let (mut start, mut filled) = (vec![0; 256], 0);
    while filled < start.len() && (filled < 8 || start[..filled].trim_ascii().is_empty()) {
        match read_some(reader, &mut start[filled..])? {
            0 => {
                // A terminal that has ended once would wait again.
                *reader = Box::new(io::empty());
                break;
            }
            read => filled += read,
        }
    }
    start.truncate(filled);
    let rest = std::mem::replace(reader, Box::new(io::empty()));
    *reader = Box::new(Cursor::new(start.clone()).chain(rest));
    Ok(start)
}

fn refuse_foreign(start: &[u8]) -> Result<()> {
    const FOREIGN: [(&[u8], &str); 8] = [
        (b"PK\x03\x04", "a zip archive, such as an .xlsx or .npz file"),
        (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
        (b"PAR1\x15", "a Parquet file"),
        (b"\x89HDF", "an HDF5 file"),
        (b"\x28\xb5\x2f\xfd", "compressed with Zstandard"),
        (b"\xfd7zXZ", "compressed with xz"),
        (b"BZh91AY", "compressed with bzip2"),
        (b"\x1f\x8b", "compressed twice"),
    ];
    match FOREIGN.iter().find(|(magic, _)| start.starts_with(magic)) {
        Some((_, what)) => Err(ReadError::invalid(format!(
            "this is {what}; expected delimited text, JSON, BED or .npy, plain or with gzip"
        ))),
        None => Ok(()),
    }
}

/// `Auto` is left for text that may be a table or BED.
fn format_of(name: &str, start: &[u8]) -> Format {
    let mut marks = start.iter().filter(|byte| !byte.is_ascii_whitespace());
    let name = name.to_lowercase();
    let extension = name.trim_end_matches(".gz").rsplit_once('.').map(|(_, last)| last);
    match (marks.next(), marks.next(), extension) {
        (Some(b'{'), None | Some(b'"' | b'}'), _)
        | (Some(b'['), None | Some(b'{' | b'[' | b']' | b'-' | b'0'..=b'9'), _)
        | (_, _, Some("json" | "jsonl" | "ndjson")) => Format::Json,
        (_, _, Some("bed" | "bedgraph" | "narrowpeak" | "broadpeak")) => Format::Bed,
        _ => Format::Auto,
    }
}

/// Decompresses, and stops at an expansion that no table has.
struct Gzip<'a> {
    decoder: MultiGzDecoder<BufReader<io::Take<Reader<'a>>>>,
    produced: u64,
}

impl Read for Gzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.decoder.read(buffer).map_err(|error| {
            io::Error::new(error.kind(), format!("the gzip data is damaged or cut short ({error})"))
        })?;
        self.produced += read as u64;
        let consumed = u64::MAX - self.decoder.get_ref().get_ref().limit();
        if self.produced > FREELY_DECOMPRESSED_BYTES.max(consumed.saturating_mul(MAX_EXPANSION)) {
            let message = format!(
                "its decompressed size passes the limit of {} MiB and {MAX_EXPANSION} times its \
                 own size; if you trust it, decompress it first",
                FREELY_DECOMPRESSED_BYTES >> 20
            );
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
        }
        Ok(read)
    }
}
