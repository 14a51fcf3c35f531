//! The rank and torsion of one boundary map, from what the coreductions leave.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_traits::Zero;
use rayon::prelude::*;

use super::dense_vector::{DenseVector, subtract};
use super::morse::{Matching, State};
use super::remainder;
use super::ring::{Failure, InRing, Modular, Ring};
use super::smith::Diagonal;
use super::sparse::Column;
use crate::support::parallel::spread;
use crate::{Progress, Result};

/// The boundary map between the critical faces of two sizes.
pub(super) struct MorseBoundary<'a> {
    pub lower: &'a Matching,
    /// The sides of each upper face, `width` of them.
    pub boundaries: &'a [u32],
    pub width: usize,
    pub critical_uppers: &'a [u32],
    /// Whether the invariant factors are wanted as well as the rank.
    pub with_torsion: bool,
    pub progress: &'a Progress,
}

impl InRing for MorseBoundary<'_> {
    type Output = Diagonal;

    fn run<R: Ring>(&self, ring: &R) -> Result<Diagonal, Failure> {
        let progress = self.progress;
        let rows = self.lower.critical.len();
        if rows == 0 || self.critical_uppers.is_empty() {
            return Ok(Diagonal::default());
        }
        let entries = std::sync::atomic::AtomicUsize::new(0);
        let flows = |uppers: &[u32]| {
            let mut paired = vec![R::Element::zero(); self.lower.partners.len()];
            let mut critical = DenseVector::new(rows);
            let flow = |&upper: &u32| {
                let (column, _) = self.flow(ring, upper, &mut paired, &mut critical)?;
                let held = entries.fetch_add(column.len(), std::sync::atomic::Ordering::Relaxed);
                progress.afford(held, 2 * size_of::<(u32, R::Element)>())?;
                Ok(column)
            };
            uppers.iter().map(flow).collect::<Result<Vec<_>, Failure>>()
        };
        let columns = if self.boundaries.len() < 20_000 {
            flows(self.critical_uppers)?
        } else {
            let chunk = self.critical_uppers.len() / 16 + 1;
            let chunks = self.critical_uppers.par_chunks(chunk).map(flows);
            spread(|| chunks.collect::<Result<Vec<_>, _>>())?.into_iter().flatten().collect()
        };
        let (rank, rest) = eliminate(ring, columns, rows, progress)?;
        let rest = remainder::diagonal(rest, self.with_torsion, progress)?;
        Ok(Diagonal { rank: rank + rest.rank, torsion: rest.torsion })
    }
}

impl MorseBoundary<'_> {
    /// About how many steps the rank would take: those of a dense elimination, and those of writing
    /// the matrix. The second are estimated from a few columns, unless they must be `negligible`.
    pub fn estimated_steps(&self, negligible: u64) -> Result<u64> {
        const SAMPLES: usize = 8;
        // Replacing a face goes through a heap, and takes as long as this many steps of elimination.
        const STEPS_PER_SIDE: u64 = 8;
        let (rows, columns) = (self.lower.critical.len() as u64, self.critical_uppers.len() as u64);
        let dense = (rows * columns).saturating_mul(rows.min(columns));
        let per_pair = STEPS_PER_SIDE * self.width as u64 * columns;
        let most = per_pair.saturating_mul(self.lower.partners.len() as u64);
        if rows == 0 || most <= negligible || self.critical_uppers.len() <= 4 * SAMPLES {
            return Ok(dense);
        }
        let mut paired = vec![0; self.lower.partners.len()];
        let (mut critical, mut pairs) = (DenseVector::new(rows as usize), 0);
        for &upper in
            self.critical_uppers.iter().rev().step_by(columns as usize / SAMPLES).take(SAMPLES)
        {
            self.progress.check()?;
            pairs += self
                .flow(&Modular(32_003), upper, &mut paired, &mut critical)
                .map_or(0, |flow| flow.1);
        }
        Ok(dense.saturating_add(per_pair.saturating_mul(pairs) / SAMPLES as u64))
    }

    /// The boundary of a critical face, with each paired face replaced by the rest of the
    /// boundary of its partner, the latest pair first; and the number of replacements.
    fn flow<R: Ring>(
        &self,
        ring: &R,
        upper: u32,
        paired: &mut [R::Element],
        critical: &mut DenseVector<R::Element>,
    ) -> Result<(Column<R::Element>, u64), Failure> {
        let sides =
            |upper: u32| self.boundaries[upper as usize * self.width..][..self.width].iter();
        let (mut pending, mut replaced) = (BinaryHeap::new(), 0);
        // `factor` times the boundary of `upper` is subtracted, leaving out the side at `skipped`.
        let (mut upper, mut factor, mut skipped) = (upper, ring.sign(0), self.width);
        loop {
            for (position, &side) in
                sides(upper).enumerate().filter(|(position, _)| *position != skipped)
            {
                let sign = ring.sign(position + skipped);
                match self.lower.states[side as usize] {
                    State::Paired(pair)
                        if subtract(ring, &mut paired[pair as usize], &factor, &sign)? =>
                    {
                        pending.push(pair);
                    }
                    State::Critical(row) => critical.subtract(ring, row, &factor, &sign)?,
                    _ => {}
                }
            }
            let Some(pair) =
                std::iter::from_fn(|| pending.pop()).find(|&pair| !paired[pair as usize].is_zero())
            else {
                return Ok((critical.drain().collect(), replaced));
            };
            replaced += 1;
            factor = std::mem::replace(&mut paired[pair as usize], R::Element::zero());
            upper = self.lower.partners[pair as usize];
            skipped = sides(upper)
                .take_while(|&&side| self.lower.states[side as usize] != State::Paired(pair))
                .count();
        }
    }
}

