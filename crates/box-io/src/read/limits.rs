//! What the readers refuse, so that a damaged or hostile file costs little.

/// The most dimensions that a file may have.
pub const MAX_DIMENSION: usize = 8;

/// The most decimal places that are read exactly.
pub const MAX_PLACES: u32 = 12;

/// The longest row of delimited text, and the most text above the first row.
pub(super) const MAX_LINE_BYTES: usize = 16 << 20;

/// The most columns of a table.
pub(super) const MAX_COLUMNS: usize = 100_000;

/// The longest JSON document, or line of JSON Lines.
pub(super) const MAX_JSON_BYTES: usize = 1 << 30;

/// The deepest nesting of JSON arrays and objects.
pub(super) const MAX_JSON_DEPTH: usize = 64;

/// Gzip data may always expand to this size.
pub(super) const FREELY_DECOMPRESSED_BYTES: u64 = 64 << 20;

/// Beyond that, it may expand this many times. Tables of boxes expand 2 to 20 times.
pub(super) const MAX_EXPANSION: u64 = 100;
