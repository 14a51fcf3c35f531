//! The parts of the explorer's state. Each owns its data, and none knows the screen.

pub mod autosave;
pub mod completion;
pub mod document;
pub mod editor;
pub mod history;
pub mod looks;
pub mod start;
pub mod talk;
pub mod workspace;
