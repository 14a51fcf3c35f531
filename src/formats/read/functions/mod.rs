//! The functions of our own syntax. One table drives the evaluator, the columns of tables,
//! certificates, and the editor's completion and hints.

mod arguments;
mod certificates;
mod invariant;
mod subject;
mod table;

use std::rc::Rc;
use std::sync::LazyLock;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::text::Line;
use super::tree::{Expr, Node};
use crate::formats::write::Certificate;
use crate::formats::write::tables::Cell;
use crate::{Error, Object, Progress, Result};
pub(crate) use arguments::Arguments;
pub(crate) use invariant::Invariant;
pub(crate) use subject::Subject;
pub(crate) use table::FUNCTIONS;

/// The words that make an ideal of generators. They are syntax, and not in the table.
pub(crate) const CONSTRUCTORS: [&str; 4] = ["ideal", "Ideal", "monomialIdeal", "MonomialIdeal"];

/// The name under which `√I` is called, which no variable can hide.
pub(crate) const ROOT: &str = "√";

pub(super) const NEEDS_IDEAL: &str = "this is a complex, where an ideal is needed";
pub(super) const NEEDS_COMPLEX: &str = "this is an ideal, where a complex is needed";

/// Gives the answer to a question about some objects, with the reason for it.
pub(crate) type Certify = fn(&[Rc<Subject>], &Progress) -> Result<Certificate>;

/// A function that a text or a column may call.
#[derive(Debug)]
pub(crate) struct Function {
    pub name: &'static str,
    /// A call with named arguments, such as `link(D, F)`.
    pub signature: &'static str,
    /// What it gives, in a few words.
    pub meaning: &'static str,
    pub(super) takes: &'static [Parameter],
    pub gives: Gives,
    pub(super) body: Body,
    pub certify: Option<Certify>,
    /// Whether its name means nothing else in a text. Any other name is a function only before a
    /// bracket, and gives way to a variable or a definition, so that adding one changes no text.
    pub(super) is_reserved: bool,
}

#[derive(Debug)]
pub(super) enum Body {
    Construction(fn(&Arguments, &Progress) -> Result<Object>),
    /// Of numbers that are all defined.
    Arithmetic(fn(&[Cell]) -> Result<Cell>),
    Relation(fn(&Arguments, &Progress) -> Result<bool>),
    Quantity(Quantity),
}

/// A function of one object, whose bare name is a column.
#[derive(Debug)]
pub(crate) struct Quantity {
    /// A short heading for the screen, and one for math mode.
    pub heading: &'static str,
    pub latex: &'static str,
    pub about: About,
    pub traits: &'static [Trait],
    pub value: fn(&Subject, &Progress) -> Result<Cell>,
}

/// What of an object a quantity belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum About {
    /// The ideal I, which for a complex is that of the complements of its facets.
    Ideal,
    /// The same, where one who gives a complex may well have meant another ideal.
    Ring,
    /// The complex Δ, or its Stanley–Reisner ring.
    Complex,
    Graph,
}

/// What a table must know of a quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trait {
    /// It depends on the coefficients.
    Coefficients,
    /// It depends on the field, and takes ℚ for ℤ.
    Field,
    /// It would change if a variable had a degree other than 1.
    Degrees,
    /// It is a time, which is only true if nothing else is computed meanwhile.
    Timed,
    /// The quantity of this name costs nothing after it.
    Yields(&'static str),
}

/// What an argument must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parameter {
    Number,
    Ideal,
    Complex,
    /// An ideal or a complex.
    Either,
    /// A set of vertices of the first argument.
    Vertices,
    /// Any number of further arguments like the first.
    More,
}

/// The type of the value of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gives {
    Number,
    Truth,
    Text,
    /// An f-vector or homology, which also counts as a number of faces or of summands.
    Summary,
    Ideal,
    Complex,
    /// An ideal or a complex, as the first argument is.
    Same,
    /// A complex for an ideal, and an ideal for a complex.
    Opposite,
}

impl Function {
    /// The signature, with how to type its arguments.
    pub(super) fn usage(&self) -> String {
        let forms = self.takes.iter().filter_map(|parameter| match parameter {
            Parameter::Number | Parameter::More => None,
            Parameter::Ideal => Some("an ideal as in (x^2, xy)"),
            Parameter::Complex => Some("a complex as in {{1,2}, {2,3}}"),
            Parameter::Either => Some("an ideal as in (x^2, xy) or a complex as in {{1,2}, {2,3}}"),
            Parameter::Vertices => Some("vertices as in {1,2}"),
        });
        match forms.dedup().join(", and ") {
            forms if forms.is_empty() => self.signature.into(),
            forms => format!("{}, with {forms}", self.signature),
        }
    }

    pub fn is_construction(&self) -> bool {
        matches!(self.body, Body::Construction(_))
    }

    pub fn quantity(&self) -> Option<&Quantity> {
        if let Body::Quantity(quantity) = &self.body { Some(quantity) } else { None }
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.quantity().is_some_and(|quantity| quantity.traits.contains(&wanted))
    }

    /// Whether the arguments are single sets, which are the facets of the one complex that it takes.
    pub(super) fn takes_as_facets(&self, arguments: &[Expr]) -> bool {
        let is_facet = |expr: &Expr| matches!(&expr.node, Node::Sets(sets) if !sets.is_enclosed);
        matches!((self.takes, arguments), ([Parameter::Complex | Parameter::Either], [_, _, ..]))
            && arguments.iter().all(is_facet)
    }

    /// The result of a construction.
    pub(super) fn build(&self, arguments: &Arguments, progress: &Progress) -> Result<Object> {
        match self.body {
            Body::Construction(build) => build(arguments, progress),
            _ => Err(Error::invalid(format!("`{}` gives no ideal or complex", self.name))),
        }
    }

    pub(super) fn is_variadic(&self) -> bool {
        self.takes.contains(&Parameter::More)
    }
}

/// The functions of each name. Only `dual` has two: its call is the construction, and its column
/// the quantity.
static BY_NAME: LazyLock<FxHashMap<&str, Vec<&Function>>> =
    LazyLock::new(|| FUNCTIONS.iter().into_group_map_by(|own| own.name).into_iter().collect());

/// The function that a call means.
pub(crate) fn named(name: &str) -> Option<&'static Function> {
    let name = if name == ROOT { "radical" } else { name };
    // No function has a digit, and most words of a large file do.
    let may_be_one = !name.ends_with(|c: char| c.is_ascii_digit());
    may_be_one.then(|| BY_NAME.get(name).map(|all| all[0]))?
}

pub(super) fn reserved(name: &str) -> Option<&'static Function> {
    named(name).filter(|function| function.is_reserved)
}

/// The quantity that a bare name means in a column.
pub(crate) fn quantity(name: &str) -> Option<&'static Function> {
    BY_NAME.get(name)?.iter().copied().find(|function| function.quantity().is_some())
}

/// Whether a line starts with the call of a construction.
pub(super) fn starts_call(line: &Line) -> bool {
    let word = line.first_word();
    named(word).is_some_and(Function::is_construction) && line.text[word.len()..].starts_with('(')
}

/// The function whose name is most like an unknown one.
pub(crate) fn nearest(name: &str) -> &'static Function {
    let name = name[..name.floor_char_boundary(64)].to_lowercase();
    let likeness = |function: &Function| {
        strsim::jaro_winkler(&name, function.name)
            + strsim::normalized_damerau_levenshtein(&name, function.name)
    };
    FUNCTIONS.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or(&FUNCTIONS[0])
}
