//! Products and powers of ideals, on lists of generators.

use rustc_hash::FxHashSet;

use super::Power;
use super::divisors::keep_minimal;
use super::monomial::aligned;
use crate::rows::Rows;
use crate::{Error, Limit, Progress, Result};

/// The product of two monomials.
pub(crate) fn multiply(a: &[Power], b: &[Power]) -> Result<Vec<Power>> {
    let sum = |pair: itertools::EitherOrBoth<&Power>| match pair.left_and_right() {
        (Some(p), Some(q)) => Some(Power::new(p.variable, p.exponent.checked_add(q.exponent)?)),
        (p, q) => p.or(q).copied(),
    };
    aligned(a, b).map(sum).collect::<Option<_>>().ok_or(Error::Limit(Limit::EXPONENT))
}

fn variables_in(rows: &Rows<Power>) -> usize {
    rows.items().iter().map(|power| power.variable as usize + 1).max().unwrap_or(0)
}

/// The minimal generators of a product, from all products of pairs.
pub(crate) fn product(
    a: &Rows<Power>,
    b: &Rows<Power>,
    progress: &Progress,
) -> Result<Rows<Power>> {
    Limit::GENERATORS.check(a.len().saturating_mul(b.len()))?;
    let mut rows = Rows::default();
    for left in a.iter() {
        for right in b.iter() {
            rows.push(multiply(left, right)?);
            progress.afford(rows.bytes(), 1)?;
        }
    }
    let variables = variables_in(&rows);
    keep_minimal(&mut rows, variables, progress)?;
    Ok(rows)
}

/// The minimal generators of the `k`-th power.
///
/// The multisets of `k` generators are multiplied out directly when they are few enough, and
/// there is no choice when the generators are coprime. Otherwise many of those products
/// coincide, and one factor is multiplied in at a time.
pub(crate) fn power(base: &Rows<Power>, k: u32, progress: &Progress) -> Result<Rows<Power>> {
    let mut rows: Rows<Power> = [[]].into_iter().collect();
    if k == 0 || base.is_empty() {
        return Ok(if k == 0 { rows } else { Rows::default() });
    }
    let mut base = base.clone();
    let variables = variables_in(&base);
    keep_minimal(&mut base, variables, progress)?;
    let top = base.items().iter().map(|power| u64::from(power.exponent)).max().unwrap_or(0);
    Limit::EXPONENT.check(top * u64::from(k))?;

    let multisets = (1..base.len()).fold(1.0, |n, i| n * (f64::from(k) + i as f64) / i as f64);
    let mut seen = FxHashSet::default();
    let coprime = base.items().iter().all(|power| seen.insert(power.variable));
    if coprime || multisets <= 1e6 {
        Limit::GENERATORS.check(multisets.round() as u64)?;
        rows = products_of_multisets(&base, k, progress)?;
        if !coprime {
            keep_minimal(&mut rows, variables, progress)?;
        }
        return Ok(rows);
    }
    let mut formed = 0;
    for step in 0..k as usize {
        // The powers of a non-principal ideal hardly shrink, so this foresees the whole cost.
        let this_step = rows.len() * base.len();
        Limit::GENERATORS
            .check(this_step.saturating_mul(k as usize - step).saturating_add(formed))?;
        formed += this_step;
        rows = product(&rows, &base, progress)?;
    }
    Ok(rows)
}

/// The products of `k` generators with repetition, in lexicographic order.
fn products_of_multisets(base: &Rows<Power>, k: u32, progress: &Progress) -> Result<Rows<Power>> {
    let last = base.len() as u32 - 1;
    let mut rows = Rows::default();
    // The multiset, as a monomial whose variables are the generators.
    let mut chosen = vec![Power::new(0, k)];
    let mut row: Vec<Power> = Vec::new();
    loop {
        row.clear();
        for factor in &chosen {
            let scaled = |p: &Power| Power::new(p.variable, p.exponent * factor.exponent);
            row.extend(base[factor.variable as usize].iter().map(scaled));
        }
        row.sort_unstable();
        row.dedup_by(|next, kept| {
            let same = next.variable == kept.variable;
            kept.exponent += if same { next.exponent } else { 0 };
            same
        });
        rows.push(row.iter().copied());
        progress.afford(rows.bytes(), 1)?;

        let carried = chosen.pop_if(|p| p.variable == last).map_or(0, |p| p.exponent);
        let Some(lowered) = chosen.pop() else { return Ok(rows) };
        if lowered.exponent > 1 {
            chosen.push(Power::new(lowered.variable, lowered.exponent - 1));
        }
        chosen.push(Power::new(lowered.variable + 1, carried + 1));
    }
}
