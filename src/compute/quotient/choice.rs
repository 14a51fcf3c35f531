//! Which methods are run for a question about a [`Quotient`].
//!
//! The questions here are about the *given* ideal, which for a Stanley–Reisner ring is the dual.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use itertools::Itertools;
use num_bigint::BigUint;

use super::search::Question;
use super::{Quotient, components, gorenstein, height};
use crate::compute::betti::BettiTable;
use crate::compute::homology::Field;
use crate::compute::minors;
use crate::support::methods::first_answer;
use crate::{Error, MonomialIdeal, Object, Progress, Result};

/// Up to these sizes, one method is so quick that no other is started beside it.
const FEW_VARIABLES: u64 = 14;
const FEW_GENERATORS: usize = 8;
const SMALL_GRAPH: usize = 24;
/// A table that is done in this time saves starting threads for each question.
const QUICK: Duration = Duration::from_millis(2);
/// The non-faces of a complex on more vertices are not listed for such a try.
const QUICK_VERTICES: u64 = 32;
/// With up to so many facets, the table of their complements is quicker than that of the non-faces.
const FEW_FACETS: usize = 24;

/// One way to the regularity and the projective dimension. It is for tests and benchmarks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The recursion on links and deletions, with the generators as non-faces.
    Minors,
    /// Hochster's formula over the links of the complex of the complements of the generators.
    Links,
    /// Whichever of those two suits the Alexander dual.
    Dual,
    /// The irreducible components, which tell only if some has every variable.
    Components,
}

impl Quotient {
    fn is_squarefree(&self) -> bool {
        !matches!(&self.given, Object::Ideal(ideal) if !ideal.is_squarefree())
    }

    /// The given ideal, if it is that of a graph.
    fn graph(&self) -> Option<&MonomialIdeal> {
        if let Object::Ideal(ideal) = &self.given {
            ideal.is_edge_ideal().then_some(ideal)
        } else {
            None
        }
    }

    fn small_graph(&self) -> Option<&MonomialIdeal> {
        self.graph().filter(|_| self.variables() <= SMALL_GRAPH && self.only.is_none())
    }

    /// Whether the whole table takes no longer than starting a few threads.
    fn is_small(&self) -> bool {
        self.only.is_none()
            && (!self.is_dual && self.given.size() <= FEW_GENERATORS
                || self.given.ground_size() <= FEW_VARIABLES)
    }

    /// The table, if it is known or can be had at once.
    fn quick_table(&self, over: Field, progress: &Progress) -> Result<Option<Arc<BettiTable>>> {
        let known = self.over(over);
        if let Some(table) = known.table.get() {
            Ok(Some(table.clone()))
        } else if self.only.is_some() || self.graph().is_some() {
            Ok(None)
        } else if self.is_small() {
            self.betti_table(over, progress).map(Some)
        } else if self.is_dual && self.given.ground_size() > QUICK_VERTICES
            || known.was_tried.swap(true, Relaxed)
        {
            Ok(None)
        } else {
            progress.briefly(QUICK, |progress| self.betti_table(over, progress))
        }
    }

    fn table_unless_too_large(&self, over: Field, progress: &Progress) -> Result<Arc<BettiTable>> {
        match self.over(over).passed_budget.load(Relaxed) {
            budget if budget >= progress.budget() => Err(Error::Memory { budget }),
            _ => self.betti_table(over, progress),
        }
    }

    pub(super) fn given_height(&self, progress: &Progress) -> Result<usize> {
        self.known.height.get_or(progress, || height::of(&self.given, self.only, progress)).copied()
    }

    pub(super) fn given_multiplicity(&self, progress: &Progress) -> Result<BigUint> {
        let by_series = |progress: &Progress| Ok(self.hilbert_series(progress)?.multiplicity());
        let by_primes = |progress: &Progress| {
            height::smallest_primes(&self.given, self.given_height(progress)?, progress).map(Some)
        };
        let multiplicity = if self.is_small()
            || self.only.is_none() && self.variables() <= SMALL_GRAPH
            || !self.is_squarefree()
        {
            by_series(progress)
        } else if self.only.is_some() {
            by_primes(progress)
        } else {
            progress.stage("multiplicity", 0);
            return first_answer(&[&by_series, &by_primes], progress);
        };
        multiplicity.map(Option::unwrap_or_default)
    }

    pub(super) fn given_is_linear(&self, over: Field, progress: &Progress) -> Result<bool> {
        let Ok(degree) = self.given_degrees().all_equal_value() else { return Ok(false) };
        let question = Question { cap: degree as usize, ..Question::regularity(over) };
        Ok(self.answer(question, progress)? < question.cap)
    }

