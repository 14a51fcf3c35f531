//! A largest matching, by Edmonds's algorithm. Each vertex starts at most one search for an
//! augmenting path, which takes close to linear time.

use std::collections::VecDeque;

use crate::support::rows::Rows;
use crate::{Progress, Result, Vertex};

/// The parity of a vertex in the alternating tree.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Parity {
    Unreached,
    Even,
    Odd,
    /// In a tree that had no augmenting path, and so in no later one.
    Finished,
}

struct Search {
    mates: Vec<Option<usize>>,
    parities: Vec<Parity>,
    /// The vertex before it on an alternating path, by an edge outside the matching.
    parents: Vec<usize>,
    /// A step towards the base of its blossom.
    bases: Vec<usize>,
    /// The last search for a common ancestor that has passed it.
    visits: Vec<usize>,
    visit: usize,
    queue: VecDeque<usize>,
}

impl Search {
    fn base(&mut self, mut vertex: usize) -> usize {
        while self.bases[vertex] != vertex {
            self.bases[vertex] = self.bases[self.bases[vertex]];
            vertex = self.bases[vertex];
        }
        vertex
    }

    /// The base at which the paths from two even vertices to the root meet.
    fn common_base(&mut self, ends: [usize; 2]) -> usize {
        self.visit += 1;
        let mut ends = ends.map(Some);
        loop {
            if let Some(end) = ends[0] {
                let base = self.base(end);
                if std::mem::replace(&mut self.visits[base], self.visit) == self.visit {
                    return base;
                }
                ends[0] = self.mates[base].map(|mate| self.parents[mate]);
            }
            ends.swap(0, 1);
        }
    }

    /// Merges into a blossom the path from `vertex` to its `base`. An edge joins `vertex` to `across`.
    fn contract(&mut self, mut vertex: usize, mut across: usize, base: usize) {
        while self.base(vertex) != base
            && let Some(mate) = self.mates[vertex]
        {
            self.parents[vertex] = across;
            if self.parities[mate] == Parity::Odd {
                self.parities[mate] = Parity::Even;
                self.queue.push_back(mate);
            }
            for own in [vertex, mate] {
                if self.bases[own] == own {
                    self.bases[own] = base;
                }
            }
            (across, vertex) = (mate, self.parents[mate]);
        }
    }

    /// Swaps the edges along the path from an unmatched vertex to the root.
    fn flip(&mut self, end: usize) {
        let mut next = Some(end);
        while let Some(vertex) = next {
            let parent = self.parents[vertex];
            next = self.mates[parent].replace(vertex);
            self.mates[vertex] = Some(parent);
        }
    }

    /// Enlarges the matching along a path from `root` if there is one, and lists the tree.
    fn augment(&mut self, root: usize, neighbours: &Rows<Vertex>, tree: &mut Vec<usize>) -> bool {
        (self.parities[root], self.queue) = (Parity::Even, [root].into());
        tree.push(root);
        while let Some(vertex) = self.queue.pop_front() {
            for other in neighbours[vertex].iter().map(|&other| other as usize) {
                match (self.parities[other], self.mates[other]) {
                    (Parity::Unreached, None) => {
                        self.parents[other] = vertex;
                        self.flip(other);
                        return true;
                    }
                    (Parity::Unreached, Some(mate)) => {
                        self.parents[other] = vertex;
                        (self.parities[other], self.parities[mate]) = (Parity::Odd, Parity::Even);
                        tree.extend([other, mate]);
                        self.queue.push_back(mate);
                    }
                    (Parity::Even, _) if self.base(vertex) != self.base(other) => {
                        let base = self.common_base([vertex, other]);
                        self.contract(vertex, other, base);
                        self.contract(other, vertex, base);
                    }
                    _ => {}
                }
            }
        }
        false
    }
}

/// The number of edges in a largest matching.
pub(super) fn largest(neighbours: &Rows<Vertex>, progress: &Progress) -> Result<usize> {
    let count = neighbours.len();
    progress.afford(count, 64)?;
    let mut search = Search {
        mates: vec![None; count],
        parities: vec![Parity::Unreached; count],
        parents: vec![0; count],
        bases: (0..count).collect(),
        visits: vec![0; count],
        visit: 0,
        queue: VecDeque::new(),
    };
    let (mut edges, mut tree) = (0, Vec::new());
    for root in 0..count {
        progress.check()?;
        if search.mates[root].is_none() {
            let has_grown = search.augment(root, neighbours, &mut tree);
            edges += usize::from(has_grown);
            for vertex in tree.drain(..) {
                search.bases[vertex] = vertex;
                search.parities[vertex] =
                    if has_grown { Parity::Unreached } else { Parity::Finished };
            }
        }
    }
    Ok(edges)
}
