//! The Betti table of a graph, from an array with the homology of every set of vertices.
//!
//! Few different lists of ranks occur, so the array holds two bytes for each set: the number of its
//! list. A step of the Mayer–Vietoris sequence is then a look-up by two such numbers.

use std::sync::atomic::{AtomicBool, AtomicU16, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::independence::{Graph, place};
use crate::compute::betti::polarized::Set;
use crate::compute::betti::table::Entries;
use crate::compute::homology::ranks::Ranks;
use crate::support::bits::ones;
use crate::support::parallel::spread;
use crate::{Progress, Result};

/// The array is not tried beyond this many vertices, whatever the memory budget.
const MOST_VERTICES: usize = 36;
/// The sets that differ only in this many lowest vertices are one block of work.
const BLOCK_VERTICES: usize = 14;
/// A thread remembers 2 to this power steps.
const CACHE_BITS: u32 = 12;

/// The number of the ranks of an acyclic complex.
const ACYCLIC: u16 = 0;
/// In place of a number, for a step that leaves a map in doubt.
const UNKNOWN: u16 = u16::MAX;

/// The Betti table; none if there are too many vertices, or too many different lists of ranks.
pub(in crate::compute::betti) fn table(
    graph: &Graph,
    progress: &Progress,
) -> Result<Option<Entries>> {
    let count = graph.neighbours.len();
    if count > MOST_VERTICES.min(usize::BITS as usize - 2) {
        return Ok(None);
    }
    progress.afford(1 << count, size_of::<u16>())?;
    progress.stage("induced subgraphs", 1 << count);
    let low = count.min(BLOCK_VERTICES);
    let mut array = Array {
        graph,
        neighbours: graph.neighbours.iter().map(|&set| set as usize).collect(),
        numbers: Vec::with_capacity(1 << count),
        lists: Mutex::default(),
        is_full: AtomicBool::new(false),
        progress,
    };
    for _ in 0..1 << (count - low) {
        progress.check()?;
        array.numbers.extend((0..1 << low).map(|_| AtomicU16::new(ACYCLIC)));
    }
    array.number(Ranks::default());
    array.numbers[0].store(array.number(Ranks::of_empty_set()), Relaxed);

    // A block needs only itself and blocks with fewer high vertices.
    let mut entries = Entries::from([(place(0, 0), 1_u8.into())]);
    for high in 0..=(count - low) as u32 {
        let blocks: Vec<usize> =
            (0..1_usize << (count - low)).filter(|b| b.count_ones() == high).collect();
        let fill = |blocks: &[usize]| {
            let mut worker = Worker {
                array: &array,
                steps: vec![(0, ACYCLIC); 1 << CACHE_BITS],
                counts: Vec::new(),
            };
            blocks.iter().try_for_each(|block| worker.fill(block << low..(block + 1) << low))?;
            Ok(worker.counts)
        };
        let parts: Result<Vec<_>> = match blocks[..] {
            [_] => fill(&blocks).map(|counts| vec![counts]),
            _ => spread(|| {
                blocks
                    .par_chunks(blocks.len().div_ceil(4 * rayon::current_num_threads()))
                    .map(fill)
                    .collect()
            }),
        };
        let (parts, lists) = (parts?, array.lists());
        if array.is_full.load(Relaxed) {
            return Ok(None);
        }
        for (counts, ranks) in parts.iter().flat_map(|part| part.iter().zip(&lists.ranks)) {
            for (vertices, &sets) in (0..).zip(counts).filter(|(_, sets)| **sets > 0) {
                for &(size, rank) in &ranks.0 {
                    *entries.entry(place(vertices, size)).or_default() +=
                        u128::from(sets) * u128::from(rank);
                }
            }
        }
    }
    Ok(Some(entries))
}

/// The lists of ranks that have occurred, numbered.
#[derive(Default)]
struct Lists {
    ranks: Vec<Ranks>,
    numbers: FxHashMap<Ranks, u16>,
}

/// What the threads share.
struct Array<'a> {
    graph: &'a Graph,
    neighbours: Vec<usize>,
    /// For each set, the number of its ranks.
    numbers: Vec<AtomicU16>,
    lists: Mutex<Lists>,
    /// Whether something could not be numbered, which makes the whole array worthless.
    is_full: AtomicBool,
    progress: &'a Progress,
}

impl Array<'_> {
    fn lists(&self) -> MutexGuard<'_, Lists> {
        self.lists.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn give_up(&self) -> u16 {
        self.is_full.store(true, Relaxed);
        ACYCLIC
    }

    fn number(&self, ranks: Ranks) -> u16 {
        let Lists { ranks: known, numbers } = &mut *self.lists();
        if known.len() == usize::from(UNKNOWN) {
            return self.give_up();
        }
        *numbers.entry(ranks).or_insert_with_key(|ranks| {
            known.push(ranks.clone());
            known.len() as u16 - 1
        })
    }

    #[cold]
    fn step(&self, deletion: u16, link: u16) -> u16 {
        let lists = self.lists();
        let ranks =
            Ranks::by_mayer_vietoris(&lists.ranks[deletion as usize], &lists.ranks[link as usize]);
        drop(lists);
        ranks.map_or(UNKNOWN, |ranks| self.number(ranks))
    }

    /// The number of a set at which every vertex leaves a map in doubt.
    #[cold]
    fn settle(&self, set: Set) -> Result<u16> {
        let mut ranks = Ranks::of_empty_set();
        for component in self.graph.components(set) {
            if component == set {
                let ranks = self.graph.ranks_by_elimination(set, self.progress)?;
                return Ok(ranks.map_or_else(|| self.give_up(), |ranks| self.number(ranks)));
            }
            let number = self.numbers[component as usize].load(Relaxed);
            ranks = ranks.join(&self.lists().ranks[number as usize]);
        }
        Ok(self.number(ranks))
    }
}

struct Worker<'a> {
    array: &'a Array<'a>,
    /// Recent steps: the numbers of the deletion and the link side by side, and the result.
    steps: Vec<(u32, u16)>,
    /// For each number, how many sets of each size have it.
    counts: Vec<[u64; MOST_VERTICES + 1]>,
}

impl Worker<'_> {
    fn fill(&mut self, sets: std::ops::Range<usize>) -> Result<()> {
        let Array { numbers, neighbours, progress, .. } = self.array;
        progress.check()?;
        progress.advance(sets.len() as u64);
        for set in sets.start.max(1)..sets.end {
            let mut number = UNKNOWN;
            for vertex in ones(set as u64) {
                let rest = set ^ 1 << vertex;
                let (deletion, link) = (
                    numbers[rest].load(Relaxed),
                    numbers[rest & !neighbours[vertex]].load(Relaxed),
                );
                let key = u32::from(deletion) << 16 | u32::from(link);
                let step =
                    &mut self.steps[(key.wrapping_mul(0x9e37_79b1) >> (32 - CACHE_BITS)) as usize];
                if step.0 != key {
                    *step = (key, self.array.step(deletion, link));
                }
                // An isolated vertex makes a cone.
                number = if rest & neighbours[vertex] == 0 { ACYCLIC } else { step.1 };
                if number != UNKNOWN {
                    break;
                }
            }
            if number == UNKNOWN {
                number = self.array.settle(set as Set)?;
            }
            numbers[set].store(number, Relaxed);
            if self.counts.len() <= number.into() {
                self.counts.resize(usize::from(number) + 1, [0; MOST_VERTICES + 1]);
            }
            self.counts[usize::from(number)][set.count_ones() as usize] += 1;
        }
        Ok(())
    }
}
