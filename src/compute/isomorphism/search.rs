//! The search for the canonical order of the variables.
//!
//! Each node of the tree individualizes one more variable, and each leaf is an order. The canonical
//! one has the least traces, and then the least generators. A subtree is passed over if its traces
//! are too large, or if an automorphism maps it to one that has been searched.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::partition::Partition;
use super::renamed;
use crate::objects::ideal::blocks::UnionFind;
use crate::support::rows::Rows;
use crate::support::threads::with_stack;
use crate::{Power, Progress, Result};

struct Leaf {
    path: Vec<u32>,
    traces: Vec<u64>,
    order: Vec<u32>,
    positions: Vec<u32>,
    generators: Rows<Power>,
}

/// Each variable that an automorphism moves, with its image.
type Moves = Vec<[u32; 2]>;

struct Search<'a> {
    generators: &'a Rows<Power>,
    members: FxHashSet<&'a [Power]>,
    variables: usize,
    partition: Partition,
    /// The individualized variables, and the trace after each.
    path: Vec<u32>,
    traces: Vec<u64>,
    /// The first leaf, and after it the best if that is another.
    leaves: Vec<Rc<Leaf>>,
    automorphisms: Vec<Moves>,
    bytes: usize,
    progress: &'a Progress,
}

impl Search<'_> {
    /// The simplest map from the cells that a leaf had at this depth to the present ones, if it is an
    /// automorphism. It fixes every variable that it can, which often finds one high in the tree.
    fn automorphism_from(&self, leaf: &Leaf) -> Option<Moves> {
        let (partition, mut moves) = (&self.partition, Moves::new());
        for cell in partition.cells_before(self.variables) {
            let is_outside =
                |positions: &[u32], own: u32| !cell.contains(&(positions[own as usize] as usize));
            let from =
                leaf.order[cell.clone()].iter().filter(|&&v| is_outside(&partition.positions, v));
            let to =
                partition.order[cell.clone()].iter().filter(|&&v| is_outside(&leaf.positions, v));
            moves.extend(from.zip(to).map(|(&from, &to)| [from, to]));
        }
        let mut images = (0..self.variables as u32).collect_vec();
        for &[from, to] in &moves {
            images[from as usize] = to;
        }
        let mut image = Vec::new();
        let mut is_kept = |row: usize| {
            let moved = |own: &Power| Power::new(images[own.variable as usize], own.exponent);
            image.clear();
            image.extend(self.generators[row].iter().map(moved));
            image.sort_unstable();
            self.members.contains(&image[..])
        };
        // Equal traces are only equal hashes, so the paths are compared too.
        let maps_path = leaf.path.iter().zip(&self.path).all(|(&a, &b)| images[a as usize] == b);
        let mut touched =
            moves.iter().flat_map(|own| partition.generators_of(own[0], self.variables));
        (maps_path && touched.all(&mut is_kept)).then_some(moves)
    }

    /// Searches below the present node. It gives the depth at which the search is to go on, if an
    /// automorphism has shown that the rest of a larger subtree has nothing new.
    fn explore(&mut self) -> Result<Option<usize>> {
        let depth = self.path.len();
        let alike = self.leaves.iter().filter(|leaf| leaf.traces.starts_with(&self.traces));
        let alike = alike.cloned().collect_vec();
        for leaf in &alike {
            if let Some(moves) = self.automorphism_from(leaf) {
                self.bytes += 32 + size_of_val(moves.as_slice());
                self.progress.afford(self.bytes, 2)?;
                self.automorphisms.push(moves);
                return Ok(leaf.path.iter().zip(&self.path).position(|(a, b)| a != b));
            }
        }
        if alike.is_empty() && self.leaves.last().is_some_and(|best| self.traces > best.traces) {
            return Ok(None);
        }
        let cells = self.partition.cells_before(self.variables);
        let Some(cell) = cells.filter(|cell| cell.len() > 1).max_by_key(ExactSizeIterator::len)
        else {
            self.add_leaf();
            return Ok(None);
        };
        // Listing the cell only after the first child keeps the memory of the first path linear.
        let first = self.partition.order[cell.clone()].iter().copied().min().unwrap_or(0);
        if let Some(higher) = self.visit(first)?.filter(|&higher| higher < depth) {
            return Ok(Some(higher));
        }
        let (mut orbits, mut applied) = (UnionFind::new(self.variables), 0);
        for child in self.partition.order[cell].iter().copied().sorted_unstable().skip(1) {
            // An automorphism that fixes the path keeps every cell.
            let keeps_cells = |moves: &&Moves| {
                moves.iter().all(|&[a, b]| self.partition.cell_of(a) == self.partition.cell_of(b))
            };
            for &[from, to] in self.automorphisms[applied..].iter().filter(keeps_cells).flatten() {
                orbits.unite(from, to);
            }
            applied = self.automorphisms.len();
            if orbits.root(child) == child
                && let Some(higher) = self.visit(child)?.filter(|&higher| higher < depth)
            {
                return Ok(Some(higher));
            }
        }
        Ok(None)
    }

    fn visit(&mut self, child: u32) -> Result<Option<usize>> {
        let splits = self.partition.splits();
        self.partition.individualize(child);
        self.path.push(child);
        self.traces.push(self.partition.refine(self.progress)?);
        let higher = self.explore()?;
        self.path.pop();
        self.traces.pop();
        self.partition.undo(splits);
        Ok(higher)
    }

    fn add_leaf(&mut self) {
        let positions = self.partition.positions[..self.variables].to_vec();
        let leaf = Leaf {
            path: self.path.clone(),
            traces: self.traces.clone(),
            order: self.partition.order[..self.variables].to_vec(),
            generators: renamed(self.generators, &positions),
            positions,
        };
        let is_better = |best: &Rc<Leaf>| {
            let by_generators = || leaf.generators.iter().cmp(best.generators.iter());
            leaf.traces.cmp(&best.traces).then_with(by_generators).is_lt()
        };
        if self.leaves.last().is_none_or(is_better) {
            self.leaves.truncate(1);
            self.leaves.push(leaf.into());
        }
    }
}

/// The variables in their canonical order. Each has a colour, which isomorphisms must keep.
pub(super) fn canonical_order(
    generators: &Rows<Power>,
    colours: &[u64],
    progress: &Progress,
) -> Result<Vec<u32>> {
    let variables = colours.len();
    with_stack(1024 * variables, || {
        let mut partition = Partition::new(generators, colours);
        partition.refine(progress)?;
        if partition.cells_before(variables).count() == variables {
            return Ok(partition.order[..variables].to_vec());
        }
        let (path, traces, leaves, automorphisms, bytes) = Default::default();
        let members = generators.iter().collect();
        let mut search = Search {
            generators,
            members,
            variables,
            partition,
            path,
            traces,
            leaves,
            automorphisms,
            bytes,
            progress,
        };
        search.explore()?;
        Ok(search.leaves.last().map(|best| best.order.clone()).unwrap_or_default())
    })
}
