//! What each result is, and how it is computed from an input and the user's choices.
//!
//! A [`Query`] names a result, a [`Context`] computes it, and the [`Answer`] knows its rows and
//! writes itself. The commands, the explorer, `check`, tables and slides all come here, so they
//! cannot disagree.
//!
//! To add a result, name it in `query.rs` and compute it in `context.rs`; if its value is of a new
//! type, add that in `answer.rs`. The compiler then points at each match that lacks it.

mod answer;
pub mod choices;
mod context;
mod counts;
mod letters;
mod partitions;
pub mod products;
mod query;
pub mod race;
mod summary;
pub mod table;
#[cfg(test)]
mod tests;
mod values;
pub mod worker;

pub(crate) use crate::formats::read::functions::Invariant;
pub use answer::{Answer, Extent, FromAnswer};
pub use choices::{Choices, DualMethod};
pub use context::Context;
pub use letters::Letters;
pub use partitions::Partitions;
pub use query::{Complex, Ideal, Query};
pub use summary::summary;
pub use values::{Expanded, face_noun};
