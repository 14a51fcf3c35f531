//! Graded and multigraded Betti numbers of R/I.

mod formulas;
mod graded;
mod graph;
mod hochster;
mod induced;
pub(crate) mod multigraded;
mod polarized;
mod table;
mod tree;

#[doc(hidden)]
pub use graded::Engine;
pub use multigraded::{Entry, MultigradedBetti};
pub use table::{BettiTable, Bidegree};
