//! Stanley's criterion: a Cohen–Macaulay Stanley–Reisner ring is Gorenstein exactly if its complex,
//! without the cone points, is a pseudomanifold that is orientable over the field.
//!
//! See R. Stanley, *Combinatorics and Commutative Algebra*, Theorem II.5.1. Such a complex has
//! homology only in its top dimension, so orientable means that the total rank is 1.

use super::search::ranked;
use crate::compute::dual::stanley_reisner_complex;
use crate::compute::hilbert::split_off_principal;
use crate::compute::homology::{Field, Homology};
use crate::{MonomialIdeal, Names, Object, Polarization, Progress, Result, SimplicialComplex};

/// Δ without its cone points.
pub(super) fn core(object: &Object, progress: &Progress) -> Result<SimplicialComplex> {
    let complex = Polarization::new(object.clone())?.complex(progress)?;
    complex.link(&complex.cone_points(), progress)
}

/// Whether the reduced homology of Δ has total rank 1.
pub(super) fn has_one_hole(object: &Object, over: Field, progress: &Progress) -> Result<bool> {
    let homology = Homology::of(object, over.into(), progress)?;
    Ok(matches!(homology.groups(), [only] if only.rank == 1))
}

/// Whether R/I is Gorenstein, given that it is Cohen–Macaulay. That holds if it does for each block.
pub(super) fn by_blocks(object: &Object, over: Field, progress: &Progress) -> Result<bool> {
    let ideal = match object {
        Object::Ideal(ideal) => ranked(ideal),
        Object::Complex(_) => Polarization::new(object.clone())?.ideal(progress)?,
    };
    for block in split_off_principal(ideal.rows(), ideal.variables().len()).0 {
        let names = Names::numbered("x", block.variables.len());
        let block: Object = MonomialIdeal::from_minimal(names, block.generators).into();
        // The Δ of the block is the dual of its complex, and this test lists no facet.
        if !has_one_hole(&block, over, progress)? {
            return Ok(false);
        }
        let polarized = Polarization::new(block)?.ideal(progress)?;
        if !stanley_reisner_complex(&polarized, progress)?.is_pseudomanifold(progress)? {
            return Ok(false);
        }
    }
    Ok(true)
}
