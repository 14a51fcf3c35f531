//! The values of formulas in one row. Each is computed when it is first asked for.

use std::cell::{OnceCell, RefCell};

use super::{Formulas, Meaning};
use crate::formats::ReadError;
use crate::formats::read::document::{Bound, Document};
use crate::formats::read::eval::{Environment, Evaluated, Evaluator};
use crate::formats::read::functions::{self, Function, Subject};
use crate::formats::read::notation::Parser;
use crate::formats::read::prelude::*;
use crate::formats::read::unlisted::Given;
use crate::formats::write::Certificate;
use crate::formats::write::tables::Cell;

/// The syntax trees of formulas. They cannot be shared, so each thread makes its own.
pub(crate) struct Trees<'a> {
    formulas: &'a Formulas,
    trees: Vec<Parsed<Expr<'a>>>,
}

impl Formulas {
    pub fn trees(&self) -> Trees<'_> {
        let trees =
            self.all.iter().map(|own| Parser::formula(&own.text, &own.numbers, &self.progress));
        Trees { formulas: self, trees: trees.collect() }
    }
}

pub(crate) struct Row<'a> {
    trees: &'a Trees<'a>,
    object: Rc<Subject>,
    /// The cell under each key.
    key: &'a dyn Fn(usize) -> Cell,
    document: Option<&'a Document>,
    values: Vec<OnceCell<Evaluated>>,
    /// The names of the text that have been used.
    bound: RefCell<FxHashMap<String, Evaluated>>,
}

/// The row as the formula at a position sees it.
struct Position<'a>(&'a Row<'a>, usize);

/// An error without its place, which means nothing outside its own text.
fn cause_alone(error: ReadError) -> Error {
    match error {
        ReadError::Syntax(error) => Error::Invalid(error.cause),
        ReadError::Stopped(error) => error,
    }
}

impl<'a> Row<'a> {
    pub fn new(
        trees: &'a Trees<'a>,
        object: Given,
        key: &'a dyn Fn(usize) -> Cell,
        document: Option<&'a Document>,
    ) -> Self {
        let object = Subject::new(object, trees.formulas.over).into();
        let values = vec![OnceCell::new(); trees.trees.len()];
        Self { trees, object, key, document, values, bound: RefCell::default() }
    }

    fn quantity(&self, function: &Function, progress: &Progress) -> crate::Result<Evaluated> {
        let value = function.quantity().map(|quantity| (quantity.value)(&self.object, progress));
        value.transpose().map(|cell| Evaluated::Cell(cell.into()))
    }

    /// Runs `work` on the tree of a formula.
    fn with_evaluator<T>(
        &self,
        position: usize,
        progress: &Progress,
        work: impl for<'e> FnOnce(&mut Evaluator<'e>, &Expr<'e>) -> Parsed<T>,
    ) -> crate::Result<T> {
        let (formula, row) = (&self.trees.formulas[position], Position(self, position));
        let outcome =
            Evaluator::in_row(&row, &formula.spelled, progress).and_then(|mut evaluator| {
                work(&mut evaluator, self.trees.trees[position].as_ref().map_err(Clone::clone)?)
            });
        outcome.map_err(|fault| cause_alone(fault.in_text(&formula.text)))
    }

    #[expect(
        clippy::redundant_closure_for_method_calls,
        reason = "the method alone fixes a lifetime"
    )]
    fn value(&self, position: usize, progress: &Progress) -> crate::Result<Evaluated> {
        if let Some(known) = self.values[position].get() {
            return Ok(known.clone());
        }
        let value = match self.trees.formulas[position].bare {
            Some(function) => self.quantity(function, progress),
            None => {
                self.with_evaluator(position, progress, |evaluator, tree| evaluator.evaluate(tree))
            }
        }?;
        Ok(self.values[position].get_or_init(|| value).clone())
    }

    /// The value of the formula at a position. An object is given as its text.
    pub fn cell(&self, position: usize, progress: &Progress) -> crate::Result<Cell> {
        match self.value(position, progress)? {
            Evaluated::Cell(cell) => Ok(cell),
            Evaluated::Object(subject) => subject.text(progress),
        }
    }

    /// The certificate of a formula that was added as a claim.
    pub fn certificate(&self, position: usize, progress: &Progress) -> crate::Result<Certificate> {
        let (function, subjects) = self.with_evaluator(position, progress, |evaluator, tree| {
            Ok(match &tree.node {
                Node::Call(name, arguments) if let Some(function) = functions::named(name) => {
                    (Some(function), evaluator.subjects(function, arguments, tree.span)?)
                }
                _ => (self.trees.formulas[position].bare, vec![self.object.clone()]),
            })
        })?;
        let certify = function.and_then(|function| function.certify);
        certify.ok_or_else(|| Error::invalid("this has no certificate"))?(&subjects, progress)
    }

    fn bound_by_text(&self, name: &str, progress: &Progress) -> Option<crate::Result<Evaluated>> {
        if let Some(known) = self.bound.borrow().get(name) {
            return Some(Ok(known.clone()));
        }
        let value = self.document?.bound(name, progress)?.map(|bound| match bound {
            Bound::Cell(cell) => Evaluated::Cell(cell),
            Bound::Object(given) => Evaluated::Object(Subject::new(given, self.object.over).into()),
        });
        let value =
            value.inspect(|own| _ = self.bound.borrow_mut().insert(name.into(), own.clone()));
        Some(value.map_err(cause_alone))
    }
}

impl Environment for Position<'_> {
    fn value(&self, name: &str, progress: &Progress) -> Option<crate::Result<Evaluated>> {
        let Self(row, position) = *self;
        Some(match row.trees.formulas.meaning(name, position) {
            Meaning::Formula(earlier) => row.value(earlier, progress),
            Meaning::Object => Ok(Evaluated::Object(row.object.clone())),
            Meaning::Key(key) => Ok(Evaluated::Cell((row.key)(key))),
            Meaning::Quantity(function) => row.quantity(function, progress),
            Meaning::Other => return row.bound_by_text(name, progress),
        })
    }

    fn object(&self) -> &Subject {
        &self.0.object
    }
}
