//! Multigraded Betti numbers from a Mayer–Vietoris tree (Sáenz-de-Cabezón).
//!
//! Adding the generators one at a time builds a resolution by mapping cones: generator m brings
//! a copy of a resolution of (earlier generators) : m. Its basis elements are the *candidates*.
//! Only candidates of one multidegree in consecutive homological degrees can cancel; there the
//! Koszul complex decides, and everywhere else the count is exact.
//!
//! A monomial is the set of its atoms (see [`Ranked`]), so lcm, colon and divisibility are word operations.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::hochster::Hochster;
use crate::compute::homology::Field;
use crate::objects::ideal::ranks::Ranked;
use crate::support::bits::Bits;
use crate::support::parallel::spread;
use crate::support::quota;
use crate::{Power, Progress, Result};

/// The work of [`Hochster`] that is allowed for each node that is allowed.
const WORK_PER_NODE: u64 = 512;

/// Takes the non-zero Betti numbers of R/I, for i ≥ 1, on one thread.
pub(super) trait Collector: Default + Send {
    /// `multidegree` has the true exponents, in increasing order of variable.
    fn add(&mut self, i: usize, multidegree: impl Iterator<Item = Power>, rank: u64);

    /// The memory held.
    fn bytes(&self) -> usize;
}

/// The Betti numbers of a proper non-zero ideal, spread over some collectors. Without a field, each
/// multidegree gets only their alternating sum, in an even degree if it is positive.
pub(super) fn resolve<C: Collector>(
    ranked: &Ranked,
    over: impl Into<Option<Field>>,
    progress: &Progress,
) -> Result<Vec<C>> {
    resolve_within(ranked, usize::MAX, over, progress).map(Option::unwrap_or_default)
}

/// The same, or none if the tree has more than about `most` nodes, or if settling them would take
/// much longer than making that many.
pub(super) fn resolve_within<C: Collector>(
    ranked: &Ranked,
    most: usize,
    over: impl Into<Option<Field>>,
    progress: &Progress,
) -> Result<Option<Vec<C>>> {
    let over = over.into();
    match ranked.atoms().div_ceil(64) {
        ..=1 => Tree::<[u64; 1]>::new(ranked, most, progress)?.resolve(over),
        2 => Tree::<[u64; 2]>::new(ranked, most, progress)?.resolve(over),
        3..=4 => Tree::<[u64; 4]>::new(ranked, most, progress)?.resolve(over),
        5..=12 => Tree::<[u64; 12]>::new(ranked, most, progress)?.resolve(over),
        _ => Tree::<Vec<u64>>::new(ranked, most, progress)?.resolve(over),
    }
}

struct Tree<'a, B> {
    ranked: &'a Ranked,
    generators: Vec<B>,
    /// The atoms that have a higher one in their variable.
    inner: B,
    /// Candidates go to buckets by a hash of the multidegree, so each bucket is settled by itself.
    buckets: usize,
    /// The number of candidates so far, and the most that are allowed.
    nodes: AtomicUsize,
    most: usize,
    progress: &'a Progress,
}

/// A basis element of the resolution, in the homological degree `i`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate<B> {
    multidegree: B,
    i: u32,
}

/// What one thread has while it walks its part of the tree.
struct Walker<B> {
    buckets: Vec<Vec<Candidate<B>>>,
    /// The generators of the ideals at the nodes from the root to the present one, end to end.
    stack: Vec<B>,
    /// The candidates that are not yet counted in [`Tree::nodes`].
    uncounted: usize,
}

impl<'a, B: Bits> Tree<'a, B> {
    fn new(ranked: &'a Ranked, most: usize, progress: &'a Progress) -> Result<Self> {
        let atoms = ranked.atoms();
        progress.afford(ranked.generators.len(), atoms / 4)?;
        let mut generators: Vec<B> =
            ranked.generators.iter().map(|g| B::of(atoms, ranked.polarized(g))).collect();
        generators.sort_unstable_by(colex);
        let inner = (0..ranked.variables() as u32)
            .flat_map(|variable| ranked.atoms_of(variable).rev().skip(1));
        let buckets = if generators.len() <= 10 { 1 } else { 256 };
        Ok(Self {
            ranked,
            generators,
            inner: B::of(atoms, inner),
            buckets,
            nodes: AtomicUsize::new(0),
            most,
            progress,
        })
    }

