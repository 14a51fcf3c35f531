//! The Hilbert numerator of an ideal with few generators and many exponents.
//!
//! With m the last generator and I′ the others, N(I) = N(I′) − t^deg m · N(I′ : m). Unfolded, this
//! is a Mayer–Vietoris tree with one term for each node, and for a generic ideal few of them
//! cancel. A monomial is a vector of ranks in vector registers, and nothing is stored but the sums.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use wide::u8x16;

use super::polynomial::Polynomial;
use crate::objects::ideal::blocks::Block;
use crate::objects::ideal::monomial::exponent_of;
use crate::objects::ideal::ranks::Ranked;
use crate::support::lanes::Lanes;
use crate::support::parallel::spread;
use crate::{Progress, Result};

/// With more generators, a rank might not fit a byte, and a pivot costs less than the top of the tree.
const MOST_GENERATORS: usize = 255;
/// With fewer generators than this, the tree stays on one thread.
const SHARED_GENERATORS: usize = 24;
/// The tree of so few generators is small, whatever they are.
pub(super) const FEW_GENERATORS: usize = 12;
/// In so few variables, no ideal has parts that are worth multiplying.
const FEW_VARIABLES: usize = 8;

type Sums = FxHashMap<u64, i64>;
type Monomial<const N: usize> = [u8x16; N];

/// In this order, the first variable in which the generators differ is absent from every colon.
fn lexicographic<const N: usize>(monomial: &Monomial<N>) -> [u128; N] {
    monomial.map(|lanes| u128::from_be_bytes(lanes.to_array()))
}

/// The numerator; none if the block is too large, or so sparse that pivots would soon split it.
pub(super) fn numerator(block: &Block, progress: &Progress) -> Result<Option<Polynomial>> {
    let (generators, variables) = (block.generators.len(), block.variables.len());
    let is_sparse =
        variables > FEW_VARIABLES && 2 * block.generators.items().len() < generators * variables;
    if generators > MOST_GENERATORS || is_sparse && generators > FEW_GENERATORS {
        return Ok(None);
    }
    let ranked = || Ranked::new(block.generators.clone(), variables);
    let parts = match variables {
        ..=16 => Tree::<1>::sums(&ranked(), progress)?,
        17..=32 => Tree::<2>::sums(&ranked(), progress)?,
        33..=64 => Tree::<4>::sums(&ranked(), progress)?,
        65..=256 => Tree::<16>::sums(&ranked(), progress)?,
        _ => return Ok(None),
    };
    let mut sums = Sums::from_iter([(0, 1)]);
    parts.into_iter().flatten().for_each(|(degree, sum)| *sums.entry(degree).or_default() += sum);
    let terms = sums.into_iter().filter(|&(_, sum)| sum != 0);
    Ok(Some(Polynomial(terms.map(|(degree, sum)| (degree, sum.into())).collect())))
}

struct Tree<'a, const N: usize> {
    /// For each variable, the exponent of each rank.
    exponents: &'a [[u32; 256]],
    /// The generators of each open node in turn, multiplied by the multidegree of that node.
    stack: Vec<Monomial<N>>,
    sums: Sums,
    progress: &'a Progress,
}

impl<const N: usize> Tree<'_, N> {
    fn sums(ranked: &Ranked, progress: &Progress) -> Result<Vec<Sums>> {
        let table = |variable| {
            std::array::from_fn(|rank| {
                ranked.exponent(variable, ranked.levels(variable).min(rank as u32))
            })
        };
        let exponents: Vec<[u32; 256]> = (0..ranked.variables() as u32).map(table).collect();
        let vector = |generator| Lanes::from_fn(|lane| exponent_of(generator, lane as u32));
        let mut generators: Vec<Monomial<N>> = ranked.generators.iter().map(vector).collect();
        generators.sort_unstable_by_key(lexicographic);
        let new = || Tree {
            exponents: &exponents,
            stack: generators.clone(),
            sums: Sums::default(),
            progress,
        };
        let grown = |tree: Result<_>, index| {
            let mut tree: Tree<N> = tree?;
            tree.grow(0, index, -1).map(|()| tree)
        };
        let all = 0..generators.len();
        if generators.len() < SHARED_GENERATORS {
            return Ok(vec![all.fold(Ok(new()), grown)?.sums]);
        }
        let trees = || all.into_par_iter().rev().with_max_len(1).fold(|| Ok(new()), grown);
        spread(|| trees().map(|tree| Ok(tree?.sums)).collect())
    }

    /// Adds the term of the generator at `pivot`, and those of the colon by it of the generators
    /// from `start` up to it.
    fn grow(&mut self, start: usize, pivot: usize, sign: i64) -> Result<()> {
        let (monomial, end) = (self.stack[pivot], self.stack.len());
        let ranks = monomial.map(u8x16::to_array);
        let powers = self.exponents.iter().zip(ranks.as_flattened());
        let degree = powers.map(|(table, &rank)| u64::from(table[usize::from(rank)])).sum();
        *self.sums.entry(degree).or_default() += sign;
        if pivot - start >= 6 {
            self.progress.afford(self.sums.len(), 64)?;
        }
        let divides = |a: Monomial<N>, b: Monomial<N>| a.greatest(b) == b;
        for earlier in start..pivot {
            let lcm = self.stack[earlier].greatest(monomial);
            let (mut kept, mut is_redundant) = (end, false);
            for index in end..self.stack.len() {
                let other = self.stack[index];
                is_redundant |= divides(other, lcm);
                self.stack[kept] = other;
                kept += usize::from(is_redundant || !divides(lcm, other));
            }
            self.stack.truncate(kept);
            self.stack.extend((!is_redundant).then_some(lcm));
        }
        self.stack[end..].sort_unstable_by_key(lexicographic);
        for child in end..self.stack.len() {
            self.grow(end, child, -sign)?;
        }
        self.stack.truncate(end);
        Ok(())
    }
}
