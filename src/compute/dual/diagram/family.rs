//! A finished diagram: its counts, its parts and its listing.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::store::{EMPTY_SET, Id, NO_SET, Node};
use crate::compute::dual::boxes::{BySize, Span, Unit};
use crate::compute::dual::reader::Reader;
use crate::{Progress, Result};

/// The boxes between two checks for cancellation.
const BOXES_PER_CHECK: usize = 256;

/// A family of sets of atoms. Each path from the root to `EMPTY_SET` is a box.
#[derive(Clone)]
pub struct Diagram {
    /// Their elements are atoms. They are sorted from the last atom of the order to the first, so
    /// a pass over them needs the values of few nodes at a time.
    pub(super) nodes: Vec<Node>,
    pub(super) root: Id,
    /// The levels of each atom.
    pub(super) spans: Arc<[Span]>,
}

/// Whether each node can be reached from the root.
fn reachable(nodes: &[Node], root: Id) -> Vec<bool> {
    let mut reached = vec![false; nodes.len()];
    reached[root as usize] = true;
    for (id, node) in nodes.iter().enumerate().skip(2).rev() {
        if reached[id] {
            (reached[node.without as usize], reached[node.with as usize]) = (true, true);
        }
    }
    reached
}

/// The `kept` nodes alone, in that order, and the new index of the root.
fn renumbered(nodes: &[Node], kept: impl Iterator<Item = usize>, root: Id) -> (Vec<Node>, Id) {
    let (mut copies, mut new_id) = (Node::TERMINALS.to_vec(), vec![NO_SET; nodes.len()]);
    new_id[EMPTY_SET as usize] = EMPTY_SET;
    for id in kept {
        let Node { element, without, with } = nodes[id];
        new_id[id] = copies.len() as Id;
        copies.push(Node {
            element,
            without: new_id[without as usize],
            with: new_id[with as usize],
        });
    }
    (copies, new_id[root as usize])
}

impl Diagram {
    /// Copies one family out of a store, whose elements are positions in `atoms`.
    pub(super) fn new(
        store: &[Node],
        root: Id,
        atoms: &[u32],
        spans: &[Span],
        progress: &Progress,
    ) -> Result<Self> {
        let reached = reachable(store, root);
        let mut by_element = vec![Vec::new(); atoms.len()];
        for id in (2..store.len()).filter(|&id| reached[id]) {
            progress.check()?;
            by_element[store[id].element as usize].push(id as Id);
        }
        let kept = by_element.into_iter().rev().flatten().map(|id| id as usize);
        let (mut nodes, root) = renumbered(store, kept, root);
        nodes[2..].iter_mut().for_each(|node| node.element = atoms[node.element as usize]);
        Ok(Self { nodes, root, spans: spans.into() })
    }

    /// The family at `root` of a changed copy of the nodes.
    pub(super) fn with_nodes(&self, nodes: &[Node], root: Id) -> Self {
        let reached = reachable(nodes, root);
        let (nodes, root) = renumbered(nodes, (2..nodes.len()).filter(|&id| reached[id]), root);
        Self { nodes, root, spans: self.spans.clone() }
    }

