//! The rank and torsion of one boundary map, from what the coreductions leave.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use rayon::prelude::*;

use super::morse::{Fate, Matching};
use super::ring::Ring;
use super::smith;
use crate::{Error, Progress};

/// The non-zero entries of a column, by row.
pub(super) type Column<T> = Vec<(u32, T)>;

pub(super) enum Failure {
    Overflow,
    Stopped(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

/// The Smith form of a map: its rank, and its invariant factors other than 1.
#[derive(Default)]
pub(super) struct Diagonal {
    pub rank: usize,
    pub torsion: Vec<BigUint>,
}

/// The boundary map between the critical faces of two sizes.
pub(super) struct MorseBoundary<'a> {
    pub lower: &'a Matching,
    pub boundaries: &'a [u32],
    pub width: usize,
    pub critical_uppers: &'a [u32],
}

/// A dense vector that remembers where it may be non-zero.
struct Accumulator<T> {
    values: Vec<T>,
    touched: Vec<u32>,
}

impl<T: Clone + Zero> Accumulator<T> {
    fn new(size: usize) -> Self {
        Self { values: vec![T::zero(); size], touched: Vec::new() }
    }

    fn take(&mut self, index: u32) -> T {
        std::mem::replace(&mut self.values[index as usize], T::zero())
    }

    fn drain(&mut self) -> Column<T> {
        let touched = std::mem::take(&mut self.touched);
        touched
            .into_iter()
            .map(|index| (index, self.take(index)))
            .filter(|entry| !entry.1.is_zero())
            .collect()
    }
}

/// Subtracts a product from an entry, and tells whether the entry was zero.
#[inline]
fn subtract<R: Ring>(
    ring: &R,
    entry: &mut R::Element,
    b: &R::Element,
    c: &R::Element,
) -> Result<bool, Failure> {
    let was_zero = entry.is_zero();
    *entry = ring.minus_product(entry, b, c).ok_or(Failure::Overflow)?;
    Ok(was_zero)
}

impl MorseBoundary<'_> {
    pub fn diagonal<R: Ring>(&self, ring: &R, progress: &Progress) -> Result<Diagonal, Failure> {
        let rows = self.lower.critical.len();
        if rows == 0 {
            return Ok(Diagonal::default());
        }
        let entries = std::sync::atomic::AtomicUsize::new(0);
        let flows = |uppers: &[u32]| {
            let mut paired = vec![R::Element::zero(); self.lower.partners.len()];
            let mut critical = Accumulator::new(rows);
            let flow = |&upper: &u32| {
                let column = self.flow(ring, upper, &mut paired, &mut critical)?;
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
            self.critical_uppers
                .par_chunks(chunk)
                .map(flows)
                .collect::<Result<Vec<_>, _>>()?
                .concat()
        };
        eliminate(ring, columns, rows, progress)
    }

    /// The boundary of a critical face, with each paired face replaced by the rest of the
    /// boundary of its partner, the latest pair first.
    fn flow<R: Ring>(
        &self,
        ring: &R,
        upper: u32,
        paired: &mut [R::Element],
        critical: &mut Accumulator<R::Element>,
    ) -> Result<Column<R::Element>, Failure> {
        let sides =
            |upper: u32| self.boundaries[upper as usize * self.width..][..self.width].iter();
        let mut pending = BinaryHeap::new();
        // `factor` times the boundary of `upper` is subtracted, leaving out the side at `skipped`.
        let (mut upper, mut factor, mut skipped) = (upper, ring.sign(0), self.width);
        loop {
            for (position, &side) in
                sides(upper).enumerate().filter(|(position, _)| *position != skipped)
            {
                let sign = ring.sign(position + skipped);
                match self.lower.fates[side as usize] {
                    Fate::Paired(pair)
                        if subtract(ring, &mut paired[pair as usize], &factor, &sign)? =>
                    {
                        pending.push(pair);
                    }
                    Fate::Critical(row)
                        if subtract(ring, &mut critical.values[row as usize], &factor, &sign)? =>
                    {
                        critical.touched.push(row);
                    }
                    _ => {}
                }
            }
            let Some(pair) =
                std::iter::from_fn(|| pending.pop()).find(|&pair| !paired[pair as usize].is_zero())
            else {
                return Ok(critical.drain());
            };
            factor = std::mem::replace(&mut paired[pair as usize], R::Element::zero());
            upper = self.lower.partners[pair as usize];
            skipped = sides(upper)
                .take_while(|&&side| self.lower.fates[side as usize] != Fate::Paired(pair))
                .count();
        }
    }
}

/// A column scaled to 1 in its pivot row, which is left out.
struct Pivot<T> {
    row: u32,
    rest: Column<T>,
}

/// Sparse elimination on unit pivots, short columns and rare rows first. Over a field that is
/// all; over ℤ the columns with no unit go on to the Smith form.
fn eliminate<R: Ring>(
    ring: &R,
    mut columns: Vec<Column<R::Element>>,
    rows: usize,
    progress: &Progress,
) -> Result<Diagonal, Failure> {
    let mut weights = vec![0_u32; rows];
    columns.iter().flatten().for_each(|entry| weights[entry.0 as usize] += 1);
    let live_rows = weights.iter().filter(|&&weight| weight > 0).count();
    let mut pivots: Vec<Pivot<R::Element>> = Vec::new();
    let mut pivot_of: Vec<Option<u32>> = vec![None; rows];
    let (mut work, mut held) = (Accumulator::new(rows), 0);
    loop {
        let known = pivots.len();
        columns.sort_by_key(Vec::len);
        for column in std::mem::take(&mut columns) {
            if pivots.len() == live_rows {
                return Ok(Diagonal { rank: live_rows, torsion: Vec::new() });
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
            let mut rest = work.drain();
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
    let rest = smith::diagonal(columns.into_iter().map(widen).collect(), progress)?;
    Ok(Diagonal { rank: pivots.len() + rest.rank, torsion: rest.torsion })
}
