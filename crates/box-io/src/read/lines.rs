/// The line of each row. Only the rows that do not directly follow the one before are stored.
#[derive(Clone, Debug, Default)]
pub(super) struct Lines(Vec<(usize, u64)>);

impl Lines {
    /// Records that `row` is on `line`. Rows come in order, and a later word on a row counts.
    pub(super) fn mark(&mut self, row: usize, line: u64) {
        self.0.pop_if(|last| last.0 == row);
        if self.0.last().is_none_or(|&(known, at)| at + (row - known) as u64 != line) {
            self.0.push((row, line));
        }
    }

    pub(super) fn of(&self, row: usize) -> Option<u64> {
        let (known, line) = self.0[..self.0.partition_point(|mark| mark.0 <= row)].last()?;
        Some(line + (row - known) as u64)
    }

    pub(super) fn append(&mut self, other: &Self, rows_before: usize, lines_before: u64) {
        for (row, line) in &other.0 {
            self.mark(rows_before + row, lines_before + line);
        }
    }
}
