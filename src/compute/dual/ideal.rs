//! The Alexander dual of a monomial ideal, and its irreducible components.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use num_bigint::BigUint;

use super::boxes::Unit;
use super::engine::Engine;
use super::goal::Goal;
use super::iter::Iter;
use super::method::Method;
use super::product::Product;
use super::transversals::{Transversals, low_dimensional};
use crate::objects::ideal::check_length;
use crate::support::rows::Rows;
use crate::{Depolarization, Error, MonomialIdeal, Names, Power, Progress, Result};

/// The Alexander dual of a monomial ideal at a point a ≥ lcm.
///
/// It has a generator x^(a∖b) for each irreducible component ⟨xᵢ^bᵢ⟩, where (a∖b)ᵢ is
/// aᵢ + 1 − bᵢ on the support of b. The components come from a depth-first search on the ranks
/// of the exponents, which holds none of them: one of those of [`Transversals`], or for few
/// variables with many exponents, one over the
/// [corners of the staircase](https://doi.org/10.1016/j.ejor.2015.03.031). On a generic ideal, that
/// costs at most one pass over the generators for each component.
///
/// Clones share what has been computed.
///
/// ```
/// use depolar::dual::{IdealDual, Method};
/// use depolar::{Progress, formats};
///
/// let progress = Progress::new();
/// let ideal = formats::parse_ideal("vars a b c\n a^4, ac^3, a^3b^3c^2, bc^3")?;
/// let dual = IdealDual::new(&ideal, None, Method::Auto, &progress)?.to_ideal(&progress)?;
/// assert_eq!(dual, formats::parse_ideal("a^4b^3, a^2c, abc, ac^2")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct IdealDual {
    variables: Names,
    point: Vec<u32>,
    form: Form,
}

impl fmt::Debug for IdealDual {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IdealDual")
            .field("variables", &self.variables)
            .field("point", &self.point)
            .field("strategy", &self.strategy())
            .finish_non_exhaustive()
    }
}

#[derive(Clone)]
enum Form {
    Components(Arc<Product>),
    /// Each variable has one exponent, so the components are the minimal transversals of the
    /// supports. `powers` gives the power that each vertex stands for.
    Supports {
        transversals: Transversals,
        powers: Vec<Power>,
    },
}

impl IdealDual {
    /// Prepares the dual at the exponent vector `at`, or at the lcm of the minimal generators.
    /// [`Method::Depolarize`] and [`Method::Direct`] choose the search only where no variable has
    /// two different positive exponents.
    pub fn new(
        ideal: &MonomialIdeal,
        at: Option<&[u32]>,
        method: Method,
        progress: &Progress,
    ) -> Result<Self> {
        let (variables, lcm) = (ideal.variables().clone(), ideal.lcm());
        let point = at.unwrap_or(&lcm).to_vec();
        check_length(&point, &variables)?;
        if let Some(low) = (0..lcm.len()).find(|&v| point[v] < lcm[v]) {
            return Err(Error::invalid(format!(
                "the point must be a multiple of every generator: it has exponent {} in {}, where \
                    {} is needed",
                point[low],
                variables[low].escape_debug(),
                lcm[low]
            )));
        }
        let form = if ideal
            .rows()
            .items()
            .iter()
            .all(|power| power.exponent == lcm[power.variable as usize])
        {
            let supports = if ideal.is_squarefree() {
                ideal.clone()
            } else {
                MonomialIdeal::from_minimal(
                    variables.clone(),
                    ideal.rows().map(|p| Power::new(p.variable, 1)),
                )
            };
            let transversals = Transversals::new(&supports.into(), method, progress)?;
            Form::Supports { transversals, powers: crate::monomial(&lcm) }
        } else {
            let goal = Goal::Components;
            let choose = |ranked: &_| Engine::choose(ranked, goal, method);
            Form::Components(Product::of_ideal(ideal, goal, method == Method::Auto, choose).into())
        };
        Ok(Self { variables, point, form })
    }

    /// J^∨ at the chain lengths. For a large complex of low dimension, J is not written out.
    pub fn of_depolarization(depolarization: &Depolarization, progress: &Progress) -> Result<Self> {
        let (partition, point) = (depolarization.partition(), depolarization.chain_lengths());
        let Some(complex) = low_dimensional(partition.poset().polarization(), progress)? else {
            return Self::new(
                &depolarization.ideal(progress)?,
                Some(&point),
                Method::Auto,
                progress,
            );
        };
        let form = Form::Components(
            Product::of_faces(complex, Some(partition.clone()), Goal::Components).into(),
        );
        Ok(Self { variables: depolarization.variables().clone(), point, form })
    }

    /// The variables of the ring.
    pub fn variables(&self) -> &Names {
        &self.variables
    }

    /// The exponent vector at which the dual is taken.
    pub fn point(&self) -> &[u32] {
        &self.point
    }

    /// What was chosen, in words for a reader.
    pub fn strategy(&self) -> String {
        match &self.form {
            Form::Components(product) => product.strategy(),
            Form::Supports { transversals, .. } => transversals.strategy(),
        }
    }

    /// The number of minimal generators. After this, a listing that skips starts near its place.
    pub fn count(&self, progress: &Progress) -> Result<BigUint> {
        match &self.form {
            Form::Components(product) => product.count(Unit::Sets, progress),
            Form::Supports { transversals, .. } => transversals.count(progress),
        }
    }

