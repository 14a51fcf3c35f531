//! Multigraded Betti numbers from a Mayer–Vietoris tree (Sáenz-de-Cabezón).
//!
//! Adding the generators one at a time builds a resolution by mapping cones: generator m brings
//! a copy of a resolution of (earlier generators) : m. Its basis elements are the *candidates*.
//! Only candidates of one multidegree in consecutive homological degrees can cancel; there the
//! Koszul complex decides, and everywhere else the count is exact.
//!
//! A monomial is the set of its atoms, so lcm, colon and divisibility are word operations.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::hochster::Hochster;
use crate::bits::Bits;
use crate::homology::Field;
use crate::ideal::ranks::Ranked;
use crate::{Power, Progress, Result};

/// Takes the non-zero Betti numbers of R/I, for i ≥ 1, on one thread.
pub(super) trait Collector: Default + Send {
    /// `multidegree` has the true exponents, in increasing order of variable.
    fn add(&mut self, i: usize, multidegree: impl Iterator<Item = Power>, rank: u64);

    /// The memory held.
    fn bytes(&self) -> usize;
}

/// The Betti numbers of a proper non-zero ideal, spread over some collectors.
pub(super) fn resolve<C: Collector>(
    ranked: &Ranked,
    over: Field,
    progress: &Progress,
) -> Result<Vec<C>> {
    match ranked.atoms().div_ceil(64) {
        ..=1 => Tree::<[u64; 1]>::new(ranked, progress)?.resolve(over),
        2 => Tree::<[u64; 2]>::new(ranked, progress)?.resolve(over),
        3..=4 => Tree::<[u64; 4]>::new(ranked, progress)?.resolve(over),
        5..=12 => Tree::<[u64; 12]>::new(ranked, progress)?.resolve(over),
        _ => Tree::<Vec<u64>>::new(ranked, progress)?.resolve(over),
    }
}

struct Tree<'a, B> {
    ranked: &'a Ranked,
    generators: Vec<B>,
    /// The atoms that have a higher one in their variable.
    inner: B,
    /// Candidates are filed by a hash of the multidegree, so each file is settled by itself.
    files: usize,
    held: AtomicUsize,
    progress: &'a Progress,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate<B> {
    multidegree: B,
    i: u32,
}

struct Grower<B> {
    files: Vec<Vec<Candidate<B>>>,
    /// The generators of each open node, end to end.
    stack: Vec<B>,
    unreported: usize,
}

impl<'a, B: Bits> Tree<'a, B> {
    fn new(ranked: &'a Ranked, progress: &'a Progress) -> Result<Self> {
        let atoms = ranked.atoms();
        progress.afford(ranked.generators.len(), atoms / 4)?;
        let mut generators: Vec<B> =
            ranked.generators.iter().map(|g| B::of(atoms, ranked.polarized(g))).collect();
        generators.sort_unstable_by(order);
        let inner = (0..ranked.variables() as u32)
            .flat_map(|variable| ranked.atoms_of(variable).rev().skip(1));
        let files = if generators.len() <= 10 { 1 } else { 256 };
        Ok(Self {
            ranked,
            generators,
            inner: B::of(atoms, inner),
            files,
            held: AtomicUsize::new(0),
            progress,
        })
    }

    fn resolve<C: Collector>(&self, over: Field) -> Result<Vec<C>> {
        let threads = if self.files == 1 { 1 } else { rayon::current_num_threads() };
        self.progress.stage("Mayer–Vietoris tree", self.generators.len() as u64);
        let next = AtomicUsize::new(0);
        let growers = on_threads(threads, || {
            let mut grower = Grower {
                files: vec![Vec::new(); self.files],
                stack: self.generators.clone(),
                unreported: 0,
            };
            // The last generators have the largest subtrees, and go first.
            while let Some(index) =
                self.generators.len().checked_sub(next.fetch_add(1, Relaxed) + 1)
            {
                self.grow(&mut grower, 0, index, &B::empty(self.ranked.atoms()), 1)?;
                self.progress.advance(1);
            }
            Ok(grower.files)
        })?;

        self.progress.stage("Koszul homology", self.files as u64);
        let (next, atoms) = (AtomicUsize::new(0), self.ranked.atom_list().collect::<Vec<_>>());
        let power = |atom: usize| {
            Power::new(
                atoms[atom].variable,
                self.ranked.exponent(atoms[atom].variable, atoms[atom].exponent),
            )
        };
        on_threads(threads, || {
            let (mut collector, mut hochster) =
                (C::default(), Hochster::new(&self.generators, over, self.progress));
            let (mut file, mut ranks) = (Vec::new(), Vec::new());
            while let Some(index) =
                Some(next.fetch_add(1, Relaxed)).filter(|&index| index < self.files)
            {
                self.progress.afford(collector.bytes(), threads)?;
                file.clear();
                for files in &growers {
                    file.extend_from_slice(&files[index]);
                }
                file.sort_unstable();
                for group in file.chunk_by(|a, b| a.multidegree == b.multidegree) {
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
                    hochster.settle(multidegree, &tops, &mut ranks)?;
                    for (i, &rank) in ranks.iter().enumerate().filter(|(_, rank)| **rank > 0) {
                        collector.add(i, tops.elements().map(power), rank);
                    }
                }
                self.progress.advance(1);
            }
            Ok(collector)
        })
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
        grower: &mut Grower<B>,
        start: usize,
        pivot: usize,
        shift: &B,
        i: u32,
    ) -> Result<()> {
        let (generator, colon) = (grower.stack[pivot].clone(), grower.stack.len());
        let multidegree = shift.or(&generator);
        for earlier in (start..pivot).rev() {
            let quotient = grower.stack[earlier].minus(&generator);
            if grower.stack[colon..].iter().any(|kept| kept.within(&quotient)) {
                continue;
            }
            let mut kept = colon;
            for index in colon..grower.stack.len() {
                grower.stack.swap(kept, index);
                kept += usize::from(!quotient.within(&grower.stack[kept]));
            }
            grower.stack.truncate(kept);
            grower.stack.push(quotient);
        }
        grower.stack[colon..].sort_unstable_by(order);
        for child in colon..grower.stack.len() {
            self.grow(grower, colon, child, &multidegree, i + 1)?;
        }
        grower.stack.truncate(colon);

        let file = FxBuildHasher.hash_one(&multidegree) as usize & (self.files - 1);
        grower.files[file].push(Candidate { multidegree, i });
        grower.unreported += 1;
        if grower.unreported == 4096 || i == 1 {
            let held = self.held.fetch_add(std::mem::take(&mut grower.unreported), Relaxed);
            self.progress.afford(held, 2 * size_of::<Candidate<B>>() + self.ranked.atoms() / 8)?;
        }
        Ok(())
    }
}

fn order<B: Bits>(a: &B, b: &B) -> std::cmp::Ordering {
    a.as_ref().iter().rev().cmp(b.as_ref().iter().rev())
}

fn on_threads<T: Send>(threads: usize, work: impl Fn() -> Result<T> + Sync) -> Result<Vec<T>> {
    if threads == 1 {
        Ok(vec![work()?])
    } else {
        (0..threads).into_par_iter().map(|_| work()).collect()
    }
}
