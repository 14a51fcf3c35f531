//! Sparse polynomials in one variable, with integer coefficients.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::{Degrees, binomials};
use crate::{Progress, Result};

/// The non-zero coefficients, by degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Polynomial(pub BTreeMap<u64, BigInt>);

impl Polynomial {
    pub fn add_term(&mut self, degree: u64, coefficient: BigInt) {
        let entry = self.0.entry(degree).or_default();
        *entry += coefficient;
        if entry.is_zero() {
            self.0.remove(&degree);
        }
    }

    pub fn of(terms: impl IntoIterator<Item = (u64, impl Into<BigInt>)>) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(degree, value)| sum.add_term(degree, value.into()));
        sum
    }

    /// The product of the 1 − tᵈ.
    pub fn of_complete_intersection(degrees: &Degrees, progress: &Progress) -> Result<Self> {
        degrees.iter().try_fold(Self::of([(0, 1)]), |product, (&degree, &count)| {
            progress.afford(count as usize, count as usize / 4)?;
            let mut power = Self::default();
            for (k, binomial) in (0..).zip(binomials(count.into()).map(BigInt::from)) {
                progress.check()?;
                power.add_term(k * degree, if k % 2 == 0 { binomial } else { -binomial });
            }
            product.times(&power, progress)
        })
    }

    /// The Hilbert numerator of a complex on `ground` vertices with so many faces of each size:
    /// the sum of fₖ·tᵏ·(1 − t)^(ground − k), by Horner's rule.
    pub fn of_faces(counts: &[BigUint], ground: usize, progress: &Progress) -> Result<Self> {
        progress.afford(ground, ground / 4)?;
        let mut sum = vec![BigInt::ZERO; ground + 1];
        for size in 0..=ground {
            progress.check()?;
            for degree in (1..=size).rev() {
                let (lower, from) = sum.split_at_mut(degree);
                from[0] -= &lower[degree - 1];
            }
            sum[size] += BigInt::from(counts.get(size).cloned().unwrap_or_default());
        }
        Ok(Self::of((0..).zip(sum)))
    }

    /// The coefficients in powers of 1 − t, without end. That of (t − 1)ᵏ is the sum of c·C(d, k)
    /// over the terms c·tᵈ, so each costs one pass over the terms.
    pub fn at_one<'a>(
        &self,
        progress: &'a Progress,
    ) -> impl Iterator<Item = Result<BigInt>> + use<'a> {
        // Each term is multiplied by d(d − 1)⋯, and only their sum is divided by k!.
        let mut terms: Vec<(u64, BigInt)> = self.0.clone().into_iter().collect();
        let mut divisor = BigInt::from(1);
        (0_u64..).map(move |k| {
            progress.check()?;
            if k > 0 {
                divisor *= -(k as i64);
                terms.retain(|(degree, _)| *degree >= k);
                for (degree, value) in &mut terms {
                    *value *= *degree - (k - 1);
                }
            }
            Ok(terms.iter().map(|(_, value)| value).sum::<BigInt>() / &divisor)
        })
    }

    pub fn times(&self, other: &Self, progress: &Progress) -> Result<Self> {
        if self.0.len() == 1 && self.0.get(&0).is_some_and(BigInt::is_one) {
            return Ok(other.clone());
        }
        let most_bits = |factor: &Self| factor.0.values().map(BigInt::bits).max().unwrap_or(0);
        let term_bytes = 128 + (most_bits(self) + most_bits(other)) as usize / 8;
        let mut product = Self::default();
        for (i, a) in &self.0 {
            other.0.iter().for_each(|(j, b)| product.add_term(i + j, a * b));
            progress.afford(product.0.len(), term_bytes)?;
        }
        Ok(product)
    }
}
