//! Text that is not UTF-8.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::ReadError;
use super::error::Result;

/// The encoding that must be undone before the text can be split into fields.
///
/// Code pages are left alone unless one is named: digits and delimiters are ASCII in all of them.
pub(super) fn declared(start: &[u8], label: Option<&str>) -> Result<Option<&'static Encoding>> {
    match (start, label) {
        ([0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..], _) => {
            Err(ReadError::invalid("the text is UTF-32; save it as UTF-8"))
        }
        ([0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..], _) => Ok(Some(UTF_16LE)),
        ([0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..], _) => Ok(Some(UTF_16BE)),
        (_, None) => Ok(None),
        (_, Some(label)) => {
            Encoding::for_label_no_replacement(label.as_bytes()).map(Some).ok_or_else(|| {
                ReadError::unexpected(label.as_bytes(), "an encoding, such as windows-1252")
            })
        }
    }
}

/// The likeliest code page of those `texts` that are not UTF-8, if there are any.
pub(super) fn guess<'a>(texts: impl IntoIterator<Item = &'a [u8]>) -> Option<&'static Encoding> {
    /// Enough for the detector, which is slow.
    const SAMPLE_BYTES: usize = 1 << 16;
    let legacy = texts.into_iter().filter(|text| str::from_utf8(text).is_err());
    let sample: Vec<u8> =
        legacy.flat_map(|text| text.iter().chain(b"\n")).take(SAMPLE_BYTES).copied().collect();
    (!sample.is_empty()).then(|| {
        let mut detector = chardetng::EncodingDetector::new();
        detector.feed(&sample, false);
        detector.guess(None, false)
    })
}

/// `text` as it is if it is UTF-8, and otherwise decoded from `guessed`.
pub(super) fn decode(text: &[u8], guessed: Option<&'static Encoding>) -> String {
    match (str::from_utf8(text), guessed) {
        (Err(_), Some(encoding)) => encoding.decode_without_bom_handling(text).0.into_owned(),
        _ => String::from_utf8_lossy(text).into_owned(),
    }
}
