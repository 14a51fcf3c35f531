//! Hilbert series of monomial ideals.

mod expansion;
mod multigraded;
pub(crate) mod numbering;
mod pivot;
mod polynomial;
mod tree;

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::objects::ideal::blocks::{self, Block};
use crate::objects::ideal::monomial::degree;
use crate::support::rows::Rows;
use crate::{Depolarization, Error, MonomialIdeal, Object, Power, Progress, Result};
pub(crate) use expansion::Fraction;
pub(crate) use multigraded::MultigradedNumerator;
use polynomial::Polynomial;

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
    /// None for the unit ideal.
    leading: Option<LeadingTerm>,
    variables: usize,
}

impl HilbertSeries {
    /// The series of an ideal, or of the ideal of complements of facets of a complex.
    ///
    /// After depolarizing, Bigatti's pivot rule N(I) = N(I + p) + t^deg p · N(I : p) is applied
    /// with p a median power of a frequent variable, and independent blocks are multiplied. A block
    /// that is nearly squarefree has the faces of its complex counted by links and deletions, and one
    /// with few generators and many exponents is summed over a Mayer–Vietoris tree. The problem is
    /// #P-hard, so the worst case is exponential in the number of variables. The rule is from
    /// A. M. Bigatti, *Computation of Hilbert–Poincaré series*, J. Pure Appl. Algebra 119 (1997).
    pub fn of(object: &Object, progress: &Progress) -> Result<Self> {
        let (ideal, _) = fewest_variables(object, progress)?;
        progress.stage("Hilbert numerator", 0);
        let variables = object.names().len();
        if ideal.is_unit() {
            return Ok(Self { numerator: Polynomial::default(), leading: None, variables });
        }
        let (others, principal) = split_off_principal(ideal.rows(), ideal.variables().len());
        let mut leading = LeadingTerm::of_complete_intersection(&principal);
        let mut product = Polynomial::of_complete_intersection(&principal, progress)?;
        for block in others {
            let factor = pivot::numerator(block, progress)?;
            leading.multiply(LeadingTerm::of(factor.0.clone().into_iter(), progress)?);
            product = product.times(&factor, progress)?;
        }
        Ok(Self { numerator: product, leading: Some(leading), variables })
    }

    /// That of a Stanley–Reisner ring in so many `variables`, from the numbers of faces of each size.
    /// They are counted on `ground` of the vertices, and the others are cone points.
    pub(crate) fn of_faces(
        counts: &[BigUint],
        ground: usize,
        variables: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let leading = counts.last().map(|facets| LeadingTerm {
            height: ground + 1 - counts.len(),
            multiplicity: facets.clone(),
        });
        Ok(Self { numerator: Polynomial::of_faces(counts, ground, progress)?, leading, variables })
    }

    pub(crate) fn from_terms(
        terms: impl Iterator<Item = (u64, BigInt)>,
        leading: Option<LeadingTerm>,
        variables: usize,
    ) -> Self {
        Self { numerator: Polynomial::of(terms), leading, variables }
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
        Some(self.leading.as_ref()?.height)
    }

    /// The multiplicity of R/I: the value at t = 1 of the numerator in lowest terms; none for the
    /// unit ideal.
    pub fn multiplicity(&self) -> Option<BigUint> {
        Some(self.leading.as_ref()?.multiplicity.clone())
    }

    /// The Krull dimension of R/I; none for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        self.height().map(|height| self.variables - height)
    }
}

/// The first term e·(1 − t)ʰ of a Hilbert numerator, written in powers of 1 − t.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LeadingTerm {
    pub height: usize,
    pub multiplicity: BigUint,
}

impl LeadingTerm {
    /// That of the sum of the terms c·tᵈ, given as d and c; none if it is zero. The cost is the
    /// number of terms times the height.
    pub fn of(
        terms: impl Iterator<Item = (u64, BigInt)>,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let numerator = Polynomial::of(terms);
        let orders = if numerator.0.is_empty() { 0..0 } else { 0..usize::MAX };
        for (height, coefficient) in orders.zip(numerator.at_one(progress)) {
            let multiplicity = coefficient?.into_parts().1;
            if !multiplicity.is_zero() {
                return Ok(Some(Self { height, multiplicity }));
            }
        }
        Ok(None)
    }

    pub fn of_complete_intersection(degrees: &Degrees) -> Self {
        let power = |(&degree, &count): (&u64, &u32)| BigUint::from(degree).pow(count);
        Self {
            height: degrees.values().sum::<u32>() as usize,
            multiplicity: degrees.iter().map(power).product(),
        }
    }

    /// Takes in that of a proper ideal in other variables.
    pub fn multiply(&mut self, other: Option<Self>) {
        if let Some(other) = other {
            self.height += other.height;
            self.multiplicity *= other.multiplicity;
        }
    }
}

/// The number of monomials of each degree.
pub(crate) type Degrees = BTreeMap<u64, u32>;

/// The blocks of a proper ideal that have several generators, and the degrees of the others. Those
/// form a complete intersection, whose invariants are binomial coefficients.
pub(crate) fn split_off_principal(
    generators: &Rows<Power>,
    variables: usize,
) -> (Vec<Block>, Degrees) {
    let (mut blocks, mut degrees) = (blocks::split(generators, variables), Degrees::new());
    for block in blocks.extract_if(.., |block| block.generators.len() == 1) {
        *degrees.entry(degree(&block.generators[0])).or_default() += 1;
    }
    (blocks, degrees)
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
