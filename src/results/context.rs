//! Computing a result. This is the one place that says what each result is.

use std::cell::RefCell;
use std::sync::Arc;

use anyhow::{Context as _, Result};

use super::answer::{Answer, FromAnswer};
use super::choices::{self, Choices, DualMethod};
use super::partitions::Partitions;
use super::query::{Complex, Ideal, Query};
use super::values::{Expanded, Form, Sets, polarize};
use crate::compute::betti::MultigradedBetti;
use crate::compute::dual::{
    IdealDual, Method, Transversals, dual_complex, stanley_reisner_complex, stanley_reisner_ideal,
};
use crate::compute::hilbert::{HilbertSeries, MultigradedNumerator};
use crate::compute::homology::{Cycles, Homology};
use crate::constructions::koszul::{Expansion, koszul_complex};
use crate::constructions::poset::Shape;
use crate::formats::read::{Given, Kind};
use crate::{
    Core, Depolarization, Error, FVector, MonomialIdeal, Object, Polarization, Progress, Quotient,
    SimplicialComplex, SupportPoset,
};

/// An input with the user's choices, and the results that have been computed from them.
pub struct Context {
    input: Given,
    choices: Choices,
    known: RefCell<Vec<(Query, Answer)>>,
}

impl Context {
    pub fn new(input: impl Into<Given>, choices: Choices) -> Self {
        Self { input: input.into(), choices, known: RefCell::default() }
    }

    /// Takes over a result that was computed from the same input and choices.
    #[must_use]
    pub fn knowing(self, query: Query, answer: Answer) -> Self {
        self.known.borrow_mut().push((query, answer));
        self
    }

    pub fn input(&self) -> &Given {
        &self.input
    }

    /// The input, listed.
    pub fn object(&self, progress: &Progress) -> Result<Arc<Object>> {
        self.get(Query::Input, progress)
    }

    /// The result, computed on the first call.
    pub fn answer(&self, query: Query, progress: &Progress) -> Result<Answer> {
        if let Some((_, known)) = self.known.borrow().iter().find(|(own, _)| *own == query) {
            return Ok(known.clone());
        }
        let answer = self.compute(query, progress)?;
        self.known.borrow_mut().push((query, answer.clone()));
        Ok(answer)
    }

    /// The value inside a result.
    pub fn get<T: FromAnswer>(&self, query: Query, progress: &Progress) -> Result<Arc<T>> {
        T::from_answer(&self.answer(query, progress)?)
            .with_context(|| format!("a fault in depolar: {query:?} is of another type"))
    }

