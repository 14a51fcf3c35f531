//! What a Hilbert series gives: its lowest terms, the Hilbert function and the Hilbert polynomial.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::HilbertSeries;
use crate::{Progress, Result};

/// A rational number in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fraction {
    pub numerator: BigInt,
    pub denominator: BigInt,
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { numerator, denominator } = self;
        if denominator.is_one() { numerator.fmt(f) } else { write!(f, "{numerator}/{denominator}") }
    }
}

impl HilbertSeries {
    /// The coefficients of the numerator over (1 − t)^`times`, up to a degree, by partial sums.
    fn divided(&self, times: usize, last: u64, progress: &Progress) -> Result<Vec<BigInt>> {
        let length = usize::try_from(last).unwrap_or(usize::MAX).saturating_add(1);
        progress.afford(length, 2 * size_of::<BigInt>())?;
        let mut sums = vec![BigInt::ZERO; length];
        for (&degree, coefficient) in self.numerator.0.range(..=last) {
            sums[degree as usize].clone_from(coefficient);
        }
        for _ in 0..times {
            for degree in 1..length {
                let (lower, from) = sums.split_at_mut(degree);
                from[0] += &lower[degree - 1];
            }
            progress
                .afford(length, 2 * size_of::<BigInt>() + sums[length - 1].bits() as usize / 8)?;
        }
        Ok(sums)
    }

    /// The Hilbert function from degree 0 to `last`, in time `last` times the number of variables.
    pub(crate) fn values(&self, last: u64, progress: &Progress) -> Result<Vec<BigInt>> {
        self.divided(self.variables, last, progress)
    }

    /// The degree of the numerator in lowest terms; none for the unit ideal.
    pub(crate) fn reduced_degree(&self) -> Option<u64> {
        Some(self.numerator.0.last_key_value()?.0 - self.height()? as u64)
    }

    /// Every coefficient of the numerator in lowest terms, whose denominator is (1 − t)^dimension.
    pub(crate) fn reduced(&self, progress: &Progress) -> Result<Vec<BigInt>> {
        match (self.height(), self.reduced_degree()) {
            (Some(height), Some(degree)) => self.divided(height, degree, progress),
            _ => Ok(Vec::new()),
        }
    }

    /// The coefficients of the Hilbert polynomial, from the constant one up. There are as many as
    /// the dimension, and the cost is about its cube.
    ///
    /// Write the series as a polynomial plus the sum of eⱼ/(1 − t)^(j + 1). Each of those terms adds
    /// eⱼ·C(d + j, j) in degree d.
    pub(crate) fn polynomial(&self, progress: &Progress) -> Result<Vec<Fraction>> {
        let (Some(height), Some(dimension @ 1..)) = (self.height(), self.dimension()) else {
            return Ok(Vec::new());
        };
        // Horner's rule, with everything multiplied by (dimension − 1)!/j!.
        let (mut sum, mut scale) = (Vec::<BigInt>::new(), BigInt::one());
        let expansion: Vec<BigInt> =
            self.numerator.at_one(progress).take(self.variables).collect::<Result<_>>()?;
        for (j, coefficient) in (0..dimension).rev().zip(&expansion[height..]) {
            progress.check()?;
            // Times d + j + 1.
            sum.insert(0, BigInt::ZERO);
            for power in 1..sum.len() {
                let shifted = &sum[power] * (j + 1);
                sum[power - 1] += shifted;
            }
            sum[0] += coefficient * &scale;
            scale *= j.max(1);
        }
        let fraction = |value: BigInt| {
            let common = if value.is_zero() { scale.clone() } else { value.gcd(&scale) };
            Fraction { numerator: value / &common, denominator: &scale / common }
        };
        sum.into_iter().map(|value| progress.check().map(|()| fraction(value))).collect()
    }
}
