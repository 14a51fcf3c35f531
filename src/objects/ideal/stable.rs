//! Recognizing stable ideals, whose resolution has a closed form.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::monomial::{Power, degree};
use crate::support::parallel::spread;
use crate::support::rows::Rows;
use crate::{Progress, Result};

/// The generators of a stable ideal that share a degree and a last variable.
pub(crate) struct Stratum {
    pub degree: u64,
    /// The position of the last variable, from 0, in the order that makes the ideal stable.
    pub last: u32,
    pub generators: u64,
}

/// Beyond this many variables the test is not tried.
const MOST_VARIABLES: usize = 1024;

/// The strata, if the ideal is stable: with xₘ the last variable of a generator u, every
/// xⱼ·u/xₘ with j < m is in the ideal. Every variable must occur, and no generator may be 1.
///
/// One order of the variables is tried: by their total exponents in the generators of each degree,
/// lowest degree first. Write a monomial as a product of variables in that order. In a stable
/// ideal some initial part of each member is a generator (Eliahou and Kervaire), so membership is
/// a few look-ups in a hash set; and a look-up that succeeds proves membership in any ideal.
pub(crate) fn strata_if_stable(
    generators: &Rows<Power>,
    variables: usize,
    progress: &Progress,
) -> Result<Option<Vec<Stratum>>> {
    if variables > MOST_VARIABLES || !generators.iter().any(|generator| generator.len() == 1) {
        return Ok(None);
    }
    let mut weights: BTreeMap<u64, Vec<u64>> = BTreeMap::new();
    for generator in generators.iter() {
        progress.check()?;
        let sums = weights.entry(degree(generator)).or_insert_with(|| vec![0; variables]);
        for power in generator {
            sums[power.variable as usize] += u64::from(power.exponent);
        }
        if weights.len() > MOST_VARIABLES {
            return Ok(None);
        }
    }
    let profile = |variable: usize| weights.values().map(move |sums| sums[variable]);
    let mut order: Vec<usize> = (0..variables).collect();
    order.sort_by(|&a, &b| profile(b).cmp(profile(a)));
    let mut position = vec![0; variables];
    (0..).zip(&order).for_each(|(new, &old)| position[old] = new);
    progress.afford(generators.bytes() / 2 + 40 * generators.len(), 1)?;
    let mut sorted =
        generators.map(|power| Power::new(position[power.variable as usize], power.exponent));
    for row in 0..sorted.len() {
        progress.check()?;
        sorted.row_mut(row).sort_unstable();
    }

    let mut known = FxHashSet::with_capacity_and_hasher(sorted.len(), FxBuildHasher);
    for generator in sorted.iter() {
        progress.check()?;
        known.insert(generator);
    }
    let degrees: Vec<u64> = weights.into_keys().collect();
    let passes = |buffer: &mut Vec<Power>, row: usize| {
        let generator = &sorted[row];
        let degrees = &degrees[..degrees.partition_point(|&d| d <= degree(generator))];
        progress.check().is_ok()
            && (0..generator[generator.len() - 1].variable)
                .all(|j| begins_with_generator(generator, j, degrees, &known, buffer))
    };
    let stable = if sorted.len() < 4096 {
        let mut buffer = Vec::new();
        (0..sorted.len()).all(|row| passes(&mut buffer, row))
    } else {
        spread(|| (0..sorted.len()).into_par_iter().map_init(Vec::new, passes).all(|passed| passed))
    };
    progress.check()?;
    Ok(stable.then(|| {
        let mut counts: BTreeMap<(u64, u32), u64> = BTreeMap::new();
        sorted
            .iter()
            .for_each(|g| *counts.entry((degree(g), g[g.len() - 1].variable)).or_default() += 1);
        counts
            .into_iter()
            .map(|((degree, last), generators)| Stratum { degree, last, generators })
            .collect()
    }))
}

/// Whether an initial part of xⱼ·u/xₘ whose degree is one of `degrees` is a generator.
fn begins_with_generator(
    generator: &[Power],
    j: u32,
    degrees: &[u64],
    known: &FxHashSet<&[Power]>,
    moved: &mut Vec<Power>,
) -> bool {
    moved.clear();
    moved.extend_from_slice(generator);
    match moved.binary_search_by_key(&j, |power| power.variable) {
        Ok(at) if moved[at].exponent == u32::MAX => return false,
        Ok(at) => moved[at].exponent += 1,
        Err(at) => moved.insert(at, Power::new(j, 1)),
    }
    let mut present = degree(moved);
    degrees.iter().rev().any(|&wanted| {
        while let Some(last) = moved.last_mut().filter(|_| present > wanted) {
            let cut = u64::from(last.exponent).min(present - wanted);
            last.exponent -= cut as u32;
            present -= cut;
            moved.pop_if(|last| last.exponent == 0);
        }
        known.contains(moved.as_slice())
    })
}
