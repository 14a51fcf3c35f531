//! Polarization and depolarization of monomial ideals and simplicial complexes.

pub mod betti;
mod bits;
mod complex;
mod depolarization;
pub mod dual;
mod error;
pub mod experiments;
pub mod families;
mod fvector;
pub mod hilbert;
pub mod homology;
mod ideal;
pub mod koszul;
mod limits;
mod names;
mod object;
mod polarization;
pub mod poset;
mod progress;
mod rows;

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

/// The value of a cell, computed on first use by something that may fail.
fn once<T>(cell: &std::sync::OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}
