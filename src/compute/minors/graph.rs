//! The minors of an independence complex. They are induced subgraphs: the deletion at v is G − v,
//! and the link is G without v and its neighbours. So a part is just a set of vertices.

use std::cmp::Reverse;

use multiversion::multiversion;
use smallvec::SmallVec;

use super::{Fold, Interval, Measure, Minor, Minors, Priority, positions};
use crate::Power;
use crate::support::bits::Bits;
use crate::support::rows::Rows;

pub(super) struct Graph<B> {
    neighbours: Vec<B>,
    /// Each vertex with its neighbours.
    closed: Vec<B>,
}

impl<B: Bits> Graph<B> {
    pub fn new(edges: &Rows<Power>, vertices: usize) -> Self {
        let mut closed: Vec<B> = (0..vertices).map(|vertex| B::of(vertices, [vertex])).collect();
        for edge in edges.iter() {
            let [a, b] = [0, 1].map(|end| edge[end].variable as usize);
            closed[a].set(b);
            closed[b].set(a);
        }
        let neighbours = closed.iter().enumerate().map(|(own, set)| set.without(own)).collect();
        Self { neighbours, closed }
    }

    /// The minor on a set of vertices.
    fn split(&self, mut rest: B, missing: usize) -> Minor<B> {
        let mut minor: Minor<B> =
            Minor { parts: SmallVec::new(), cone_points: 0, apex: None, missing };
        while let Some(first) = rest.elements().next() {
            if !self.neighbours[first].meets(&rest) {
                rest.unset(first);
                (minor.cone_points, minor.apex) = (minor.cone_points + 1, Some(first));
                continue;
            }
            let (before, mut new) = (rest.clone(), self.closed[first].and(&rest));
            while !new.none() {
                rest.update(&new, |own, taken| own & !taken);
                let mut reached = B::empty(self.closed.len());
                new.elements()
                    .for_each(|vertex| reached.update(&self.closed[vertex], |a, b| a | b));
                reached.update(&rest, |a, b| a & b);
                new = reached;
            }
            minor.parts.push(before.minus(&rest));
        }
        minor.parts.sort_by_key(Bits::size);
        minor
    }

    /// For each edge of `part` at a vertex, what is left without its ends and their neighbours.
    pub fn beyond_edges_at(&self, part: &B, vertex: usize) -> Vec<Minor<B>> {
        let (around, rest) = (self.neighbours[vertex].and(part), part.minus(&self.closed[vertex]));
        around.elements().map(|other| self.split(rest.minus(&self.closed[other]), 0)).collect()
    }

    /// The vertices of `among` that are in the set of every neighbour of `vertex` in `part`.
    fn common_to_neighbours(&self, part: &B, vertex: usize, sets: &[B], mut among: B) -> B {
        for neighbour in self.neighbours[vertex].and(part).elements() {
            among.update(&sets[neighbour], |a, b| a & b);
            if among.none() {
                break;
            }
        }
        among
    }

    /// The number of cliques in a greedy cover, which no independent set exceeds.
    fn clique_cover(&self, part: &B) -> usize {
        let (mut rest, mut cliques) = (part.clone(), 0);
        while !rest.none() {
            let mut common = rest.clone();
            while let Some(vertex) = common.elements().next() {
                rest.unset(vertex);
                common.update(&self.neighbours[vertex], |a, b| a & b);
            }
            cliques += 1;
        }
        cliques
    }
}

/// The size of a greedy witness for a lower bound: an induced matching for the regularity, a small
/// maximal independent set for the projective dimension, and a large one for the dimension.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn greedy<B: Bits>(graph: &Graph<B>, part: &B, measure: Measure) -> usize {
    // In a large part, looking at every vertex for each choice would take quadratic time.
    let looked_at = if part.size() <= 128 { 128 } else { 4 };
    let (mut rest, mut taken) = (part.clone(), 0);
    while !rest.none() {
        let mut best = (u32::MAX, 0);
        for vertex in rest.elements().take(looked_at) {
            let degree = graph.closed[vertex].common(&rest);
            let cost = if measure == Measure::ProjectiveDimension { !degree } else { degree };
            best = best.min((cost, vertex));
        }
        let around = graph.neighbours[best.1].and(&rest);
        rest.update(&graph.closed[best.1], |own, gone| own & !gone);
        if measure == Measure::Regularity {
            let mut partner = (u32::MAX, 0);
            for vertex in around.elements() {
                partner = partner.min((graph.closed[vertex].common(&rest), vertex));
            }
            if around.none() {
                continue;
            }
            rest.update(&graph.closed[partner.1], |own, gone| own & !gone);
        }
        taken += 1;
    }
    taken
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn priorities<B: Bits>(graph: &Graph<B>, part: &B) -> Vec<Priority> {
    let (mut all, mut least) = (Vec::with_capacity(part.size() as usize), (u32::MAX, 0));
    for vertex in part.elements() {
        let degree = graph.neighbours[vertex].common(part);
        least = least.min((degree, vertex));
        all.push(Priority { is_beside_least_degree: false, degree, vertex: Reverse(vertex) });
    }
    for own in &mut all {
        own.is_beside_least_degree = graph.neighbours[least.1].has(own.vertex.0);
    }
    all
}