    fn compute(&self, query: Query, progress: &Progress) -> Result<Answer> {
        progress.check()?;
        let (choices, given, over) = (&self.choices, &self.input, self.choices.over.field());
        let input = || self.object(progress);
        let ring = |ideal| self.get::<Quotient>(Query::Quotient(ideal), progress);
        let poset = || self.get::<SupportPoset>(Query::Poset, progress);
        let sets = |form| -> Result<Answer> {
            let nonfaces = self.get(Query::NonFaces, progress)?;
            Ok(Answer::Sets(Sets { nonfaces, input: (*input()?).clone(), form }))
        };
        let dual = |ideal| self.get::<IdealDual>(Query::Dual(ideal), progress);
        Ok(match query {
            Query::Input => given.object(progress)?.into(),
            Query::Invariant(of, which) => {
                Answer::Cell(which.of(&*ring(of)?, over, progress)?.into())
            }
            Query::Hilbert(of) => {
                Answer::Hilbert(ring(of)?.hilbert_series(progress)?.into(), of, None)
            }
            Query::Betti(of) => Answer::Betti(ring(of)?.betti_table(over, progress)?, of),
            Query::Polarization => Answer::Polarization(polarize(&*input()?)?.into()),
            Query::Poset => {
                Answer::Poset(SupportPoset::new(&*self.polarization(progress)?, progress)?.into())
            }
            Query::Shape => Answer::Shape(Shape::of(&*input()?, progress)?),
            Query::Chains => {
                let partition = choices::partition(&*poset()?, &choices.chains, &choices.order)?;
                Answer::Chains(choices.letters.apply(partition).into())
            }
            Query::Partitions | Query::MaximalPartitions => {
                let ordered = choices::partition(&*poset()?, "", &choices.order)?.poset().clone();
                let only_maximal = query == Query::MaximalPartitions;
                Answer::Partitions(Partitions::new(ordered, only_maximal, choices).into())
            }
            Query::Ideal(ideal) => self.compute_ideal(ideal, progress)?,
            Query::Complex(complex) => self.compute_complex(complex, progress)?,
            Query::StanleyReisner => match &*input()? {
                Object::Ideal(ideal) => {
                    Object::from(stanley_reisner_complex(ideal, progress)?).into()
                }
                Object::Complex(_) => self.answer(Query::Ideal(Ideal::StanleyReisner), progress)?,
            },
            Query::NonFaces => self.compute_nonfaces(progress)?,
            Query::DualFacets => sets(Form::Complements)?,
            Query::PolarizedDual => sets(Form::Generators)?,
            Query::Boxes => sets(Form::Boxes)?,
            Query::Dual(ideal) => {
                let dual = self.compute_dual(ideal, progress)?;
                let dual = if choices.in_any_order { dual.in_any_order() } else { dual };
                let dual = choices.max_size.into_iter().fold(dual, IdealDual::with_max_size);
                Answer::Dual(dual.into())
            }
            Query::Components(ideal) => Answer::Components(dual(ideal)?),
            Query::Primes(ideal) => {
                let dual = dual(ideal)?;
                Answer::Primes(dual.associated_primes(progress)?.into(), dual.variables().clone())
            }
            Query::Primary(ideal) => {
                let ideal = self.get::<MonomialIdeal>(Query::Ideal(ideal), progress)?;
                let components = ideal.primary_decomposition(progress)?;
                Answer::Primary(components.into(), ideal.variables().clone())
            }
            Query::Collapse(ideal) => {
                Answer::Collapse(self.get(Query::Complex(Complex::Expanded(ideal)), progress)?)
            }
            Query::FVector(of) => {
                Answer::FVector(self.complex(of, progress)?.f_vector(progress)?.into())
            }
            Query::DualFVector => Answer::FVector(Arc::new(match given {
                Given::Listed(object) => FVector::of_dual(object, progress)?,
                Given::Unlisted(_) => given.f_vector(progress)?.dual(given.ground_size())?,
            })),
            Query::Homology(of) => Answer::Homology(
                self.complex(of, progress)?.homology(choices.over, progress)?.into(),
            ),
            Query::DualHomology => Answer::Homology(Arc::new(match given {
                Given::Listed(object) => Homology::of_dual(object, choices.over, progress)?,
                Given::Unlisted(_) => {
                    given.homology(choices.over, progress)?.dual(given.ground_size())
                }
            })),
            Query::Cycles => Answer::Cycles(Cycles::of(&*input()?, choices.over, progress)?.into()),
            Query::DualCycles => {
                let delta =
                    self.get::<SimplicialComplex>(Query::Complex(Complex::Delta), progress)?;
                let dual = dual_complex(&delta, progress)?.into();
                Answer::Cycles(Cycles::of(&dual, choices.over, progress)?.into())
            }
            Query::Quotient(of) => Answer::Quotient(self.quotient(of, progress)?.into()),
            Query::MultigradedHilbert(of) => {
                let ideal = self.ideal(of, progress)?;
                let terms =
                    (MultigradedNumerator::of(&ideal, progress)?.into(), ideal.names().clone());
                Answer::Hilbert(HilbertSeries::of(&ideal, progress)?.into(), of, Some(terms))
            }
            Query::MultigradedBetti(of) => {
                let ideal = self.ideal(of, progress)?;
                let numbers = MultigradedBetti::of(&ideal, choices.over.field(), progress)?;
                Answer::MultigradedBetti(numbers.into(), of, ideal.names().clone())
            }
        })
    }

    fn compute_nonfaces(&self, progress: &Progress) -> Result<Answer> {
        let (choices, input) = (&self.choices, self.object(progress)?);
        let nonfaces = match choices.method {
            DualMethod::Chains => {
                Transversals::of_depolarization(&*self.chains(progress)?, progress)
            }
            DualMethod::Search(method) => Transversals::new(&input, method, progress),
        }?;
        let nonfaces = choices.max_size.into_iter().fold(nonfaces, Transversals::with_max_size);
        let nonfaces = if choices.in_any_order { nonfaces.in_any_order() } else { nonfaces };
        Ok(Answer::Sets(Sets {
            nonfaces: nonfaces.into(),
            input: (*input).clone(),
            form: Form::NonFaces,
        }))
    }

    fn polarization(&self, progress: &Progress) -> Result<Arc<Polarization>> {
        self.get(Query::Polarization, progress)
    }

    fn chains(&self, progress: &Progress) -> Result<Arc<Depolarization>> {
        self.get(Query::Chains, progress)
    }

