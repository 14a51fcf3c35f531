//! The arithmetic that elimination needs.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::coefficients::Field;
use crate::{Error, Result};

/// Why an elimination did not finish.
pub(crate) enum Failure {
    /// An entry did not fit the type of the ring; a wider type will do.
    Overflow,
    Stopped(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

/// ℤ or ℤ/p, in some representation.
pub(crate) trait Ring: Sync {
    type Element: Clone + Zero + Send + Sync + Into<BigInt>;

    fn element(&self, integer: i64) -> Self::Element;
    /// −1 to the given power.
    fn sign(&self, power: usize) -> Self::Element;
    /// `a − b·c`, or none on overflow.
    fn minus_product(
        &self,
        a: &Self::Element,
        b: &Self::Element,
        c: &Self::Element,
    ) -> Option<Self::Element>;
    fn is_unit(&self, a: &Self::Element) -> bool;
    /// −1/a, for a unit.
    fn negative_inverse(&self, unit: &Self::Element) -> Self::Element;
}

/// A computation that can be done in any ring.
pub(crate) trait InRing {
    type Output;

    fn run<R: Ring>(&self, ring: &R) -> Result<Self::Output, Failure>;

    /// Runs it modulo the prime; or for ℚ in machine integers, and in unbounded ones if those
    /// overflow.
    fn over(&self, field: Field) -> Result<Self::Output> {
        let mut attempt = match field {
            Field::Finite(prime) => self.run(&Modular(prime.get().into())),
            Field::Rationals => self.run(&Words),
        };
        loop {
            match attempt {
                Ok(output) => return Ok(output),
                Err(Failure::Stopped(error)) => return Err(error),
                Err(Failure::Overflow) => attempt = self.run(&Integers),
            }
        }
    }
}

/// ℤ while the numbers fit a word.
struct Words;

impl Ring for Words {
    type Element = i64;

    fn element(&self, integer: i64) -> i64 {
        integer
    }

    fn sign(&self, power: usize) -> i64 {
        1 - 2 * (power % 2) as i64
    }

    #[inline]
    fn minus_product(&self, a: &i64, b: &i64, c: &i64) -> Option<i64> {
        a.checked_sub(b.checked_mul(*c)?)
    }

    fn is_unit(&self, a: &i64) -> bool {
        a.unsigned_abs() == 1
    }

    fn negative_inverse(&self, unit: &i64) -> i64 {
        -unit
    }
}

/// ℤ.
struct Integers;

impl Ring for Integers {
    type Element = BigInt;

    fn element(&self, integer: i64) -> BigInt {
        integer.into()
    }

    fn sign(&self, power: usize) -> BigInt {
        Words.sign(power).into()
    }

    fn minus_product(&self, a: &BigInt, b: &BigInt, c: &BigInt) -> Option<BigInt> {
        Some(a - b * c)
    }

    fn is_unit(&self, a: &BigInt) -> bool {
        a.abs().is_one()
    }

    fn negative_inverse(&self, unit: &BigInt) -> BigInt {
        -unit
    }
}

/// ℤ/p for p below 2³², so that a product fits a word.
pub(super) struct Modular(pub u64);

impl Ring for Modular {
    type Element = u64;

    fn element(&self, integer: i64) -> u64 {
        integer.rem_euclid(self.0 as i64) as u64
    }

    fn sign(&self, power: usize) -> u64 {
        if power.is_multiple_of(2) { 1 } else { self.0 - 1 }
    }

    #[inline]
    fn minus_product(&self, a: &u64, b: &u64, c: &u64) -> Option<u64> {
        Some((a + (self.0 - b) * c) % self.0)
    }

    fn is_unit(&self, a: &u64) -> bool {
        *a != 0
    }

    fn negative_inverse(&self, unit: &u64) -> u64 {
        if *unit == 1 || *unit == self.0 - 1 {
            return self.0 - unit;
        }
        let p = self.0 as i64;
        (-(*unit as i64).extended_gcd(&p).x).rem_euclid(p) as u64
    }
}
