//! Formulas: the expressions that are evaluated in each row of a table.
//!
//! They are parsed and evaluated as any text is. Before that, `check` finds the type of each, so that
//! a wrong one is refused before any row is computed.

mod check;
mod row;

use super::document::Document;
use super::functions::{self, Function};
use super::notation::Parser;
use super::prelude::*;
use super::unlisted::Kind;
use crate::compute::homology::Coefficients;
use crate::formats::{ReadError, SyntaxError};
use check::{Checker, Type};
pub(crate) use row::{Row, Trees};

/// The name of the object of a row.
pub(crate) const OBJECT: &str = "X";

/// A mistake in a formula, with the text in which it has its place.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("`{}`, column {}: {}", printable(.text), .error.column, .error.cause)]
pub(crate) struct FormulaError {
    pub text: String,
    pub error: Box<SyntaxError>,
}

impl FormulaError {
    pub fn new(text: &str, span: std::ops::Range<usize>, cause: &str) -> Self {
        Self { text: text.into(), error: SyntaxError::new(text, span, cause).into() }
    }

    /// The same mistake in a longer text, in which this one ends at a byte.
    pub fn ending_at(&self, whole: &str, end: usize) -> Self {
        let (start, span) = (end.saturating_sub(self.text.len()), &self.error.span);
        Self::new(whole, start + span.start..start + span.end, &self.error.cause)
    }
}

/// What a formula is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It only has a name, for later formulas.
    Definition,
    Column,
    Condition,
    /// A property or a relation that has a certificate.
    Claim,
}

/// A column that tells the rows apart.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub name: String,
    pub is_number: bool,
}

/// What is known of the rows before they are computed.
#[derive(Default)]
pub(crate) struct Sample<'a> {
    /// The kind of the objects, if all have the same.
    pub kind: Option<Kind>,
    /// The variables or vertices of one of them.
    pub names: Names,
    /// The text of that one.
    pub document: Option<&'a Document>,
}

/// What a name stands for.
#[derive(Clone, Copy)]
enum Meaning {
    Formula(usize),
    Object,
    Key(usize),
    Quantity(&'static Function),
    /// Whatever the text binds to it, if anything.
    Other,
}

/// A formula that has been checked.
pub(crate) struct Formula {
    name: Option<String>,
    text: String,
    kind: Type,
    /// The names that the parser must know to be numbers.
    numbers: Vec<String>,
    /// The names that it uses in subscripts or as vertices.
    spelled: Vec<String>,
    /// The quantities that it may compute, through other formulas too.
    pub quantities: Vec<&'static Function>,
    /// Whether it asks about the ring of something that may be a complex.
    pub asks_ring_of_complex: bool,
    /// The quantity that it is, if it is a bare name.
    pub bare: Option<&'static Function>,
}

/// Formulas in an order in which each can use the names of those before it.
pub(crate) struct Formulas {
    keys: Vec<Key>,
    all: Vec<Formula>,
    over: Coefficients,
    /// For parsing them, which is never long.
    progress: Progress,
}

impl std::ops::Index<usize> for Formulas {
    type Output = Formula;

    fn index(&self, index: usize) -> &Formula {
        &self.all[index]
    }
}

impl Formulas {
    pub fn new(keys: Vec<Key>, over: Coefficients) -> Self {
        Self { keys, all: Vec::new(), over, progress: Progress::new() }
    }

    /// What a name means to the formula at a position.
    fn meaning(&self, name: &str, position: usize) -> Meaning {
        let earlier =
            self.all[..position].iter().rposition(|own| own.name.as_deref() == Some(name));
        (earlier.map(Meaning::Formula))
            .or_else(|| (name == OBJECT).then_some(Meaning::Object))
            .or_else(|| self.keys.iter().position(|key| key.name == name).map(Meaning::Key))
            .or_else(|| functions::quantity(name).map(Meaning::Quantity))
            .unwrap_or(Meaning::Other)
    }

    /// Checks a formula and adds it. It gives its position.
    pub fn add(
        &mut self,
        name: Option<&str>,
        text: &str,
        role: Role,
        sample: &Sample,
    ) -> Result<usize, FormulaError> {
        // Each formula that uses the one before it is a level of recursion.
        const MOST_NAMED: usize = 64;
        if name.is_some() && self.all.iter().filter(|own| own.name.is_some()).count() == MOST_NAMED
        {
            let cause = format!("a table may have {MOST_NAMED} names");
            return Err(FormulaError::new(text, 0..text.len(), &cause));
        }
        let checker = Checker::new(self, sample);
        let numbers = checker.numbers(text);
        let tree = Parser::formula(text, &numbers, &self.progress);
        let formula =
            tree.and_then(|tree| checker.check(&tree, role)).map_err(|fault| {
                match fault.in_text(text) {
                    ReadError::Syntax(error) => {
                        FormulaError { text: text.into(), error: error.into() }
                    }
                    ReadError::Stopped(error) => {
                        FormulaError::new(text, 0..text.len(), &error.to_string())
                    }
                }
            })?;
        self.all.push(Formula {
            name: name.map(String::from),
            text: text.into(),
            numbers,
            ..formula
        });
        Ok(self.all.len() - 1)
    }
}
