//! Counting faces.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::compute::hilbert::{HilbertSeries, binomials};
use crate::objects::complex::faces::Faces;
use crate::support::rows::Rows;
use crate::{
    Limit, MonomialIdeal, Object, Polarization, Progress, Result, SimplicialComplex, Vertex,
};

/// The number of faces with 0, 1, 2, … vertices, so starting with f₋₁ = 1. That of the void
/// complex is empty.
///
/// ```
/// use depolar::{FVector, Progress, formats};
///
/// let complex = formats::parse("{1,2,3,4,5}, {1,2,3,6}, {4,5,6}")?;
/// let f = FVector::of(&complex, &Progress::new())?;
/// assert_eq!(f.counts(), [1_u8, 6, 15, 14, 6, 1].map(Into::into));
/// assert_eq!(f.reduced_euler_characteristic(), (-1).into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FVector(Vec<BigUint>);

impl FVector {
    /// The f-vector of Δ: the complex itself, or the Koszul complex of the ideal's polarization.
    ///
    /// Small facets have their faces listed. Otherwise the Hilbert numerator of a depolarization
    /// counts the faces of Δ^∨, and those of Δ are the complements of its non-faces. The first costs
    /// the sum of 2^|F| over the facets, and the second what [`HilbertSeries::of`] does.
    pub fn of(object: &Object, progress: &Progress) -> Result<Self> {
        if object.size() == 0 {
            return Ok(Self(Vec::new()));
        }
        let polarization = Polarization::new(object.clone())?;
        let (faces, entries) = (polarization.face_bound(), polarization.entries());
        let by_number = (64.0 * (object.size() as f64).powi(2)).clamp(1e4, 5e7);
        if faces <= by_number.max(32.0 * entries.facets as f64) {
            progress.stage("listing faces", 0);
            let faces = Faces::new(&polarization.complex(progress)?, progress)?;
            return Ok(Self((0..=faces.widest()).map(|size| faces.count(size).into()).collect()));
        }
        let ground = polarization.vertices().len() as u64;
        if let Object::Complex(complex) = object
            && (entries.generators > 8 * entries.facets + 100_000
                || ground > Limit::F_VECTOR.most())
        {
            return Self::by_links(complex, progress);
        }
        Self::by_series(object, ground, progress)?.dual(ground)
    }

    /// That of the complex whose minimal non-faces generate a squarefree ideal.
    pub(crate) fn of_nonfaces(ideal: &MonomialIdeal, progress: &Progress) -> Result<Self> {
        Self::by_series(&ideal.clone().into(), ideal.variables().len() as u64, progress)
    }

    /// That of the Stanley–Reisner complex of P, on `ground` vertices.
    fn by_series(object: &Object, ground: u64, progress: &Progress) -> Result<Self> {
        Limit::F_VECTOR.check(ground)?;
        let counts = counts_from_series(&HilbertSeries::of(object, progress)?, ground, progress)?;
        let counts = counts.into_iter().map(|count| count.into_parts().1);
        Ok(Self(counts.take_while(|count| !count.is_zero()).collect()))
    }

    /// The f-vector of Δ^∨, whose facets are not listed.
    pub fn of_dual(object: &Object, progress: &Progress) -> Result<Self> {
        Limit::F_VECTOR.check(object.ground_size())?;
        Self::of(object, progress)?.dual(object.ground_size())
    }

    /// For a few large facets among many vertices: each face is counted at its least vertex, in
    /// a link that is small enough for one of the other ways.
    fn by_links(complex: &SimplicialComplex, progress: &Progress) -> Result<Self> {
        Limit::F_VECTOR.check(complex.rows().widest())?;
        let mut counts = vec![BigUint::zero(); complex.rows().widest() + 1];
        counts[0] += 1_u8;
        let stars = complex.rows().transposed(complex.vertices().len());
        for (vertex, star) in (0..).zip(stars.iter()).filter(|(_, star)| !star.is_empty()) {
            progress.check()?;
            let later = |&facet: &u32| {
                complex.rows()[facet as usize].iter().copied().filter(|&v| v > vertex)
            };
            let mut used: Vec<Vertex> = star.iter().flat_map(later).collect();
            used.sort_unstable();
            used.dedup();
            let local = |v| used.partition_point(|&u| u < v) as Vertex;
            let faces: Rows<Vertex> = star.iter().map(|facet| later(facet).map(local)).collect();
            let link =
                SimplicialComplex::from_rows(complex.vertices().select(used), faces, progress)?;
            counts[1..]
                .iter_mut()
                .zip(Self::of(&link.into(), progress)?.0)
                .for_each(|(sum, count)| *sum += count);
        }
        Ok(Self(counts))
    }

    /// A set is a face of the dual when its complement is not a face.
    pub(crate) fn dual(&self, ground: u64) -> Result<Self> {
        Limit::F_VECTOR.check(ground)?;
        let missing = |(size, all): (u64, BigUint)| {
            all - self.0.get((ground - size) as usize).unwrap_or(&BigUint::ZERO)
        };
        Ok(Self(
            (0..)
                .zip(binomials(ground))
                .map(missing)
                .take_while(|count| !count.is_zero())
                .collect(),
        ))
    }

    /// The entries.
    pub fn counts(&self) -> &[BigUint] {
        &self.0
    }

    /// The number of faces, the empty one included.
    pub fn total(&self) -> BigUint {
        self.0.iter().sum()
    }

    /// −f₋₁ + f₀ − f₁ + ⋯, which is the Euler characteristic less 1 unless the complex is void.
    pub fn reduced_euler_characteristic(&self) -> BigInt {
        let signed = |(size, count): (usize, &BigUint)| {
            BigInt::from(count.clone()) * if size % 2 == 0 { -1 } else { 1 }
        };
        self.0.iter().enumerate().map(signed).sum()
    }

    /// The h-vector, by Stanley's triangle of differences: quadratic in the length.
    pub fn h_vector(&self, progress: &Progress) -> Result<Vec<BigInt>> {
        let mut h: Vec<BigInt> = self.0.iter().cloned().map(BigInt::from).collect();
        for end in (1..h.len()).rev() {
            progress.check()?;
            for k in 1..=end {
                let (before, from) = h.split_at_mut(k);
                from[0] -= &before[k - 1];
            }
        }
        Ok(h)
    }
}

/// The f-vector of the Stanley–Reisner complex of a squarefree ideal in `ground` variables: the
/// coefficients of the sum of c·tᵈ·(1 + t)^(ground − d) over the terms c·tᵈ of its Hilbert numerator.
fn counts_from_series(
    series: &HilbertSeries,
    ground: u64,
    progress: &Progress,
) -> Result<Vec<BigInt>> {
    progress.afford(ground as usize, ground as usize / 4)?;
    let mut counts = vec![BigInt::zero(); ground as usize + 1];
    if 32 * series.numerator().len() < ground as usize {
        for (degree, coefficient) in series.numerator() {
            progress.check()?;
            let from_degree = counts[degree as usize..].iter_mut();
            for (count, binomial) in from_degree.zip(binomials(ground - degree)) {
                *count += coefficient * BigInt::from(binomial);
            }
        }
        return Ok(counts);
    }
    // With many terms Horner's rule is faster, as it only adds.
    let mut terms = series.numerator().peekable();
    for degree in 0..counts.len() {
        progress.check()?;
        for k in (1..=degree).rev() {
            let (before, from) = counts.split_at_mut(k);
            from[0] += &before[k - 1];
        }
        if let Some((_, coefficient)) = terms.next_if(|term| term.0 == degree as u64) {
            counts[degree] += coefficient;
        }
    }
    Ok(counts)
}
