//! The results of one scene, as questions to the worker.

use std::cell::RefCell;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::scene::Scene;
use super::shared_text::SharedText;
use crate::compute::dual::{IdealDual, Transversals};
use crate::formats::read::{Given, Kind, Unlisted};
use crate::formats::{Document, Pick, ReadError, ReadOptions, Reading, SyntaxError};
use crate::results::worker::{Done, Footprint, Missing, Outcome, Worker, refuse, small};
use crate::results::{Answer, Choices, Context, FromAnswer, Ideal, Query, choices};
use crate::{Depolarization, Object, Polarization, Progress, SupportPoset, Vertex};

/// A text, how to read it, and which of its objects is meant.
#[derive(Clone, Default, PartialEq)]
pub struct Input {
    pub text: SharedText,
    pub options: ReadOptions,
    pub pick: Option<Pick>,
}

impl Input {
    pub fn of(scene: &Scene) -> Self {
        Self { text: scene.text.clone(), options: scene.options, pick: scene.pick.clone() }
    }
}

/// What was made of a text, or the mistake in it.
pub struct Parsed<T> {
    pub result: Result<T, SyntaxError>,
    bytes: usize,
}

impl<T> Parsed<T> {
    fn new(result: Result<T, ReadError>, bytes: impl FnOnce(&T) -> usize) -> anyhow::Result<Self> {
        match result {
            Ok(value) => Ok(Self { bytes: bytes(&value), result: Ok(value) }),
            Err(ReadError::Syntax(error)) => Ok(Self { result: Err(error), bytes: 0 }),
            Err(ReadError::Stopped(error)) => Err(error.into()),
        }
    }
}

impl<T: Send + Sync + 'static> Footprint for Parsed<T> {
    fn bytes(&self) -> usize {
        self.bytes
    }
}

/// One of the objects of a text.
#[derive(Clone, PartialEq)]
pub struct Picked {
    pub index: usize,
    pub of: usize,
    pub name: Option<String>,
}

small!(Picked, Vec<Vertex>);

/// What a result is computed from.
#[derive(Clone, PartialEq)]
enum Origin {
    Listed(Done<Object>),
    /// With its position, since all objects of a text come from one job.
    Unlisted(Done<Unlisted>, usize),
}

/// The objects that earlier texts stood for.
#[derive(Default)]
pub struct EarlierInputs {
    /// The last that was read. An edit that gives it again recomputes nothing.
    last: RefCell<Option<Done<Object>>>,
    /// The last on which the user paused. Its results are shown while the text has a mistake.
    pub paused_on: Option<Done<Object>>,
}

/// Made anew for each frame and each command, during which its answers do not change.
pub struct Pipeline<'a> {
    pub worker: &'a Worker,
    input: Outcome<Input>,
    earlier: &'a EarlierInputs,
    choices: Choices,
    answers: RefCell<FxHashMap<Query, Outcome<Done<Answer>>>>,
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

impl<'a> Pipeline<'a> {
    pub fn new(
        worker: &'a Worker,
        input: Outcome<Input>,
        choices: Choices,
        earlier: &'a EarlierInputs,
    ) -> Self {
        Self { worker, input, earlier, choices, answers: RefCell::default() }
    }

    pub fn input(&self) -> Outcome<Input> {
        self.input.clone()
    }

    /// The results of the same input under other choices.
    pub fn varied(&self, change: impl FnOnce(&mut Choices)) -> Self {
        let mut choices = self.choices.clone();
        change(&mut choices);
        Self::new(self.worker, self.input(), choices, self.earlier)
    }

    /// Runs work that only prepares a result for the screen. See [`Worker::ask`].
    pub fn ask<I, T, F>(&self, input: I, work: F) -> Outcome<Done<T>>
    where
        I: Clone + PartialEq + Send + 'static,
        T: Footprint,
        F: FnOnce(I, &Progress) -> anyhow::Result<T> + Send + 'static,
    {
        self.worker.ask(input, work)
    }

