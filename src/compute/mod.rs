//! The engines: duals, homology, Hilbert series, f-vectors, Betti numbers and single invariants.

pub mod betti;
pub mod dual;
pub mod experiments;
pub(crate) mod fvector;
pub mod hilbert;
pub mod homology;
mod minors;
mod operations;
pub(crate) mod quotient;
