//! The explorer: key → action → update → draw, with all computing on the worker.
//!
//! Each of these uses only those before it: `paint`, `keys`, `state`, `blocks`, `tasks`, `overlay`,
//! `menus`, `screen`, `terminal`, `app`, and then `inspect`, `run` and `notes`.

mod app;
mod blocks;
mod inspect;
mod keys;
mod menus;
mod notes;
mod overlay;
mod paint;
mod run;
mod screen;
mod state;
mod tasks;
mod terminal;
#[cfg(test)]
mod tests;

pub use inspect::inspect;
pub use notes::follow;
pub use paint::theme::ThemeName;
pub use run::{Settings, run};
pub use state::start::Start;