    /// All the objects in the text.
    pub fn document(&self) -> Outcome<Done<Parsed<Document>>> {
        let Input { text, options, .. } = self.input()?;
        self.ask((text, options), |(text, options), progress| {
            Parsed::new(Document::parse(&text, options, &[], progress), |_| 4 * text.len())
        })
    }

    /// The object that is picked; the usual one, with a note, if an edit has removed that.
    pub fn reading(&self) -> Outcome<Done<Parsed<Reading>>> {
        self.ask((self.document()?, self.input()?.pick), |(document, pick), progress| {
            let reading = document.result.as_ref().map_err(|mistake| mistake.clone().into());
            let reading = reading.and_then(|document| match &pick {
                Some(gone) if document.find(Some(gone)).is_err() => {
                    let mut reading = document.reading_of(None, progress)?;
                    reading.notes.push(format!("the text has no object {gone} to pick"));
                    Ok(reading)
                }
                _ => document.reading_of(pick.as_ref(), progress),
            });
            Parsed::new(reading, |reading| Answer::from(reading.object.clone()).bytes())
        })
    }

    /// The picked object with its position, if the text gives it unlisted.
    fn unlisted(&self) -> Option<(Done<Unlisted>, usize)> {
        let parsed = self.document().ok()?;
        let document = parsed.result.as_ref().ok().filter(|document| document.has_unlisted())?;
        let pick = self.input.as_ref().ok()?.pick.as_ref();
        let index = document.find(pick).or_else(|_| document.find(None)).ok()?;
        Some((parsed.part(document.unlisted(index)?.clone()), index))
    }

    /// The number of variables or vertices of an input that the text gives unlisted. Some of its
    /// results do not wait for [`Self::object`].
    pub fn unlisted_ground_size(&self) -> Option<usize> {
        self.unlisted().map(|(own, _)| Given::Unlisted(own.into()).ground_size() as usize)
    }

    /// Whether the input is an ideal or a complex, which is known before it is listed.
    pub fn kind(&self) -> Outcome<Kind> {
        self.unlisted().map_or_else(|| Ok((&*self.object()?).into()), |(own, _)| Ok(own.kind))
    }

    /// Whether the results are those of an earlier text, because this one cannot be read.
    pub fn is_stale(&self) -> bool {
        match self.reading() {
            _ if self.unlisted().is_some() => false,
            Ok(reading) => reading.result.is_err(),
            Err(missing) => !matches!(missing, Missing::Busy(_)),
        }
    }

    /// The input; while the text has a mistake, the one on which the user last paused.
    pub fn object(&self) -> Outcome<Done<Object>> {
        let new = match self.reading() {
            Err(busy @ Missing::Busy(_)) => return Err(busy),
            Err(missing) if self.unlisted().is_some() => return Err(missing),
            Err(_) => None,
            Ok(parsed) => match &parsed.result {
                Err(error) if self.unlisted().is_some() => return refuse(&error.cause),
                result => result.as_ref().ok().map(|read| parsed.part(read.object.clone())),
            },
        };
        let Some(new) = new else { return self.earlier.paused_on.clone().ok_or(Missing::NoInput) };
        let last = self.earlier.last.borrow().clone();
        if let Some(last) = last
            && (last == new
                || *self.ask((last.clone(), new.clone()), |(a, b), _| Ok(is_identical(&a, &b)))?)
        {
            return Ok(last);
        }
        self.earlier.last.replace(Some(new.clone()));
        Ok(new)
    }

    /// The choices that a result is computed with. Chains that do not fit give way to the fewest.
    pub fn choices_for(&self, query: Query) -> Outcome<Choices> {
        let mut choices = query.relevant(&self.choices);
        let has_chains = !choices.chains.is_empty() || !choices.order.is_empty();
        if has_chains && self.chains_misfit()?.is_some() {
            (choices.chains, choices.order) = Default::default();
        }
        Ok(choices)
    }

    pub fn answer(&self, query: Query) -> Outcome<Done<Answer>> {
        if let Some(known) = self.answers.borrow().get(&query) {
            return known.clone();
        }
        let outcome = self.choices_for(query).and_then(|choices| self.compute(query, choices));
        self.answers.borrow_mut().insert(query, outcome.clone());
        outcome
    }