impl<B: Bits> Minors for Graph<B> {
    type Part = B;
    type Set = B;

    fn empty_set(&self) -> B {
        B::empty(self.closed.len())
    }

    fn whole(&self) -> Minor<B> {
        self.split(B::of(self.closed.len(), 0..self.closed.len()), 0)
    }

    fn link(&self, part: &B, vertex: usize) -> Minor<B> {
        self.split(part.minus(&self.closed[vertex]), self.neighbours[vertex].common(part) as usize)
    }

    fn deletion(&self, part: &B, vertex: usize) -> Minor<B> {
        self.split(part.without(vertex), 0)
    }

    fn size(&self, part: &B) -> usize {
        part.size() as usize
    }

    fn bytes(&self, part: &B) -> usize {
        size_of_val(part.as_ref())
    }

    fn priorities(&self, part: &B) -> Vec<Priority> {
        priorities(self, part)
    }

    fn estimate(&self, part: &B, measure: Measure) -> Interval {
        let (size, witness) = (self.size(part), greedy(self, part, measure));
        let (least, most) = match measure {
            Measure::Dimension => (witness, self.clique_cover(part)),
            Measure::Regularity => (witness, size / 2),
            Measure::ProjectiveDimension => (size - witness, size - 1),
        };
        Interval { least, most }
    }

    fn nonfaces(&self, part: &B) -> Rows<Power> {
        let (positions, mut edges) = (positions(part), Rows::default());
        for a in part.elements() {
            for b in self.neighbours[a].and(part).elements().filter(|&b| b > a) {
                edges.push([a, b].map(|end| Power::new(positions[end], 1)));
            }
        }
        edges
    }

    /// A vertex v with a neighbour u whose closed neighbourhood lies in that of v. The link at v
    /// then lies in the star of u.
    fn shedding_vertex(&self, part: &B) -> Option<usize> {
        part.elements().find_map(|u| {
            let around = self.neighbours[u].and(part);
            self.common_to_neighbours(part, u, &self.closed, around).elements().next()
        })
    }

    /// Engström's fold lemma: if the neighbours of u are all neighbours of v, then v can go.
    fn folded(&self, part: &B) -> Option<(Vec<Fold>, Minor<B>)> {
        let (mut rest, mut folds) = (part.clone(), Vec::new());
        for u in part.elements() {
            if rest.has(u) {
                let gone = self.common_to_neighbours(&rest, u, &self.neighbours, rest.without(u));
                folds.extend(gone.elements().map(|vertex| Fold { vertex, apex: u }));
                rest.update(&gone, |own, gone| own & !gone);
            }
        }
        (!folds.is_empty()).then(|| (folds, self.split(rest, 0)))
    }

    /// By Fröberg's theorem, it is 1 exactly if the complement of the graph is chordal. That is
    /// tested by maximum cardinality search (Tarjan and Yannakakis), in quadratic time.
    fn has_regularity_one(&self, part: &B) -> Option<bool> {
        let vertices = self.closed.len();
        let (mut waiting, mut seen) = (part.clone(), B::empty(vertices));
        // In the complement: the number of neighbours that have been seen, and the last of them.
        let (mut weights, mut latest) = (vec![0_u32; vertices], vec![0; vertices]);
        while let Some(vertex) = waiting.elements().max_by_key(|&own| weights[own]) {
            let earlier = seen.minus(&self.closed[vertex]);
            if !earlier.none() && earlier.meets(&self.neighbours[latest[vertex]]) {
                return Some(false);
            }
            waiting.unset(vertex);
            seen.set(vertex);
            for other in waiting.minus(&self.closed[vertex]).elements() {
                (weights[other], latest[other]) = (weights[other] + 1, vertex);
            }
        }
        Some(true)
    }
}
