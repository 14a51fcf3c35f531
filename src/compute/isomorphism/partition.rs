//! An ordered partition of the variables and generators, which is refined until the nodes of a cell
//! look alike. Nothing in it depends on how the nodes are numbered, but their order within a cell.

use std::collections::VecDeque;
use std::ops::Range;

use crate::support::random::SplitMix64;
use crate::support::rows::Rows;
use crate::{Power, Progress, Result};

fn hashed(value: u64) -> u64 {
    SplitMix64::new(value).next()
}

/// The variables are the first nodes, and stay in the first cells. A cell is known by its start.
pub(super) struct Partition {
    /// The neighbours of each node, each with a weight that stands for the exponent.
    edges: Rows<(u32, u64)>,
    pub order: Vec<u32>,
    pub positions: Vec<u32>,
    /// The cell of each node, and the end of each cell.
    cells: Vec<u32>,
    ends: Vec<u32>,
    /// Each cell that was split off, with the one that it came from.
    history: Vec<[u32; 2]>,
    /// The cells by which the others are still to be split.
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    /// The weight of each node towards the cell at hand; zero between uses.
    sums: Vec<u64>,
    /// A hash of the splits since the last individualization.
    trace: u64,
}

impl Partition {
    /// Separates the variables from the generators and by their colours, which are not 0.
    pub fn new(generators: &Rows<Power>, colours: &[u64]) -> Self {
        let (variables, nodes) = (colours.len() as u32, colours.len() + generators.len());
        let arcs = (0..generators.len()).flat_map(|row| {
            generators[row].iter().flat_map(move |&Power { variable, exponent }| {
                // The weights are so small that no sum overflows.
                let (node, weight) = (variables + row as u32, hashed(exponent.into()) >> 26 | 1);
                [(variable, (node, weight)), (node, (variable, weight))]
            })
        });
        let mut partition = Self {
            edges: Rows::grouped(nodes, arcs),
            order: (0..nodes as u32).collect(),
            positions: (0..nodes as u32).collect(),
            cells: vec![0; nodes],
            ends: vec![nodes as u32; nodes],
            history: Vec::new(),
            queue: VecDeque::new(),
            is_queued: vec![false; nodes],
            sums: colours
                .iter()
                .map(|colour| colour + 1)
                .chain((0..).map(|_| u64::MAX))
                .take(nodes)
                .collect(),
            trace: 0,
        };
        partition.enqueue(0);
        partition.split_all(&mut (0..nodes as u32).collect());
        partition
    }

    /// The positions of the cell that has a node.
    pub fn cell_of(&self, node: u32) -> Range<usize> {
        let start = self.cells[node as usize] as usize;
        start..self.ends[start] as usize
    }

    /// The cells before a position, which is the end of one.
    pub fn cells_before(&self, end: usize) -> impl Iterator<Item = Range<usize>> {
        let at = move |start: usize| (start < end).then(|| start..self.ends[start] as usize);
        std::iter::successors(at(0), move |cell| at(cell.end))
    }

    /// The generators that have a variable.
    pub fn generators_of(&self, variable: u32, variables: usize) -> impl Iterator<Item = usize> {
        self.edges[variable as usize].iter().map(move |edge| edge.0 as usize - variables)
    }

    fn enqueue(&mut self, cell: u32) {
        if !std::mem::replace(&mut self.is_queued[cell as usize], true) {
            self.queue.push_back(cell);
        }
    }

    /// Splits each cell by the sums of its `touched` nodes, and clears those.
    fn split_all(&mut self, touched: &mut Vec<u32>) {
        touched.sort_unstable_by_key(|&own| (self.cells[own as usize], self.sums[own as usize]));
        let mut rest = &touched[..];
        while let Some(&first) = rest.first() {
            let cell = self.cells[first as usize];
            let (own, others) =
                rest.split_at(rest.partition_point(|&n| self.cells[n as usize] == cell));
            self.split(cell, own);
            rest = others;
        }
        touched.drain(..).for_each(|node| self.sums[node as usize] = 0);
    }

    /// Moves the touched nodes of a cell to its end, and makes a cell of those with each sum.
    fn split(&mut self, cell: u32, touched: &[u32]) {
        let end = self.ends[cell as usize];
        let mut start = end - touched.len() as u32;
        for (place, &node) in (start..).zip(touched) {
            let from = std::mem::replace(&mut self.positions[node as usize], place);
            let displaced = std::mem::replace(&mut self.order[place as usize], node);
            if displaced != node {
                (self.order[from as usize], self.positions[displaced as usize]) = (displaced, from);
            }
        }
        let earlier = self.history.len();
        self.ends[cell as usize] = start;
        for part in touched.chunk_by(|&a, &b| self.sums[a as usize] == self.sums[b as usize]) {
            self.trace =
                hashed(self.trace ^ hashed(self.sums[part[0] as usize]) ^ u64::from(start));
            self.ends[start as usize] = start + part.len() as u32;
            if start > cell {
                for &node in part {
                    self.cells[node as usize] = start;
                }
                self.history.push([start, cell]);
            }
            start += part.len() as u32;
        }
        // What the largest part would tell follows from the others and the whole (Hopcroft).
        let size = |part: u32| self.ends[part as usize] - part;
        let parts = self.history[earlier..].iter().map(|own| own[0]);
        let largest =
            parts.fold(cell, |best, part| if size(part) > size(best) { part } else { best });
        let spared = if self.is_queued[cell as usize] { cell } else { largest };
        if spared != cell {
            self.enqueue(cell);
        }
        for index in earlier..self.history.len() {
            if self.history[index][0] != spared {
                self.enqueue(self.history[index][0]);
            }
        }
    }

    /// Splits cells until none tells the nodes of another apart, and gives a hash of what was done.
    pub fn refine(&mut self, progress: &Progress) -> Result<u64> {
        let mut touched = Vec::new();
        while let Some(cell) = self.queue.pop_front() {
            progress.check()?;
            self.is_queued[cell as usize] = false;
            for &node in &self.order[cell as usize..self.ends[cell as usize] as usize] {
                for &(other, weight) in &self.edges[node as usize] {
                    touched.extend((self.sums[other as usize] == 0).then_some(other));
                    self.sums[other as usize] += weight;
                }
            }
            self.split_all(&mut touched);
        }
        Ok(std::mem::take(&mut self.trace))
    }

    /// Gives a node a cell of its own.
    pub fn individualize(&mut self, node: u32) {
        self.split(self.cells[node as usize], &[node]);
    }

    /// The number of splits so far, to which [`Self::undo`] can return.
    pub fn splits(&self) -> usize {
        self.history.len()
    }

    pub fn undo(&mut self, splits: usize) {
        for [start, parent] in self.history.drain(splits..).rev() {
            let end = self.ends[start as usize];
            for &node in &self.order[start as usize..end as usize] {
                self.cells[node as usize] = parent;
            }
            self.ends[parent as usize] = end.max(self.ends[parent as usize]);
        }
    }
}
