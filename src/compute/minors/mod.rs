//! Recursions on the links and deletions of a complex that is given by its minimal non-faces.
//!
//! A *minor* is what remains after some links and deletions at vertices. It is the join of its
//! *parts*, which are the connected components of its non-faces. Each recursion splits a part at a
//! vertex, remembers its result, and combines those of the parts. No facet is listed for that.
//!
//! The complex is the Stanley–Reisner complex of a squarefree ideal I. The link at x belongs to
//! I : x, and the deletion to I + x.

mod boundary;
mod faces;
mod graph;
mod homology;
mod hypergraph;
mod induced_matching;
mod matching;
mod memo;
mod ring;

use std::cmp::Reverse;
use std::hash::Hash;

use smallvec::SmallVec;

use crate::compute::hilbert::numbering::banded;
use crate::support::bits::Bits;
use crate::support::rows::Rows;
use crate::support::threads::with_stack;
use crate::{MonomialIdeal, Power, Progress, Result};
pub(crate) use faces::face_counts;
use graph::Graph;
pub(crate) use homology::homology;
use hypergraph::Hypergraph;
pub(crate) use induced_matching::induced_matching_number;
pub(crate) use ring::{Measure, measure};

/// Past these sizes one step of a recursion takes milliseconds, and none is tried.
const MOST_VERTICES: usize = 16_384;
const MOST_HYPEREDGES: usize = 20_000;
/// The stack that a recursion may need for each vertex.
const STACK_PER_VERTEX: usize = 4096;

/// A minor, as a join.
struct Minor<Part> {
    /// By increasing number of vertices.
    parts: SmallVec<[Part; 3]>,
    /// The number of vertices that are in no non-face, and so in every facet.
    cone_points: usize,
    /// One of them.
    apex: Option<usize>,
    /// The number of vertices that are non-faces by themselves.
    missing: usize,
}

/// A vertex whose link is a cone.
struct Fold {
    vertex: usize,
    apex: usize,
}

/// How good a vertex is to split at; the greatest is the best. Working inwards from a vertex with
/// few non-faces keeps the parts of a thin complex few, and many non-faces make the link small.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    is_beside_least_degree: bool,
    degree: u32,
    vertex: Reverse<usize>,
}

/// The least and the greatest value that something may have.
#[derive(Clone, Copy)]
struct Interval {
    least: usize,
    most: usize,
}

/// One way to hold the minors of a complex.
trait Minors: Sync {
    /// It has at least two vertices, and each is a face and is in some non-face.
    type Part: Clone + Eq + Hash;
    /// A set of vertices.
    type Set: Bits;

    fn empty_set(&self) -> Self::Set;
    fn whole(&self) -> Minor<Self::Part>;
    fn link(&self, part: &Self::Part, vertex: usize) -> Minor<Self::Part>;
    fn deletion(&self, part: &Self::Part, vertex: usize) -> Minor<Self::Part>;
    /// The number of vertices.
    fn size(&self, part: &Self::Part) -> usize;
    /// The memory that it holds beside itself.
    fn bytes(&self, part: &Self::Part) -> usize;
    /// One for each vertex.
    fn priorities(&self, part: &Self::Part) -> Vec<Priority>;
    /// Bounds from greedy choices.
    fn estimate(&self, part: &Self::Part, measure: Measure) -> Interval;
    /// The minimal non-faces, on vertices that are numbered from 0 again.
    fn nonfaces(&self, part: &Self::Part) -> Rows<Power>;

    /// A vertex whose link is null-homotopic in its deletion, in the part and in all its links.
    fn shedding_vertex(&self, _: &Self::Part) -> Option<usize> {
        None
    }

    /// Vertices that can be deleted in turn without changing the homotopy type, and what is left.
    fn folded(&self, _: &Self::Part) -> Option<(Vec<Fold>, Minor<Self::Part>)> {
        None
    }

    /// Whether the regularity is 1, if that can be told without a recursion.
    fn has_regularity_one(&self, _: &Self::Part) -> Option<bool> {
        None
    }

    /// The number of faces of each size, if that is quicker to find without a recursion.
    fn counted_directly(&self, _: &Self::Part) -> Option<Vec<u32>> {
        None
    }

    /// The best vertex to split at.
    fn pivot(&self, part: &Self::Part) -> usize {
        self.priorities(part).into_iter().max().map_or(0, |best| best.vertex.0)
    }

    /// All the vertices, the best first.
    fn pivots(&self, part: &Self::Part) -> Vec<usize> {
        let mut priorities = self.priorities(part);
        priorities.sort_unstable();
        priorities.into_iter().rev().map(|priority| priority.vertex.0).collect()
    }
}

/// A recursion that works on any way to hold the minors.
trait Recursion: Sync {
    type Output: Send;

    fn run<M: Minors>(&self, minors: &M, progress: &Progress) -> Result<Self::Output>;

    /// Runs it on the complex of a proper squarefree ideal; none if that is too large.
    fn on(&self, ideal: &MonomialIdeal, progress: &Progress) -> Result<Option<Self::Output>> {
        let vertices = ideal.variables().len();
        if vertices > MOST_VERTICES
            || ideal.rows().len() > MOST_HYPEREDGES && !ideal.is_edge_ideal()
        {
            return Ok(None);
        }
        let run = || match vertices {
            ..=64 => self.in_width::<[u64; 1]>(ideal, progress),
            65..=128 => self.in_width::<[u64; 2]>(ideal, progress),
            _ => self.in_width::<Vec<u64>>(ideal, progress),
        };
        with_stack(STACK_PER_VERTEX * vertices, run).map(Some)
    }

    fn in_width<B: Bits>(
        &self,
        ideal: &MonomialIdeal,
        progress: &Progress,
    ) -> Result<Self::Output> {
        let vertices = ideal.variables().len();
        let rows = if ideal.is_edge_ideal() { vertices } else { ideal.rows().len() };
        progress.afford(ideal.rows().bytes() + rows * vertices / 4, 1)?;
        // The numbering breaks ties between vertices, which matters little for a few.
        let renumbered = (vertices > 16).then(|| banded(ideal.rows().clone(), vertices).0);
        let nonfaces = renumbered.as_ref().unwrap_or(ideal.rows());
        if ideal.is_edge_ideal() {
            self.run(&Graph::<B>::new(nonfaces, vertices), progress)
        } else {
            self.run(&Hypergraph::<B>::new(nonfaces, vertices), progress)
        }
    }
}

/// The position of each element of a set among the others.
fn positions<B: Bits>(set: &B) -> Vec<u32> {
    let mut positions = vec![0; 64 * set.as_ref().len()];
    (0..).zip(set.elements()).for_each(|(position, element)| positions[element] = position);
    positions
}
