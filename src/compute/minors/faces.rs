//! Counting faces: those without a vertex are in its deletion, and the others come from its link.

use std::ops::{AddAssign, Mul};
use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::memo::Memo;
use super::{Minor, Minors, Recursion};
use crate::{MonomialIdeal, Progress, Result};

/// A number of faces, in a word if it is sure to fit.
trait Count: Clone + Zero + One + From<u32> + Mul<Output = Self> + for<'a> AddAssign<&'a Self> {}

impl Count for u128 {}
impl Count for BigUint {}

struct Counter<'a, M: Minors, T> {
    minors: &'a M,
    known: Memo<'a, M, Rc<[T]>>,
}

impl<'a, M: Minors, T: Count> Counter<'a, M, T> {
    fn new(minors: &'a M, progress: &'a Progress) -> Self {
        Self { minors, known: Memo::new(minors, progress) }
    }

    /// The number of faces of each size.
    fn of_minor(&mut self, minor: &Minor<M::Part>) -> Result<Vec<T>> {
        let mut counts = vec![T::one()];
        for part in &minor.parts {
            let factor = self.of_part(part)?;
            if counts.len() == 1 {
                counts = factor.to_vec();
                continue;
            }
            let mut product = vec![T::zero(); counts.len() + factor.len() - 1];
            for (size, own) in counts.iter().enumerate() {
                for (sum, other) in product[size..].iter_mut().zip(factor.iter()) {
                    *sum += &(own.clone() * other.clone());
                }
            }
            counts = product;
        }
        for _ in 0..minor.cone_points {
            counts.push(T::zero());
            for size in (1..counts.len()).rev() {
                let (smaller, from) = counts.split_at_mut(size);
                from[0] += &smaller[size - 1];
            }
        }
        Ok(counts)
    }

    fn of_part(&mut self, part: &M::Part) -> Result<Rc<[T]>> {
        if let Some(known) = self.known.get(part) {
            return Ok(known.clone());
        }
        let counts: Rc<[T]> = if let Some(counts) = self.minors.counted_directly(part) {
            counts.into_iter().map(T::from).collect()
        } else {
            let vertex = self.minors.pivot(part);
            let with = self.of_minor(&self.minors.link(part, vertex))?;
            let mut counts = self.of_minor(&self.minors.deletion(part, vertex))?;
            counts.resize(counts.len().max(with.len() + 1), T::zero());
            counts[1..].iter_mut().zip(&with).for_each(|(sum, count)| *sum += count);
            counts.into()
        };
        self.known.make_room();
        let bytes = counts.len() * (size_of::<T>() + self.minors.size(part) / 8);
        self.known.insert(part, counts.clone(), bytes).map(|()| counts)
    }
}

struct FaceCounts {
    vertices: usize,
}

impl Recursion for FaceCounts {
    type Output = Vec<BigUint>;

    fn run<M: Minors>(&self, minors: &M, progress: &Progress) -> Result<Vec<BigUint>> {
        // A count is at most a binomial coefficient.
        if self.vertices > u128::BITS as usize {
            return Counter::new(minors, progress).of_minor(&minors.whole());
        }
        let counts: Vec<u128> = Counter::new(minors, progress).of_minor(&minors.whole())?;
        Ok(counts.into_iter().map(BigUint::from).collect())
    }
}

/// The f-vector of the Stanley–Reisner complex of a proper squarefree ideal; none if the ideal is
/// too large to try.
pub(crate) fn face_counts(
    ideal: &MonomialIdeal,
    progress: &Progress,
) -> Result<Option<Vec<BigUint>>> {
    FaceCounts { vertices: ideal.variables().len() }.on(ideal, progress)
}
