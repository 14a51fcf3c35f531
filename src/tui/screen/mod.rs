//! Drawing a frame. Only what is visible is drawn, and all else is asked of the worker.

mod bars;
mod compose;
pub mod frame;
mod help;
mod layout;
mod overlay;
mod pane;
mod tabs;
mod talk;

pub use compose::draw;