    /// Keeps only the generators in at most `max_size` variables, in every count and listing.
    #[must_use]
    pub fn with_max_size(mut self, max_size: usize) -> Self {
        self.form = match self.form {
            Form::Components(product) => Form::Components(product.with_max_size(max_size).into()),
            Form::Supports { transversals, powers } => {
                Form::Supports { transversals: transversals.with_max_size(max_size), powers }
            }
        };
        self
    }

    /// Lets a listing take whatever order is fastest, as [`Transversals::in_any_order`] describes.
    #[must_use]
    pub fn in_any_order(mut self) -> Self {
        self.form = match self.form {
            Form::Components(product) => Form::Components(product.in_any_order().into()),
            Form::Supports { transversals, powers } => {
                Form::Supports { transversals: transversals.in_any_order(), powers }
            }
        };
        self
    }

    /// The number of minimal generators for each size of support that occurs.
    pub fn count_by_size(&self, progress: &Progress) -> Result<BTreeMap<usize, BigUint>> {
        match &self.form {
            Form::Components(product) => product.count_by_size(progress),
            Form::Supports { transversals, .. } => transversals.count_by_size(progress),
        }
    }

    /// An estimate of the memory held now, caches included.
    pub(crate) fn bytes(&self) -> usize {
        match &self.form {
            Form::Components(product) => product.bytes(),
            Form::Supports { transversals, .. } => transversals.bytes(),
        }
    }

    /// Passes the irreducible components of the original ideal, after the first `skip`, to
    /// `visit` until it breaks. A component is the list of the powers that generate it.
    pub fn for_each_component(
        &self,
        skip: &BigUint,
        progress: &Progress,
        mut visit: impl FnMut(&[Power]) -> ControlFlow<()>,
    ) -> Result<()> {
        let mut component = Vec::new();
        match &self.form {
            Form::Components(product) => product.stream(skip, Unit::Boxes, progress, |spans, _| {
                component.clear();
                component.extend(spans.iter().map(|span| Power::new(span.variable, span.high)));
                component.sort_unstable_by_key(|power| power.variable);
                Ok(visit(&component))
            }),
            Form::Supports { transversals, powers } => {
                transversals.for_each(skip, progress, |set| {
                    component.clear();
                    component.extend(set.iter().map(|&vertex| powers[vertex as usize]));
                    visit(&component)
                })
            }
        }
    }

    /// Passes the minimal generators after the first `skip` to `visit`, until it breaks. They are
    /// in the order of the components.
    pub fn for_each(
        &self,
        skip: &BigUint,
        progress: &Progress,
        mut visit: impl FnMut(&[Power]) -> ControlFlow<()>,
    ) -> Result<()> {
        let mut generator = Vec::new();
        self.for_each_component(skip, progress, |component| {
            generator.clear();
            generator.extend(component.iter().map(|&power| self.reflected(power)));
            visit(&generator)
        })
    }

    /// The minimal generators after the first `skip`.
    pub fn generators(&self, skip: &BigUint, progress: &Progress) -> Iter<Power> {
        let (all, skip) = (self.clone(), skip.clone());
        Iter::new(progress, move |progress, visit| all.for_each(&skip, progress, visit))
    }

    /// The irreducible components of the original ideal after the first `skip`, each as the powers
    /// that generate it.
    pub fn components(&self, skip: &BigUint, progress: &Progress) -> Iter<Power> {
        let (all, skip) = (self.clone(), skip.clone());
        Iter::new(progress, move |progress, visit| all.for_each_component(&skip, progress, visit))
    }

    /// What a power in a component becomes in its generator.
    pub(crate) fn reflected(&self, power: Power) -> Power {
        Power::new(power.variable, self.point[power.variable as usize] - power.exponent + 1)
    }

    /// The variables of each generator, in any order, as [`Transversals::for_each_unsorted`] gives them.
    pub(crate) fn for_each_support(
        &self,
        skip: &BigUint,
        progress: &Progress,
        mut visit: impl FnMut(&[u32], usize) -> ControlFlow<()>,
    ) -> Result<()> {
        let mut support = Vec::new();
        match &self.form {
            Form::Supports { transversals, powers } if powers.len() == self.point.len() => {
                transversals.for_each_unsorted(skip, progress, visit)
            }
            Form::Supports { transversals, powers } => {
                transversals.for_each_unsorted(skip, progress, |set, shared| {
                    support.truncate(shared);
                    support.extend(set[shared..].iter().map(|&own| powers[own as usize].variable));
                    visit(&support, shared)
                })
            }
            Form::Components(_) => self.for_each_component(skip, progress, |component| {
                support.clear();
                support.extend(component.iter().map(|power| power.variable));
                visit(&support, 0)
            }),
        }
    }

    /// The dual, stored.
    pub fn to_ideal(&self, progress: &Progress) -> Result<MonomialIdeal> {
        let rows =
            Rows::from_search(progress, |visit| self.for_each(&BigUint::ZERO, progress, visit))?;
        Ok(MonomialIdeal::from_minimal(self.variables.clone(), rows))
    }

    /// The associated primes of the original ideal, each as its variables, smallest first.
    pub fn associated_primes(&self, progress: &Progress) -> Result<Vec<Vec<u32>>> {
        let (mut primes, mut words) = (BTreeSet::new(), 0);
        let mut fits = Ok(());
        self.for_each_component(&BigUint::ZERO, progress, |component| {
            if primes
                .insert((component.len(), component.iter().map(|p| p.variable).collect::<Vec<_>>()))
            {
                words += component.len() + 24;
            }
            fits = progress.afford(words, 4);
            if fits.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        fits.map(|()| primes.into_iter().map(|(_, prime)| prime).collect())
    }
}
