//! The operations on ideals and complexes that need an Alexander dual.

use num_bigint::BigUint;

use crate::compute::dual::{IdealDual, Method};
use crate::objects::complex::complement;
use crate::support::rows::Rows;
use crate::{Limit, MonomialIdeal, Progress, Result, SimplicialComplex};

impl MonomialIdeal {
    /// The `k`-th symbolic power: the intersection of `IᵏR_P ∩ R` over all associated primes P of
    /// I, embedded ones included.
    ///
    /// Localizing at P sets the variables outside P to 1, and only the maximal associated primes
    /// matter. Alexander duality turns the intersection into a sum, which avoids the large partial
    /// intersections; the cost is a power and a dual for each such prime, and one dual at the end.
    /// The definition is that of Macaulay2's `SymbolicPowers`, <https://doi.org/10.2140/jsag.2019.9.71>.
    ///
    /// ```
    /// use depolar::{Progress, formats::parse_ideal};
    ///
    /// let square = parse_ideal("xy, xz, yz")?.symbolic_power(2, &Progress::new())?;
    /// assert_eq!(square, parse_ideal("xyz, x^2y^2, x^2z^2, y^2z^2")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn symbolic_power(&self, k: u32, progress: &Progress) -> Result<Self> {
        if k <= 1 {
            return self.power(k, progress);
        }
        let primes =
            IdealDual::new(self, None, Method::Auto, progress)?.associated_primes(progress)?;
        let maximal = SimplicialComplex::new(self.variables().clone(), primes, progress)?;
        if maximal.facets().len() <= 1 {
            return self.power(k, progress);
        }
        let point: Vec<u32> =
            self.lcm().iter().map(|exponent| exponent.saturating_mul(k)).collect();
        let (mut sum, inner) = (Rows::default(), &progress.quiet());
        progress.stage("powers at the associated primes", maximal.facets().len() as u64);
        for prime in maximal.facets() {
            let power =
                self.localized(|v| prime.binary_search(&v).is_ok(), inner)?.power(k, inner)?;
            for generator in power.dual_at(&point, inner)?.generators() {
                sum.try_push(generator.iter().copied(), progress)?;
            }
            progress.advance(1);
        }
        Self::from_rows(self.variables().clone(), sum, progress)?.dual_at(&point, progress)
    }

    /// The Alexander dual at an exponent vector, stored.
    pub(super) fn dual_at(&self, point: &[u32], progress: &Progress) -> Result<Self> {
        let dual = IdealDual::new(self, Some(point), Method::Auto, progress)?;
        let rows =
            Rows::from_search(progress, |keep| dual.for_each(&BigUint::ZERO, progress, keep))?;
        Ok(Self::from_minimal(self.variables().clone(), rows))
    }
}

impl SimplicialComplex {
    /// The ideal of the minimal vertex covers, which is the Alexander dual of
    /// [`edge_ideal`](Self::edge_ideal), at the cost of listing that dual.
    pub fn cover_ideal(&self, progress: &Progress) -> Result<MonomialIdeal> {
        if self.dimension() == Some(1) {
            Limit::GENERATORS.check(self.least_covers(progress)?)?;
        }
        let edges = self.edge_ideal(progress)?;
        edges.dual_at(&edges.lcm(), progress)
    }

    /// The sets of vertices of a graph that contain no edge. The facets are the complements of the
    /// minimal vertex covers, so the cost is that of a dual. The graph is read as in
    /// [`clique_complex`](Self::clique_complex).
    pub fn independence_complex(&self, progress: &Progress) -> Result<Self> {
        Limit::GENERATORS.check(self.least_covers(progress)?)?;
        let ground = self.vertices();
        let covers = IdealDual::new(&self.edges_as_ideal(progress)?, None, Method::Auto, progress)?;
        let rows = Rows::from_search(progress, |keep| {
            let mut facet = Vec::new();
            covers.for_each(&BigUint::ZERO, progress, |cover| {
                facet.clear();
                facet.extend(complement(cover.iter().map(|power| power.variable), ground.len()));
                keep(&facet)
            })
        })?;
        Ok(Self::from_facets(ground.clone(), rows))
    }
}