    fn compute(&self, query: Query, choices: Choices) -> Outcome<Done<Answer>> {
        let basis = query.basis(&choices).map(|basis| self.answer(basis).map(|done| (basis, done)));
        let origin = match self.unlisted().filter(|_| query.needs_no_listing()) {
            Some((unlisted, index)) => Origin::Unlisted(unlisted, index),
            None => Origin::Listed(self.object()?),
        };
        self.ask(
            (query, origin, basis.transpose()?, choices),
            |(query, origin, basis, choices), progress| {
                let given = match origin {
                    Origin::Listed(object) => Given::Listed((*object).clone()),
                    Origin::Unlisted(unlisted, _) => Given::Unlisted(unlisted.into()),
                };
                let context = Context::new(given, choices);
                match basis {
                    Some((basis, answer)) => context.knowing(basis, (*answer).clone()),
                    None => context,
                }
                .answer(query, progress)
            },
        )
    }

    /// Why the chosen chains or tie order do not fit the input, if they do not.
    pub fn chains_misfit(&self) -> Outcome<Option<String>> {
        self.answer(Query::Poset)?;
        match self.compute(Query::Chains, Query::Chains.relevant(&self.choices)) {
            Err(Missing::Failed(cause)) => Ok(Some(cause)),
            other => other.map(|_| None),
        }
    }

    /// The value inside a result.
    pub fn get<T: FromAnswer>(&self, query: Query) -> Outcome<Done<T>> {
        let answer = self.answer(query)?;
        match T::from_answer(&answer) {
            Some(value) => Ok(answer.part(value)),
            None => refuse(format!("a fault in depolar: {query:?} is of another type")),
        }
    }

    /// The number of rows of a result that is a list.
    pub fn rows(&self, query: Query) -> Outcome<BigUint> {
        let rows = self.ask(self.answer(query)?, |answer, progress| {
            Ok(answer.rows(progress)?.unwrap_or_default())
        });
        rows.map(|rows| (*rows).clone())
    }

    pub fn polarization(&self) -> Outcome<Done<Polarization>> {
        self.get(Query::Polarization)
    }

    pub fn poset(&self) -> Outcome<Done<SupportPoset>> {
        self.get(Query::Poset)
    }

    pub fn depolarization(&self) -> Outcome<Done<Depolarization>> {
        self.get(Query::Chains)
    }

    pub fn nonfaces(&self) -> Outcome<Done<Transversals>> {
        self.get(Query::NonFaces)
    }

    pub fn dual(&self, ideal: Ideal) -> Outcome<Done<IdealDual>> {
        self.get(Query::Dual(ideal))
    }

    /// The vertices of Δ that a text names.
    pub fn vertices_named(&self, names: &str) -> Outcome<Vec<Vertex>> {
        if names.is_empty() {
            return Ok(Vec::new());
        }
        let found = self.ask((self.polarization()?, names.to_owned()), |(delta, names), _| {
            Ok(choices::vertices("vertex", &names, delta.vertices())?)
        });
        found.map(|vertices| (*vertices).clone())
    }

    /// The place of the input among the objects of its text, and their number.
    pub fn picked(&self) -> Outcome<Option<Picked>> {
        let picked = self.ask((self.document()?, self.input()?.pick), |(document, pick), _| {
            Ok(document.result.as_ref().ok().and_then(|all| {
                let index = all.find(pick.as_ref()).or_else(|_| all.find(None)).ok()?;
                Some(Picked { index, of: all.len(), name: all.name(index).map(String::from) })
            }))
        });
        picked.map(|picked| (*picked).clone())
    }

    /// The first vertex that is in every facet, which makes Δ a cone.
    pub fn apex(&self) -> Outcome<Option<Vertex>> {
        let apex = self.ask(self.object()?, |object, _| match &*object {
            Object::Complex(complex) => Ok(complex.cone_points().first().copied()),
            // Every variable of a polarization is in some generator, and so outside its facet.
            Object::Ideal(_) => Ok(None),
        });
        apex.map(|apex| *apex)
    }
}
