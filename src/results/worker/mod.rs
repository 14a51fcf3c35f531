//! All computing, apart from the thread that edits and draws.
//!
//! The screen asks for what it shows, on every frame. A question is a function with its input;
//! the first time, it starts a job under a new generation number. A result that is the input of
//! another question is compared by that number, so an edit recomputes exactly what depends on it.
//! A job that a frame no longer asks for is cancelled, and its late result is dropped.
//!
//! The jobs share one memory budget and a bounded number of threads. One that has to give way is
//! set aside: it stays busy, and a later frame that asks for it starts it again.

mod attempt;
mod footprint;
mod jobs;
mod memory;
mod outcome;
mod pools;

pub use footprint::Footprint;
pub(crate) use footprint::small;
pub use jobs::Worker;
pub use outcome::{Done, Missing, Outcome, refuse};
pub use pools::STACK;
