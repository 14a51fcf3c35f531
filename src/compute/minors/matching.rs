//! A matching of the faces of a complex, of which few are left unmatched.
//!
//! The faces without a vertex are matched as in its deletion, and those with it as in its link. In
//! a cone, each face is matched by adding or dropping the apex. This is a *matching tree*
//! after Bousquet-Mélou, Linusson and Nevo, in which equal
//! parts share a node. By discrete Morse theory the unmatched faces, called *cells*, form a chain
//! complex that has the same homology. A cell of the link can cancel only one of its own size in
//! the deletion; if that never arises, the numbers of cells are the ranks of homology.

use std::ops::RangeInclusive;

use smallvec::{SmallVec, smallvec};

use super::memo::Memo;
use super::{Minor, Minors};
use crate::compute::homology::ranks::Ranks;
use crate::support::bits::Bits;
use crate::{Progress, Result};

/// Where a few cells might cancel, so many other vertices are tried in place of the first.
const OTHER_VERTICES: usize = 4;
const FEW_CELLS: u64 = 16;
/// The most such tries for one question.
const MOST_TRIES: usize = 1024;

/// The numbers of unmatched faces.
#[derive(Clone)]
pub(super) struct Cells {
    pub counts: Ranks,
    /// Whether every boundary between them is known to be zero.
    pub is_exact: bool,
}

impl Cells {
    fn new(counts: Ranks, is_exact: bool) -> Self {
        let has_neighbours = counts.0.windows(2).any(|pair| pair[0].0 + 1 == pair[1].0);
        Self { counts, is_exact: is_exact || !has_neighbours }
    }

    pub fn total(&self) -> u64 {
        self.counts.0.iter().map(|entry| entry.1).fold(0, u64::saturating_add)
    }

    /// Whether there is homology for faces of one of these sizes, if the Morse inequalities tell.
    pub fn has_homology(&self, sizes: &RangeInclusive<usize>) -> Option<bool> {
        let mut cells = self.counts.0.iter().filter(|entry| sizes.contains(&(entry.0 as usize)));
        if cells.clone().next().is_none() {
            return Some(false);
        }
        let beside = |size: u32| {
            self.counts.get(size + 1).saturating_add(self.counts.get(size.wrapping_sub(1)))
        };
        (self.is_exact || cells.any(|&(size, count)| count > beside(size))).then_some(true)
    }
}

/// The matching of a part, by its position among the nodes.
#[derive(Clone, Copy)]
pub(super) struct NodeId(usize);

/// The matching of a minor.
enum Branch {
    Cone {
        apex: usize,
    },
    /// A face is matched in the first part in which it is no cell.
    Join(SmallVec<[NodeId; 2]>),
}

struct Node {
    /// Vertices that are taken out in turn, each with its link in what is left.
    links: SmallVec<[(usize, Branch); 1]>,
    /// What is left without them all.
    deletion: Branch,
    cells: Cells,
}

pub(super) struct Matching<'a, M: Minors> {
    minors: &'a M,
    nodes: Vec<Node>,
    known: Memo<'a, M, NodeId>,
    tries_left: usize,
}

impl<'a, M: Minors> Matching<'a, M> {
    pub fn new(minors: &'a M, progress: &'a Progress) -> Self {
        Self { minors, nodes: Vec::new(), known: Memo::new(minors, progress), tries_left: 0 }
    }

    /// Matches the faces of a part.
    pub fn root(&mut self, part: &M::Part) -> Result<NodeId> {
        self.tries_left = MOST_TRIES;
        self.node(part)
    }

    pub fn cells(&self, node: NodeId) -> &Cells {
        &self.nodes[node.0].cells
    }

