//! The induced matching number of a graph. A vertex is in no edge of the matching, or in one, whose
//! ends then take all their neighbours away. Values add over components, which are remembered.

use super::graph::Graph;
use super::memo::Memo;
use super::{Measure, Minor, Minors, STACK_PER_VERTEX};
use crate::support::bits::Bits;
use crate::support::threads::with_stack;
use crate::{MonomialIdeal, Progress, Result};

struct Search<'a, B: Bits> {
    graph: &'a Graph<B>,
    known: Memo<'a, Graph<B>, usize>,
}

impl<B: Bits> Search<'_, B> {
    fn of_minor(&mut self, minor: &Minor<B>) -> Result<usize> {
        minor.parts.iter().map(|part| self.of_part(part)).sum()
    }

    fn of_part(&mut self, part: &B) -> Result<usize> {
        let graph = self.graph;
        // Two edges of a connected graph need a fifth vertex between them.
        if part.size() <= 4 {
            return Ok(1);
        } else if let Some(&known) = self.known.get(part) {
            return Ok(known);
        }
        let mut best = 1;
        // Two edges that no edge joins are a chordless cycle of the complement.
        if graph.has_regularity_one(part) != Some(true) {
            best = graph.estimate(part, Measure::Regularity).least;
            let vertex = graph.pivot(part);
            for rest in graph.beyond_edges_at(part, vertex) {
                let most: usize = rest.parts.iter().map(|own| own.size() as usize / 2).sum();
                if most + 1 > best {
                    best = best.max(1 + self.of_minor(&rest)?);
                }
            }
            best = best.max(self.of_minor(&graph.deletion(part, vertex))?);
        }
        self.known.make_room();
        self.known.insert(part, best, 0).map(|()| best)
    }
}

fn in_width<B: Bits>(edges: &MonomialIdeal, progress: &Progress) -> Result<usize> {
    let vertices = edges.variables().len();
    progress.afford(vertices, vertices)?;
    let graph = &Graph::<B>::new(edges.rows(), vertices);
    Search { graph, known: Memo::new(graph, progress) }.of_minor(&graph.whole())
}

/// For the edge ideal of a graph.
pub(crate) fn induced_matching_number(edges: &MonomialIdeal, progress: &Progress) -> Result<usize> {
    let vertices = edges.variables().len();
    with_stack(STACK_PER_VERTEX * vertices, || match vertices {
        ..=64 => in_width::<[u64; 1]>(edges, progress),
        _ => in_width::<Vec<u64>>(edges, progress),
    })
}
