//! Hilbert series of monomial ideals.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::ideal::blocks::{self, Block};
use crate::ideal::divisors::keep_minimal;
use crate::ideal::monomial::{degree, exponent_of, keep_gcd};
use crate::ideal::stable;
use crate::rows::Rows;
use crate::{Depolarization, Error, MonomialIdeal, Object, Power, Progress, Result};

/// The Hilbert series of R/I, as a numerator over (1 − t)ⁿ.
///
/// ```
/// use depolar::{Progress, formats, hilbert::HilbertSeries};
///
/// let series = HilbertSeries::of(&formats::parse("xy, yz")?, &Progress::new())?;
/// let terms: Vec<String> = series.numerator().map(|(d, c)| format!("{c}t^{d}")).collect();
/// assert_eq!(terms, ["1t^0", "-2t^2", "1t^3"]);
/// assert_eq!((series.height(), series.dimension()), (Some(1), Some(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Polynomial,
    variables: usize,
}

impl HilbertSeries {
    /// The series of an ideal, or of the ideal of complements of facets of a complex.
    ///
    /// After depolarizing, Bigatti's pivot rule N(I) = N(I + p) + t^deg p · N(I : p) is applied
    /// with p a median power of a frequent variable, and independent blocks are multiplied. The
    /// problem is #P-hard, so the worst case is exponential in the number of variables.
    pub fn of(object: &Object, progress: &Progress) -> Result<Self> {
        let (ideal, _) = fewest_variables(object, progress)?;
        progress.stage("Hilbert numerator", 0);
        let block = Block {
            variables: (0..ideal.variables().len() as u32).collect(),
            generators: ideal.rows().clone(),
        };
        Ok(Self { numerator: numerator(block, progress)?, variables: object.names().len() })
    }

    pub(crate) fn from_terms(terms: impl Iterator<Item = (u64, BigInt)>, variables: usize) -> Self {
        let mut numerator = Polynomial::default();
        terms.for_each(|(degree, coefficient)| numerator.add_term(degree, coefficient));
        Self { numerator, variables }
    }

    /// The non-zero terms of the numerator, as degree and coefficient, lowest first.
    pub fn numerator(&self) -> impl ExactSizeIterator<Item = (u64, &BigInt)> {
        self.numerator.0.iter().map(|(&degree, coefficient)| (degree, coefficient))
    }

    /// The number of variables, which is the exponent of the denominator.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The height of I, which is the order of the numerator at t = 1; none for the unit ideal.
    pub fn height(&self) -> Option<usize> {
        let mut moments: Vec<BigInt> = self.numerator.0.values().cloned().collect();
        (0..=self.variables).find(|_| {
            let sum: BigInt = moments.iter().sum();
            moments
                .iter_mut()
                .zip(self.numerator.0.keys())
                .for_each(|(moment, degree)| *moment *= *degree);
            !sum.is_zero()
        })
    }

    /// The Krull dimension of R/I; none for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        self.height().map(|height| self.variables - height)
    }
}

/// An ideal with the Betti numbers of the input, and the depolarization that gave it, if any.
pub(crate) fn fewest_variables(
    object: &Object,
    progress: &Progress,
) -> Result<(MonomialIdeal, Option<Depolarization>)> {
    let depolarized = match object {
        Object::Ideal(ideal) if !ideal.is_squarefree() => return Ok((ideal.clone(), None)),
        _ => Depolarization::fewest_variables(object.clone(), progress),
    };
    match (depolarized, object) {
        (Err(Error::Limit(_)), Object::Ideal(ideal)) => Ok((ideal.clone(), None)),
        (depolarized, _) => depolarized.and_then(|found| Ok((found.ideal(progress)?, Some(found)))),
    }
}

/// C(n, 0), …, C(n, n).
pub(crate) fn binomials(n: u64) -> impl Iterator<Item = BigUint> {
    (0..=n).scan(BigUint::one(), move |value, k| {
        let next = &*value * (n - k) / (k + 1);
        Some(std::mem::replace(value, next))
    })
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Polynomial(BTreeMap<u64, BigInt>);

impl Polynomial {
    fn add_term(&mut self, degree: u64, coefficient: BigInt) {
        let entry = self.0.entry(degree).or_default();
        *entry += coefficient;
        if entry.is_zero() {
            self.0.remove(&degree);
        }
    }

    fn of(terms: impl IntoIterator<Item = (u64, i8)>) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(degree, sign)| sum.add_term(degree, sign.into()));
        sum
    }

    fn add_product(&mut self, a: &Self, b: &Self, progress: &Progress) -> Result<()> {
        for (i, a) in &a.0 {
            b.0.iter().for_each(|(j, b)| self.add_term(i + j, a * b));
            progress.afford(self.0.len(), 128)?;
        }
        Ok(())
    }

    fn times(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let mut product = Self::default();
        product.add_product(self, other, progress).map(|()| product)
    }
}

