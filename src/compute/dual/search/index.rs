//! Skipping through sorted generators, by the least exponents of runs of them.

use crate::support::lanes::Lanes;

/// A run is 2^SHIFT runs of the level below.
const SHIFT: usize = 3;

pub(super) struct Index<V> {
    /// Level k has the least exponents of each run of 2^(SHIFT·(k + 1)) generators.
    levels: Vec<Vec<V>>,
    /// For each lane and rank, the share of the generators that are below it there.
    shares: Vec<Vec<f32>>,
}

impl<V: Lanes> Index<V> {
    pub fn new(generators: &[V], lanes: usize) -> Self {
        let coarser = |level: &[V]| -> Vec<V> {
            level
                .chunks(1 << SHIFT)
                .filter_map(|run| run.iter().copied().reduce(V::least))
                .collect()
        };
        let levels = std::iter::successors(Some(coarser(generators)), |level| {
            (level.len() > 1).then(|| coarser(level))
        });
        let shares = |lane: usize| {
            let mut counts = Vec::new();
            for rank in generators.iter().map(|generator| generator.lane(lane) as usize) {
                counts.resize(counts.len().max(rank + 1), 0);
                counts[rank] += 1;
            }
            let below =
                counts.into_iter().scan(0, |sum, count| Some(std::mem::replace(sum, *sum + count)));
            below.map(|count: usize| count as f32 / generators.len() as f32).collect()
        };
        Self { levels: levels.collect(), shares: (0..lanes).map(shares).collect() }
    }

    /// The first generator from `at` on that may bound the corner, or else their number.
    #[inline]
    pub fn next(&self, generators: &[V], mut at: usize, corner: V) -> usize {
        'runs: while at < generators.len() {
            // The longest runs that start here are tried first.
            let starting = (at.trailing_zeros() as usize / SHIFT).min(self.levels.len());
            for (level, leasts) in self.levels[..starting].iter().enumerate().rev() {
                let shift = SHIFT * (level + 1);
                if !leasts[at >> shift].may_bound(corner) {
                    at += 1 << shift;
                    continue 'runs;
                }
            }
            let end = generators.len().min(((at >> SHIFT) + 1) << SHIFT);
            match generators[at..end].iter().position(|generator| generator.may_bound(corner)) {
                Some(offset) => return at + offset,
                None => at = end,
            }
        }
        generators.len()
    }

    /// The share of the generators below a corner, if the lanes were independent.
    #[inline]
    pub fn share_below(&self, corner: V) -> f32 {
        self.shares
            .iter()
            .enumerate()
            .filter_map(|(lane, shares)| shares.get(corner.lane(lane) as usize))
            .product()
    }
}
