//! The pipeline, as questions to the worker. Each result depends only on those that it names.

use num_bigint::BigUint;

use super::App;
use crate::dual::{IdealDual, Method, Transversals};
use crate::formats::{ReadError, Reading, SyntaxError, read};
use crate::homology::Homology;
use crate::session::{Pane, scene};
use crate::tui::worker::{Answer, Done, Lack};
use crate::{Depolarization, Error, MonomialIdeal, Object, Polarization, SupportPoset, Vertex};

/// The depolarization in use.
pub struct Choice {
    pub depolarization: Depolarization,
    /// Why the user's chains or order were set aside for the fewest chains.
    pub refused: Option<Error>,
}

/// Equal, and in the same order.
fn is_identical(a: &Object, b: &Object) -> bool {
    a.names() == b.names()
        && match (a, b) {
            (Object::Ideal(a), Object::Ideal(b)) => a.rows() == b.rows(),
            (Object::Complex(a), Object::Complex(b)) => a.rows() == b.rows(),
            _ => false,
        }
}

impl App {
    pub fn reading(&self) -> Answer<Done<Result<Reading, SyntaxError>>> {
        self.worker.ask((self.scene.text(), self.scene.options()), |(text, options), progress| {
            match read(&text, options, progress) {
                Ok(reading) => Ok(Ok(reading)),
                Err(ReadError::Syntax(error)) => Ok(Err(error)),
                Err(ReadError::Stopped(error)) => Err(error.into()),
            }
        })
    }

    /// Whether the results are those of an earlier text, because this one cannot be read.
    pub fn is_stale(&self) -> bool {
        self.reading()
            .map_or_else(|lack| !matches!(lack, Lack::Busy(_)), |reading| reading.is_err())
    }

    /// The last ideal or complex that was read. An edit that leaves it alone recomputes nothing.
    pub fn object(&self) -> Answer<Done<Object>> {
        let last = self.last_good.borrow().clone();
        let new = match self.reading() {
            Err(busy @ Lack::Busy(_)) => return Err(busy),
            Err(_) => None,
            Ok(reading) => reading.as_ref().ok().map(|read| reading.part(read.object.clone())),
        };
        let Some(new) = new else { return last.ok_or(Lack::NoInput) };
        if let Some(last) = last
            && (last == new
                || *self
                    .worker
                    .ask((last.clone(), new.clone()), |(a, b), _| Ok(is_identical(&a, &b)))?)
        {
            return Ok(last);
        }
        self.worker.forget_before(&new);
        self.last_good.replace(Some(new.clone()));
        Ok(new)
    }

    pub fn polarization(&self) -> Answer<Done<Polarization>> {
        self.worker.ask(self.object()?, |object, _| {
            let size = crate::formats::notation::counted(object.ground_size(), "variable");
            Polarization::new((*object).clone())
                .map_err(|error| anyhow::anyhow!("the polarization has {size}: {error}"))
        })
    }

    pub fn poset(&self) -> Answer<Done<SupportPoset>> {
        self.worker.ask(self.polarization()?, |polarization, progress| {
            Ok(SupportPoset::new(&polarization, progress)?)
        })
    }

    fn choice_of(&self, chains: &str, order: &str) -> Answer<Done<Choice>> {
        self.worker.ask(
            (self.poset()?, chains.to_owned(), order.to_owned()),
            |(poset, chains, order), _| {
                let chosen = scene::partition(&poset, &chains, &order);
                let refused = chosen.as_ref().err().cloned();
                Ok(Choice {
                    depolarization: Depolarization::new(
                        chosen.unwrap_or_else(|_| poset.fewest_chains()),
                    ),
                    refused,
                })
            },
        )
    }

    pub fn choice(&self) -> Answer<Done<Choice>> {
        self.choice_of(&self.scene.chains, &self.scene.order)
    }

    /// The depolarization of some chains, which must be right.
    pub(super) fn verified(&self, chains: &str, order: &str) -> Answer<Done<Depolarization>> {
        let choice = self.choice_of(chains, order)?;
        choice.refused.clone().map_or_else(
            || Ok(choice.part(choice.depolarization.clone())),
            |error| Err(error.into()),
        )
    }

    pub fn depolarization(&self) -> Answer<Done<Depolarization>> {
        self.choice().map(|choice| choice.part(choice.depolarization.clone()))
    }

