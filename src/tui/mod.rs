//! The explorer: key → action → update → draw, with all computing on the worker.
//!
//! Each of these uses only those before it: `pipeline`, `paint`, `keys`, `state`,
//! `views`, `tasks`, `overlay`, `menus`, `screen`, `terminal`, `app`, and then `inspect` and `run`.

mod app;
mod inspect;
mod keys;
mod menus;
mod overlay;
mod paint;
mod pipeline;
mod run;
mod screen;
mod state;
mod tasks;
mod terminal;
#[cfg(test)]
mod tests;
mod views;

pub use inspect::inspect;
pub use paint::theme::ThemeName;
pub use run::{Settings, run};
pub use state::start::Start;
