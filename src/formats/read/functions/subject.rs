//! An object that quantities are asked of. It keeps what several of them have in common.

use std::cell::OnceCell;
use std::sync::Arc;
use std::time::Instant;

use num_bigint::BigUint;

use super::invariant::Invariant;
use crate::compute::dual::{IdealDual, Method, Transversals};
use crate::compute::homology::{Coefficients, Field};
use crate::formats::read::unlisted::{Given, Kind};
use crate::formats::write::tables::Cell;
use crate::objects::ideal::monomial::degree;
use crate::{
    Error, FVector, MonomialIdeal, Object, Polarization, Progress, Quotient, Result,
    SimplicialComplex,
};

pub(crate) struct Subject {
    pub given: Given,
    pub over: Coefficients,
    listed: OnceCell<Object>,
    ring: OnceCell<Quotient>,
    face_ring: OnceCell<Quotient>,
    faces: OnceCell<Arc<FVector>>,
    dual_size: OnceCell<BigUint>,
    polarized_dual_size: OnceCell<BigUint>,
}

/// The value in a cell, which is computed now if it is not there. A failure is not kept.
fn kept<T>(cell: &OnceCell<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

/// The time that work takes. Its result goes to a cell, if that is empty.
fn timed<T>(cell: &OnceCell<T>, work: impl FnOnce() -> Result<T>) -> Result<Cell> {
    let start = Instant::now();
    let (value, time) = (work()?, start.elapsed());
    cell.get_or_init(|| value);
    Ok(Cell::Time(time))
}

fn count_dual(ideal: &MonomialIdeal, progress: &Progress) -> Result<BigUint> {
    IdealDual::new(ideal, None, Method::Auto, progress)?.count(progress)
}

impl Subject {
    pub fn new(given: impl Into<Given>, over: Coefficients) -> Self {
        let (listed, ring, face_ring, faces, dual_size, polarized_dual_size) = Default::default();
        let given = given.into();
        Self { given, over, listed, ring, face_ring, faces, dual_size, polarized_dual_size }
    }

    pub(super) fn field(&self) -> Field {
        self.over.field()
    }

    pub fn object(&self, progress: &Progress) -> Result<&Object> {
        match &self.given {
            Given::Listed(object) => Ok(object),
            Given::Unlisted(unlisted) => kept(&self.listed, || unlisted.list(progress)),
        }
    }

    /// The text of the object, which reads back.
    pub fn text(&self, progress: &Progress) -> Result<Cell> {
        let (object, names) = (self.object(progress)?, self.given.names());
        let entries = match object {
            Object::Ideal(ideal) => ideal.rows().items().len(),
            Object::Complex(complex) => complex.rows().items().len(),
        };
        progress.afford(entries, 2 * (4 + names.iter().map(String::len).max().unwrap_or(0)))?;
        Ok(Cell::Text(object.to_string()))
    }

    /// P.
    pub(super) fn polarized(&self, progress: &Progress) -> Result<MonomialIdeal> {
        Polarization::new(self.object(progress)?.clone())?.ideal(progress)
    }

    /// I, which for a complex is P.
    pub(super) fn ideal(&self, progress: &Progress) -> Result<MonomialIdeal> {
        match self.object(progress)? {
            Object::Ideal(ideal) => Ok(ideal.clone()),
            Object::Complex(_) => self.polarized(progress),
        }
    }

    /// Δ.
    pub(super) fn complex(&self, progress: &Progress) -> Result<SimplicialComplex> {
        Polarization::new(self.object(progress)?.clone())?.complex(progress)
    }

    /// The complex itself, or the graph of an edge ideal.
    pub(super) fn graph(&self, progress: &Progress) -> Result<SimplicialComplex> {
        match self.object(progress)? {
            Object::Complex(complex) => Ok(complex.clone()),
            Object::Ideal(ideal) if ideal.is_edge_ideal() => {
                let edges = ideal.rows().map(|power| power.variable);
                Ok(SimplicialComplex::from_facets(ideal.variables().clone(), edges))
            }
            Object::Ideal(_) => {
                Err(Error::invalid("a graph is needed, and this is not the edge ideal of one"))
            }
        }
    }

    /// R/I.
    pub(super) fn ring(&self) -> &Quotient {
        self.ring.get_or_init(|| self.given.ring())
    }

    /// k\[Δ\].
    pub(super) fn face_ring(&self, progress: &Progress) -> Result<&Quotient> {
        kept(&self.face_ring, || self.given.face_ring(progress))
    }

    pub(super) fn of_ring(&self, invariant: Invariant, progress: &Progress) -> Result<Cell> {
        invariant.of(self.ring(), self.field(), progress)
    }

    pub(super) fn of_face_ring(&self, invariant: Invariant, progress: &Progress) -> Result<Cell> {
        invariant.of(self.face_ring(progress)?, self.field(), progress)
    }

    /// The dimension of a complex, which is one less than that of its ring; or else that of R/I.
    pub(super) fn dimension(&self, progress: &Progress) -> Result<Cell> {
        Ok(match self.given.kind() {
            Kind::Ideal => self.ring().dimension(progress)?.into(),
            Kind::Complex => {
                self.face_ring(progress)?.dimension(progress)?.map(|own| own as i64 - 1).into()
            }
        })
    }

    pub(super) fn resolution_size(&self, ring: &Quotient, progress: &Progress) -> Result<BigUint> {
        Ok(ring.betti_table(self.field(), progress)?.resolution_size())
    }

    /// The number of generators or facets.
    pub(super) fn size(&self, progress: &Progress) -> Result<Cell> {
        Ok(match &self.given {
            Given::Listed(object) => object.size().into(),
            Given::Unlisted(own) => Cell::whole(count_dual(&own.dual, progress)?.into()),
        })
    }

    pub(super) fn initial_degree(&self, progress: &Progress) -> Result<Option<i64>> {
        Ok(match self.object(progress)? {
            Object::Ideal(ideal) => ideal.generators().map(|own| degree(own) as i64).min(),
            Object::Complex(own) => {
                own.dimension().map(|top| own.vertices().len() as i64 - top - 1)
            }
        })
    }

    /// What `test` says of I; none for the unit ideal, whose ring is zero.
    pub(super) fn of_proper_ideal(
        &self,
        progress: &Progress,
        test: impl FnOnce(&MonomialIdeal) -> Result<bool>,
    ) -> Result<Option<bool>> {
        let ideal = self.ideal(progress)?;
        (!ideal.is_unit()).then(|| test(&ideal)).transpose()
    }

    pub(super) fn faces(&self, progress: &Progress) -> Result<Arc<FVector>> {
        kept(&self.faces, || self.given.f_vector(progress).map(Arc::new)).cloned()
    }

    pub(super) fn dual_size(&self, progress: &Progress) -> Result<BigUint> {
        let count = || match self.object(progress)? {
            Object::Ideal(ideal) => count_dual(ideal, progress),
            // This gives the same count without writing out the complements of the facets.
            Object::Complex(_) => self.polarized_dual_size(progress),
        };
        kept(&self.dual_size, count).cloned()
    }

    pub(super) fn polarized_dual_size(&self, progress: &Progress) -> Result<BigUint> {
        let count =
            || Transversals::new(self.object(progress)?, Method::Auto, progress)?.count(progress);
        kept(&self.polarized_dual_size, count).cloned()
    }

    pub(super) fn associated_primes(&self, progress: &Progress) -> Result<usize> {
        let dual = IdealDual::new(&self.ideal(progress)?, None, Method::Auto, progress)?;
        Ok(dual.associated_primes(progress)?.len())
    }

    /// Writing out the ideal is not part of this time, or of those below.
    pub(super) fn time_dual(&self, progress: &Progress) -> Result<Cell> {
        let ideal = self.ideal(progress)?;
        timed(&self.dual_size, || count_dual(&ideal, progress))
    }

    pub(super) fn time_polarized_dual(&self, progress: &Progress) -> Result<Cell> {
        let ideal = self.polarized(progress)?;
        timed(&self.polarized_dual_size, || count_dual(&ideal, progress))
    }

    pub(super) fn time_betti(&self, progress: &Progress) -> Result<Cell> {
        let ring = self.given.ring();
        timed(&self.ring, || ring.betti_table(self.field(), progress).map(|_| ring))
    }

    pub(super) fn time_polarized_betti(&self, progress: &Progress) -> Result<Cell> {
        let ring = Quotient::of(&self.polarized(progress)?.into());
        timed(&OnceCell::new(), || ring.betti_table(self.field(), progress))
    }
}
