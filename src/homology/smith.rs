//! The Smith form of a sparse integer matrix, in unbounded arithmetic.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::elimination::Diagonal;
use crate::{Progress, Result};

/// Euclid's algorithm on the least entry, until it is alone in its row and column.
pub(super) fn diagonal(
    mut columns: Vec<BTreeMap<u32, BigInt>>,
    progress: &Progress,
) -> Result<Diagonal> {
    let mut entries = Vec::new();
    loop {
        columns.retain(|column| !column.is_empty());
        let all = columns
            .iter()
            .enumerate()
            .flat_map(|(index, column)| column.iter().map(move |entry| (index, entry)));
        progress
            .afford(all.clone().map(|(_, (_, value))| 80 + value.bits() as usize / 8).sum(), 1)?;
        let least =
            all.min_by_key(|&(index, (_, value))| (value.magnitude(), columns[index].len()));
        let Some((index, (&row, pivot))) = least else { break };
        let pivot = pivot.clone();
        let mut column = columns.swap_remove(index);
        let mut row_is_clear = true;
        for other in &mut columns {
            let Some(quotient) = other.get(&row).map(|value| nearest_quotient(value, &pivot))
            else {
                continue;
            };
            progress.check()?;
            for (&row, value) in &column {
                *other.entry(row).or_default() -= &quotient * value;
            }
            other.retain(|_, value| !value.is_zero());
            row_is_clear &= !other.contains_key(&row);
        }
        if row_is_clear {
            // Row operations now change this column alone.
            for value in column.values_mut() {
                *value -= nearest_quotient(value, &pivot) * &pivot;
            }
            column.retain(|_, value| !value.is_zero());
            if column.is_empty() {
                entries.push(pivot.magnitude().clone());
                continue;
            }
            column.insert(row, pivot);
        }
        columns.push(column);
    }
    Ok(Diagonal { rank: entries.len(), torsion: invariant_factors(entries) })
}

fn nearest_quotient(a: &BigInt, b: &BigInt) -> BigInt {
    (a * 2_u8 + b).div_floor(&(b * 2_u8))
}

/// The same group with each factor dividing the next.
fn invariant_factors(mut entries: Vec<BigUint>) -> Vec<BigUint> {
    entries.sort();
    if !entries.is_sorted_by(|a, b| b.is_multiple_of(a)) {
        for i in 0..entries.len() {
            for j in i + 1..entries.len() {
                (entries[i], entries[j]) = entries[i].gcd_lcm(&entries[j]);
            }
        }
    }
    entries.retain(|entry| !entry.is_one());
    entries
}

#[cfg(test)]
mod tests {
    use super::*;

    fn factors(matrix: &[&[i64]]) -> (usize, Vec<String>) {
        let column = |column: &&[i64]| {
            (0..).zip(*column).filter(|e| *e.1 != 0).map(|(r, &v)| (r, v.into())).collect()
        };
        let diagonal = diagonal(matrix.iter().map(column).collect(), &Progress::new()).unwrap();
        (diagonal.rank, diagonal.torsion.iter().map(ToString::to_string).collect())
    }

    #[test]
    fn factors_are_quotients_of_gcds_of_minors() {
        assert_eq!(factors(&[&[2, 0], &[0, 3]]), (2, vec!["6".into()]));
        assert_eq!(factors(&[&[4, 6], &[6, 9]]), (1, vec![]));
        // The gcd of the entries is 2, and the determinant is −8.
        assert_eq!(factors(&[&[2, 4], &[6, 8]]), (2, vec!["2".into(), "4".into()]));
    }
}
