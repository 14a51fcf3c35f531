//! The arguments of a construction or a relation, and those functions that take either kind of object.

use super::{NEEDS_COMPLEX, NEEDS_IDEAL};
use crate::compute::dual::{
    IdealDual, Method, dual_complex, stanley_reisner_complex, stanley_reisner_ideal,
};
use crate::constructions::koszul::koszul_complex;
use crate::{
    Error, MonomialIdeal, Object, Polarization, Progress, Result, SimplicialComplex, Vertex,
};

/// The values of a call. Numbers and objects are each counted from 0, in their order.
#[derive(Default)]
pub(crate) struct Arguments {
    pub numbers: Vec<i64>,
    pub objects: Vec<Object>,
    pub vertices: Vec<Vertex>,
}

impl Arguments {
    pub fn of(objects: Vec<Object>) -> Self {
        Self { objects, ..Self::default() }
    }

    /// A number that must not be negative.
    pub(super) fn count<T: TryFrom<i64>>(&self, index: usize) -> Result<T> {
        let number = self.numbers[index];
        let fault = if number < 0 { "negative" } else { "too large" };
        number.try_into().map_err(|_| Error::invalid(format!("the argument {number} is {fault}")))
    }

    pub(super) fn ideal(&self, index: usize) -> Result<&MonomialIdeal> {
        match &self.objects[index] {
            Object::Ideal(ideal) => Ok(ideal),
            Object::Complex(_) => Err(Error::invalid(NEEDS_IDEAL)),
        }
    }

    pub(super) fn complex(&self, index: usize) -> Result<&SimplicialComplex> {
        match &self.objects[index] {
            Object::Complex(complex) => Ok(complex),
            Object::Ideal(_) => Err(Error::invalid(NEEDS_COMPLEX)),
        }
    }

    /// The polarization of an argument.
    pub(super) fn polarized(&self, index: usize, progress: &Progress) -> Result<Object> {
        Polarization::new(self.objects[index].clone())?.ideal(progress).map(Object::from)
    }

    pub(super) fn intersection(&self, progress: &Progress) -> Result<Object> {
        Ok(match &self.objects[0] {
            Object::Ideal(ideal) => ideal.intersection(self.ideal(1)?, progress)?.into(),
            Object::Complex(complex) => complex.intersection(self.complex(1)?, progress)?.into(),
        })
    }

    pub(super) fn dual(&self, progress: &Progress) -> Result<Object> {
        Ok(match &self.objects[0] {
            Object::Ideal(ideal) => {
                IdealDual::new(ideal, None, Method::Auto, progress)?.to_ideal(progress)?.into()
            }
            Object::Complex(complex) => dual_complex(complex, progress)?.into(),
        })
    }

    pub(super) fn stanley_reisner(&self, progress: &Progress) -> Result<Object> {
        Ok(match &self.objects[0] {
            Object::Ideal(ideal) => stanley_reisner_complex(ideal, progress)?.into(),
            Object::Complex(complex) => stanley_reisner_ideal(complex, progress)?.into(),
        })
    }

    pub(super) fn koszul(&self, progress: &Progress) -> Result<SimplicialComplex> {
        match &self.objects[0] {
            Object::Ideal(ideal) => koszul_complex(ideal, &ideal.lcm(), progress),
            // A complex is the Koszul complex of its own ideal.
            Object::Complex(complex) => Ok(complex.clone()),
        }
    }
}
