//! Canonical forms of ideals and complexes, and the isomorphisms that they give.
//!
//! Generators and variables are the two sides of a graph whose edges carry the exponents. It is
//! labelled by individualization and refinement, as in the program nauty. No crate for that is in pure
//! Rust and can be cancelled too.

mod partition;
mod search;

use itertools::Itertools;

use crate::objects::ideal::blocks;
use crate::support::rows::Rows;
use crate::{Error, Object, Power, Progress, Result};

/// An object with its variables renamed so that isomorphic objects become equal.
pub(crate) struct Canonical {
    pub generators: Rows<Power>,
    /// The original variable for each new one. Only those that occur are here.
    variables: Vec<u32>,
}

/// The generators with each variable replaced by its position in an order, and sorted.
fn renamed(generators: &Rows<Power>, positions: &[u32]) -> Rows<Power> {
    let mut rows = generators.map(|own| Power::new(positions[own.variable as usize], own.exponent));
    (0..rows.len()).for_each(|row| rows.row_mut(row).sort_unstable());
    rows.iter().sorted_unstable().map(|row| row.iter().copied()).collect()
}

/// The position of each element in an order of `0..n`.
fn positions(order: &[u32]) -> Vec<u32> {
    let mut positions = vec![0; order.len()];
    (0..).zip(order).for_each(|(position, &element)| positions[element as usize] = position);
    positions
}

/// For each variable, the generators that have it, each in the place of the variable of a power.
fn columns(generators: &Rows<Power>, variables: usize) -> Rows<(u32, u32)> {
    let entries = (0..generators.len()).flat_map(|row| {
        generators[row].iter().map(move |own| (own.variable, (row as u32, own.exponent)))
    });
    Rows::grouped(variables, entries)
}

/// The canonical order of the variables of one connected block. Variables with equal columns are
/// interchangeable, so the search gets one of them, coloured by their number.
fn order_of_block(
    generators: &Rows<Power>,
    variables: usize,
    progress: &Progress,
) -> Result<Vec<u32>> {
    let columns = columns(generators, variables);
    let column = |&variable: &u32| &columns[variable as usize];
    let sorted = (0..variables as u32).sorted_by_key(column).collect_vec();
    let classes = sorted.chunk_by(|a, b| column(a) == column(b)).collect_vec();
    let entries = (0..classes.len()).flat_map(|class| {
        column(&classes[class][0]).iter().map(move |&(row, power)| (row, (class as u32, power)))
    });
    let merged =
        Rows::grouped(generators.len(), entries).map(|&(own, power)| Power::new(own, power));
    let colours = classes.iter().map(|class| class.len() as u64).collect_vec();
    let order = search::canonical_order(&merged, &colours, progress)?;
    Ok(order.into_iter().flat_map(|class| classes[class as usize]).copied().collect())
}

impl Canonical {
    /// The facets of a complex count as squarefree generators.
    pub fn of(object: &Object, progress: &Progress) -> Result<Self> {
        let generators = match object {
            Object::Ideal(ideal) => ideal.rows().clone(),
            Object::Complex(complex) => complex.rows().map(|&vertex| Power::new(vertex, 1)),
        };
        progress.afford(generators.bytes() + 64 * generators.len(), 8)?;
        if generators.items().is_empty() {
            return Ok(Self { generators, variables: Vec::new() });
        }
        let of_block = |block: blocks::Block| {
            let order = order_of_block(&block.generators, block.variables.len(), progress)?;
            let variables = order.iter().map(|&own| block.variables[own as usize]).collect();
            Ok(Self { generators: renamed(&block.generators, &positions(&order)), variables })
        };
        let blocks = blocks::split(&generators, object.names().len()).into_iter();
        let mut blocks: Vec<Self> = blocks.map(of_block).collect::<Result<_>>()?;
        blocks.sort_by(|a, b| a.generators.iter().cmp(b.generators.iter()));
        let mut whole = Self { generators: Rows::default(), variables: Vec::new() };
        for block in blocks {
            let first = whole.variables.len() as u32;
            for row in block.generators.iter() {
                whole
                    .generators
                    .push(row.iter().map(|p| Power::new(first + p.variable, p.exponent)));
            }
            whole.variables.extend(block.variables);
        }
        Ok(whole)
    }
}

impl Object {
    /// A renaming that turns this object into `other`; none if there is none. It pairs the
    /// variables or vertices that occur, each by its position, in the order of this object's.
    ///
    /// Both get a canonical form. Symmetries that the search finds cut it short, so symmetric
    /// objects are quick; the worst case is exponential. An ideal and a complex are refused.
    ///
    /// ```
    /// use depolar::{Progress, formats::parse};
    ///
    /// let (a, b) = (parse("x^2, xy")?, parse("ab, b^2")?);
    /// assert_eq!(a.isomorphism(&b, &Progress::new())?, Some(vec![[0, 1], [1, 0]]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn isomorphism(&self, other: &Self, progress: &Progress) -> Result<Option<Vec<[u32; 2]>>> {
        if std::mem::discriminant(self) != std::mem::discriminant(other) {
            return Err(Error::invalid("an ideal and a complex cannot be compared"));
        } else if self.size() != other.size() {
            return Ok(None);
        }
        progress.stage("finding canonical forms", 0);
        let (own, theirs) = (Canonical::of(self, progress)?, Canonical::of(other, progress)?);
        let pairs = own.variables.iter().zip(&theirs.variables).map(|(&a, &b)| [a, b]);
        Ok((own.generators == theirs.generators).then(|| pairs.sorted_unstable().collect()))
    }
}
