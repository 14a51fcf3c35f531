//! The minors of any complex, each as the list of its minimal non-faces.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::{Interval, Measure, Minor, Minors, Priority, positions};
use crate::Power;
use crate::support::bits::{Bits, in_pairs};
use crate::support::rows::Rows;

/// The most vertices for which a bit is kept for each set.
const TABLE_VERTICES: usize = 22;

pub(super) struct Hypergraph<B> {
    nonfaces: Vec<B>,
    vertices: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Part<B> {
    vertices: B,
    /// Sorted, so that equal parts are equal lists.
    nonfaces: Vec<B>,
}

impl<B: Bits> Hypergraph<B> {
    pub fn new(nonfaces: &Rows<Power>, vertices: usize) -> Self {
        let set = |row: &[Power]| B::of(vertices, row.iter().map(|power| power.variable as usize));
        Self { nonfaces: nonfaces.iter().map(set).collect(), vertices }
    }

    /// The minor with these minimal non-faces, on some vertices.
    fn split(mut nonfaces: Vec<B>, mut vertices: B) -> Minor<Part<B>> {
        for nonface in &nonfaces {
            vertices.update(nonface, |own, used| own & !used);
        }
        let (cone_points, apex) = (vertices.size() as usize, vertices.elements().next());
        let missing = nonfaces.extract_if(.., |nonface| nonface.size() == 1).count();
        nonfaces.sort();
        let mut components: SmallVec<[B; 4]> = SmallVec::new();
        for nonface in &nonfaces {
            if components.last().is_some_and(|last| nonface.within(last)) {
                continue;
            }
            let mut merged = nonface.clone();
            components.retain(|other| {
                let meets = other.meets(nonface);
                if meets {
                    merged.update(other, |a, b| a | b);
                }
                !meets
            });
            components.push(merged);
        }
        components.sort_by_key(Bits::size);
        let part = |vertices: B| Part {
            nonfaces: nonfaces.extract_if(.., |nonface| nonface.meets(&vertices)).collect(),
            vertices,
        };
        let parts = components.into_iter().map(part).collect();
        Minor { parts, cone_points, apex, missing }
    }

    /// The size of a facet that takes each vertex in turn if it can.
    fn greedy_facet(&self, part: &Part<B>, order: impl Iterator<Item = usize>) -> usize {
        let mut facet = B::empty(self.vertices);
        for vertex in order {
            facet.set(vertex);
            if part.nonfaces.iter().any(|nonface| nonface.has(vertex) && nonface.within(&facet)) {
                facet.unset(vertex);
            }
        }
        facet.size() as usize
    }

    /// Greedily takes disjoint non-faces, while their union passes a test. Gives the number of
    /// them, and the size of the union.
    fn greedy_matching(&self, part: &Part<B>, passes: impl Fn(&B, usize) -> bool) -> [usize; 2] {
        let (mut union, mut taken) = (B::empty(self.vertices), 0);
        for nonface in &part.nonfaces {
            if !nonface.meets(&union) && passes(&union.or(nonface), taken + 1) {
                (union, taken) = (union.or(nonface), taken + 1);
            }
        }
        [taken, union.size() as usize]
    }
}

impl<B: Bits> Minors for Hypergraph<B> {
    type Part = Part<B>;
    type Set = B;

    fn empty_set(&self) -> B {
        B::empty(self.vertices)
    }

    fn whole(&self) -> Minor<Part<B>> {
        Self::split(self.nonfaces.clone(), B::of(self.vertices, 0..self.vertices))
    }

    fn link(&self, part: &Part<B>, vertex: usize) -> Minor<Part<B>> {
        let with = part.nonfaces.iter().filter(|nonface| nonface.has(vertex));
        let mut nonfaces: Vec<B> = with.map(|nonface| nonface.without(vertex)).collect();
        let shrunk = nonfaces.len();
        for other in part.nonfaces.iter().filter(|nonface| !nonface.has(vertex)) {
            if !nonfaces[..shrunk].iter().any(|smaller| smaller.within(other)) {
                nonfaces.push(other.clone());
            }
        }
        Self::split(nonfaces, part.vertices.without(vertex))
    }

