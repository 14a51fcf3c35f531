//! The engines: duals, homology, Hilbert series, f-vectors, Betti numbers and single invariants;
//! shellings, isomorphisms and the invariants of graphs.

pub mod betti;
pub mod dual;
pub mod experiments;
pub(crate) mod fvector;
mod graphs;
pub mod hilbert;
pub mod homology;
pub(crate) mod isomorphism;
pub(crate) mod links;
mod minors;
mod operations;
pub(crate) mod primary;
pub(crate) mod quotient;
pub(crate) mod shelling;
