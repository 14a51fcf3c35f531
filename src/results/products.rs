//! The set M^ν of the products of one generator of J^∨, and which of them are needed.

use std::ops::ControlFlow;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::worker::Footprint;
use crate::compute::dual::IdealDual;
use crate::objects::ideal::monomial::exponent_of;
use crate::{MonomialIdeal, Power, Progress, Result};

/// A product is given by a level for each of some chains.
pub struct Products {
    ideal: Arc<MonomialIdeal>,
    /// The irreducible component of J that the generator belongs to.
    pub component: Vec<Power>,
    /// The earlier components in the same variables, with their rows from 1.
    earlier: Vec<(u64, Vec<Power>)>,
}

pub enum Verdict {
    /// A minimal non-face that no earlier generator gives.
    New,
    /// A minimal non-face that the generator in this row gives too.
    Repeated(u64),
    /// This part of it is a non-face already.
    MultipleOf(Vec<Power>),
}

impl Footprint for Products {
    fn bytes(&self) -> usize {
        (1 + self.earlier.len()) * (32 + size_of_val(&*self.component))
    }
}

impl Products {
    /// For the generator in a row of the dual of `ideal`. It passes over all earlier generators.
    pub fn new(
        ideal: Arc<MonomialIdeal>,
        dual: &IdealDual,
        row: &BigUint,
        progress: &Progress,
    ) -> Result<Self> {
        let (mut component, mut earlier, mut number) = (Vec::new(), Vec::new(), 0);
        dual.for_each_component(row, progress, |own| {
            component = own.to_vec();
            ControlFlow::Break(())
        })?;
        // Where no level is above the first, no two components share their variables.
        let is_squarefree = dual.point().iter().all(|&length| length == 1);
        let before = if is_squarefree { 0 } else { u64::try_from(row).unwrap_or(u64::MAX) };
        let variable = |power: &Power| power.variable;
        dual.for_each_component(&BigUint::ZERO, progress, |other| {
            number += 1;
            if number > before {
                return ControlFlow::Break(());
            }
            if other.iter().map(variable).eq(component.iter().map(variable)) {
                earlier.push((number, other.to_vec()));
            }
            ControlFlow::Continue(())
        })?;
        Ok(Self { ideal, component, earlier })
    }

    pub fn size(&self) -> BigUint {
        self.component.iter().map(|power| power.exponent).product()
    }

    /// The products from one on, the last level changing fastest.
    pub fn from<'a>(
        &'a self,
        skip: &BigUint,
        progress: &'a Progress,
    ) -> impl Iterator<Item = Result<(Vec<Power>, Verdict)>> + use<'a> {
        let (size, indices) =
            (self.size(), std::iter::successors(Some(skip.clone()), |index| Some(index + 1_u8)));
        indices.take_while(move |index| *index < size).map(|mut index| {
            let mut levels = self.component.clone();
            for level in levels.iter_mut().rev() {
                let (rest, digit) = index.div_rem(&level.exponent.into());
                (index, level.exponent) = (rest, u32::try_from(digit).unwrap_or(0) + 1);
            }
            self.verdict(&levels, progress).map(|verdict| (levels, verdict))
        })
    }

    fn verdict(&self, levels: &[Power], progress: &Progress) -> Result<Verdict> {
        // Drops each level that the others meet every generator without.
        let mut part = levels.to_vec();
        for dropped in levels {
            progress.check()?;
            let meets = |generator| {
                let is_met = |own: &Power| exponent_of(generator, own.variable) >= own.exponent;
                part.iter().any(|level| level != dropped && is_met(level))
            };
            if self.ideal.generators().all(meets) {
                part.retain(|level| level != dropped);
            }
        }
        let holds = |(_, other): &&(u64, Vec<Power>)| {
            levels.iter().zip(other).all(|(level, most)| level.exponent <= most.exponent)
        };
        Ok(match self.earlier.iter().find(holds) {
            _ if part.len() < levels.len() => Verdict::MultipleOf(part),
            Some((row, _)) => Verdict::Repeated(*row),
            None => Verdict::New,
        })
    }
}
