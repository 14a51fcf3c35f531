//! Sessions and lectures, stored as RON.

mod as_text;
pub mod caption;
pub mod check;
pub mod examples;
mod file;
pub mod recovery;
pub mod scene;
mod step;
mod stored;
#[cfg(test)]
mod tests;
mod view;
mod view_name;

pub use crate::views::SharedText;
pub use file::{Session, SessionError};
pub use scene::Scene;
pub use step::{Pointer, Step, StepStyle};
pub use view::{Pane, View};
