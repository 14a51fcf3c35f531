//! How the facets of a complex touch. A *ridge* is a facet less one vertex, and it is *shared* if
//! another facet contains it.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::support::bits::{SparseBits, Word, ones};
use crate::support::rows::Rows;
use crate::{Names, Progress, Result, SimplicialComplex, Vertex};

/// A shared ridge of a facet.
#[derive(Clone, Copy)]
pub(super) struct Side {
    /// The vertex of the facet that the ridge lacks.
    pub opposite: Vertex,
    pub ridge: u32,
}

pub(super) struct Ridges<'a> {
    pub facets: &'a Rows<Vertex>,
    /// The facets at each vertex.
    pub stars: Rows<u32>,
    /// Each facet as a bit set.
    pub words: Rows<Word>,
    /// The shared ridges of each facet.
    pub sides: Vec<Vec<Side>>,
    /// The facets that contain each shared ridge. They may be larger than those that it is a side of.
    pub around: Rows<u32>,
    /// The shared ridges that each facet contains.
    pub within: Rows<u32>,
}

/// The number of elements that a sparse set has in a dense one.
#[inline]
pub(super) fn common(sparse: &[Word], dense: &[u64]) -> usize {
    sparse.iter().map(|word| (word.bits & dense[word.index as usize]).count_ones() as usize).sum()
}

/// The least element of one sparse set that another lacks.
fn first_missing(set: &[Word], other: &[Word]) -> Option<Vertex> {
    set.iter().find_map(|word| {
        let found = other.binary_search_by_key(&word.index, |own| own.index);
        let missing = word.bits & !found.map_or(0, |at| other[at].bits);
        ones(missing).next().map(|bit| word.index * 64 + bit as Vertex)
    })
}

impl<'a> Ridges<'a> {
    /// A facet that contains a ridge of F has one of the two rarest vertices of F, so only the
    /// facets at those are compared with it.
    pub fn new(complex: &'a SimplicialComplex, progress: &Progress) -> Result<Self> {
        let (facets, vertices) = (complex.rows(), complex.vertices().len());
        progress.afford(facets.bytes(), 6)?;
        let mut words = Rows::default();
        for facet in facets.iter() {
            words.push(facet.iter().copied().collect::<SparseBits>().words().iter().copied());
        }
        let (stars, sides) = (facets.transposed(vertices), vec![Vec::new(); facets.len()]);
        let (around, within) = Default::default();
        let mut all = Self { facets, stars, words, sides, around, within };
        let mut dense = vec![0; vertices.div_ceil(64)];
        for facet in 0..facets.len() {
            all.words[facet].iter().for_each(|word| dense[word.index as usize] = word.bits);
            all.add_sides(facet, &dense);
            all.words[facet].iter().for_each(|word| dense[word.index as usize] = 0);
            progress.afford(all.around.bytes(), 3)?;
        }
        all.within = all.around.transposed(facets.len());
        Ok(all)
    }

    /// Finds the shared ridges of a facet that no earlier facet has as a side.
    fn add_sides(&mut self, facet: usize, dense: &[u64]) {
        let (vertices, known) = (&self.facets[facet], &self.sides[facet]);
        let is_new = |vertex| known.iter().all(|side: &Side| side.opposite != vertex);
        let mut rare = vertices.iter().copied().k_smallest_by_key(2, |&v| self.star(v).len());
        let Some(rarest) = rare.next() else { return };
        let has_others = known.len() + usize::from(is_new(rarest)) < vertices.len();
        let opposite = |other: u32| {
            let words = &self.words[other as usize];
            (common(words, dense) + 1 == vertices.len())
                .then(|| Some((first_missing(&self.words[facet], words)?, other)))?
        };
        let mut found = Vec::new();
        if has_others {
            let touching = self.star(rarest).iter().filter_map(|&other| opposite(other));
            found.extend(touching.filter(|&(vertex, _)| is_new(vertex)));
        }
        match rare.next() {
            _ if !is_new(rarest) => {}
            Some(second) => {
                let touching = self.star(second).iter().filter_map(|&other| opposite(other));
                found.extend(touching.filter(|&(vertex, _)| vertex == rarest));
            }
            None => found.extend((0..self.facets.len() as u32).filter_map(opposite)),
        }
        found.sort_unstable();
        for others in found.chunk_by(|a, b| a.0 == b.0) {
            let ridge = self.around.len() as u32;
            self.around.push(others.iter().map(|own| own.1).chain([facet as u32]));
            self.sides[facet].push(Side { opposite: others[0].0, ridge });
            for other in others.iter().map(|own| own.1 as usize) {
                if self.facets[other].len() == vertices.len()
                    && let Some(opposite) = first_missing(&self.words[other], &self.words[facet])
                {
                    self.sides[other].push(Side { opposite, ridge });
                }
            }
        }
    }

    pub fn star(&self, vertex: Vertex) -> &[u32] {
        &self.stars[vertex as usize]
    }

    pub fn size(&self, facet: u32) -> usize {
        self.facets[facet as usize].len()
    }

    /// Whether each of the facets is reached from a largest one, by steps to a facet of which the
    /// present one contains a ridge. That holds in a shellable complex.
    pub fn are_connected(&self, facets: &[u32]) -> bool {
        let mut waiting: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
        for &facet in facets {
            for side in &self.sides[facet as usize] {
                waiting.entry(side.ridge).or_default().push(facet);
            }
        }
        let mut stack = Vec::from_iter(facets.iter().copied().max_by_key(|&own| self.size(own)));
        let mut reached: FxHashSet<u32> = stack.iter().copied().collect();
        while let Some(facet) = stack.pop() {
            for ridge in &self.within[facet as usize] {
                let next = waiting.remove(ridge).into_iter().flatten();
                stack.extend(next.filter(|&other| reached.insert(other)));
            }
        }
        reached.len() == facets.len()
    }

    /// The complex of some facets, without the vertices that are not `kept`. All must have those.
    pub fn complex(
        &self,
        facets: impl Iterator<Item = u32>,
        kept: impl Fn(Vertex) -> bool,
    ) -> SimplicialComplex {
        let rows: Rows<Vertex> = facets
            .map(|facet| self.facets[facet as usize].iter().copied().filter(|&own| kept(own)))
            .collect();
        let (rows, vertices) = rows.renumbered();
        SimplicialComplex::from_facets(Names::numbered("", vertices.len()), rows)
    }
}
