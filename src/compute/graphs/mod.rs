//! The invariants of a graph, which is a complex of dimension at most 1 on its whole ground set.

mod colouring;
mod matching;

use itertools::Itertools;

use crate::compute::minors;
use crate::objects::ideal::blocks::UnionFind;
use crate::{Progress, Result, SimplicialComplex, Vertex};

impl SimplicialComplex {
    /// Whether there is exactly one component. In a graph, a vertex that is in no face is one too.
    pub(crate) fn is_connected(&self) -> bool {
        let mut sets = UnionFind::new(self.vertices().len());
        let edges = self.facets().flat_map(|facet| facet.windows(2));
        let joined = edges.filter(|edge| sets.unite(edge[0], edge[1])).count();
        let unused = if self.is_graph() { 0 } else { self.unused_vertices().len() };
        joined + unused + 1 == self.vertices().len()
    }

    /// Whether every cycle of more than three vertices has a chord. Maximum cardinality search
    /// (Tarjan and Yannakakis) visits the vertices so that, if it does, the earlier neighbours of
    /// each form a clique. The time is close to linear.
    pub(crate) fn is_chordal(&self, progress: &Progress) -> Result<bool> {
        let neighbours = self.neighbours(progress)?;
        let (mut visited_at, mut weights) =
            (vec![None; neighbours.len()], vec![0; neighbours.len()]);
        // A vertex is entered again whenever its weight grows, and its older entries come up later.
        let (mut by_weight, mut time) = (vec![(0..neighbours.len()).collect_vec()], 0);
        while let Some(heaviest) = by_weight.last_mut() {
            let Some(vertex) = heaviest.pop() else {
                by_weight.pop();
                continue;
            };
            if visited_at[vertex].is_some() {
                continue;
            }
            progress.check()?;
            let (earlier, later): (Vec<Vertex>, Vec<Vertex>) =
                neighbours[vertex].iter().partition(|&&other| visited_at[other as usize].is_some());
            if let Some(&last) = earlier.iter().max_by_key(|&&other| visited_at[other as usize]) {
                let is_joined = |other| neighbours[last as usize].binary_search(other).is_ok();
                if !earlier.iter().all(|other| *other == last || is_joined(other)) {
                    return Ok(false);
                }
            }
            (visited_at[vertex], time) = (Some(time), time + 1);
            for other in later.into_iter().map(|other| other as usize) {
                weights[other] += 1;
                by_weight.resize(by_weight.len().max(weights[other] + 1), Vec::new());
                by_weight[weights[other]].push(other);
            }
        }
        Ok(true)
    }

    /// The most edges of which no two share a vertex.
    pub(crate) fn matching_number(&self, progress: &Progress) -> Result<usize> {
        matching::largest(&self.neighbours(progress)?, progress)
    }

    /// The most edges of which no two share a vertex or are joined by an edge.
    pub(crate) fn induced_matching_number(&self, progress: &Progress) -> Result<usize> {
        minors::induced_matching_number(&self.edges_as_ideal(progress)?, progress)
    }

    /// The fewest colours for the vertices with which no edge has one colour at both ends.
    pub(crate) fn chromatic_number(&self, progress: &Progress) -> Result<usize> {
        colouring::fewest_colours(&self.neighbours(progress)?, progress)
    }
}
