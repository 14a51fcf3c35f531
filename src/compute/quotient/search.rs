//! The regularity or the projective dimension without a resolution, from the ideal or its dual.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::{Engine, links};
use crate::compute::betti::BettiTable;
use crate::compute::dual::{Method, Transversals};
use crate::compute::homology::Field;
use crate::compute::minors::{self, Measure};
use crate::objects::ideal::ranks::Ranked;
use crate::support::rows::Rows;
use crate::{
    MonomialIdeal, Names, Object, Polarization, Power, Progress, Result, SimplicialComplex,
};

/// An ideal that is not squarefree is searched if its polarization has at most so many variables.
const MOST_POLARIZED: u64 = 1024;
/// The dual is searched if its generators have at most so many variables in all.
const MOST_DUAL_ENTRIES: usize = 1 << 21;

/// One of the two numbers of R/I. If it is at least `cap`, then `cap` will do as the answer.
#[derive(Clone, Copy)]
pub(super) struct Question {
    pub measure: Measure,
    pub cap: usize,
    pub over: Field,
}

impl Question {
    pub fn regularity(over: Field) -> Self {
        Self { measure: Measure::Regularity, cap: usize::MAX, over }
    }

    pub fn projective_dimension(over: Field) -> Self {
        Self { measure: Measure::ProjectiveDimension, cap: usize::MAX, over }
    }

    pub fn is_regularity(self) -> bool {
        self.measure == Measure::Regularity
    }

    /// The same question, put to the Alexander dual. By Terai's duality, the projective dimension
    /// of either ring is one more than the regularity of the other.
    pub fn dual(self) -> Self {
        let (measure, cap) = match (self.is_regularity(), self.cap) {
            (true, cap) => (Measure::ProjectiveDimension, cap.saturating_add(1)),
            (false, usize::MAX) => (Measure::Regularity, usize::MAX),
            (false, cap) => (Measure::Regularity, cap - 1),
        };
        Self { measure, cap, ..self }
    }

    /// The answer, from the answer to [`Self::dual`].
    pub fn undual(self, of_dual: usize) -> usize {
        if self.is_regularity() { of_dual - 1 } else { of_dual + 1 }
    }

    /// The answer in the table of a proper ideal.
    pub fn read(self, table: &BettiTable) -> usize {
        if self.is_regularity() {
            table.regularity().unwrap_or(0) as usize
        } else {
            table.projective_dimension().unwrap_or(0)
        }
    }

    /// An object whose polarization has the same answer; none if that would be too large.
    fn to_polarize(self, object: &Object) -> Option<Object> {
        let ideal = match object {
            Object::Ideal(ideal) if !ideal.is_squarefree() => ideal,
            _ => return Some(object.clone()),
        };
        let object = if self.is_regularity() { object.clone() } else { ranked(ideal).into() };
        (object.ground_size() <= MOST_POLARIZED).then_some(object)
    }

    /// By the links of Δ if its facets are smaller than the generators, and otherwise by the
    /// recursion on the generators; or by the one of the two that is asked for.
    pub fn by_search(
        self,
        object: &Object,
        only: Option<Engine>,
        progress: &Progress,
    ) -> Result<Option<usize>> {
        let Some(object) = self.to_polarize(object) else { return Ok(None) };
        let is_graph = matches!(&object, Object::Ideal(ideal) if ideal.is_edge_ideal());
        let polarization = Polarization::new(object)?;
        let entries = polarization.entries();
        let has_short_generators = is_graph || entries.generators < entries.facets;
        if only.map_or(has_short_generators, |engine| engine == Engine::Minors) {
            let ideal = polarization.ideal(progress)?;
            return minors::measure(&ideal, self.measure, self.cap, self.over, progress);
        }
        self.by_links(&polarization.complex(progress)?, progress).map(Some)
    }

    /// For the ideal of the complements of the facets, whose dual is the Stanley–Reisner ideal.
    pub fn by_links(self, complex: &SimplicialComplex, progress: &Progress) -> Result<usize> {
        let of_dual = if self.is_regularity() {
            complex.vertices().len() - links::depth(complex, self.over, progress)?
        } else {
            links::regularity(complex, self.over, progress)?
        };
        Ok(self.undual(of_dual))
    }

    /// The same on the dual of the polarization; none if that is large.
    pub fn by_search_of_dual(self, object: &Object, progress: &Progress) -> Result<Option<usize>> {
        let Some(object) = self.to_polarize(object) else { return Ok(None) };
        let (dual, mut rows) =
            (Transversals::new(&object, Method::Auto, progress)?, Rows::default());
        let fits = |rows: &Rows<Power>| {
            rows.items().len() <= MOST_DUAL_ENTRIES && progress.afford(rows.bytes(), 8).is_ok()
        };
        dual.in_any_order().for_each(&BigUint::ZERO, progress, |set| {
            rows.push(set.iter().map(|&vertex| Power::new(vertex, 1)));
            if fits(&rows) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        if !fits(&rows) {
            return Ok(None);
        }
        let names = Names::numbered("", object.ground_size() as usize);
        let dual = MonomialIdeal::from_minimal(names, rows).into();
        Ok(self.dual().by_search(&dual, None, progress)?.map(|value| self.undual(value)))
    }
}

/// The ideal with ranks for exponents. It has the same lcm lattice, and so the same total Betti
/// numbers.
pub(super) fn ranked(ideal: &MonomialIdeal) -> MonomialIdeal {
    let ranked = Ranked::new(ideal.rows().clone(), ideal.variables().len());
    MonomialIdeal::from_minimal(ideal.variables().clone(), ranked.generators)
}
