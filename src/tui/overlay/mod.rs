//! What lies over the panes: a menu, a prompt, a step's words or the help; and their commands.

pub mod command;
pub mod menu;
pub mod prompt;
pub mod words;
