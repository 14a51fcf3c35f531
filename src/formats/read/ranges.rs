//! Ranges of names: `a..f`, `x1..x9`, `x_(1,1)..x_(2,3)`, `1..5`.

use std::ops::RangeInclusive;

use super::prelude::*;
use crate::formats::notation::split_subscripts;

/// The names from `first` to `last`, both included.
pub(super) fn between(first: &str, last: &str, span: Span) -> Parsed<Vec<String>> {
    if let (&[a], &[b]) = (first.as_bytes(), last.as_bytes())
        && a <= b
        && (a.is_ascii_lowercase() && b.is_ascii_lowercase()
            || a.is_ascii_uppercase() && b.is_ascii_uppercase())
    {
        return Ok((a..=b).map(|letter| char::from(letter).into()).collect());
    }
    let ((stem, from), (other_stem, to)) = (indexed(first), indexed(last));
    let ranges = from.iter().zip(&to).map(|(&from, &to)| from..=to).collect_vec();
    if stem != other_stem
        || from.len() != to.len()
        || ranges.is_empty()
        || ranges.iter().any(RangeInclusive::is_empty)
    {
        return fault(span, Cause::NoRange(first.into(), last.into()));
    }
    product(&stem, ranges, span)
}

/// `prefix` followed by every choice of indices, joined by `_`.
pub(super) fn product(
    prefix: &str,
    ranges: Vec<RangeInclusive<u32>>,
    span: Span,
) -> Parsed<Vec<String>> {
    let length = |range: &RangeInclusive<u32>| {
        (u64::from(*range.end()) + 1).saturating_sub((*range.start()).into())
    };
    let count = ranges.iter().map(length).fold(1, u64::saturating_mul);
    located(Limit::VERTICES.check(count), span)?;
    located(
        Limit::INPUT_BYTES.check(count.saturating_mul((prefix.len() + 2 * ranges.len()) as u64)),
        span,
    )?;
    Ok(ranges
        .into_iter()
        .multi_cartesian_product()
        .map(|indices| format!("{prefix}{}", indices.iter().join("_")))
        .collect())
}

/// What comes before the indices of a name, and the indices.
pub(super) fn indexed(name: &str) -> (String, Vec<u32>) {
    let (stem, subscripts) = split_subscripts(name);
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let (prefix, indices) = if subscripts.is_empty() {
        (letters.into(), vec![&name[letters.len()..]])
    } else {
        (format!("{stem}_"), subscripts)
    };
    let numbers: Option<Vec<u32>> =
        indices.iter().map(|index| index.parse().ok().filter(|_| is_numeral(index))).collect();
    numbers.map_or_else(|| (name.into(), Vec::new()), |numbers| (prefix, numbers))
}

/// Refuses a range that starts at `first` just after `before`, if the two suggest a longer step.
pub(super) fn check_step(before: Option<&str>, first: &str, span: Span) -> Parsed<()> {
    let is_leap = |before: &&str| between(before, first, span).is_ok_and(|names| names.len() > 2);
    before
        .filter(is_leap)
        .map_or(Ok(()), |before| fault(span, Cause::LeapBeforeRange(before.into(), first.into())))
}
