//! The Smith forms of all the boundary maps, by elimination in the order of the vertices.
//!
//! This is the reduction of persistent homology, for the filtration that adds one vertex at a time,
//! with the clearing of Chen and Kerber (see Ripser, <https://arxiv.org/abs/1908.02518>). Each
//! reduced column is then a cycle or cocycle of an induced subcomplex, which on symmetric complexes
//! is short and has small entries, where other orders of pivots give dense matrices.
//!
//! One pass over ℚ gives the ranks and a maximal minor of each map. There is torsion only at the
//! primes of those minors, and passes modulo their powers find it. Every step is exact.

mod accumulator;
mod echelon;
mod local;
mod rational;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::boundaries::Boundaries;
use super::coefficients::{Coefficients, Field};
use super::smith::Diagonal;
use crate::support::parallel::spread;
use crate::support::random::SplitMix64;
use crate::support::rows::Rows;
use crate::{Progress, Result, SimplicialComplex, Vertex};
use echelon::{Failure, Matrix};

/// The most orders of the vertices that are tried.
const ATTEMPTS: u64 = 4;

/// The Smith form of the map from the faces of each size of a non-void complex. It is none if in
/// each order of the vertices that is tried, an entry grows too large or an elimination reads more
/// than `most_work` entries.
///
/// The orders are pseudorandom and fixed. The order of the input, if it follows the structure of the
/// complex, tends to give far longer columns.
pub(super) fn diagonals(
    complex: &SimplicialComplex,
    over: Coefficients,
    most_work: u64,
    progress: &Progress,
) -> Result<Option<Vec<Diagonal>>> {
    let mut has_run_out = false;
    for seed in 0..ATTEMPTS {
        let attempt = Boundaries::new(&shuffled(complex, seed), &progress.quiet())
            .map_err(Failure::from)
            .and_then(|boundaries| in_given_order(&boundaries, over, most_work, progress));
        match attempt {
            Ok(diagonals) => return Ok(Some(diagonals)),
            Err(Failure::Stopped(error)) => return Err(error),
            Err(Failure::TooMuchWork) if has_run_out => break,
            Err(Failure::TooMuchWork) => has_run_out = true,
            Err(Failure::Overflow) => {}
        }
    }
    Ok(None)
}

fn shuffled(complex: &SimplicialComplex, seed: u64) -> SimplicialComplex {
    let mut random = SplitMix64::new(seed);
    let mut renamed: Vec<Vertex> = (0..complex.vertices().len() as Vertex).collect();
    (0..renamed.len()).for_each(|last| renamed.swap(last, random.up_to(last as u32) as usize));
    let mut facets = complex.rows().map(|&vertex| renamed[vertex as usize]);
    (0..facets.len()).for_each(|facet| facets.row_mut(facet).sort_unstable());
    SimplicialComplex::from_facets(complex.vertices().clone(), facets)
}

fn in_given_order(
    boundaries: &Boundaries,
    over: Coefficients,
    most_work: u64,
    progress: &Progress,
) -> Result<Vec<Diagonal>, Failure> {
    let mut determinant = rational::Determinant::default();
    let mut diagonals = vec![Diagonal::default(); boundaries.widest() + 1];
    from_both_ends(boundaries, progress, |size, matrix| {
        let pivot_rows = match over.field() {
            Field::Rationals => {
                rational::pivot_rows(matrix, &mut determinant, most_work, progress)?
            }
            Field::Finite(p) => {
                local::local_form(matrix, (p.get(), 1), matrix.rows, most_work, progress)?
                    .pivot_rows
            }
        };
        diagonals[size].rank = pivot_rows.iter().filter(|&&pivot| pivot).count();
        Ok(pivot_rows)
    })?;
    if over != Coefficients::Integers {
        return Ok(diagonals);
    }
    let primes = determinant.primes().ok_or(Failure::Overflow)?;
    let at = |&prime: &u32| exponents(boundaries, &diagonals, prime, most_work, progress);
    let found: Vec<_> = match primes.len() {
        ..=1 => primes.iter().map(at).collect::<Result<_, _>>()?,
        _ => spread(|| primes.par_iter().map(at).collect::<Result<_, _>>())?,
    };
    for (prime, maps) in primes.into_iter().zip(found) {
        for (diagonal, counts) in diagonals.iter_mut().zip(maps) {
            // The highest powers go to the last factors, which come first until the end.
            let powers = counts.iter().enumerate().skip(1).rev();
            let powers = powers.flat_map(|(exponent, &count)| std::iter::repeat_n(exponent, count));
            for (index, exponent) in powers.enumerate() {
                diagonal.torsion.resize(diagonal.torsion.len().max(index + 1), 1_u8.into());
                diagonal.torsion[index] *= BigUint::from(prime).pow(exponent as u32);
            }
        }
    }
    for diagonal in &mut diagonals {
        diagonal.torsion.reverse();
    }
    Ok(diagonals)
}