    /// The box of a family that is not empty, if it has just one.
    pub(super) fn only_box(&self) -> Option<Vec<Span>> {
        let path = &self.nodes[2..];
        let is_single = path.iter().all(|node| node.without == NO_SET);
        is_single.then(|| path.iter().map(|node| self.spans[node.element as usize]).collect())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.nodes) + size_of_val(&*self.spans)
    }

    /// Computes a value for each node from those of its children `without` and `with`, and gives
    /// that of the root. The default value is that of `NO_SET`. A value is dropped after its last use.
    fn fold<T: Clone + Default>(
        &self,
        of_empty_set: T,
        combine: impl Fn(&T, &T, Span) -> T,
        heap_bytes: impl Fn(&T) -> usize,
        progress: &Progress,
    ) -> Result<T> {
        let mut bytes = self.bytes() + self.nodes.len() * (4 + size_of::<T>());
        progress.afford(bytes, 1)?;
        let mut last_use = vec![0; self.nodes.len()];
        for (id, node) in (0..).zip(&self.nodes).skip(2) {
            (last_use[node.without as usize], last_use[node.with as usize]) = (id, id);
        }
        bytes += heap_bytes(&of_empty_set);
        let mut values = vec![T::default(), of_empty_set];
        for (id, node) in (0_u32..).zip(&self.nodes).skip(2) {
            let children = [node.without as usize, node.with as usize];
            let span = self.spans[node.element as usize];
            let value = combine(&values[children[0]], &values[children[1]], span);
            bytes += heap_bytes(&value);
            progress.afford(bytes, 1)?;
            values.push(value);
            for child in children.into_iter().filter(|&child| last_use[child] == id) {
                bytes -= heap_bytes(&std::mem::take(&mut values[child]));
            }
        }
        Ok(values.swap_remove(self.root as usize))
    }

    /// The number of items, in one pass over the nodes.
    pub fn count(&self, unit: Unit, progress: &Progress) -> Result<BigUint> {
        let small = |without: &u128, with: &u128, span| {
            with.saturating_mul(unit.in_span(span).into()).saturating_add(*without)
        };
        match self.fold(1, small, |_| 0, progress)? {
            u128::MAX => {
                let large =
                    |without: &BigUint, with: &BigUint, span| with * unit.in_span(span) + without;
                self.fold(BigUint::one(), large, heap_bytes, progress)
            }
            count => Ok(count.into()),
        }
    }

    /// The number of sets of each size, in one pass with a polynomial for each node.
    pub fn count_by_size(&self, progress: &Progress) -> Result<BySize> {
        type Terms = Vec<(usize, BigUint)>;
        let combine = |without: &Terms, with: &Terms, span: Span| {
            let with = with.iter().map(|(size, count)| (size + 1, count * span.width()));
            let pairs = itertools::merge_join_by(with, without, |a, b| a.0.cmp(&b.0));
            let add =
                |pair: itertools::EitherOrBoth<(usize, BigUint), &(usize, BigUint)>| match pair {
                    itertools::EitherOrBoth::Both(a, b) => (a.0, a.1 + &b.1),
                    itertools::EitherOrBoth::Left(a) => a,
                    itertools::EitherOrBoth::Right(b) => b.clone(),
                };
            pairs.map(add).collect()
        };
        let bytes = |terms: &Terms| terms.iter().map(|term| 32 + heap_bytes(&term.1)).sum();
        Ok(self.fold(vec![(0, BigUint::one())], combine, bytes, progress)?.into_iter().collect())
    }

    /// The number of items below each node.
    fn counts(&self, unit: Unit, progress: &Progress) -> Result<Vec<BigUint>> {
        let (mut counts, mut bytes) = (vec![BigUint::ZERO, BigUint::one()], self.bytes());
        for node in &self.nodes[2..] {
            let factor = unit.in_span(self.spans[node.element as usize]);
            let count = &counts[node.with as usize] * factor + &counts[node.without as usize];
            bytes += 2 * size_of::<BigUint>() + heap_bytes(&count);
            progress.afford(bytes, 1)?;
            counts.push(count);
        }
        Ok(counts)
    }

    /// Passes the boxes to the reader in the diagram's own order, with no search.
    pub fn stream(&self, reader: &mut Reader, progress: &Progress) -> Result<()> {
        // The families still to be listed, each with the length of the path that leads to it.
        let (mut pending, mut path, mut at) = (Vec::new(), Vec::new(), self.root);
        if !reader.to_skip.is_zero() {
            let (counts, mut factor) = (self.counts(reader.unit, progress)?, BigUint::one());
            while at > EMPTY_SET {
                let node = self.nodes[at as usize];
                let span = self.spans[node.element as usize];
                let items = &counts[node.with as usize] * &factor * reader.unit.in_span(span);
                if items <= reader.to_skip {
                    reader.to_skip -= items;
                    at = node.without;
                } else {
                    pending.push((node.without, path.len()));
                    path.push(span);
                    factor *= reader.unit.in_span(span);
                    at = node.with;
                }
            }
        }
        pending.push((at, path.len()));
        let mut steps = 0;
        while let Some((mut at, length)) = pending.pop() {
            if steps % BOXES_PER_CHECK == 0 {
                progress.check()?;
            }
            let shared = if steps == 0 { 0 } else { length };
            steps += 1;
            path.truncate(length);
            while at > EMPTY_SET {
                let node = self.nodes[at as usize];
                if node.without != NO_SET {
                    pending.push((node.without, path.len()));
                }
                path.push(self.spans[node.element as usize]);
                at = node.with;
            }
            if at == EMPTY_SET && reader.receive(&path, shared).is_break() {
                break;
            }
        }
        Ok(())
    }
}

fn heap_bytes(number: &BigUint) -> usize {
    if number.is_zero() { 0 } else { 32 + number.bits() as usize / 8 }
}
