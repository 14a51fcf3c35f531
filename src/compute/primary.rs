//! What the irreducible components of an ideal tell when they are grouped by height or by prime.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use num_bigint::BigUint;

use crate::compute::dual::{IdealDual, Method};
use crate::compute::homology::Field;
use crate::support::rows::Rows;
use crate::{MonomialIdeal, Power, Progress, Quotient, Result};

/// A primary component of an ideal.
#[derive(Clone, Debug)]
pub(crate) struct Primary {
    /// The variables of its radical.
    pub prime: Vec<u32>,
    pub ideal: MonomialIdeal,
}

/// Components of which this many agree in height are counted by height, and not listed.
const COMPARED: usize = 10_000;

impl MonomialIdeal {
    /// Whether all associated primes have the same height.
    pub(crate) fn is_unmixed(&self, progress: &Progress) -> Result<bool> {
        let dual = IdealDual::new(self, None, Method::Auto, progress)?;
        let (mut first, mut seen, mut differ) = (None, 0, false);
        dual.for_each_component(&BigUint::ZERO, progress, |component| {
            (seen, differ) = (seen + 1, *first.get_or_insert(component.len()) != component.len());
            if differ || seen == COMPARED {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        Ok(!differ && (seen < COMPARED || dual.count_by_size(progress)?.len() == 1))
    }

    /// Whether R/I is sequentially Cohen–Macaulay, for a proper ideal.
    ///
    /// That is so if, for each height h of a component, the intersection of the components up to
    /// that height has projective dimension h. For a squarefree ideal this is Duval's criterion on
    /// pure skeletons, and polarization keeps both sides.
    pub(crate) fn is_sequentially_cohen_macaulay(
        &self,
        over: Field,
        progress: &Progress,
    ) -> Result<bool> {
        let dual = || IdealDual::new(self, None, Method::Auto, progress);
        let mut heights = dual()?.count_by_size(progress)?.into_keys();
        let fits = |ring: Quotient, height| {
            ring.projective_dimension(over, progress).map(|length| length == Some(height))
        };
        // All the components give I itself, for which none has to be listed.
        let Some(greatest) = heights.next_back() else { return Ok(true) };
        if !fits(Quotient::of(&self.clone().into()), greatest)? {
            return Ok(false);
        }
        for height in heights {
            let part = dual()?.with_max_size(height).to_ideal(progress)?;
            let ring = if self.is_squarefree() {
                Quotient::of_dual(&part)
            } else {
                Quotient::of(&part.dual_at(&self.lcm(), progress)?.into())
            };
            if !fits(ring, height)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A minimal primary decomposition: for each associated prime, by height, the intersection of
    /// the irreducible components that have it as their radical. Each costs one dual.
    pub(crate) fn primary_decomposition(&self, progress: &Progress) -> Result<Vec<Primary>> {
        let dual = IdealDual::new(self, None, Method::Auto, progress)?.to_ideal(progress)?;
        progress.afford(dual.rows().bytes() + 400 * dual.rows().len(), 1)?;
        let mut by_prime: BTreeMap<(usize, Vec<u32>), Rows<Power>> = BTreeMap::new();
        for generator in dual.generators() {
            progress.check()?;
            let prime = generator.iter().map(|power| power.variable).collect();
            by_prime.entry((generator.len(), prime)).or_default().push(generator.iter().copied());
        }
        progress.stage("primary components", by_prime.len() as u64);
        let (point, inner, mut bytes) = (self.lcm(), progress.quiet(), 0);
        let component = |((_, prime), rows)| {
            let ideal =
                Self::from_minimal(self.variables().clone(), rows).dual_at(&point, &inner)?;
            bytes += ideal.rows().bytes();
            progress.advance(1);
            progress.afford(bytes, 1).map(|()| Primary { prime, ideal })
        };
        by_prime.into_iter().map(component).collect()
    }
}
