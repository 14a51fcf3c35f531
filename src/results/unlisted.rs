//! The results that an input has without being listed.

use num_bigint::BigUint;

use super::answer::Answer;
use super::query::{Complex, Ideal, Query};
use crate::compute::dual::{IdealDual, Method};
use crate::compute::homology::{Coefficients, Homology};
use crate::formats::read::{Given, Kind, Unlisted};
use crate::{FVector, Object, Polarization, Progress, Quotient, Result};

impl Query {
    /// Whether an unlisted input stays so for this result.
    pub fn needs_no_listing(self) -> bool {
        match self {
            Self::Quotient(ideal)
            | Self::Invariant(ideal, _)
            | Self::Hilbert(ideal)
            | Self::Betti(ideal) => matches!(ideal, Ideal::Typed | Ideal::StanleyReisner),
            Self::Homology(complex) | Self::FVector(complex) => complex == Complex::Delta,
            _ => matches!(self, Self::DualHomology | Self::DualFVector),
        }
    }
}

/// The answer from the minimal non-faces of Δ, if it is best found that way.
pub(super) fn answer(
    given: &Given,
    query: Query,
    over: Coefficients,
    progress: &Progress,
) -> Result<Option<Answer>> {
    let Given::Unlisted(unlisted) = given else { return Ok(None) };
    let Unlisted { kind, dual, .. } = &**unlisted;
    // The Δ of an ideal has only the variables that occur in it.
    let nonfaces = || match kind {
        Kind::Complex => Ok(dual.clone()),
        Kind::Ideal => Polarization::new(dual.clone())?.ideal(progress),
    };
    let ground = given.ground_size();
    let homology = || Homology::of_nonfaces(&nonfaces()?, over, progress);
    let faces = || FVector::of_nonfaces(&nonfaces()?, progress);
    Ok(match query {
        Query::Quotient(Ideal::Typed) => Some(Answer::Quotient(Quotient::of_dual(dual).into())),
        Query::Quotient(Ideal::StanleyReisner) => {
            Some(Answer::Quotient(Quotient::of(&Object::from(nonfaces()?)).into()))
        }
        Query::Homology(Complex::Delta) => homology()?.map(|own| Answer::Homology(own.into())),
        Query::DualHomology => homology()?.map(|own| Answer::Homology(own.dual(ground).into())),
        Query::FVector(Complex::Delta) => Some(Answer::FVector(faces()?.into())),
        Query::DualFVector => Some(Answer::FVector(faces()?.dual(ground)?.into())),
        _ => None,
    })
}

/// The number of generators or facets.
pub(super) fn size(given: &Given, progress: &Progress) -> Result<BigUint> {
    match given {
        Given::Listed(object) => Ok(object.size().into()),
        Given::Unlisted(own) => {
            IdealDual::new(&own.dual, None, Method::Auto, progress)?.count(progress)
        }
    }
}
