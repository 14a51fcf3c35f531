//! Hochster's formula at one multidegree: β(i, b) of R/I is the rank of H̃(i − 2) of K^b.

use rustc_hash::FxHashMap;

use crate::compute::homology::{Field, Homology};
use crate::support::bits::{Bits, in_pairs, ones};
use crate::support::rows::Rows;
use crate::{Names, Progress, Result, SimplicialComplex};

/// Complexes on up to this many vertices are held as one bit for each subset.
const TABLE_VERTICES: usize = 20;
/// The most words of tables whose homology is remembered.
const CACHE_WORDS: usize = 1 << 21;

/// Settles one multidegree after another, reusing its buffers.
pub(super) struct Hochster<'a, B> {
    generators: &'a [B],
    over: Field,
    progress: &'a Progress,
    /// The vertex number of each top atom of the present multidegree.
    vertex_of: Vec<u32>,
    /// The generators that divide it, at the start.
    divisors: Vec<u32>,
    /// Its Koszul complex, as a bit for each set of vertices.
    table: Vec<u64>,
    /// The faces that a matching leaves, in the same form.
    critical: Vec<u64>,
    /// The Betti numbers of the tables that needed elimination.
    cache: FxHashMap<Vec<u64>, Vec<u64>>,
    cached_words: usize,
    /// The work so far, in operations on words, roughly.
    pub work: u64,
    /// Past this much work nothing more is settled, and the numbers are not to be used.
    most_work: u64,
}

/// Whether two consecutive degrees are both non-zero, so that something may cancel.
fn has_consecutive_degrees(ranks: &[u64]) -> bool {
    ranks.windows(2).any(|pair| pair[0] > 0 && pair[1] > 0)
}

impl<'a, B: Bits> Hochster<'a, B> {
    pub fn new(generators: &'a [B], over: Field, most_work: u64, progress: &'a Progress) -> Self {
        Self {
            generators,
            over,
            progress,
            vertex_of: vec![0; 64 * generators[0].as_ref().len()],
            divisors: vec![0; generators.len()],
            table: Vec::new(),
            critical: Vec::new(),
            cache: FxHashMap::default(),
            cached_words: 0,
            work: 0,
            most_work,
        }
    }

    /// Turns the numbers of candidates in each homological degree into the Betti numbers.
    /// `tops` has the highest atom of each variable: the vertices of the Koszul complex.
    pub fn settle(&mut self, multidegree: &B, tops: &B, ranks: &mut Vec<u64>) -> Result<()> {
        if !has_consecutive_degrees(ranks) {
            return Ok(());
        }
        self.progress.check()?;
        let vertices = tops.size() as usize;
        (0..).zip(tops.elements()).for_each(|(vertex, atom)| self.vertex_of[atom] = vertex);
        let mut found = 0;
        for (index, generator) in (0..).zip(self.generators) {
            self.divisors[found] = index;
            found += usize::from(generator.within(multidegree));
        }
        // The faces of the complex or of its nerve, whichever are fewer.
        let elimination = 20_000 + (16 << vertices.min(found).min(40));
        let first_step = if vertices > TABLE_VERTICES {
            elimination
        } else {
            (vertices as u64) << vertices >> 5
        };
        self.work = self.work.saturating_add(self.generators.len() as u64 + first_step);
        if self.work > self.most_work {
            return Ok(());
        }
        let divisors = self.divisors[..found].iter().map(|&index| &self.generators[index as usize]);
        if vertices > TABLE_VERTICES {
            let facet = |divisor| {
                tops.minus(divisor).elements().map(|atom| self.vertex_of[atom]).collect::<Vec<_>>()
            };
            *ranks = self.by_elimination(divisors.map(facet).collect(), vertices)?;
            return Ok(());
        }

        let facet = |divisor| {
            tops.and(divisor)
                .elements()
                .fold((1 << vertices) - 1, |set: usize, atom| set ^ 1 << self.vertex_of[atom])
        };
        self.table.clear();
        self.table.resize((1_usize << vertices).div_ceil(64), 0);
        divisors.clone().for_each(|divisor| self.table.set(facet(divisor)));
        (0..vertices).for_each(|vertex| {
            in_pairs(&mut self.table, vertex, |without, with| (without | with, with));
        });
        if bound_by_matchings(&self.table, &mut self.critical, vertices, ranks) {
            return Ok(());
        }
        if let Some(known) = self.cache.get(&self.table) {
            ranks.clone_from(known);
            return Ok(());
        }
        self.work = self.work.saturating_add(elimination);
        let facets = divisors
            .map(|divisor| ones(facet(divisor) as u64).map(|vertex| vertex as u32))
            .collect();
        *ranks = self.by_elimination(facets, vertices)?;
        if self.cached_words < CACHE_WORDS {
            self.cached_words += self.table.len() + 16;
            self.cache.insert(self.table.clone(), ranks.clone());
        }
        Ok(())
    }

    fn by_elimination(&self, faces: Rows<u32>, vertices: usize) -> Result<Vec<u64>> {
        let quiet = self.progress.quiet();
        let complex = SimplicialComplex::from_rows(Names::numbered("", vertices), faces, &quiet)?;
        let mut ranks = vec![0; vertices + 2];
        for group in Homology::of(&complex.into(), self.over.into(), &quiet)?.groups() {
            ranks[(group.dimension + 2) as usize] = group.rank;
        }
        Ok(ranks)
    }
}

/// Tries to settle the ranks with discrete Morse matchings, and tells whether it did.
///
/// Matching σ with σ ∪ v for each vertex v in turn is acyclic, so the unmatched faces bound the
/// ranks, as the candidates do. If they are never in consecutive degrees, they are the ranks. If
/// the bounds together leave one degree, the Euler characteristic gives its rank.
fn bound_by_matchings(
    table: &[u64],
    critical: &mut Vec<u64>,
    vertices: usize,
    ranks: &mut [u64],
) -> bool {
    let euler = ranks.iter().rev().fold(0, |sum: i64, &rank| rank as i64 - sum);
    for first in 0..vertices.min(4) {
        critical.clear();
        critical.extend_from_slice(table);
        for step in 0..vertices {
            let vertex = (first * vertices / 4
                + if first % 2 == 0 { step } else { vertices - step })
                % vertices;
            in_pairs(critical, vertex, |without, with| (without & !with, with & !without));
        }
        let mut bounds = [0; TABLE_VERTICES + 2];
        for face in critical.elements() {
            bounds[face.count_ones() as usize + 1] += 1;
        }
        ranks.iter_mut().zip(bounds).for_each(|(rank, bound)| *rank = bound.min(*rank));
        if !has_consecutive_degrees(&bounds) {
            return true;
        }
        if ranks.iter().filter(|&&rank| rank > 0).count() <= 1 {
            ranks
                .iter_mut()
                .filter(|rank| **rank > 0)
                .for_each(|rank| *rank = euler.unsigned_abs());
            return true;
        }
    }
    false
}
