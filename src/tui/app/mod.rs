//! The explorer's state as a whole, and what each command does to it.

mod dialogs;
mod events;
mod files;
mod inputs;
mod lecture;
mod moving;
mod partitions;
mod prompts;
mod state;
mod steps;
mod storage;
mod update;

pub use state::{App, Resources};
