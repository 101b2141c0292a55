//! Reading, as a pipeline: `input` undoes compression and encoding; a format (`delimited`, `json`,
//! `npy`) finds the header and yields records; `layout` gives the columns their meaning; `fields`
//! turns a record into a box; and `coordinates` keeps the boxes on one exact grid.

mod coordinates;
mod delimited;
mod encoding;
mod error;
mod fields;
mod grid;
mod input;
mod json;
mod labels;
mod layout;
mod limits;
mod lines;
mod log;
mod notation;
mod npy;
mod number;
mod options;
mod record;
mod rows;
mod shape;
mod source;
mod spellings;
mod table;

pub use coordinates::{Coordinates, Values};
pub use error::{ReadError, ReadErrorKind};
pub use grid::Grid;
pub use input::Input;
pub use labels::Labels;
pub use limits::{MAX_DIMENSION, MAX_PLACES};
pub use log::{Change, Entry, Log};
pub use number::Number;
pub use options::{DecimalMark, Format, ReadOptions};
pub use rows::Rows;
pub use source::{read_boxes, read_points};
pub use table::Table;
