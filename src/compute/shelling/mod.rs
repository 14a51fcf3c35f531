//! Shellability, vertex decomposability and linear quotients.
//!
//! The definitions are those of Björner and Wachs, so a complex need not be pure. Every search is
//! deterministic, and says no only by a theorem or after it has ended.

mod exhaustive;
mod greedy;
mod partial;
mod ridges;
mod shedding;

use std::cmp::Reverse;

use itertools::Itertools;

use crate::compute::homology::{Coefficients, Field, Homology, Prime};
use crate::support::rows::Rows;
use crate::support::threads::with_stack;
use crate::{MonomialIdeal, Polarization, Power, Progress, Result, SimplicialComplex};
use exhaustive::Exhaustive;
use partial::Partial;
use ridges::Ridges;
pub(crate) use shedding::Step;

/// The greedy orders that are tried before any homology is computed.
const FIRST_ATTEMPTS: u64 = 4;
/// The stack that a search may need for each facet or vertex.
const STACK_PER_LEVEL: usize = 768;

/// The fields of the necessary conditions. They show all that ℚ does, and the usual torsion of links.
pub(crate) fn fields_of_obstructions() -> Result<[Field; 2]> {
    Ok([Prime::new(2)?, Prime::new(3)?].map(Field::Finite))
}

impl SimplicialComplex {
    /// A shelling order, as the positions of the facets; none if there is no such order. Each facet
    /// meets those before it in a complex that is pure of one dimension less.
    ///
    /// Larger facets can always come first, so each dimension is a problem of its own. Greedy
    /// orders are tried first, each in at most quadratic time. Then the complex must be sequentially
    /// Cohen–Macaulay and without torsion. Last, two exhaustive searches take turns with more
    /// greedy orders: one from the first facet, and one back from the last. The problem is
    /// NP-complete, so these may not end in practice.
    ///
    /// ```
    /// use depolar::{Progress, formats::parse_complex};
    ///
    /// let path = parse_complex("{1,2}, {3,4}, {2,3}")?;
    /// assert_eq!(path.shelling(&Progress::new())?, Some(vec![0, 2, 1]));
    /// assert_eq!(parse_complex("{1,2}, {3,4}")?.shelling(&Progress::new())?, None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn shelling(&self, progress: &Progress) -> Result<Option<Vec<usize>>> {
        progress.stage("searching for a shelling", 0);
        let ridges = Ridges::new(self, progress)?;
        let size = |&facet: &u32| self.rows()[facet as usize].len();
        let facets = (0..self.rows().len() as u32).sorted_by_key(|own| Reverse(size(own)));
        let (mut partial, mut homology) = (Partial::new(&ridges), None);
        for layer in facets.collect_vec().chunk_by(|a, b| size(a) == size(b)) {
            if greedy::extend(&mut partial, layer, 0..FIRST_ATTEMPTS, progress)? {
                continue;
            }
            let mut candidates = partial.order().to_vec();
            candidates.extend(layer);
            if !ridges.are_connected(&candidates) {
                return Ok(None);
            }
            if homology.is_none() {
                homology = self.homology_unless_obstructed(&progress.quiet())?;
            }
            let Some(homology) = &homology else { return Ok(None) };
            let dimension = size(&layer[0]) as i64 - 1;
            let group = homology.groups().iter().find(|group| group.dimension == dimension);
            let spheres = group.map_or(0, |group| group.rank as usize);
            let search = || Exhaustive::new(&mut partial, layer, spheres, progress).run();
            if !with_stack(STACK_PER_LEVEL * layer.len(), search)? {
                return Ok(None);
            }
        }
        Ok(Some(partial.order().iter().map(|&facet| facet as usize).collect()))
    }

    /// The homology over ℤ; none if the complex fails a condition that every shellable one meets.
    fn homology_unless_obstructed(&self, progress: &Progress) -> Result<Option<Homology>> {
        for over in fields_of_obstructions()? {
            if self.is_sequentially_cohen_macaulay(over, progress)? == Some(false) {
                return Ok(None);
            }
        }
        let homology = Homology::of(&self.clone().into(), Coefficients::Integers, progress)?;
        Ok(homology.groups().iter().all(|group| group.torsion.is_empty()).then_some(homology))
    }

    /// Whether the complex has at most one facet, or a shedding vertex whose link and deletion are
    /// vertex decomposable. A vertex sheds if no facet of its link is a facet of its deletion.
    ///
    /// The search backtracks, and remembers what has failed. It is exponential at worst, and takes
    /// a pass over the facets for each vertex and dimension if no choice is wrong.
    pub fn is_vertex_decomposable(&self, progress: &Progress) -> Result<bool> {
        Ok(self.vertex_decomposition(progress)?.is_some())
    }

    /// The tree of shedding vertices, each followed by its link and then by its deletion.
    pub(crate) fn vertex_decomposition(&self, progress: &Progress) -> Result<Option<Vec<Step>>> {
        progress.stage("searching for shedding vertices", 0);
        let ridges = Ridges::new(self, progress)?;
        let levels = self.vertices().len().min(self.rows().len());
        with_stack(2 * STACK_PER_LEVEL * levels, || shedding::decompose(&ridges, progress))
    }
}

impl MonomialIdeal {
    /// An order of the generators, as their positions, in which the colon ideal of each with those
    /// before it is generated by variables; none if there is no such order.
    ///
    /// Such an order is a [shelling](SimplicialComplex::shelling) of the complements of the
    /// polarized generators, and is found as one. The size of the exponents does not matter.
    pub fn linear_quotients(&self, progress: &Progress) -> Result<Option<Vec<usize>>> {
        self.complex_of_quotients(progress)?.shelling(progress)
    }

    /// A complex whose shellings are the orders with linear quotients. A colon tells only whether
    /// two exponents differ by 0, by 1 or by more, so longer gaps are shortened to 2.
    pub(crate) fn complex_of_quotients(&self, progress: &Progress) -> Result<SimplicialComplex> {
        progress.afford(self.rows().bytes(), 2)?;
        let powers = self.rows().items().iter().copied().sorted_unstable().dedup().collect_vec();
        let mut shortened = Vec::with_capacity(powers.len());
        for of_variable in powers.chunk_by(|a, b| a.variable == b.variable) {
            let (mut below, mut exponent) = (0, 0);
            for power in of_variable {
                exponent += (power.exponent - std::mem::replace(&mut below, power.exponent)).min(2);
                shortened.push(Power::new(power.variable, exponent));
            }
        }
        let rows: Rows<Power> =
            self.rows().map(|power| shortened[powers.partition_point(|own| own < power)]);
        Polarization::new(Self::from_minimal(self.variables().clone(), rows))?.complex(progress)
    }
}
