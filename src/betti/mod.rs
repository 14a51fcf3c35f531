//! Graded and multigraded Betti numbers of R/I.

mod hochster;
mod table;
mod tree;

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

pub use table::{BettiTable, Bidegree};

use crate::hilbert::{binomials, fewest_variables};
use crate::homology::Field;
use crate::ideal::blocks::{self, Block};
use crate::ideal::monomial::{degree, exponent_of};
use crate::ideal::ranks::Ranked;
use crate::ideal::stable::{self, Stratum};
use crate::rows::Rows;
use crate::{Object, Power, Progress, Result};
use tree::Collector;

type Entries = BTreeMap<Bidegree, BigUint>;

/// The table of R itself.
fn free() -> Entries {
    [(Bidegree { i: 0, degree: 0 }, BigUint::one())].into()
}

impl BettiTable {
    /// The table of an ideal, or of the ideal of complements of facets of a complex.
    ///
    /// A squarefree ideal is depolarized first, and the tables of independent blocks multiply. A
    /// block that is found to be stable gets the Eliahou–Kervaire formula. Any other goes through
    /// a Mayer–Vietoris tree, whose size is the cost, and Hochster's formula where that leaves a
    /// doubt. Exponents may be of any size.
    ///
    /// ```
    /// use depolar::{Progress, betti::BettiTable, formats, homology::Field};
    ///
    /// let ideal = formats::parse("x^3y, yz^3, x^2y^3z^2t, z^3t")?;
    /// let table = BettiTable::of(&ideal, Field::Rationals, &Progress::new())?;
    /// assert_eq!(table.totals(), [1_u8, 4, 4, 1].map(Into::into));
    /// assert_eq!(table.regularity(), Some(7));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(object: &Object, over: Field, progress: &Progress) -> Result<Self> {
        let (ideal, _) = fewest_variables(object, progress)?;
        let mut entries = Entries::new();
        if !ideal.is_unit() {
            entries = free();
            for block in blocks::split(ideal.rows(), ideal.variables().len()) {
                entries = tensor(&entries, &of_block(block, over, progress)?, progress)?;
            }
        }
        Ok(Self { over, variables: object.names().len(), entries })
    }
}

fn of_block(block: Block, over: Field, progress: &Progress) -> Result<Entries> {
    if let Some(strata) = stable::strata(&block.generators, block.variables.len()) {
        return Ok(eliahou_kervaire(&strata));
    }
    if block.variables.len() == 2 {
        return Ok(staircase(&block.generators));
    }
    let mut entries = free();
    let ranked = Ranked::new(block.generators, block.variables.len());
    for (place, rank) in
        tree::resolve::<Graded>(&ranked, over, progress)?.into_iter().flat_map(|graded| graded.0)
    {
        *entries.entry(place).or_default() += rank;
    }
    Ok(entries)
}

/// In two variables, the syzygies are those between neighbours on the staircase.
fn staircase(generators: &Rows<Power>) -> Entries {
    let corner = |generator| [0, 1].map(|variable| u64::from(exponent_of(generator, variable)));
    let mut corners: Vec<[u64; 2]> = generators.iter().map(corner).collect();
    corners.sort_unstable();
    let own = corners.iter().map(|[x, y]| Bidegree { i: 1, degree: x + y });
    let between = corners.windows(2).map(|pair| Bidegree { i: 2, degree: pair[1][0] + pair[0][1] });
    let mut entries = free();
    own.chain(between).for_each(|place| *entries.entry(place).or_default() += 1_u8);
    entries
}

/// A generator whose last variable has m before it gives C(m, i) syzygies in step i, all linear.
fn eliahou_kervaire(strata: &[Stratum]) -> Entries {
    let mut entries = free();
    for stratum in strata {
        for (i, binomial) in binomials(stratum.last.into()).enumerate() {
            *entries
                .entry(Bidegree { i: i + 1, degree: stratum.degree + i as u64 })
                .or_default() += binomial * stratum.generators;
        }
    }
    entries
}

fn tensor(a: &Entries, b: &Entries, progress: &Progress) -> Result<Entries> {
    let mut product = Entries::new();
    for (p, left) in b {
        for (q, right) in a {
            *product.entry(Bidegree { i: p.i + q.i, degree: p.degree + q.degree }).or_default() +=
                left * right;
        }
        progress.afford(product.len(), 256)?;
    }
    Ok(product)
}

#[derive(Default)]
struct Graded(FxHashMap<Bidegree, u64>);

impl Collector for Graded {
    #[inline]
    fn add(&mut self, i: usize, multidegree: impl Iterator<Item = Power>, rank: u64) {
        let degree = multidegree.map(|power| u64::from(power.exponent)).sum();
        *self.0.entry(Bidegree { i, degree }).or_default() += rank;
    }

    fn bytes(&self) -> usize {
        256 * self.0.len()
    }
}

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
    order: Vec<u32>,
    graded: BettiTable,
}

#[derive(Clone, Debug, Default)]
struct List {
    multidegrees: Rows<Power>,
    degrees: Vec<u32>,
    ranks: Vec<u64>,
}

impl List {
    fn entry(&self, index: usize) -> Entry<'_> {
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
    /// Computes them by the tree and Hochster's formula, as [`BettiTable::of`] describes.
    pub fn of(object: &Object, over: Field, progress: &Progress) -> Result<Self> {
        let (ideal, depolarization) = fewest_variables(object, progress)?;
        let mut list = List::default();
        if !ideal.is_unit() {
            list.add(0, std::iter::empty(), 1);
        }
        if !ideal.is_unit() && !ideal.is_zero() {
            // The variable of the input that each vertex of the polarization is.
            let sources: Vec<u32> = match object {
                Object::Ideal(ideal) => {
                    crate::monomial(&ideal.lcm()).iter().map(|power| power.variable).collect()
                }
                Object::Complex(complex) => (0..complex.vertices().len() as u32).collect(),
            };
            let ranked = Ranked::new(ideal.rows().clone(), ideal.variables().len());
            for part in tree::resolve::<List>(&ranked, over, progress)? {
                for entry in (0..part.ranks.len()).map(|index| part.entry(index)) {
                    let mut multidegree = entry.multidegree.to_vec();
                    if let Some(chains) =
                        depolarization.as_ref().map(crate::Depolarization::partition)
                    {
                        let vertices =
                            |p: &Power| &chains.chain(p.variable as usize)[..p.exponent as usize];
                        multidegree = multidegree
                            .iter()
                            .flat_map(vertices)
                            .map(|&v| Power::new(sources[v as usize], 1))
                            .collect();
                        multidegree.sort_unstable();
                    }
                    list.add(entry.i, multidegree.into_iter(), entry.rank);
                    progress.afford(list.bytes(), 1)?;
                }
            }
        }
        let place = |entry: &Entry| Bidegree { i: entry.i, degree: degree(entry.multidegree) };
        let mut order: Vec<u32> = (0..list.ranks.len() as u32).collect();
        order.sort_by_cached_key(|&index| {
            Some(list.entry(index as usize)).map(|entry| (place(&entry), entry.multidegree))
        });
        let mut entries = Entries::new();
        (0..order.len())
            .map(|index| list.entry(index))
            .for_each(|entry| *entries.entry(place(&entry)).or_default() += entry.rank);
        Ok(Self {
            list,
            order,
            graded: BettiTable { over, variables: object.names().len(), entries },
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