    pub(super) fn given_is_cohen_macaulay(&self, over: Field, progress: &Progress) -> Result<bool> {
        let by_depth = |progress: &Progress| {
            let cap = self.given_height(progress)? + 1;
            Ok(self.answer(Question { cap, ..Question::projective_dimension(over) }, progress)?
                < cap)
        };
        let by_primes = |progress: &Progress| {
            Ok(components::are_mixed(&self.given, progress)?.then_some(false))
        };
        if self.only == Some(Engine::Components) && by_primes(progress)?.is_some() {
            return Ok(false);
        } else if self.quick_table(over, progress)?.is_some()
            || self.small_graph().is_some()
            || self.only.is_some()
        {
            return by_depth(progress);
        }
        progress.stage("depth", 0);
        first_answer(&[&|progress| by_depth(progress).map(Some), &by_primes], progress)
    }

    /// Whether R/I itself is Gorenstein.
    pub(super) fn passes_gorenstein(&self, over: Field, progress: &Progress) -> Result<bool> {
        let is_cohen_macaulay =
            |progress: &Progress| Ok(self.is_cohen_macaulay(over, progress)? == Some(true));
        let by_table =
            |progress: &Progress| Ok(self.table_unless_too_large(over, progress)?.is_gorenstein());
        let by_complex = |progress: &Progress| {
            let is_gorenstein = if self.is_dual {
                let core = gorenstein::core(&self.given, progress)?;
                core.is_pseudomanifold(progress)?
                    && is_cohen_macaulay(progress)?
                    && gorenstein::has_one_hole(&core.into(), over, progress)?
            } else {
                gorenstein::by_blocks(&self.given, over, progress)?
            };
            Ok(Some(is_gorenstein))
        };
        let answer = if let Some(table) = self.quick_table(over, progress)? {
            table.is_gorenstein()
        } else if !self.is_dual && !is_cohen_macaulay(progress)? {
            Some(false)
        } else if self.is_small() {
            by_table(progress)?
        } else if self.only.is_some() {
            by_complex(progress)?
        } else {
            return first_answer(&[&by_complex, &by_table], progress);
        };
        Ok(answer == Some(true))
    }

    /// The answer for the given ideal. One that has no cap is kept.
    pub(super) fn answer(&self, question: Question, progress: &Progress) -> Result<usize> {
        let known = self.over(question.over);
        let kept =
            if question.is_regularity() { &known.regularity } else { &known.projective_dimension };
        let value = match kept.get() {
            Some(&value) => value,
            None if question.cap < usize::MAX => self.compute(question, progress)?,
            None => *kept.get_or(progress, || self.compute(question, progress))?,
        };
        Ok(value.min(question.cap))
    }

    fn compute(&self, question: Question, progress: &Progress) -> Result<usize> {
        let Question { measure, cap, over } = question;
        let read = |table: &BettiTable| {
            if self.is_dual {
                question.undual(question.dual().read(table))
            } else {
                question.read(table)
            }
        };
        if let (Object::Complex(complex), None) = (&self.given, self.only)
            && complex.is_graph()
        {
            // Its links need no homology, only its components and cycles.
            return question.by_links(complex, progress);
        } else if let Some(table) = self.quick_table(over, progress)? {
            return Ok(read(&table));
        } else if let Some(graph) = self.small_graph()
            && let Some(value) = minors::measure(graph, measure, cap, over, progress)?
        {
            return Ok(value);
        }
        progress.stage(
            if question.is_regularity() == self.is_dual { "depth" } else { "regularity" },
            0,
        );
        let by_search = |progress: &Progress| question.by_search(&self.given, self.only, progress);
        let by_dual = |progress: &Progress| question.by_search_of_dual(&self.given, progress);
        let by_components =
            |progress: &Progress| components::answer(&self.given, question, progress);
        let by_table = |progress: &Progress| {
            Ok(Some(if self.is_dual && self.given.size() <= FEW_FACETS {
                question.read(&BettiTable::of(&self.given, over, progress)?)
            } else {
                read(&*self.table_unless_too_large(over, progress)?)
            }))
        };
        // The table of a graph comes from the same sets of vertices as the search, and needs them all.
        let by_search_or_table = |progress: &Progress| {
            by_search(progress)?.map_or_else(|| by_table(progress), |value| Ok(Some(value)))
        };
        match self.only {
            Some(Engine::Minors | Engine::Links) => first_answer(&[&by_search], progress),
            Some(Engine::Dual) => first_answer(&[&by_dual], progress),
            Some(Engine::Components) => first_answer(&[&by_components], progress),
            None if self.graph().is_some() => {
                first_answer(&[&by_search_or_table, &by_dual], progress)
            }
            None if self.is_squarefree() => {
                first_answer(&[&by_search, &by_dual, &by_table], progress)
            }
            None => first_answer(&[&by_table, &by_components, &by_search, &by_dual], progress),
        }
    }
}
