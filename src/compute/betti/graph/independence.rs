//! A graph, and the homology of the independence complexes of its induced subgraphs.

use crate::compute::betti::induced;
use crate::compute::betti::polarized::{Polarized, Set, vertices};
use crate::compute::betti::table::Bidegree;
use crate::compute::homology::Field;
use crate::compute::homology::ranks::Ranks;
use crate::{Progress, Result};

/// The place in the Betti table of homology with faces of `size` on a set of `vertices`.
pub(super) fn place(vertices: u32, size: u32) -> Bidegree {
    Bidegree { i: (vertices - size) as usize, degree: vertices.into() }
}

/// A graph, with the field of the homology.
pub(in crate::compute::betti) struct Graph {
    pub neighbours: Vec<Set>,
    over: Field,
}

impl Graph {
    /// None unless every generator has degree 2.
    pub fn new(ideal: &Polarized, over: Field) -> Option<Self> {
        if ideal.degrees.iter().any(|&degree| degree > 1)
            || ideal.generators.iter().any(|generator| generator.count_ones() != 2)
        {
            return None;
        }
        let mut neighbours = vec![0; ideal.degrees.len()];
        for &edge in &ideal.generators {
            vertices(edge).for_each(|vertex| neighbours[vertex] |= edge ^ 1 << vertex);
        }
        Some(Self { neighbours, over })
    }

    /// The set of all the vertices, of which there is at least one.
    pub fn vertices(&self) -> Set {
        Set::MAX >> (Set::BITS as usize - self.neighbours.len())
    }

    /// The connected components of an induced subgraph.
    pub fn components(&self, mut set: Set) -> impl Iterator<Item = Set> {
        std::iter::from_fn(move || {
            let (mut component, mut new) = (0, set & set.wrapping_neg());
            while new != 0 {
                component |= new;
                set &= !new;
                new = set
                    & vertices(new).fold(0, |reached, vertex| reached | self.neighbours[vertex]);
            }
            (component != 0).then_some(component)
        })
    }

    /// The ranks of one set, by elimination; none if it has too many vertices for that.
    pub(super) fn ranks_by_elimination(
        &self,
        set: Set,
        progress: &Progress,
    ) -> Result<Option<Ranks>> {
        let members: Vec<usize> = vertices(set).collect();
        if members.len() > induced::MOST_VERTICES {
            return Ok(None);
        }
        let pairs = itertools::Itertools::tuple_combinations(0..members.len());
        let edges = pairs.filter(|&(a, b)| self.neighbours[members[a]] >> members[b] & 1 == 1);
        let generators = edges.map(|(a, b)| 1 << a | 1 << b).collect();
        let ideal = Polarized { generators, degrees: vec![1; members.len()] };
        let mut ranks = Ranks::default();
        for (place, rank) in induced::at_all_vertices(&ideal, self.over, progress)? {
            ranks.add((members.len() - place.i) as u32, rank);
        }
        Ok(Some(ranks))
    }
}
