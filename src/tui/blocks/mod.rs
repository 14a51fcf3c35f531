//! Drawing the blocks of a view in a rectangle. Nothing here knows a view by name.

mod content;
mod figure;
mod grid;
mod painter;
pub mod source;
mod stack;

pub use content::{Content, Widths};
pub use painter::{Painter, Report, Scroll};
pub use stack::Heights;
