//! The multigraded Betti numbers, all stored.

use std::cmp::Ordering;

use super::table::{BettiTable, Bidegree, Entries};
use super::tree::{self, Collector};
use crate::compute::hilbert::{LeadingTerm, fewest_variables, numbering};
use crate::compute::homology::Field;
use crate::objects::ideal::monomial::degree;
use crate::objects::ideal::ranks::Ranked;
use crate::support::rows::Rows;
use crate::{Depolarization, Object, Power, Progress, Result};

/// One non-zero multigraded Betti number of R/I.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// The homological degree.
    pub i: usize,
    /// The multidegree, in the variables or vertices of the input.
    pub multidegree: &'a [Power],
    /// The Betti number.
    pub rank: u64,
}

/// The multigraded Betti numbers of R/I, all stored.
#[derive(Clone, Debug)]
pub struct MultigradedBetti {
    list: List,
    /// The places in the list, in the order of [`Self::entries`].
    order: Vec<u32>,
    graded: BettiTable,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct List {
    multidegrees: Rows<Power>,
    /// The homological degrees.
    degrees: Vec<u32>,
    ranks: Vec<u64>,
}

impl List {
    /// The numbers in no order, in the variables or vertices of the input. Without a field, only
    /// their alternating sums.
    pub fn of(object: &Object, over: Option<Field>, progress: &Progress) -> Result<Self> {
        let (ideal, depolarization) = fewest_variables(object, progress)?;
        let mut list = Self::default();
        if !ideal.is_unit() {
            list.add(0, std::iter::empty(), 1);
        }
        if ideal.is_unit() || ideal.is_zero() {
            return Ok(list);
        }
        // The variable of the input that each vertex of the polarization is.
        let sources: Vec<u32> = match object {
            Object::Ideal(ideal) => {
                crate::monomial(&ideal.lcm()).iter().map(|power| power.variable).collect()
            }
            Object::Complex(complex) => (0..complex.vertices().len() as u32).collect(),
        };
        let (generators, variables) =
            numbering::banded(ideal.rows().clone(), ideal.variables().len());
        let ranked = Ranked::new(generators, variables.len());
        let parts = tree::resolve::<Self>(&ranked, over, progress)?;
        let (held, mut powers) = (parts.iter().map(Self::bytes).sum::<usize>(), Vec::new());
        for part in &parts {
            for entry in (0..part.ranks.len()).map(|index| part.entry(index)) {
                for power in entry.multidegree {
                    let variable = variables[power.variable as usize];
                    match depolarization.as_ref().map(Depolarization::partition) {
                        None => powers.push(Power::new(variable, power.exponent)),
                        Some(chains) => {
                            let vertices =
                                &chains.chain(variable as usize)[..power.exponent as usize];
                            powers.extend(
                                vertices.iter().map(|&v| Power::new(sources[v as usize], 1)),
                            );
                        }
                    }
                }
                powers.sort_unstable();
                list.add(entry.i, powers.drain(..), entry.rank);
                progress.afford(held / 2 + list.bytes(), 1)?;
            }
        }
        Ok(list)
    }

    pub fn len(&self) -> usize {
        self.ranks.len()
    }

    pub fn entry(&self, index: usize) -> Entry<'_> {
        Entry {
            i: self.degrees[index] as usize,
            multidegree: &self.multidegrees[index],
            rank: self.ranks[index],
        }
    }
}

impl Collector for List {
    fn add(&mut self, i: usize, multidegree: impl Iterator<Item = Power>, rank: u64) {
        self.multidegrees.push(multidegree);
        self.degrees.push(i as u32);
        self.ranks.push(rank);
    }

    fn bytes(&self) -> usize {
        self.multidegrees.bytes() + 24 * self.ranks.len()
    }
}

impl MultigradedBetti {
    /// Computes them by a Mayer–Vietoris tree and Hochster's formula, as [`BettiTable::of`]
    /// describes. The cost is the size of the tree, which is at least the sum of the numbers.
    pub fn of(object: &Object, over: Field, progress: &Progress) -> Result<Self> {
        let list = List::of(object, Some(over), progress)?;
        progress.afford(list.bytes() + 32 * list.ranks.len(), 1)?;
        let (mut keys, mut entries) = (Vec::with_capacity(list.ranks.len()), Entries::new());
        for index in 0..list.ranks.len() as u32 {
            progress.check()?;
            let entry = list.entry(index as usize);
            let place = Bidegree { i: entry.i, degree: degree(entry.multidegree) };
            *entries.entry(place).or_default() += entry.rank;
            keys.push((place, index));
        }
        let key = |&(place, index): &(Bidegree, u32)| (place, &list.multidegrees[index as usize]);
        sort(&mut keys, &|a, b| key(a).cmp(&key(b)), progress)?;
        let leading = LeadingTerm::of(super::table::numerator(&entries), progress)?;
        Ok(Self {
            order: keys.into_iter().map(|(_, index)| index).collect(),
            list,
            graded: BettiTable { over, variables: object.names().len(), entries, leading },
        })
    }

    /// The non-zero numbers, by homological degree and then by total degree.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry<'_>> {
        self.order.iter().map(|&index| self.list.entry(index as usize))
    }

    /// Their sums by total degree.
    pub fn graded(&self) -> &BettiTable {
        &self.graded
    }
}

/// Sorts by splitting at medians, so that it can be cancelled between the parts.
pub(crate) fn sort<T>(
    items: &mut [T],
    compare: &impl Fn(&T, &T) -> Ordering,
    progress: &Progress,
) -> Result<()> {
    progress.check()?;
    if items.len() <= 1 << 18 {
        items.sort_unstable_by(compare);
        return Ok(());
    }
    let (lower, _, upper) = items.select_nth_unstable_by(items.len() / 2, compare);
    sort(lower, compare, progress)?;
    sort(upper, compare, progress)
}
