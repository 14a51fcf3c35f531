//! The search for a vertex decomposition.
//!
//! At a shedding vertex, the facets of the deletion are those without the vertex, and the facets of
//! the link come from the others. So every complex that is met is a list of the original facets.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::ridges::Ridges;
use crate::compute::homology::{Coefficients, Homology};
use crate::support::memo::Forgetful;
use crate::{Progress, Result, Vertex};

/// A node of the tree of a vertex decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Shed(Vertex),
    /// All that is left is the facet at this position, less the vertices whose link it is in.
    Simplex(usize),
}

/// What the facets of a list show of one vertex.
#[derive(Clone, Copy, Default)]
struct Count {
    facets: usize,
    /// Those whose ridge without the vertex lies in another facet. It sheds if that is all.
    covered: usize,
    /// Whether one of them has a ridge in no other facet.
    is_on_boundary: bool,
}

struct Search<'a> {
    ridges: &'a Ridges<'a>,
    known: Forgetful<FxHashMap<Vec<u32>, bool>>,
    /// Space to count in, by vertex and by ridge. It is zero between uses.
    counts: Vec<Count>,
    covering: Vec<u32>,
    /// The facets in the lists of the open calls.
    held: usize,
    progress: &'a Progress,
}

pub(super) fn decompose(ridges: &Ridges, progress: &Progress) -> Result<Option<Vec<Step>>> {
    let mut search = Search {
        ridges,
        known: Forgetful::default(),
        counts: vec![Count::default(); ridges.stars.len()],
        covering: vec![0; ridges.around.len()],
        held: 0,
        progress,
    };
    let (facets, mut steps) = ((0..ridges.facets.len() as u32).collect_vec(), Vec::new());
    Ok(search.decompose(&facets, &mut steps)?.then_some(steps))
}

impl Search<'_> {
    fn vertices(&self, facet: u32) -> &[Vertex] {
        &self.ridges.facets[facet as usize]
    }

    /// The facets with a vertex, and those without it.
    fn split(&self, facets: &[u32], vertex: Vertex) -> (Vec<u32>, Vec<u32>) {
        facets.iter().partition(|&&facet| self.vertices(facet).binary_search(&vertex).is_ok())
    }

    /// The count of each vertex that occurs.
    fn count(&mut self, facets: &[u32]) -> Vec<(Vertex, Count)> {
        let (ridges, mut occurring) = (self.ridges, Vec::new());
        let within = || facets.iter().flat_map(|&facet| &ridges.within[facet as usize]);
        within().for_each(|&ridge| self.covering[ridge as usize] += 1);
        for &vertex in facets.iter().flat_map(|&facet| &ridges.facets[facet as usize]) {
            let count = &mut self.counts[vertex as usize];
            occurring.extend((count.facets == 0).then_some(vertex));
            count.facets += 1;
        }
        let is_apex = |vertex: &&Vertex| self.counts[**vertex as usize].facets == facets.len();
        let apexes = occurring.iter().filter(is_apex).count();
        for &facet in facets {
            let mut covered = 0;
            for side in &ridges.sides[facet as usize] {
                if self.covering[side.ridge as usize] > 1 {
                    self.counts[side.opposite as usize].covered += 1;
                    covered += 1;
                }
            }
            if covered + apexes < ridges.size(facet) {
                for &vertex in &ridges.facets[facet as usize] {
                    self.counts[vertex as usize].is_on_boundary = true;
                }
            }
        }
        within().for_each(|&ridge| self.covering[ridge as usize] = 0);
        let taken = |vertex| (vertex, std::mem::take(&mut self.counts[vertex as usize]));
        occurring.into_iter().map(taken).collect()
    }

    /// The shedding vertices. Those on the boundary come first, as the others leave a hole.
    fn shedding(&mut self, facets: &[u32]) -> Vec<Vertex> {
        let all = self.count(facets).into_iter().filter(|(_, own)| own.covered == own.facets);
        all.sorted_unstable_by_key(|&(vertex, own)| (!own.is_on_boundary, own.facets, vertex))
            .map(|(vertex, _)| vertex)
            .collect()
    }

    /// Appends a decomposition of the facets, and tells whether there is one.
    fn decompose(&mut self, facets: &[u32], steps: &mut Vec<Step>) -> Result<bool> {
        if facets.len() <= 1 {
            steps.extend(facets.iter().map(|&facet| Step::Simplex(facet as usize)));
            return Ok(true);
        } else if self.known.get(facets) == Some(&false) {
            return Ok(false);
        }
        self.progress.advance(1);
        self.held += facets.len();
        self.progress.afford(self.held, 4 * size_of::<u32>())?;
        let holds = self.shed_one(facets, steps)?;
        self.held -= facets.len();
        if !holds {
            self.remember(facets.to_vec(), false)?;
        }
        Ok(holds)
    }

    fn shed_one(&mut self, facets: &[u32], steps: &mut Vec<Step>) -> Result<bool> {
        if !self.ridges.are_connected(facets) {
            return Ok(false);
        }
        let length = steps.len();
        for (tried, vertex) in self.shedding(facets).into_iter().enumerate() {
            if tried == 1 && !self.meets_conditions(facets)? {
                break;
            }
            let (link, deletion) = self.split(facets, vertex);
            steps.push(Step::Shed(vertex));
            // Every link of a vertex decomposable complex is so too.
            if !self.decompose(&link, steps)? {
                break;
            } else if self.decompose(&deletion, steps)? {
                return Ok(true);
            }
            steps.truncate(length);
        }
        steps.truncate(length);
        Ok(false)
    }

    fn remember(&mut self, facets: Vec<u32>, holds: bool) -> Result<()> {
        let bytes = 64 + size_of_val(facets.as_slice());
        self.known.with_room(bytes, self.progress)?.insert(facets, holds);
        Ok(())
    }

    /// What must hold if any vertex is to succeed: the facets from each size up have no homology
    /// below it, and all links decompose. It is asked only once a first vertex has failed.
    fn meets_conditions(&mut self, facets: &[u32]) -> Result<bool> {
        let (ridges, over) = (self.ridges, Coefficients::Integers);
        let counts = self.count(facets).into_iter();
        let (apexes, others): (Vec<_>, Vec<_>) =
            counts.partition(|own| own.1.facets == facets.len());
        let apexes = apexes.into_iter().map(|own| own.0).sorted_unstable().collect_vec();
        for size in facets.iter().map(|&facet| ridges.size(facet)).unique() {
            let large = facets.iter().copied().filter(|&facet| ridges.size(facet) >= size);
            let complex = ridges.complex(large, |vertex| apexes.binary_search(&vertex).is_err());
            let homology = Homology::of(&complex.into(), over, &self.progress.quiet())?;
            let least = (size - apexes.len()) as i64 - 1;
            if homology.groups().iter().any(|group| group.dimension < least) {
                return Ok(false);
            }
        }
        for (vertex, _) in others {
            let link = self.split(facets, vertex).0;
            if self.known.get(&link) != Some(&true) {
                if !self.decompose(&link, &mut Vec::new())? {
                    return Ok(false);
                }
                self.remember(link, true)?;
            }
        }
        Ok(true)
    }
}
