//! Reads all rows, on all threads.
//!
//! Each thread takes the next block of text, parses it into a small table that stays in its cache,
//! and appends that to the result in the order of the file. So the text is never held whole, and
//! each number is written to main memory once.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use box_core::parallel;

use super::Delimited;
use super::blocks::Blocks;
use super::dialect::is_blank;
use super::integers::Integers;
use super::plain::Plan;
use super::rules::Rules;
use crate::read::error::Result;
use crate::read::layout::Layout;
use crate::read::record::Record;
use crate::read::{ReadError, Table, Values};

/// Small enough that a block and its numbers fit in a core's own cache.
const BLOCK_BYTES: usize = 1 << 17;

/// Reading and appending take turns, so more threads than this would only wait.
const MAX_THREADS: usize = 16;

/// A parsed block.
struct Piece {
    table: Table,
    bytes: usize,
    lines: u64,
    /// The line of the last row, if it is labelled as a total.
    total: Option<u64>,
}

/// The result so far.
struct Assembly<'a> {
    table: &'a mut Table,
    size: Option<u64>,
    lines: u64,
    total: Option<u64>,
    next_index: usize,
    /// The pieces that are ready before their turn.
    early: BTreeMap<usize, Result<Piece>>,
    spare: Vec<Table>,
    error: Option<ReadError>,
}

impl Delimited<'_> {
    /// Adds all rows to `table`, which is empty.
    pub(in crate::read) fn read_all(self, layout: &Layout, table: &mut Table) -> Result<()> {
        let Self { blocks, rules, size, lines_read: lines, .. } = self;
        let (plan, empty) = (Plan::new(layout, &rules), table.clone());
        let blocks_expected = size.map_or(usize::MAX, |size| size as usize / BLOCK_BYTES + 1);
        let source: Mutex<Option<(Blocks<'_>, usize)>> = Mutex::new(Some((blocks, 0)));
        let (early, spare) = (BTreeMap::new(), Vec::new());
        let assembly = Mutex::new(Assembly {
            table,
            size,
            lines,
            total: None,
            next_index: 0,
            early,
            spare,
            error: None,
        });

        parallel::map(0..parallel::threads().min(blocks_expected).min(MAX_THREADS), |_| {
            let (mut text, mut spare, mut scratch) = (Vec::new(), None, Integers::new());
            while let Some((index, read)) = take_block(&source, &rules, &mut text) {
                let table = spare.take().unwrap_or_else(|| empty.clone());
                let piece = read.and_then(|()| {
                    parse(&text, layout, &rules, plan.as_ref(), table, &mut scratch)
                });
                if piece.is_err() {
                    *lock(&source) = None;
                }
                spare = lock(&assembly).receive(index, piece);
            }
        });

        let Assembly { table, total, error, .. } =
            assembly.into_inner().unwrap_or_else(PoisonError::into_inner);
        match (error, total) {
            (Some(error), _) => Err(error),
            (None, Some(line)) if last_row_is_sum(table) => Err(ReadError::ambiguous(
                "this row is ambiguous: it is labelled as a total, and holds the sums of the rows \
                 above; remove it, or change its label if it is a box",
            )
            .at_line(line)),
            _ => Ok(()),
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Reads the next block into `text`, and returns its index.
fn take_block(
    source: &Mutex<Option<(Blocks<'_>, usize)>>,
    rules: &Rules,
    text: &mut Vec<u8>,
) -> Option<(usize, Result<()>)> {
    let mut source = lock(source);
    let (blocks, taken) = source.as_mut().filter(|(blocks, _)| !blocks.is_exhausted())?;
    let (index, read) = (*taken, blocks.next(rules.dialect, BLOCK_BYTES, text));
    *taken += 1;
    source.take_if(|_| read.is_err());
    Some((index, read))
}

fn parse(
    text: &[u8],
    layout: &Layout,
    rules: &Rules,
    plan: Option<&Plan<'_>>,
    mut table: Table,
    scratch: &mut Integers,
) -> Result<Piece> {
    let (mut at, mut lines, mut record, mut total) = (0, 0, Record::default(), None);
    // The last row takes the general path, where its label can be seen.
    let mut lines_from_end = text.rsplit(|byte| b"\r\n".contains(byte));
    let last = lines_from_end.find(|line| !is_blank(line)).unwrap_or(text);
    let body = &text[..last.as_ptr().addr() - text.as_ptr().addr()];
    while at < text.len() {
        if let Some(plan) = plan {
            let before = table.coordinates.len();
            table.lines.mark(before, lines + 1);
            at = plan.read(body, at, &mut table, scratch);
            lines += (table.coordinates.len() - before) as u64;
        }
        let line = rules.dialect.first_line(&text[at..]);
        if rules.read(line, lines + 1, &mut record)? {
            layout.push(&record, &mut table)?;
            total = (at >= body.len() && record.fields().any(is_total)).then_some(record.line);
        }
        (at, lines) = (at + line.whole.len(), lines + line.lines);
    }
    Ok(Piece { table, bytes: text.len(), lines, total })
}

impl Assembly<'_> {
    /// Appends all pieces whose turn has come, and returns an emptied table to be used again.
    fn receive(&mut self, index: usize, piece: Result<Piece>) -> Option<Table> {
        self.early.insert(index, piece);
        while let Some(piece) = self.early.remove(&self.next_index) {
            match piece {
                Ok(piece) => self.append(piece),
                Err(error) => self.error = Some(error.after_lines(self.lines)),
            }
        }
        self.spare.pop()
    }

    fn append(&mut self, mut piece: Piece) {
        let rows = piece.table.coordinates.len();
        if let Some(size) = self.size.filter(|_| self.next_index == 0 && rows > 0) {
            // Memory that is never touched costs nothing, so the estimate is generous.
            let estimate = 1.25 * rows as f64 * size as f64 / piece.bytes as f64;
            self.table.coordinates.reserve(estimate as usize);
        }
        if rows > 0 {
            self.total = piece.total.map(|line| self.lines + line);
        }
        self.table.extend(&piece.table, self.lines);
        self.lines += piece.lines;
        self.next_index += 1;
        piece.table.clear();
        self.spare.push(piece.table);
    }
}

fn is_total(label: &[u8]) -> bool {
    let label = label.strip_suffix(b":").unwrap_or(label);
    ["total", "totals", "grand total", "sum"]
        .iter()
        .any(|it| label.eq_ignore_ascii_case(it.as_bytes()))
}

/// Whether the last row's minima are the sums of those above, as in a spreadsheet's totals.
fn last_row_is_sum(table: &Table) -> bool {
    let (rows, dimension) = (table.coordinates.len(), table.coordinates.dimension());
    let minimum = |row: usize, axis: usize| match table.coordinates.values() {
        Values::Exact(values, grid) => {
            grid.decode(axis, values[2 * dimension * row + axis]).to_f64()
        }
        Values::Float(values) => values[2 * dimension * row + axis],
    };
    rows > 2
        && (0..dimension).all(|axis| {
            let sum: f64 = (0..rows - 1).map(|row| minimum(row, axis)).sum();
            (sum - minimum(rows - 1, axis)).abs() <= 1e-9 * sum.abs()
        })
}
