//! Each tree against a plain array.

mod anonymous;
mod cover;
mod groups;
mod min_count;

/// A range within `0..leaves`, possibly empty, from any two numbers.
fn range_within(leaves: usize, [a, b]: [usize; 2]) -> std::ops::Range<usize> {
    let (a, b) = (a % (leaves + 1), b % (leaves + 1));
    a.min(b)..a.max(b)
}