/// For each map, the numbers of invariant factors in which `prime` has the exponent 0, 1, …. The
/// precision is doubled until they add up to the rank in `known`.
fn exponents(
    boundaries: &Boundaries,
    known: &[Diagonal],
    prime: u32,
    most_work: u64,
    progress: &Progress,
) -> Result<Vec<Vec<usize>>, Failure> {
    let mut counts = vec![Vec::new(); known.len()];
    from_both_ends(boundaries, progress, |size, matrix| {
        let (rank, most_digits) = (known[size].rank, u32::MAX.ilog(prime));
        let mut precision = 1;
        loop {
            let form = local::local_form(matrix, (prime, precision), rank, most_work, progress)?;
            if form.counts.iter().sum::<usize>() == rank {
                counts[size] = form.counts;
                return Ok(form.pivot_rows);
            } else if precision == most_digits {
                return Err(Failure::Overflow);
            }
            precision = most_digits.min(2 * precision);
        }
    })?;
    Ok(counts)
}

/// Calls `eliminate` on the map from the faces of each size, or on its transpose.
///
/// A face that is the row of a unit pivot can be left out of the next map. So the lowest maps are
/// transposed and taken upwards, and the highest are taken downwards. Columns that reduce to zero
/// are most of the cost, so the end that has fewer columns goes next.
fn from_both_ends(
    boundaries: &Boundaries,
    progress: &Progress,
    mut eliminate: impl FnMut(usize, &Matrix) -> Result<Vec<bool>, Failure>,
) -> Result<(), Failure> {
    let (mut low, mut high) = (0, boundaries.widest());
    let mut cleared: Vec<_> = (0..=high).map(|size| vec![false; boundaries.count(size)]).collect();
    while low < high {
        let left = |size: usize| cleared[size].iter().filter(|&&cleared| !cleared).count();
        let upwards = left(low) <= left(high);
        let size = if upwards { low + 1 } else { high };
        progress.afford(boundaries.bytes() / 4 + boundaries.count(size) * size, 32)?;
        let (lower, upper) = (&cleared[size - 1], &cleared[size]);
        let faces = (0..upper.len() as u32).filter(|&face| !upper[face as usize]);
        // The sides of a face come in decreasing order.
        let sides = |face| {
            let signs = [1, -1].into_iter().cycle();
            let sides = boundaries.sides(size, face).iter().copied().zip(signs);
            sides.filter(|&(side, _)| !lower[side as usize])
        };
        if upwards {
            let entries =
                faces.flat_map(|face| sides(face).map(move |(side, sign)| (side, (face, sign))));
            let columns = Rows::grouped(lower.len(), entries);
            cleared[size] = eliminate(size, &Matrix { rows: upper.len(), columns })?;
            low += 1;
        } else {
            let last = lower.len() as u32 - 1;
            let column = |face| sides(face).map(|(side, sign)| (last - side, sign));
            let columns = faces.rev().map(column).collect();
            cleared[size - 1] = eliminate(size, &Matrix { rows: lower.len(), columns })?;
            cleared[size - 1].reverse();
            high -= 1;
        }
    }
    Ok(())
}