    fn deletion(&self, part: &Part<B>, vertex: usize) -> Minor<Part<B>> {
        let kept = part.nonfaces.iter().filter(|nonface| !nonface.has(vertex));
        Self::split(kept.cloned().collect(), part.vertices.without(vertex))
    }

    fn size(&self, part: &Part<B>) -> usize {
        part.vertices.size() as usize
    }

    fn bytes(&self, part: &Part<B>) -> usize {
        part.nonfaces.len() * (size_of::<B>() + size_of_val(part.vertices.as_ref()))
    }

    fn priorities(&self, part: &Part<B>) -> Vec<Priority> {
        let mut degrees = vec![0; self.vertices];
        part.nonfaces.iter().flat_map(Bits::elements).for_each(|vertex| degrees[vertex] += 1);
        let least = part.vertices.elements().min_by_key(|&vertex| degrees[vertex]).unwrap_or(0);
        let mut beside = B::empty(self.vertices);
        for nonface in part.nonfaces.iter().filter(|nonface| nonface.has(least)) {
            beside.update(nonface, |a, b| a | b);
        }
        let priority = |vertex| Priority {
            is_beside_least_degree: vertex != least && beside.has(vertex),
            degree: degrees[vertex],
            vertex: Reverse(vertex),
        };
        part.vertices.elements().map(priority).collect()
    }

    fn estimate(&self, part: &Part<B>, measure: Measure) -> Interval {
        let size = self.size(part);
        // A facet lacks a vertex of each non-face, and the regularity is at most the dimension.
        let largest_facet = || size - self.greedy_matching(part, |_, _| true)[0];
        let (least, most) = match measure {
            Measure::Dimension => {
                (self.greedy_facet(part, self.pivots(part).into_iter().rev()), largest_facet())
            }
            Measure::Regularity => {
                // Disjoint non-faces whose union has no other one induce a sphere.
                let is_induced = |union: &B, taken| {
                    part.nonfaces.iter().filter(|own| own.within(union)).nth(taken).is_none()
                };
                let [taken, vertices] = self.greedy_matching(part, is_induced);
                (vertices - taken, largest_facet())
            }
            Measure::ProjectiveDimension => {
                // A Betti number in step i has a multidegree of at least i + (least degree) − 1.
                let shortest = part.nonfaces.iter().map(Bits::size).min().unwrap_or(1) as usize;
                let facet = self.greedy_facet(part, self.pivots(part).into_iter());
                (size - facet, part.nonfaces.len().min(size + 1 - shortest))
            }
        };
        Interval { least, most }
    }

    fn nonfaces(&self, part: &Part<B>) -> Rows<Power> {
        let positions = positions(&part.vertices);
        let power = |vertex: usize| Power::new(positions[vertex], 1);
        part.nonfaces.iter().map(|nonface| nonface.elements().map(power)).collect()
    }

    /// Marks the supersets of the non-faces in a table with a bit for each set of vertices.
    fn counted_directly(&self, part: &Part<B>) -> Option<Vec<u32>> {
        let size = self.size(part);
        if !(6..=TABLE_VERTICES).contains(&size) || 1 << (size - 6) > part.nonfaces.len().pow(2) {
            return None;
        }
        let (mut table, positions) = (Vec::empty(1 << size), positions(&part.vertices));
        for nonface in &part.nonfaces {
            table.set(nonface.elements().map(|vertex| 1 << positions[vertex]).sum());
        }
        for vertex in 0..size {
            in_pairs(&mut table, vertex, |without, with| (without, with | without));
        }
        // The bits of a word, by the number of vertices that their position stands for.
        let mut by_size = [0_u64; 7];
        (0..64_u64).for_each(|bit| by_size[bit.count_ones() as usize] |= 1 << bit);
        let mut counts = vec![0; size + 1];
        for (index, word) in table.into_iter().enumerate().filter(|&(_, word)| word != u64::MAX) {
            for (count, mask) in counts[index.count_ones() as usize..].iter_mut().zip(by_size) {
                *count += (mask & !word).count_ones();
            }
        }
        Some(counts.into_iter().take_while(|&count| count > 0).collect())
    }
}