/// A column scaled to 1 in its pivot row, which is left out.
struct Pivot<T> {
    row: u32,
    rest: Column<T>,
}

/// Sparse elimination on unit pivots, short columns and rare rows first. Gives the number
/// of pivots, and the columns that are left with no unit, of which a field has none.
pub(super) fn eliminate<R: Ring>(
    ring: &R,
    mut columns: Vec<Column<R::Element>>,
    rows: usize,
    progress: &Progress,
) -> Result<(usize, Vec<Column<BigInt>>), Failure> {
    let mut weights = vec![0_u32; rows];
    columns.iter().flatten().for_each(|entry| weights[entry.0 as usize] += 1);
    let live_rows = weights.iter().filter(|&&weight| weight > 0).count();
    let mut pivots: Vec<Pivot<R::Element>> = Vec::new();
    let mut pivot_of: Vec<Option<u32>> = vec![None; rows];
    let (mut work, mut held) = (DenseVector::new(rows), 0);
    loop {
        let known = pivots.len();
        columns.sort_by_key(Vec::len);
        for column in std::mem::take(&mut columns) {
            if pivots.len() == live_rows {
                return Ok((live_rows, Vec::new()));
            }
            let mut pending = BinaryHeap::new();
            let (mut factor, mut source) = (ring.sign(1), &column);
            loop {
                progress.check()?;
                for (row, value) in source {
                    if subtract(ring, &mut work.values[*row as usize], &factor, value)? {
                        match pivot_of[*row as usize] {
                            Some(pivot) => pending.push(Reverse(pivot)),
                            None => work.touched.push(*row),
                        }
                    }
                }
                let mut due =
                    std::iter::from_fn(|| pending.pop()).map(|pivot| &pivots[pivot.0 as usize]);
                let Some(pivot) = due.find(|pivot| !work.values[pivot.row as usize].is_zero())
                else {
                    break;
                };
                (factor, source) = (work.take(pivot.row), &pivot.rest);
            }
            let mut rest: Column<_> = work.drain().collect();
            held += rest.len();
            progress.afford(held, 2 * size_of::<(u32, R::Element)>())?;
            let units = (0..rest.len()).filter(|&i| ring.is_unit(&rest[i].1));
            if let Some(best) = units.min_by_key(|&i| weights[rest[i].0 as usize]) {
                let (row, unit) = rest.swap_remove(best);
                let scale = ring.negative_inverse(&unit);
                for (_, value) in &mut rest {
                    *value = ring
                        .minus_product(&R::Element::zero(), value, &scale)
                        .ok_or(Failure::Overflow)?;
                }
                pivot_of[row as usize] = Some(pivots.len() as u32);
                pivots.push(Pivot { row, rest });
            } else if !rest.is_empty() {
                columns.push(rest);
            }
        }
        if pivots.len() == known {
            break;
        }
    }
    let widen = |column: Column<R::Element>| {
        column.into_iter().map(|(row, value)| (row, Into::<BigInt>::into(value))).collect()
    };
    Ok((pivots.len(), columns.into_iter().map(widen).collect()))
}
