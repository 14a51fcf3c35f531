//! Tables: a row for each value of some parameters or each object of a text, and a column for each
//! chosen expression. A condition may keep only some of the rows.
//!
//! A [`Definition`] is what the user chooses and a session keeps. A [`Table`] holds all its cells,
//! for sorting and plotting; [`Stream`] writes a table of any length in constant memory.

mod cells;
mod column;
mod definition;
mod experiments;
mod fill;
mod gather;
mod held;
mod layout;
mod rows;
mod shown;
mod stream;
#[cfg(test)]
mod tests;
mod watch;

pub use cells::CellState;
pub use column::Column;
pub use definition::{Definition, Plot, Range, RowKind, Sort};
pub use experiments::write_experiments;
pub use held::{Point, Table};
pub use layout::Heading;
pub use rows::Rows;
pub use shown::for_display;
pub use stream::{Client, Options, Stream};

pub(crate) use crate::formats::write::tables::Cell;