    /// The pinned partition, if there is one.
    pub fn pinned(&self) -> Option<Answer<Done<Depolarization>>> {
        (!self.scene.pinned.is_empty())
            .then(|| self.verified(&self.scene.pinned, &self.scene.order))
    }

    pub(super) fn vertex_named(&self, name: &str) -> Answer<Option<Vertex>> {
        let find = |(polarization, name): (Done<Polarization>, String), _: &_| {
            Ok(scene::vertices("vertex", &name, polarization.vertices())?.first().copied())
        };
        self.worker.ask((self.polarization()?, name.to_owned()), find).map(|vertex| *vertex)
    }

    /// The selected vertex. In the panes that are about vertices, some vertex always is.
    pub fn selected(&self) -> Answer<Option<Vertex>> {
        match self.vertex_named(&self.scene.select) {
            Err(busy @ Lack::Busy(_)) => Err(busy),
            Ok(Some(vertex)) => Ok(Some(vertex)),
            _ if matches!(self.focus, Pane::Poset | Pane::Partition) && self.lecture.is_none() => {
                Ok(self.depolarization()?.partition().chains().next().map(|chain| chain[0]))
            }
            _ => Ok(None),
        }
    }

    /// J, written out.
    pub fn depolarized(&self, depolarization: Done<Depolarization>) -> Answer<Done<MonomialIdeal>> {
        self.worker
            .ask(depolarization, |depolarization, progress| Ok(depolarization.ideal(progress)?))
    }

    /// K(J).
    pub fn reduced(&self, depolarization: Done<Depolarization>) -> Answer<Done<Object>> {
        self.worker.ask(depolarization, |depolarization, progress| {
            Ok(depolarization.complex(progress)?.into())
        })
    }

    pub fn homology(&self, object: Done<Object>) -> Answer<Done<Homology>> {
        self.worker.ask((object, self.scene.over), |(object, over), progress| {
            Ok(Homology::of(&object, over, progress)?)
        })
    }

    /// The minimal non-faces of Δ, by Algorithm 1 with the chosen chains.
    pub fn nonfaces(&self) -> Answer<Done<Transversals>> {
        self.worker.ask(self.depolarization()?, |chosen, progress| {
            Ok(Transversals::of_depolarization(&chosen, progress)?)
        })
    }

    pub fn count_of_sets(&self, sets: Done<Transversals>) -> Answer<Done<BigUint>> {
        self.worker.ask(sets, |sets, progress| Ok(sets.count(progress)?))
    }

    /// J^∨.
    pub fn dual_of(&self, depolarization: Done<Depolarization>) -> Answer<Done<IdealDual>> {
        self.worker.ask(depolarization, |chosen, progress| {
            Ok(IdealDual::of_depolarization(&chosen, progress)?)
        })
    }

    /// The ideal as typed; for a complex, that of the complements of its facets.
    pub fn typed_ideal(&self) -> Answer<Done<MonomialIdeal>> {
        let object = self.object()?;
        match &*object {
            Object::Ideal(ideal) => Ok(object.part(ideal.clone())),
            Object::Complex(_) => self.squarefree_ideal(),
        }
    }

    /// I, written out.
    pub fn squarefree_ideal(&self) -> Answer<Done<MonomialIdeal>> {
        self.worker
            .ask(self.polarization()?, |polarization, progress| Ok(polarization.ideal(progress)?))
    }

    /// The dual of an ideal at its lcm.
    pub fn own_dual(&self, ideal: Done<MonomialIdeal>) -> Answer<Done<IdealDual>> {
        self.worker
            .ask(ideal, |ideal, progress| Ok(IdealDual::new(&ideal, None, Method::Auto, progress)?))
    }

    /// The associated primes. None for a squarefree ideal, whose components are its primes and
    /// need not be stored.
    pub fn associated_primes(
        &self,
        ideal: Done<MonomialIdeal>,
    ) -> Answer<Done<Option<Vec<Vec<u32>>>>> {
        self.worker.ask((self.own_dual(ideal.clone())?, ideal), |(dual, ideal), progress| {
            Ok((!ideal.is_squarefree()).then(|| dual.associated_primes(progress)).transpose()?)
        })
    }

    pub fn count_of_generators(&self, dual: Done<IdealDual>) -> Answer<Done<BigUint>> {
        self.worker.ask(dual, |dual, progress| Ok(dual.count(progress)?))
    }
}
