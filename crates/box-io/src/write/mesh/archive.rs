//! A ZIP archive whose files are compressed on all threads.

use std::io::{self, Write};

use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc};
use rawzip::{CompressionMethod, DataDescriptorOutput, ErrorKind, ZipArchiveWriter};

use crate::write::document::{Document, Sink};

/// An empty deflate block that is marked as the last.
const LAST_BLOCK: [u8; 2] = [0x03, 0x00];

/// Writes `files` under their names, without dates, so that equal content gives equal bytes.
pub(super) fn write(files: &[(&str, Document<'_>)], out: Sink<'_>) -> io::Result<()> {
    let mut archive = ZipArchiveWriter::new(out);
    for (name, document) in files {
        let file = archive.new_file(*name).compression_method(CompressionMethod::DEFLATE);
        let (mut entry, _) = file.start().map_err(into_io)?;
        let (mut checksum, mut size) = (Crc::new(), 0);
        document.stream(&compress, &mut |bytes, compressed| {
            let (compressed, its_checksum) = compressed?;
            checksum.combine(&its_checksum);
            size += bytes.len() as u64;
            entry.write_all(&compressed)
        })?;
        entry.write_all(&LAST_BLOCK)?;
        entry.finish(DataDescriptorOutput::new(checksum.sum(), size)).map_err(into_io)?;
    }
    archive.finish().map(drop).map_err(into_io)
}

/// A flush ends on a whole byte without ending the stream, so that the results can be joined.
fn compress(bytes: &[u8]) -> io::Result<(Vec<u8>, Crc)> {
    let mut encoder = DeflateEncoder::new(Vec::with_capacity(bytes.len() / 4), Compression::fast());
    encoder.write_all(bytes)?;
    let mut checksum = Crc::new();
    checksum.update(bytes);
    Ok((encoder.flush_finish()?, checksum))
}

fn into_io(error: rawzip::Error) -> io::Error {
    match error.into_kind() {
        ErrorKind::IO(error) => error,
        other => io::Error::other(other.to_string()),
    }
}