    fn branch(&mut self, minor: &Minor<M::Part>) -> Result<(Branch, Cells)> {
        let acyclic = Cells::new(Ranks::default(), true);
        if let Some(apex) = minor.apex {
            return Ok((Branch::Cone { apex }, acyclic));
        }
        let (mut nodes, mut join) = (SmallVec::new(), Cells::new(Ranks::of_empty_set(), true));
        for part in &minor.parts {
            let node = self.node(part)?;
            let own = self.cells(node);
            if own.total() == 0 {
                return Ok((Branch::Join(smallvec![node]), acyclic));
            }
            join = Cells::new(join.counts.join(&own.counts), join.is_exact && own.is_exact);
            nodes.push(node);
        }
        Ok((Branch::Join(nodes), join))
    }

    fn node(&mut self, part: &M::Part) -> Result<NodeId> {
        if let Some(&known) = self.known.get(part) {
            return Ok(known);
        }
        let node = if let Some((folds, rest)) = self.minors.folded(part) {
            let (deletion, cells) = self.branch(&rest)?;
            let links = folds.into_iter().map(|own| (own.vertex, Branch::Cone { apex: own.apex }));
            Node { links: links.collect(), deletion, cells }
        } else {
            self.best_split(part)?
        };
        let bytes =
            2 * size_of::<Node>() + size_of_val(&*node.links) + 16 * node.cells.counts.0.len();
        self.nodes.push(node);
        let id = NodeId(self.nodes.len() - 1);
        self.known.insert(part, id, bytes).map(|()| id)
    }

    fn best_split(&mut self, part: &M::Part) -> Result<Node> {
        let mut best = self.split(part, self.minors.pivot(part))?;
        if best.cells.is_exact || best.cells.total() > FEW_CELLS {
            return Ok(best);
        }
        for vertex in self.minors.pivots(part).into_iter().skip(1).take(OTHER_VERTICES) {
            if best.cells.is_exact || self.tries_left == 0 {
                break;
            }
            self.tries_left -= 1;
            let other = self.split(part, vertex)?;
            if other.cells.is_exact || other.cells.total() < best.cells.total() {
                best = other;
            }
        }
        Ok(best)
    }

    fn split(&mut self, part: &M::Part, vertex: usize) -> Result<Node> {
        let (link, with) = self.branch(&self.minors.link(part, vertex))?;
        let (deletion, without) = self.branch(&self.minors.deletion(part, vertex))?;
        let is_exact = with.is_exact && without.is_exact && !with.counts.overlap(&without.counts);
        let cells = Cells::new(Ranks::upper_bounds(&without.counts, &with.counts), is_exact);
        Ok(Node { links: smallvec![(vertex, link)], deletion, cells })
    }

    /// The vertex that a face gains or loses to become its partner; none if it is a cell. The
    /// vertices of the face that decide this are added to `deciding`.
    pub fn partner(&self, node: NodeId, face: &M::Set, deciding: &mut M::Set) -> Option<usize> {
        let node = &self.nodes[node.0];
        let branch =
            node.links.iter().find(|link| face.has(link.0)).map_or(&node.deletion, |link| {
                deciding.set(link.0);
                &link.1
            });
        match branch {
            Branch::Cone { apex } => Some(*apex),
            Branch::Join(parts) => {
                parts.iter().find_map(|&part| self.partner(part, face, deciding))
            }
        }
    }

    /// The cells, each with the vertices of `start` added.
    pub fn list_cells(&self, node: NodeId, start: M::Set) -> Vec<M::Set> {
        let node = &self.nodes[node.0];
        let of_branch = |branch: &Branch, start: M::Set| match branch {
            Branch::Cone { .. } => Vec::new(),
            Branch::Join(parts) => parts.iter().fold(vec![start], |cells, &part| {
                cells.into_iter().flat_map(|cell| self.list_cells(part, cell)).collect()
            }),
        };
        let mut cells = Vec::new();
        if node.cells.total() > 0 {
            for (vertex, link) in &node.links {
                let mut with = start.clone();
                with.set(*vertex);
                cells.extend(of_branch(link, with));
            }
            cells.extend(of_branch(&node.deletion, start));
        }
        cells
    }
}