/// Pivots on a stack of ideals, each with the factor that its numerator carries. Only blocks
/// that are not the largest recurse, so the depth is logarithmic.
fn numerator(block: Block, progress: &Progress) -> Result<Polynomial> {
    let mut sum = Polynomial::default();
    let mut held = block.generators.bytes();
    let mut stack = vec![(block.generators, block.variables.len(), Polynomial::of([(0, 1)]))];
    while let Some((generators, variables, mut factor)) = stack.pop() {
        progress.afford(held, 2)?;
        progress.advance(1);
        held -= generators.bytes();
        if generators.iter().any(<[Power]>::is_empty) {
            continue;
        }
        let mut blocks = blocks::split(&generators, variables);
        blocks.sort_by_key(|block| block.generators.len());
        let mut largest = None;
        for block in blocks.into_iter().rev() {
            match closed_form(&block) {
                Some(part) => factor = factor.times(&part, progress)?,
                None if largest.is_none() => largest = Some(block),
                None => factor = factor.times(&numerator(block, progress)?, progress)?,
            }
        }
        let Some(Block { generators, variables }) = largest else {
            factor
                .0
                .into_iter()
                .for_each(|(degree, coefficient)| sum.add_term(degree, coefficient));
            continue;
        };
        let pivot = pivot(&generators, variables.len());
        let exponents = crate::exponents(&pivot, variables.len());
        let lowered = |p: &Power| {
            Power::new(p.variable, p.exponent.saturating_sub(exponents[p.variable as usize]))
        };
        let mut colon: Rows<Power> =
            generators.iter().map(|g| g.iter().map(lowered).filter(|p| p.exponent > 0)).collect();
        keep_minimal(&mut colon, variables.len(), progress)?;
        let outside = generators
            .iter()
            .filter(|g| pivot.iter().any(|p| exponent_of(g, p.variable) < p.exponent));
        let with_pivot: Rows<Power> =
            outside.chain([pivot.as_slice()]).map(|g| g.iter().copied()).collect();
        held += colon.bytes() + with_pivot.bytes();
        let shifted = factor.times(&Polynomial::of([(degree(&pivot), 1)]), progress)?;
        stack.push((with_pivot, variables.len(), factor));
        stack.push((colon, variables.len(), shifted));
    }
    Ok(sum)
}

/// The numerator of a principal ideal, of one in two variables, or of a stable one.
fn closed_form(block: &Block) -> Option<Polynomial> {
    let generators = &block.generators;
    let mut numerator = Polynomial::of([(0, 1)]);
    if generators.len() <= 2 || block.variables.len() == 2 {
        // The syzygies are between neighbours on the staircase.
        let mut sorted: Vec<&[Power]> = generators.iter().collect();
        sorted.sort_by_key(|generator| exponent_of(generator, 0));
        for generator in &sorted {
            numerator.add_term(degree(generator), (-1).into());
        }
        for pair in sorted.windows(2) {
            let mut gcd = pair[0].to_vec();
            keep_gcd(&mut gcd, pair[1]);
            numerator.add_term(degree(pair[0]) + degree(pair[1]) - degree(&gcd), 1.into());
        }
        return Some(numerator);
    }
    let strata =
        (generators.len() > 32).then(|| stable::strata(generators, block.variables.len()))??;
    for stratum in strata {
        for (i, binomial) in (0..).zip(binomials(stratum.last.into())) {
            let count = BigInt::from(binomial * stratum.generators);
            numerator.add_term(stratum.degree + i, if i % 2 == 0 { -count } else { count });
        }
    }
    Some(numerator)
}

/// The gcd if it is not 1; otherwise the median power of a most frequent variable.
fn pivot(generators: &Rows<Power>, variables: usize) -> Vec<Power> {
    let mut gcd = generators[0].to_vec();
    generators.iter().for_each(|generator| keep_gcd(&mut gcd, generator));
    if !gcd.is_empty() {
        return gcd;
    }
    let mixed = || generators.iter().filter(|generator| generator.len() > 1).flatten();
    let mut counts = vec![0_usize; variables];
    mixed().for_each(|power| counts[power.variable as usize] += 1);
    // Among equals the middle one, which tends to cut a long thin ideal in two.
    let most = itertools::Itertools::max_set_by_key(0..variables as u32, |&variable| {
        counts[variable as usize]
    });
    let variable = most[most.len() / 2];
    let mut exponents: Vec<u32> =
        mixed().filter(|p| p.variable == variable).map(|p| p.exponent).collect();
    let middle = exponents.len() / 2;
    vec![Power::new(variable, *exponents.select_nth_unstable(middle).1)]
}