    /// The engines take an ideal for its complex Δ, which then need not be written out.
    fn complex(&self, complex: Complex, progress: &Progress) -> Result<Given> {
        Ok(match complex {
            Complex::Delta => self.input.clone(),
            _ => (*self.get::<Object>(Query::Complex(complex), progress)?).clone().into(),
        })
    }

    /// The engines take a complex for its ideal P, which then need not be written out.
    fn ideal(&self, ideal: Ideal, progress: &Progress) -> Result<Arc<Object>> {
        self.get(if ideal == Ideal::Typed { Query::Input } else { Query::Ideal(ideal) }, progress)
    }

    fn quotient(&self, ideal: Ideal, progress: &Progress) -> Result<Quotient> {
        Ok(match ideal {
            Ideal::Typed => self.input.ring(),
            Ideal::StanleyReisner => self.input.face_ring(progress)?,
            _ => Quotient::of(&*self.ideal(ideal, progress)?),
        })
    }

    fn compute_ideal(&self, ideal: Ideal, progress: &Progress) -> Result<Answer> {
        let ideal = match (ideal, &*self.object(progress)?) {
            (Ideal::Typed, Object::Ideal(typed)) => typed.clone(),
            (Ideal::Typed | Ideal::Polarized, _) => self.polarization(progress)?.ideal(progress)?,
            (Ideal::Depolarized, _) => {
                let chains = self.chains(progress)?;
                return Ok(Answer::OnChains(Arc::new(chains.ideal(progress)?.into()), chains));
            }
            (Ideal::StanleyReisner, Object::Complex(typed)) => {
                stanley_reisner_ideal(typed, progress)?
            }
            (Ideal::StanleyReisner, Object::Ideal(_)) => {
                stanley_reisner_ideal(&self.polarization(progress)?.complex(progress)?, progress)?
            }
        };
        Ok(Object::from(ideal).into())
    }

    fn compute_complex(&self, complex: Complex, progress: &Progress) -> Result<Answer> {
        Ok(match complex {
            Complex::Delta => Object::from(self.polarization(progress)?.complex(progress)?).into(),
            Complex::Reduced => {
                let chains = self.chains(progress)?;
                Answer::OnChains(Arc::new(chains.complex(progress)?.into()), chains)
            }
            Complex::Core => Answer::Core(Core::of(&*self.object(progress)?, progress)?.into()),
            Complex::Koszul(ideal) => {
                let (ideal, at) = self.with_multidegree(ideal, progress)?;
                Object::from(koszul_complex(&ideal, &at, progress)?).into()
            }
            Complex::Expanded(ideal) => {
                let (ideal, at) = self.with_multidegree(ideal, progress)?;
                let expansion = Expansion::new(&ideal, &at, progress)?;
                Answer::Expanded(Expanded { ideal, at, expansion }.into())
            }
        })
    }

    /// An ideal, and the multidegree of its Koszul complex.
    fn with_multidegree(
        &self,
        which: Ideal,
        progress: &Progress,
    ) -> Result<(MonomialIdeal, Vec<u32>)> {
        let ideal = self.get::<MonomialIdeal>(Query::Ideal(which), progress)?;
        // A cone point is in no generator, so the lcm would lose it.
        let at = match (which, self.input.kind()) {
            (Ideal::Depolarized, _) => {
                self.get::<Depolarization>(Query::Ideal(which), progress)?.chain_lengths()
            }
            _ if !self.choices.at.is_empty() => {
                choices::point("at", &self.choices.at, ideal.variables())?
            }
            (Ideal::Typed, Kind::Ideal) => ideal.lcm(),
            _ => vec![1; ideal.variables().len()],
        };
        Ok(((*ideal).clone(), at))
    }

    fn compute_dual(&self, which: Ideal, progress: &Progress) -> Result<IdealDual> {
        if which == Ideal::Depolarized {
            return Ok(IdealDual::of_depolarization(&*self.chains(progress)?, progress)?);
        }
        let ideal = self.get::<MonomialIdeal>(Query::Ideal(which), progress)?;
        let at = Some(&self.choices.dual_at).filter(|at| !at.is_empty());
        let at = at.map(|at| choices::point("wrt", at, ideal.variables()));
        let at: Result<_, Error> = at.transpose();
        let method = match self.choices.method {
            DualMethod::Chains => Method::Auto,
            DualMethod::Search(method) => method,
        };
        Ok(IdealDual::new(&ideal, at?.as_deref(), method, progress)?)
    }
}