    fn resolve<C: Collector>(&self, over: Option<Field>) -> Result<Option<Vec<C>>> {
        let threads = if self.buckets == 1 { 1 } else { quota::width() };
        self.progress.stage("Mayer–Vietoris tree", self.generators.len() as u64);
        let next = AtomicUsize::new(0);
        let walkers = on_threads(threads, || {
            let mut walker = Walker {
                buckets: vec![Vec::new(); self.buckets],
                stack: self.generators.clone(),
                uncounted: 0,
            };
            // The last generators have the largest subtrees, and go first.
            while let Some(index) =
                self.generators.len().checked_sub(next.fetch_add(1, Relaxed) + 1)
            {
                self.grow(&mut walker, 0, index, &B::empty(self.ranked.atoms()), 1)?;
                self.progress.advance(1);
            }
            Ok(walker.buckets)
        })?;

        if self.nodes.load(Relaxed) > self.most {
            return Ok(None);
        }
        self.progress.stage("Koszul homology", self.buckets as u64);
        let (next, atoms) = (AtomicUsize::new(0), self.ranked.atom_list().collect::<Vec<_>>());
        let power = |atom: usize| {
            Power::new(
                atoms[atom].variable,
                self.ranked.exponent(atoms[atom].variable, atoms[atom].exponent),
            )
        };
        let most_work = (self.most as u64).saturating_mul(WORK_PER_NODE);
        let collectors = on_threads(threads, || {
            let mut settled = 0;
            let (mut collector, mut hochster) = (
                C::default(),
                Hochster::new(&self.generators, over.unwrap_or_default(), most_work, self.progress),
            );
            let (mut bucket, mut ranks) = (Vec::new(), Vec::new());
            while let Some(index) =
                Some(next.fetch_add(1, Relaxed)).filter(|&index| index < self.buckets)
            {
                self.progress.afford(collector.bytes(), threads)?;
                bucket.clear();
                for buckets in &walkers {
                    bucket.extend_from_slice(&buckets[index]);
                }
                bucket.sort_unstable();
                for group in bucket.chunk_by(|a, b| a.multidegree == b.multidegree) {
                    let multidegree = &group[0].multidegree;
                    let tops = self.tops(multidegree);
                    if let [only] = group {
                        collector.add(only.i as usize, tops.elements().map(power), 1);
                        continue;
                    }
                    ranks.clear();
                    ranks.resize(group[group.len() - 1].i as usize + 1, 0);
                    for candidate in group {
                        ranks[candidate.i as usize] += 1;
                    }
                    match over {
                        Some(_) => hochster.settle(multidegree, &tops, &mut ranks)?,
                        None => ranks = alternating_sum(&ranks),
                    }
                    for (i, &rank) in ranks.iter().enumerate().filter(|(_, rank)| **rank > 0) {
                        collector.add(i, tops.elements().map(power), rank);
                    }
                }
                self.progress.advance(1);
                // The buckets are much alike, so the first few tell the work of all.
                settled += 1;
                if hochster.work
                    > most_work.min((most_work / self.buckets as u64).saturating_mul(settled + 8))
                {
                    return Ok(None);
                }
            }
            Ok(Some(collector))
        })?;
        Ok(collectors.into_iter().collect())
    }

    /// The highest atom of each variable.
    fn tops(&self, multidegree: &B) -> B {
        let (mut tops, words) = (multidegree.clone(), multidegree.as_ref());
        for (index, top) in tops.as_mut().iter_mut().enumerate() {
            let above = words[index] >> 1 | words.get(index + 1).map_or(0, |next| next << 63);
            *top &= !(above & self.inner.as_ref()[index]);
        }
        tops
    }

    /// Records the generator at `pivot` of the node that starts at `start`, and its subtree.
    fn grow(
        &self,
        walker: &mut Walker<B>,
        start: usize,
        pivot: usize,
        shift: &B,
        i: u32,
    ) -> Result<()> {
        if self.nodes.load(Relaxed) > self.most {
            return Ok(());
        }
        let (generator, colon) = (walker.stack[pivot].clone(), walker.stack.len());
        let multidegree = shift.or(&generator);
        for earlier in (start..pivot).rev() {
            let quotient = walker.stack[earlier].minus(&generator);
            if walker.stack[colon..].iter().any(|kept| kept.within(&quotient)) {
                continue;
            }
            self.progress.check()?;
            let mut kept = colon;
            for index in colon..walker.stack.len() {
                walker.stack.swap(kept, index);
                kept += usize::from(!quotient.within(&walker.stack[kept]));
            }
            walker.stack.truncate(kept);
            walker.stack.push(quotient);
        }
        walker.stack[colon..].sort_unstable_by(colex);
        for child in colon..walker.stack.len() {
            self.grow(walker, colon, child, &multidegree, i + 1)?;
        }
        walker.stack.truncate(colon);

        let bucket = FxBuildHasher.hash_one(&multidegree) as usize & (self.buckets - 1);
        walker.buckets[bucket].push(Candidate { multidegree, i });
        walker.uncounted += 1;
        if walker.uncounted == 4096 || i == 1 {
            let held = self.nodes.fetch_add(std::mem::take(&mut walker.uncounted), Relaxed);
            self.progress.afford(held, 2 * size_of::<Candidate<B>>() + self.ranked.atoms() / 8)?;
        }
        Ok(())
    }
}

/// Colexicographic order: the generators with the last variable come last.
fn colex<B: Bits>(a: &B, b: &B) -> std::cmp::Ordering {
    a.as_ref().iter().rev().cmp(b.as_ref().iter().rev())
}

fn on_threads<T: Send>(threads: usize, work: impl Fn() -> Result<T> + Sync) -> Result<Vec<T>> {
    if threads == 1 {
        Ok(vec![work()?])
    } else {
        spread(|| (0..threads).into_par_iter().map(|_| work()).collect())
    }
}

/// The alternating sum of some ranks: in degree 0 if it is positive, and otherwise in degree 1.
fn alternating_sum(ranks: &[u64]) -> Vec<u64> {
    let [even, odd] = [0, 1].map(|first| ranks.iter().skip(first).step_by(2).sum::<u64>());
    vec![even.saturating_sub(odd), odd.saturating_sub(even)]
}
