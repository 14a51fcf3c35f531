//! Sessions and lectures, stored as RON.

mod as_text;
pub mod caption;
pub mod check;
pub mod examples;
mod file;
pub mod recovery;
mod step;
mod stored;
#[cfg(test)]
mod tests;
mod view_name;

pub use file::{Session, SessionError};
pub use step::{Cue, Step, StepStyle};
pub use stored::Contradiction;
