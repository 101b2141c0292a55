//! Cuts a stream into blocks of whole rows.

use super::dialect::Dialect;
use crate::read::ReadError;
use crate::read::error::Result;
use crate::read::input::{Reader, read_some};
use crate::read::limits::MAX_LINE_BYTES;

pub(super) struct Blocks<'a> {
    reader: Reader<'a>,
    /// Read, but not yet handed out.
    pending: Vec<u8>,
    ended: bool,
    /// Whether to hand out rows as soon as they arrive, not when a block is full.
    live: bool,
}

impl<'a> Blocks<'a> {
    pub(super) fn new(reader: Reader<'a>, live: bool) -> Self {
        Self { reader, pending: Vec::new(), ended: false, live }
    }

    /// Whether everything has been handed out.
    pub(super) fn is_exhausted(&self) -> bool {
        self.ended && self.pending.is_empty()
    }

    /// Puts `text` back in front of the stream.
    pub(super) fn unread(&mut self, text: &[u8]) {
        self.pending = [text, &self.pending].concat();
    }

    /// Replaces `block` with about `size` bytes of whole rows. It is empty only at the end.
    pub(super) fn next(
        &mut self,
        dialect: Dialect,
        size: usize,
        block: &mut Vec<u8>,
    ) -> Result<()> {
        // The old content is overwritten, which saves zeroing the block each time.
        let mut filled = self.pending.len();
        block.resize(size.max(filled), 0);
        block[..filled].copy_from_slice(&self.pending);
        self.pending.clear();
        let length = loop {
            if self.ended {
                break filled;
            }
            if self.live || filled == block.len() {
                let length = dialect.complete_length(&block[..filled]);
                if length > 0 {
                    break length;
                }
            }
            if filled >= MAX_LINE_BYTES {
                let limit = MAX_LINE_BYTES >> 20;
                let message = format!(
                    "the line passes the limit of {limit} MiB, or a quote in it is never closed"
                );
                return Err(ReadError::limit(message).at_line(1));
            }
            if filled == block.len() {
                block.resize((2 * filled).min(MAX_LINE_BYTES), 0);
            }
            let read = read_some(&mut self.reader, &mut block[filled..])?;
            (filled, self.ended) = (filled + read, read == 0);
        };
        self.pending.extend_from_slice(&block[length..filled]);
        block.truncate(length);
        Ok(())
    }
}
