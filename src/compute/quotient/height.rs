//! The height of an ideal: the size of a smallest set of variables that meets every generator.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::Engine;
use crate::compute::dual::{Method, Transversals};
use crate::compute::hilbert::{HilbertSeries, split_off_principal};
use crate::compute::homology::Field;
use crate::compute::minors::{self, Measure};
use crate::support::methods::first_answer;
use crate::{MonomialIdeal, Names, Object, Progress, Result};

/// With up to so many variables and generators, the recursion is over before a thread has started.
const FEW_VARIABLES: usize = 24;
const FEW_GENERATORS: usize = 300;

/// The height of a proper ideal other than zero, a block at a time. With an engine, only by the
/// recursion or only by the search.
pub(super) fn of(object: &Object, only: Option<Engine>, progress: &Progress) -> Result<usize> {
    progress.stage("height", 0);
    let Object::Ideal(ideal) = object else { return by_branch_and_bound(object, progress) };
    let radical = if ideal.is_squarefree() { ideal.clone() } else { ideal.radical(progress)? };
    let (blocks, principal) = split_off_principal(radical.rows(), radical.variables().len());
    let mut height = principal.values().sum::<u32>() as usize;
    for block in blocks {
        let names = Names::numbered("", block.variables.len());
        height += of_block(&MonomialIdeal::from_minimal(names, block.generators), only, progress)?;
    }
    Ok(height)
}

fn of_block(ideal: &MonomialIdeal, only: Option<Engine>, progress: &Progress) -> Result<usize> {
    let (variables, generators) = (ideal.variables().len(), ideal.rows().len());
    let object = ideal.clone().into();
    let by_recursion = |progress: &Progress| match minors::measure(
        ideal,
        Measure::Dimension,
        usize::MAX,
        Field::Rationals,
        progress,
    )? {
        Some(dimension) => Ok(Some(variables - dimension)),
        None => Ok(HilbertSeries::of(&object, progress)?.height()),
    };
    let by_search = |progress: &Progress| by_branch_and_bound(&object, progress).map(Some);
    let is_small = variables <= FEW_VARIABLES && generators <= FEW_GENERATORS;
    // Long generators do not fall into parts, and a few variables meet them all.
    let is_dense = 4 * ideal.rows().items().len() > generators * variables;
    let height = match only {
        None if !is_small && !is_dense => {
            return first_answer(&[&by_recursion, &by_search], progress);
        }
        None if is_small => by_recursion(progress),
        Some(Engine::Minors) => by_recursion(progress),
        _ => by_search(progress),
    };
    height.map(Option::unwrap_or_default)
}

/// Asks the search for the dual for a set that is smaller than the last, until there is none.
fn by_branch_and_bound(object: &Object, progress: &Progress) -> Result<usize> {
    let all = Transversals::new(object, Method::Auto, progress)?.in_any_order();
    let mut least = usize::MAX;
    loop {
        let mut found = None;
        let smaller = all.clone().with_max_size(least - 1);
        smaller.for_each_box(&BigUint::ZERO, progress, |spans| {
            found = Some(spans.len());
            ControlFlow::Break(())
        })?;
        match found {
            Some(size @ 2..) => least = size,
            _ => return Ok(found.unwrap_or(least)),
        }
    }
}

/// The number of minimal primes of a squarefree ideal whose height is that of the ideal.
pub(super) fn smallest_primes(
    object: &Object,
    height: usize,
    progress: &Progress,
) -> Result<BigUint> {
    Transversals::new(object, Method::Auto, progress)?.with_max_size(height).count(progress)
}
