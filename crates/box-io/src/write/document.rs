//! A file as a list of pieces, which are turned into bytes on all threads while it is written.

use std::io::{self, Write};

use box_core::parallel;

/// The records in a block: about 100 kB of text, which stays in the cache until it is written.
const BLOCK: usize = 1 << 12;
/// The blocks that each thread fills while the previous ones are written.
const BLOCKS_PER_THREAD: usize = 4;

/// Where the bytes go.
pub(super) type Sink<'a> = &'a mut (dyn Write + Send);

type Piece<'a> = Box<dyn Fn(&mut Vec<u8>) + Sync + 'a>;

/// Its blocks depend on its content alone, so that compressed bytes do too.
#[derive(Default)]
pub(super) struct Document<'a> {
    blocks: Vec<Vec<Piece<'a>>>,
    /// How many more records the last block takes.
    room: usize,
}

impl<'a> Document<'a> {
    /// Appends fixed bytes.
    pub(super) fn bytes(&mut self, bytes: impl AsRef<[u8]> + Sync + 'a) {
        self.push(1, Box::new(move |out| out.extend_from_slice(bytes.as_ref())));
    }

    /// Appends what `put` gives for each index below `count`.
    pub(super) fn records(
        &mut self,
        count: usize,
        put: impl Fn(usize, &mut Vec<u8>) + Copy + Sync + 'a,
    ) {
        for start in (0..count).step_by(BLOCK) {
            let end = count.min(start + BLOCK);
            self.push(end - start, Box::new(move |out| (start..end).for_each(|at| put(at, out))));
        }
    }

    pub(super) fn write(&self, out: Sink<'_>) -> io::Result<()> {
        self.stream(&|_| (), &mut |bytes, ()| out.write_all(bytes))
    }

    /// Hands each block to `consume`, in order, with what `encode` made of it on any thread.
    pub(super) fn stream<E: Send>(
        &self,
        encode: &(dyn Fn(&[u8]) -> E + Sync),
        consume: &mut (dyn FnMut(&[u8], E) -> io::Result<()> + Send),
    ) -> io::Result<()> {
        let batch = BLOCKS_PER_THREAD * parallel::threads();
        let (mut filled, mut spare) = (vec![Vec::new(); batch], vec![Vec::new(); batch]);
        let mut encoded = Vec::new();
        // The empty batch at the end lets the last real one be consumed.
        for blocks in self.blocks.chunks(batch).chain([&[][..]]) {
            let fill = |(pieces, bytes): (&Vec<Piece<'_>>, &mut Vec<u8>)| {
                bytes.clear();
                pieces.iter().for_each(|piece| piece(bytes));
                encode(bytes)
            };
            let consumed;
            (consumed, encoded) = parallel::join(
                || filled.iter().zip(encoded).try_for_each(|(bytes, it)| consume(bytes, it)),
                || parallel::map(blocks.iter().zip(&mut spare), fill),
            );
            consumed?;
            std::mem::swap(&mut filled, &mut spare);
        }
        Ok(())
    }

    fn push(&mut self, records: usize, piece: Piece<'a>) {
        match self.blocks.last_mut() {
            Some(last) if self.room > 0 => last.push(piece),
            _ => {
                self.blocks.push(vec![piece]);
                self.room = BLOCK;
            }
        }
        self.room = self.room.saturating_sub(records);
    }
}
