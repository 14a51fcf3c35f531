//! The boundary maps between the cells of a matching.
//!
//! A side of a cell is a cell itself, or is matched with a smaller face and counts as zero, or is
//! matched with a larger face and equals the rest of the boundary of that. Only the faces that this
//! reaches are ever formed, which are usually a tiny share of all.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::Minors;
use super::matching::{Matching, NodeId};
use crate::compute::homology::{ChainGroup, Coefficients, Homology};
use crate::support::bits::Bits;
use crate::{Error, Progress, Result};

/// The longest chain of replacements that the stack has room for.
const MOST_REPLACEMENTS: usize = 400;

/// A sum of cells of one size, each by its number, in increasing order.
type Chain = SmallVec<[(u32, i64); 1]>;

/// Why the boundaries were not found.
enum Stop {
    /// A coefficient or a chain of replacements is too large.
    TooLarge,
    Failed(Error),
}

struct Boundaries<'a, M: Minors> {
    matching: &'a Matching<'a, M>,
    root: NodeId,
    empty: M::Set,
    /// What the cells and the faces that have been replaced equal.
    known: FxHashMap<M::Set, Chain>,
    bytes: usize,
    progress: &'a Progress,
}

/// The sign of the side of a face that lacks a vertex.
fn sign(face: &impl Bits, vertex: usize) -> i64 {
    let (words, last) = (face.as_ref(), vertex / 64);
    let before: u32 = words[..last].iter().map(|word| word.count_ones()).sum();
    1 - 2 * i64::from((before + (words[last] & ((1 << (vertex % 64)) - 1)).count_ones()) % 2)
}

impl<M: Minors> Boundaries<'_, M> {
    /// `factor` times the sum of the sides of a face that lack one of some vertices.
    fn sides(
        &mut self,
        face: &M::Set,
        lacking: &M::Set,
        factor: i64,
        depth: usize,
    ) -> Result<Chain, Stop> {
        let mut terms: SmallVec<[(u32, i64); 8]> = SmallVec::new();
        for vertex in lacking.elements() {
            let side = self.equivalent(face.without(vertex), depth)?;
            terms.extend(
                side.into_iter().map(|(cell, own)| (cell, own * factor * sign(face, vertex))),
            );
        }
        terms.sort_by_key(|term| term.0);
        let mut chain = Chain::new();
        for equal in terms.chunk_by(|a, b| a.0 == b.0) {
            let sum: i128 = equal.iter().map(|term| i128::from(term.1)).sum();
            let sum =
                i64::try_from(sum).ok().filter(|&sum| sum > i64::MIN).ok_or(Stop::TooLarge)?;
            chain.extend((sum != 0).then_some((equal[0].0, sum)));
        }
        Ok(chain)
    }

    /// The sum of cells that a face equals.
    fn equivalent(&mut self, face: M::Set, depth: usize) -> Result<Chain, Stop> {
        let mut deciding = self.empty.clone();
        let apex = self.matching.partner(self.root, &face, &mut deciding);
        if apex.is_some_and(|apex| face.has(apex)) {
            return Ok(Chain::new());
        } else if let Some(known) = self.known.get(&face) {
            return Ok(known.clone());
        }
        let apex = apex.filter(|_| depth < MOST_REPLACEMENTS).ok_or(Stop::TooLarge)?;
        let mut partner = face.clone();
        partner.set(apex);
        // The other sides of the partner lie in the same cone and have its apex, so they are zero.
        let chain = self.sides(&partner, &deciding, -sign(&partner, apex), depth + 1)?;
        self.bytes +=
            2 * size_of::<(M::Set, Chain)>() + size_of_val(face.as_ref()) + 16 * chain.len();
        self.progress.afford(self.bytes, 2).map_err(Stop::Failed)?;
        self.known.insert(face, chain.clone());
        Ok(chain)
    }
}

/// The homology of the chain complex of the cells; none if its numbers grow too large.
pub(super) fn homology<M: Minors>(
    minors: &M,
    matching: &Matching<M>,
    root: NodeId,
    over: Coefficients,
    progress: &Progress,
) -> Result<Option<Homology>> {
    let (empty, mut by_size) = (minors.empty_set(), BTreeMap::<u32, Vec<M::Set>>::new());
    for cell in matching.list_cells(root, empty.clone()) {
        by_size.entry(cell.size()).or_default().push(cell);
    }
    let mut boundaries =
        Boundaries { matching, root, empty, known: FxHashMap::default(), bytes: 0, progress };
    let mut groups = Vec::new();
    for (&size, cells) in &by_size {
        let mut columns = Vec::new();
        if let Some(sides) = by_size.get(&size.wrapping_sub(1)) {
            let itself = |(number, cell): (u32, &M::Set)| (cell.clone(), smallvec![(number, 1)]);
            (boundaries.known, boundaries.bytes) = ((0..).zip(sides).map(itself).collect(), 0);
            for cell in cells {
                match boundaries.sides(cell, cell, 1, 0) {
                    Ok(column) => columns.push(column.into_vec()),
                    Err(Stop::TooLarge) => return Ok(None),
                    Err(Stop::Failed(error)) => return Err(error),
                }
            }
        }
        groups.push(ChainGroup {
            dimension: i64::from(size) - 1,
            rank: cells.len(),
            boundaries: columns,
        });
    }
    Homology::of_chain_complex(&groups, over, progress).map(Some)
}
