//! Shelling the facets of one dimension without ever taking one back.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use itertools::Itertools;

use super::partial::Partial;
use crate::support::random::SplitMix64;
use crate::{Progress, Result};

/// Which of the facets that could come next is taken.
#[derive(Clone, Copy)]
enum Rule {
    /// The first as they were given, so that an order which is a shelling is kept.
    Given,
    /// The first in lexicographic order, which shells matroids and shifted complexes.
    Lexicographic,
    /// One with the most covered ridges, and of those the one that has waited longest.
    MostCovered,
    /// The one that has waited longest.
    Oldest,
    /// One with the most covered ridges, at random.
    Random,
}

/// Makes the numbered attempts until one adds the whole layer, and tells whether one did.
pub(super) fn extend(
    partial: &mut Partial,
    layer: &[u32],
    attempts: Range<u64>,
    progress: &Progress,
) -> Result<bool> {
    let start = partial.order().len();
    for attempt in attempts {
        let rule = match (attempt, attempt % 3) {
            (0, _) => Rule::Given,
            (1, _) => Rule::Lexicographic,
            (_, 2) => Rule::MostCovered,
            (_, 0) => Rule::Oldest,
            _ => Rule::Random,
        };
        grow(partial, layer, rule, &mut SplitMix64::new(attempt), progress)?;
        if partial.order().len() == start + layer.len() {
            return Ok(true);
        }
        partial.truncate(start);
    }
    Ok(false)
}

/// Adds facets for as long as any can follow. One that cannot is looked at again only when another
/// of its ridges is covered, so each is tested at most once for each of its vertices.
fn grow(
    partial: &mut Partial,
    layer: &[u32],
    rule: Rule,
    random: &mut SplitMix64,
    progress: &Progress,
) -> Result<()> {
    let (ridges, mut layer) = (partial.ridges, layer.to_vec());
    match rule {
        Rule::Given => {}
        Rule::Lexicographic => layer.sort_unstable_by_key(|&facet| &ridges.facets[facet as usize]),
        _ => layer.sort_by_cached_key(|_| random.next()),
    }
    let mut ranks = vec![None; ridges.facets.len()];
    (0..).zip(&layer).for_each(|(rank, &facet)| ranks[facet as usize] = Some(rank));
    let mut arrivals = 0;
    let mut entry = |partial: &Partial, facet: u32| {
        let rank = ranks[facet as usize]?;
        arrivals += 1;
        let (covered, place) = match rule {
            Rule::Given | Rule::Lexicographic => (0, rank),
            Rule::MostCovered => (partial.covered_sides(facet), arrivals),
            Rule::Oldest => (0, arrivals),
            Rule::Random => (partial.covered_sides(facet), random.next()),
        };
        Some((covered, Reverse(place), facet))
    };
    let first = if partial.order().is_empty() { &layer[..1] } else { &layer[..] };
    let mut waiting: BinaryHeap<_> = first.iter().filter_map(|&own| entry(partial, own)).collect();
    while let Some((.., facet)) = waiting.pop() {
        progress.check()?;
        if partial.has(facet) || !partial.admits(facet) {
            continue;
        }
        let within = ridges.within[facet as usize].iter();
        let new = within.filter(|&&ridge| !partial.is_covered(ridge)).collect_vec();
        partial.push(facet);
        let touched = new.into_iter().flat_map(|&ridge| &ridges.around[ridge as usize]);
        waiting.extend(touched.filter_map(|&other| entry(partial, other)));
    }
    Ok(())
}
