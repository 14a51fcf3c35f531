//! The Hilbert numerator of a block, by pivots down to ideals that have a quicker method.

use num_bigint::BigInt;

use super::polynomial::Polynomial;
use super::{binomials, numbering, split_off_principal, tree};
use crate::compute::minors::face_counts;
use crate::objects::ideal::blocks::Block;
use crate::objects::ideal::divisors::keep_minimal;
use crate::objects::ideal::monomial::{degree, exponent_of, keep_gcd};
use crate::objects::ideal::stable;
use crate::support::rows::Rows;
use crate::{MonomialIdeal, Names, Object, Polarization, Power, Progress, Result};

/// The faces of a polarization are counted up to this many vertices. The counts of all the parts
/// that are remembered take memory cubic in that number.
const MOST_COUNTED_VERTICES: u64 = 1024;

/// The Hilbert numerator, by the pivot rule. A stack has the ideals that are still to do, each with
/// the factor that its numerator is multiplied by. Only blocks that are not the largest recurse, so
/// the depth is logarithmic.
pub(super) fn numerator(block: Block, progress: &Progress) -> Result<Polynomial> {
    let mut sum = Polynomial::default();
    let mut held = block.generators.bytes();
    let mut stack = vec![(block.generators, block.variables.len(), Polynomial::of([(0, 1)]))];
    while let Some((generators, variables, mut factor)) = stack.pop() {
        progress.afford(held, 2)?;
        progress.advance(1);
        held -= generators.bytes();
        if generators.iter().any(<[Power]>::is_empty) {
            continue;
        }
        let (mut blocks, principal) = split_off_principal(&generators, variables);
        if !principal.is_empty() {
            factor = factor
                .times(&Polynomial::of_complete_intersection(&principal, progress)?, progress)?;
        }
        blocks.sort_by_key(|block| block.generators.len());
        let mut largest = None;
        for block in blocks.into_iter().rev() {
            match without_pivot(&block, progress)? {
                Some(part) => factor = factor.times(&part, progress)?,
                None if largest.is_none() => largest = Some(block),
                None => factor = factor.times(&numerator(block, progress)?, progress)?,
            }
        }
        let Some(Block { generators, variables }) = largest else {
            factor
                .0
                .into_iter()
                .for_each(|(degree, coefficient)| sum.add_term(degree, coefficient));
            continue;
        };
        // The middle variable of a long thin ideal cuts it in two only in a good numbering.
        let generators = match variables.len() {
            ..=24 => generators,
            count => numbering::banded(generators, count).0,
        };
        let pivot = pivot(&generators, variables.len());
        let exponents = crate::exponents(&pivot, variables.len());
        let lowered = |p: &Power| {
            Power::new(p.variable, p.exponent.saturating_sub(exponents[p.variable as usize]))
        };
        let mut colon: Rows<Power> =
            generators.iter().map(|g| g.iter().map(lowered).filter(|p| p.exponent > 0)).collect();
        keep_minimal(&mut colon, variables.len(), progress)?;
        let outside = generators
            .iter()
            .filter(|g| pivot.iter().any(|p| exponent_of(g, p.variable) < p.exponent));
        let with_pivot: Rows<Power> =
            outside.chain([pivot.as_slice()]).map(|g| g.iter().copied()).collect();
        held += colon.bytes() + with_pivot.bytes();
        let shifted = factor.times(&Polynomial::of([(degree(&pivot), 1)]), progress)?;
        stack.push((with_pivot, variables.len(), factor));
        stack.push((colon, variables.len(), shifted));
    }
    Ok(sum)
}

/// The numerator of a block that has a quicker method than a pivot.
fn without_pivot(block: &Block, progress: &Progress) -> Result<Option<Polynomial>> {
    if let Some(numerator) = closed_form(block, progress)? {
        return Ok(Some(numerator));
    }
    if block.generators.len() <= tree::FEW_GENERATORS
        && let Some(numerator) = tree::numerator(block, progress)?
    {
        return Ok(Some(numerator));
    }
    let names = Names::numbered("x", block.variables.len());
    let object: Object = MonomialIdeal::from_minimal(names, block.generators.clone()).into();
    let ground = object.ground_size();
    if ground > MOST_COUNTED_VERTICES.min(2 * block.variables.len() as u64) {
        return tree::numerator(block, progress);
    }
    let counts = face_counts(&Polarization::new(object)?.ideal(progress)?, progress)?;
    counts.map(|counts| Polynomial::of_faces(&counts, ground as usize, progress)).transpose()
}

/// The numerator of an ideal with two generators, of one in two variables, or of a stable one.
fn closed_form(block: &Block, progress: &Progress) -> Result<Option<Polynomial>> {
    let generators = &block.generators;
    let mut numerator = Polynomial::of([(0, 1)]);
    if generators.len() <= 2 || block.variables.len() == 2 {
        // The syzygies are between neighbours on the staircase.
        let mut sorted: Vec<&[Power]> = generators.iter().collect();
        sorted.sort_by_key(|generator| exponent_of(generator, 0));
        for generator in &sorted {
            numerator.add_term(degree(generator), (-1).into());
        }
        for pair in sorted.windows(2) {
            let mut gcd = pair[0].to_vec();
            keep_gcd(&mut gcd, pair[1]);
            numerator.add_term(degree(pair[0]) + degree(pair[1]) - degree(&gcd), 1.into());
        }
        return Ok(Some(numerator));
    }
    if generators.len() <= 32 {
        return Ok(None);
    }
    let Some(strata) = stable::strata_if_stable(generators, block.variables.len(), progress)?
    else {
        return Ok(None);
    };
    for stratum in strata {
        progress.check()?;
        for (i, binomial) in (0..).zip(binomials(stratum.last.into())) {
            let count = BigInt::from(binomial * stratum.generators);
            numerator.add_term(stratum.degree + i, if i % 2 == 0 { -count } else { count });
        }
    }
    Ok(Some(numerator))
}

/// The gcd if it is not 1; otherwise the median power of a most frequent variable.
fn pivot(generators: &Rows<Power>, variables: usize) -> Vec<Power> {
    let mut gcd = generators[0].to_vec();
    generators.iter().for_each(|generator| keep_gcd(&mut gcd, generator));
    if !gcd.is_empty() {
        return gcd;
    }
    let mixed = || generators.iter().filter(|generator| generator.len() > 1).flatten();
    let mut counts = vec![0_usize; variables];
    mixed().for_each(|power| counts[power.variable as usize] += 1);
    // Among equals the middle one, which tends to cut a long thin ideal in two.
    let most = itertools::Itertools::max_set_by_key(0..variables as u32, |&variable| {
        counts[variable as usize]
    });
    let variable = most[most.len() / 2];
    let mut exponents: Vec<u32> =
        mixed().filter(|p| p.variable == variable).map(|p| p.exponent).collect();
    let middle = exponents.len() / 2;
    vec![Power::new(variable, *exponents.select_nth_unstable(middle).1)]
}
