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
//! use depolar::{Depolarization, Progress, formats};
//!
//! let progress = Progress::new();
//! let complex = formats::parse("{5,6,7,8,9,10}, {1,2,3,5,6,10}, {3,9}, {1,2,3,4,5,6}")?;
//! let depolarization = Depolarization::fewest_variables(complex, &progress)?;
//! assert_eq!(depolarization.variables().len(), 3);
//!
//! let reduced = depolarization.complex(&progress)?.into();
//! let homology = Homology::of(&reduced, Coefficients::Integers, &progress)?;
//! assert_eq!((homology.groups()[0].dimension, homology.groups()[0].rank), (1, 1));
//!
//! let nonfaces = Transversals::of_depolarization(&depolarization, &progress)?;
//! assert_eq!(nonfaces.count(&progress)?, 15_u32.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod betti;
mod bits;
mod cli;
mod complex;
mod depolarization;
pub mod dual;
mod error;
pub mod experiments;
pub mod families;
pub mod formats;
#[cfg(fuzzing)]
pub mod fuzzing;
mod fvector;
pub mod hilbert;
pub mod homology;
mod ideal;
pub mod koszul;
mod limits;
mod names;
mod object;
mod once;
mod parallel;
mod polarization;
pub mod poset;
mod progress;
mod rows;
mod session;
mod tui;

#[doc(hidden)]
pub use cli::main;
pub use complex::{SimplicialComplex, Vertex};
pub use depolarization::{Core, Depolarization, Round};
pub use error::{Error, Result};
pub use fvector::FVector;
pub use ideal::{MonomialIdeal, Power, exponents, monomial};
pub use limits::Limit;
pub use names::Names;
pub use num_bigint::{BigInt, BigUint};
pub use object::Object;
pub use polarization::Polarization;
pub use poset::{ChainPartition, SupportPoset};
pub use progress::{Progress, Status};
