//! Polarization and depolarization of monomial ideals and simplicial complexes, after
//! López-Antón, Munarriz-Senosiain, Pascual-Ortigosa and Sáenz-de-Cabezón
//! ([arXiv:2507.22497](https://arxiv.org/abs/2507.22497)).
//!
//! An [`Object`], which is an ideal or a complex, has a [`Polarization`]: a squarefree ideal I
//! with its complex Δ. A [`ChainPartition`] of the [`SupportPoset`] of I gives a
//! [`Depolarization`]: an ideal J in fewer variables, whose Koszul complex has the homology of Δ
//! and whose dual gives the facets of Δ^∨. Long computations take a [`Progress`], which cancels
//! them and bounds their memory.
//!
//! ```
//! use depolar::dual::Transversals;
//! use depolar::homology::{Coefficients, Homology};
//! use depolar::{Depolarization, Progress, SimplicialComplex};
//!
//! let progress = Progress::new();
//! let complex: SimplicialComplex = "{5,6,7,8,9,10}, {1,2,3,5,6,10}, {3,9}, {1,2,3,4,5,6}".parse()?;
//! let depolarization = Depolarization::fewest_variables(complex, &progress)?;
//! assert_eq!(depolarization.variables().len(), 3);
//!
//! let reduced = depolarization.complex(&progress)?.into();
//! let homology = Homology::of(&reduced, Coefficients::Integers, &progress)?;
//! assert_eq!(homology.to_string(), "H~_1 = Z");
//!
//! let nonfaces = Transversals::of_depolarization(&depolarization, &progress)?;
//! assert_eq!(nonfaces.count(&progress)?, 15_u32.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Quotient`] gives one invariant of a ring, such as its depth, without the Betti table.
//! [`MonomialIdeal`] and [`SimplicialComplex`] have the usual operations as methods, [`families`]
//! builds named objects, and [`formats`] reads and writes the syntax of other systems. The default
//! feature `cli` builds the `depolar` program; the library does not need it.

// The lower layers have private helpers that only the program calls.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod cli;
mod compute;
mod constructions;
#[cfg(feature = "cli")]
mod figures;
pub mod formats;
#[cfg(all(fuzzing, feature = "cli"))]
pub mod fuzzing;
mod objects;
#[cfg(feature = "cli")]
mod results;
#[cfg(feature = "cli")]
mod session;
#[cfg(feature = "cli")]
mod slides;
mod support;
#[cfg(feature = "cli")]
mod tui;
#[cfg(feature = "cli")]
mod views;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
pub use compute::fvector::FVector;
#[doc(hidden)]
pub use compute::quotient::Engine as QuotientEngine;
pub use compute::quotient::Quotient;
pub use compute::{betti, dual, experiments, hilbert, homology};
pub use constructions::depolarization::{Core, Depolarization, Round};
pub use constructions::polarization::Polarization;
pub use constructions::poset::{ChainPartition, SupportPoset};
pub use constructions::{families, koszul, poset};
pub use num_bigint::{BigInt, BigUint};
pub use objects::complex::{SimplicialComplex, Vertex};
pub use objects::ideal::{MonomialIdeal, Power, exponents, monomial};
pub use objects::names::Names;
pub use objects::object::Object;
pub use support::error::{Error, Result};
pub use support::limits::Limit;
pub use support::progress::{Progress, Status};

/// The examples of the library's page in the manual, run as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
