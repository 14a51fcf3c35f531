//! Minimal vertex covers of a graph, as the complements of its maximal independent sets.
//!
//! Bron and Kerbosch's search with Tomita's pivot: a maximal independent set meets the closed
//! neighbourhood of every vertex, so branch on the smallest one. It takes O(3^(n/3)) steps.

use multiversion::multiversion;

use super::{Flow, Goal, Search};
use crate::bits::Bits;
use crate::dual::Span;
use crate::dual::walker::Walker;
use crate::ideal::ranks::Ranked;

pub fn fits(ranked: &Ranked) -> bool {
    let small = ranked.variables() <= 64 * 64 && ranked.most_levels() == 1;
    small && ranked.generators.iter().all(|generator| generator.len() == 2)
}

pub fn new(ranked: &Ranked, goal: Goal) -> Box<dyn Search> {
    match ranked.variables().div_ceil(64) {
        ..=1 => Box::new(Graph::<1>::new(ranked, goal)),
        2 => Box::new(Graph::<2>::new(ranked, goal)),
        3..=8 => Box::new(Graph::<8>::new(ranked, goal)),
        _ => Box::new(Graph::<64>::new(ranked, goal)),
    }
}

struct Graph<const W: usize> {
    /// Each vertex with its neighbours.
    closed: Vec<[u64; W]>,
    spans: Vec<Span>,
    /// The size of every box, if they all have the same.
    size: u64,
}

impl<const W: usize> Graph<W> {
    fn new(ranked: &Ranked, goal: Goal) -> Self {
        let mut closed: Vec<[u64; W]> = (0..ranked.variables()).map(|v| Bits::of(0, [v])).collect();
        for edge in ranked.generators.iter() {
            let (a, b) = (edge[0].variable as usize, edge[1].variable as usize);
            closed[a].set(b);
            closed[b].set(a);
        }
        let spans: Vec<Span> =
            (0..closed.len() as u32).map(|v| goal.span(ranked, v, 1, 1)).collect();
        let size = if spans.iter().all(|span| span.width() == 1) { 1 } else { u64::MAX };
        Self { closed, spans, size }
    }
}

impl<const W: usize> Search for Graph<W> {
    fn run(&self, walker: &mut Walker) -> Flow {
        let Some(entered) = walker.enter(self.closed.len())? else { return Ok(()) };
        let all = Bits::of(0, 0..self.closed.len());
        descend(self, walker, all, all, [0; W])?;
        walker.leave(entered)
    }

    fn stack(&self) -> usize {
        self.closed.len() * (512 + 128 * W)
    }
}

/// `free` may still join the independent set; `barred` may not, but has no neighbour in it yet.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn descend<const W: usize>(
    graph: &Graph<W>,
    walker: &mut Walker,
    cover: [u64; W],
    mut free: [u64; W],
    mut barred: [u64; W],
) -> Flow {
    // The count and the vertex share a word, so that the minimum is taken without a branch.
    let mut best = u32::MAX;
    for (index, word) in free.or(&barred).into_iter().enumerate() {
        for vertex in crate::bits::ones(word).map(|bit| index * 64 + bit) {
            best = best.min(graph.closed[vertex].and(&free).size() << 16 | vertex as u32);
        }
    }
    for vertex in graph.closed[best as usize & 0xffff].and(&free).elements() {
        let (closed, mut cover) = (&graph.closed[vertex], cover);
        let (still_free, still_barred) = (free.minus(closed), barred.minus(closed));
        cover.unset(vertex);
        if !still_free.none() {
            if let Some(entered) = walker.enter(still_free.size() as usize)? {
                descend(graph, walker, cover, still_free, still_barred)?;
                walker.leave(entered)?;
            }
        } else if still_barred.none() {
            walker.found(graph.size, |spans| {
                spans.extend(cover.elements().map(|v| graph.spans[v]));
            })?;
        }
        free.unset(vertex);
        barred.set(vertex);
    }
    Ok(())
}
