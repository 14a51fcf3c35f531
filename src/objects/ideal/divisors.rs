//! A tree that finds the divisors of a monomial in a fixed list, and minimalization by it.

use std::ops::{ControlFlow, Range};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::monomial::{Power, degree, divides, exponent_of, keep_gcd};
use crate::support::parallel::spread;
use crate::support::rows::Rows;
use crate::{Progress, Result};

/// The generators that one thread tests at a time.
const CHUNK: usize = 2048;

/// Lists this short are scanned.
const LEAF: usize = 16;

/// A search tree over some rows of a list of monomials.
///
/// A node knows the gcd and the least degree of its rows, which prune a query. Dense rows are
/// split at a median exponent, as in a k-d tree. Sparse rows go into a bucket for their rarest
/// variable, so that a query looks only in the buckets of its own variables.
pub(crate) struct DivisorTree<'a> {
    rows: &'a Rows<Power>,
    entries: Vec<Entry>,
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Entry {
    row: u32,
    degree: u64,
    signature: u64,
}

#[derive(Default)]
struct Node {
    entries: Range<usize>,
    gcd: Vec<Power>,
    least_degree: u64,
    children: Range<usize>,
    /// If the children are buckets, the variable of each.
    bucket_variables: Vec<u32>,
}

/// Working memory for queries.
pub(crate) struct Scratch {
    exponents: Vec<u32>,
    stack: Vec<usize>,
}

impl Scratch {
    pub fn new(variables: usize) -> Self {
        Self { exponents: vec![0; variables], stack: Vec::new() }
    }
}

/// The support folded into one word: a divisor's is a subset.
fn signature(monomial: &[Power]) -> u64 {
    monomial.iter().fold(0, |bits, power| bits | 1 << (power.variable % 64))
}

impl<'a> DivisorTree<'a> {
    /// A tree over the `members` of `rows`, which must be distinct monomials.
    pub fn new(
        rows: &'a Rows<Power>,
        members: impl Iterator<Item = usize>,
        variables: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let entry = |i: usize| Entry {
            row: i as u32,
            degree: degree(&rows[i]),
            signature: signature(&rows[i]),
        };
        let entries: Vec<Entry> = members.map(entry).collect();
        let root = Node { entries: 0..entries.len(), ..Node::default() };
        let mut tree = Self { rows, entries, nodes: vec![root] };
        let (mut counts, mut least) = (vec![0; variables], vec![0; variables]);
        let mut next = 0;
        while next < tree.nodes.len() {
            tree.split(next, &mut counts, &mut least, progress)?;
            next += 1;
        }
        Ok(tree)
    }

    /// Fills in a node and, unless it is a leaf, shares its rows among new children. `counts` and
    /// `least` are working memory with a zero for each variable.
    fn split(
        &mut self,
        index: usize,
        counts: &mut [u32],
        least: &mut [u32],
        progress: &Progress,
    ) -> Result<()> {
        let (rows, first_child) = (self.rows, self.nodes.len());
        let node = &mut self.nodes[index];
        let offset = node.entries.start;
        let entries = &mut self.entries[node.entries.clone()];
        let row = |entry: &Entry| &rows[entry.row as usize];
        node.least_degree = entries.iter().map(|entry| entry.degree).min().unwrap_or(0);
        node.gcd = entries.first().map(row).unwrap_or_default().to_vec();
        for entry in entries.iter() {
            progress.check()?;
            keep_gcd(&mut node.gcd, row(entry));
        }
        if entries.len() <= LEAF {
            return Ok(());
        }

        node.gcd.iter().for_each(|power| least[power.variable as usize] = power.exponent);
        let above_gcd = |entry: &Entry| {
            let powers = row(entry).iter();
            powers.filter(|p| p.exponent > least[p.variable as usize]).map(|p| p.variable)
        };
        let mut present = Vec::new();
        for entry in entries.iter() {
            progress.check()?;
            for variable in above_gcd(entry) {
                if counts[variable as usize] == 0 {
                    present.push(variable);
                }
                counts[variable as usize] += 1;
            }
        }
        // The variable that cuts most evenly; a many-valued one can always be cut in half.
        let size = entries.len() as u32;
        let count = |variable: u32| counts[variable as usize];
        let sample: Vec<_> = entries.iter().step_by(entries.len() / LEAF).map(row).collect();
        let spread = |variable: u32| {
            let mut values: Vec<_> = sample.iter().map(|r| exponent_of(r, variable)).collect();
            values.sort_unstable();
            values[values.len() * 3 / 4] - values[values.len() / 4]
        };
        let is_squarefree = entries.iter().all(|entry| entry.degree == row(entry).len() as u64);
        let evenness = |&variable: &u32| {
            let spread = if is_squarefree { 0 } else { spread(variable) };
            (spread, count(variable).min(size - count(variable)))
        };
        let common = present.iter().copied().filter(|&v| count(v) >= size / 6);
        let mut keyed: Vec<(u32, Entry)> = if let Some(variable) = common.max_by_key(evenness) {
            let mut values: Vec<_> =
                entries.iter().map(|e| exponent_of(row(e), variable)).collect();
            let median = *values.select_nth_unstable(entries.len() / 2).1;
            let cut = median.max(least[variable as usize] + 1);
            entries.iter().map(|e| (u32::from(exponent_of(row(e), variable) >= cut), *e)).collect()
        } else {
            // The gcd itself, if it is a row, has no rarest variable and gets a bucket of its own.
            let rarest = |e: &Entry| above_gcd(e).min_by_key(|&v| count(v)).unwrap_or(u32::MAX);
            let keyed: Vec<_> = entries.iter().map(|e| (rarest(e), *e)).collect();
            node.bucket_variables = keyed.iter().map(|pair| pair.0).collect();
            node.bucket_variables.sort_unstable();
            node.bucket_variables.dedup();
            keyed
        };
        for &variable in &present {
            counts[variable as usize] = 0;
        }
        node.gcd.iter().for_each(|power| least[power.variable as usize] = 0);

        progress.check()?;
        keyed.sort_unstable_by_key(|pair| pair.0);
        entries.iter_mut().zip(&keyed).for_each(|(entry, pair)| *entry = pair.1);
        let mut start = offset;
        for group in keyed.chunk_by(|a, b| a.0 == b.0) {
            self.nodes.push(Node { entries: start..start + group.len(), ..Node::default() });
            start += group.len();
        }
        self.nodes[index].children = first_child..self.nodes.len();
        Ok(())
    }

    /// Calls `visit` with each member that divides `monomial` and is not equal to it.
    pub fn proper_divisors(
        &self,
        monomial: &[Power],
        scratch: &mut Scratch,
        mut visit: impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Scratch { exponents, stack } = scratch;
        for power in monomial {
            exponents[power.variable as usize] = power.exponent;
        }
        let (degree, outside) = (degree(monomial), !signature(monomial));
        let mut flow = ControlFlow::Continue(());
        stack.clear();
        stack.push(0);
        while let (Some(index), true) = (stack.pop(), flow.is_continue()) {
            let node = &self.nodes[index];
            if node.least_degree >= degree || !divides(&node.gcd, exponents) {
                continue;
            }
            if node.children.is_empty() {
                let mut divisors = self.entries[node.entries.clone()].iter().filter(|entry| {
                    entry.signature & outside == 0
                        && entry.degree < degree
                        && divides(&self.rows[entry.row as usize], exponents)
                });
                flow = divisors.try_for_each(|entry| visit(entry.row as usize));
            } else if node.bucket_variables.is_empty() {
                stack.extend(node.children.clone().rev());
            } else {
                let keys = monomial.iter().map(|power| power.variable).chain([u32::MAX]);
                let buckets = keys.filter_map(|key| node.bucket_variables.binary_search(&key).ok());
                stack.extend(buckets.map(|bucket| node.children.start + bucket));
            }
        }
        for power in monomial {
            exponents[power.variable as usize] = 0;
        }
        flow
    }
}

/// For each of the `monomials`, whether it lies in the ideal with the given minimal generators.
pub(crate) fn members(
    generators: &Rows<Power>,
    monomials: &Rows<Power>,
    variables: usize,
    progress: &Progress,
) -> Result<Vec<bool>> {
    progress.afford(generators.len(), 96)?;
    let tree = DivisorTree::new(generators, 0..generators.len(), variables, progress)?;
    let equal: FxHashSet<&[Power]> = generators.iter().collect();
    let mut scratch = Scratch::new(variables);
    let is_member = |monomial| {
        progress.check()?;
        let stop = |_| ControlFlow::Break(());
        Ok(equal.contains(monomial)
            || tree.proper_divisors(monomial, &mut scratch, stop).is_break())
    };
    monomials.iter().map(is_member).collect()
}

/// Drops the repeated rows and those that another divides; the rest keep their order.
pub(crate) fn keep_minimal(
    rows: &mut Rows<Power>,
    variables: usize,
    progress: &Progress,
) -> Result<()> {
    progress.afford(rows.bytes() + 96 * rows.len(), 1)?;
    let mut keep = rows.first_of_equal(progress)?;
    let top = rows.iter().map(degree).max().unwrap_or(0);
    let mut members = (0..rows.len()).filter(|&i| keep[i] && degree(&rows[i]) < top).peekable();
    if members.peek().is_some() {
        let tree = DivisorTree::new(rows, members, variables, progress)?;
        let test_chunk = |(chunk, flags): (usize, &mut [bool])| {
            let mut scratch = Scratch::new(variables);
            for (i, flag) in (chunk * CHUNK..).zip(flags).filter(|(_, flag)| **flag) {
                progress.check()?;
                let stop = |_| ControlFlow::Break(());
                *flag = tree.proper_divisors(&rows[i], &mut scratch, stop).is_continue();
            }
            Ok(())
        };
        if keep.len() <= CHUNK {
            test_chunk((0, &mut keep))?;
        } else {
            spread(|| keep.par_chunks_mut(CHUNK).enumerate().try_for_each(test_chunk))?;
        }
    }
    rows.retain(&keep);
    Ok(())
}

/// Drops the repeated sets and those that another contains; the rest keep their order.
pub(crate) fn keep_maximal(
    sets: &mut Rows<u32>,
    vertices: usize,
    progress: &Progress,
) -> Result<()> {
    progress.afford(sets.bytes() + 32 * sets.len(), 1)?;
    let mut keep = sets.first_of_equal(progress)?;
    let top = sets.widest();
    let mut members = (0..sets.len()).filter(|&i| keep[i] && sets[i].len() < top).peekable();
    if members.peek().is_some() {
        progress.afford(2 * sets.bytes() + 96 * sets.len(), 1)?;
        let rows = sets.map(|&vertex| Power::new(vertex, 1));
        let tree = DivisorTree::new(&rows, members, vertices, progress)?;
        let mut scratch = Scratch::new(vertices);
        // Largest first, so that a set already known to be redundant is never asked about.
        let mut order: Vec<usize> = (0..sets.len()).collect();
        order.sort_by_key(|&i| std::cmp::Reverse(sets[i].len()));
        for i in order {
            progress.check()?;
            if keep[i] {
                let _ = tree.proper_divisors(&rows[i], &mut scratch, |subset| {
                    keep[subset] = false;
                    ControlFlow::Continue(())
                });
            }
        }
    }
    sets.retain(&keep);
    Ok(())
}
