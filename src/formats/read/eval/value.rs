//! What an expression can stand for.

use std::sync::Arc;

use smallvec::SmallVec;

use super::prelude::*;
use crate::formats::read::{Kind, Unlisted};
use crate::formats::write::tables::Cell;

/// A ring, by its position among those of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct RingId(pub usize);

/// The ring of the variables that are used without a declaration. It grows as they come.
pub(super) const UNDECLARED: RingId = RingId(0);

/// The powers of a monomial in the order typed; a variable may come twice.
pub(super) type Factors = SmallVec<[Power; 8]>;

#[derive(Clone, Debug)]
pub(super) enum Value<'a> {
    Number(i64),
    /// A truth, a fraction, a large number, or whatever a quantity gives. A 0 or a 1 among these
    /// is no ideal.
    Cell(Cell),
    Text(Rc<str>),
    Monomial(Monomial),
    /// The 0 of a ring.
    Zero(RingId),
    List(Rc<[Value<'a>]>),
    /// A list of monomials of one ring.
    Monomials(Generators),
    /// A script's list of lists of numbers or strings.
    Sets(Rc<SetList<'a>>),
    /// A field of coefficients, by its characteristic if that is not 0.
    Field(Option<u32>),
    Ring(RingId),
    Ideal(Generators),
    /// A graph or a hypergraph of Macaulay2, by its edge ideal.
    Graph(Generators),
    Complex(Complex),
    /// An ideal or a complex that no statement has used yet, with the ring of its argument.
    Unlisted(Arc<Unlisted>, Option<RingId>),
    /// The exponent that some systems give beside a saturation, and that we do not compute.
    SaturationIndex,
}

#[derive(Clone, Debug)]
pub(super) struct Monomial {
    pub ring: RingId,
    pub factors: Factors,
    /// In our own syntax, a monomial in round brackets is also a principal ideal.
    pub is_bracketed: bool,
}

/// Monomials of one ring, each with its powers sorted.
#[derive(Clone, Debug)]
pub(super) struct Generators {
    pub ring: RingId,
    pub rows: Rc<Rows<Power>>,
    pub form: Form,
}

/// What is known of a list of generators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// They are those that the text listed, in that order, so an index means what it does there.
    Listed,
    /// The system that the text is for may hold others, or in another order.
    Computed,
    /// As `Computed`, and none is redundant.
    Minimal,
}

#[derive(Clone, Debug)]
pub(super) struct Complex {
    pub names: Names,
    pub sets: Rc<Rows<Vertex>>,
    /// Whether the ground set was declared, and is not just the vertices that occur.
    pub has_ground_set: bool,
    pub is_minimal: bool,
    /// The ring whose variables are the vertices, if its facets were monomials.
    pub ring: Option<RingId>,
}

impl Monomial {
    pub fn new(ring: RingId, factors: Factors) -> Self {
        Self { ring, factors, is_bracketed: false }
    }

    pub fn variable(ring: RingId, variable: u32) -> Self {
        Self::new(ring, Factors::from_slice(&[Power::new(variable, 1)]))
    }
}

impl From<Monomial> for Value<'_> {
    fn from(monomial: Monomial) -> Self {
        Self::Monomial(monomial)
    }
}

/// Sorts the powers of a monomial, with one for each variable and no exponent 0.
#[inline]
pub(super) fn normalize(factors: &mut Factors, span: Span) -> Parsed<()> {
    if factors.iter().any(|power| power.exponent == 0) {
        factors.retain(|power| power.exponent > 0);
    }
    if factors.is_sorted_by(|a, b| a.variable < b.variable) {
        return Ok(());
    }
    factors.sort_unstable();
    let mut merged = Factors::new();
    for equal in factors.chunk_by(|a, b| a.variable == b.variable) {
        let exponent: u64 = equal.iter().map(|power| u64::from(power.exponent)).sum();
        located(Limit::EXPONENT.check(exponent), span)?;
        merged.push(Power::new(equal[0].variable, exponent as u32));
    }
    *factors = merged;
    Ok(())
}

impl Generators {
    pub fn new(ring: RingId, rows: Rows<Power>, form: Form) -> Self {
        Self { ring, rows: Rc::new(rows), form }
    }

    /// Each of the variables on its own.
    pub fn variables(ring: RingId, variables: impl Iterator<Item = u32>) -> Self {
        Self::new(ring, variables.map(|own| [Power::new(own, 1)]).collect(), Form::Listed)
    }

    /// The listed monomials as entries of a longer list.
    pub fn run<'a>(ring: RingId, rows: Rows<Power>, span: Span) -> Item<'a> {
        Item { value: Value::Monomials(Self::new(ring, rows, Form::Listed)), span, is_run: true }
    }

    pub fn monomial(&self, index: usize) -> Monomial {
        Monomial::new(self.ring, Factors::from_slice(&self.rows[index]))
    }
}

impl Complex {
    /// The complex that sets on a declared ground set generate.
    pub fn new(names: Names, sets: Rows<Vertex>, ring: Option<RingId>) -> Self {
        Self { names, sets: Rc::new(sets), has_ground_set: true, is_minimal: false, ring }
    }
}

impl<'a> Value<'a> {
    pub fn at(self, span: Span) -> Item<'a> {
        Item { value: self, span, is_run: false }
    }

    /// The 1 or the 0 of a ring.
    pub fn constant(ring: RingId, is_one: bool) -> Self {
        if is_one { Self::Monomial(Monomial::new(ring, Factors::new())) } else { Self::Zero(ring) }
    }

    /// The type, for a message.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Cell(Cell::Truth(_)) => "a condition",
            Self::Cell(Cell::Undefined) => "undefined",
            Self::Cell(Cell::FVector(_)) => "an f-vector",
            Self::Cell(Cell::Homology(_)) => "homology",
            Self::Cell(Cell::Ratio(ratio)) if !ratio.is_integer() => "a fraction",
            Self::Text(_) | Self::Cell(Cell::Text(_)) => "a string",
            Self::Number(_) | Self::Cell(_) => "a number",
            Self::Monomial(_) | Self::Zero(_) => "a monomial",
            Self::List(_) | Self::Monomials(_) | Self::Sets(_) => "a list",
            Self::Field(_) | Self::Ring(_) => "a ring",
            Self::Unlisted(..) if self.is_complex() => "a complex",
            Self::Ideal(_) | Self::Unlisted(..) => "an ideal",
            Self::Graph(_) => "a graph",
            Self::Complex(_) => "a complex",
            Self::SaturationIndex => "the index of a saturation",
        }
    }

    /// The length of a list whose entries are known one by one.
    pub fn length(&self, span: Span) -> Parsed<usize> {
        match self {
            Self::Monomials(Generators { rows, form: Form::Listed, .. }) => Ok(rows.len()),
            Self::Monomials(_) => fault(span, Cause::UnknownOrder),
            Self::List(items) => Ok(items.len()),
            Self::Sets(sets) => Ok(sets.rows.len()),
            _ => fault(span, Cause::NotEvaluated),
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::List(_) | Self::Monomials(_) | Self::Sets(_))
    }

    /// The whole number that it is, if that fits a word.
    pub fn whole(&self) -> Option<i64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Cell(cell) => cell.small_whole(),
            _ => None,
        }
    }

    /// What a cell of a table would hold of it, unless it is an object or a part of one.
    pub fn cell(&self) -> Option<Cell> {
        match self {
            Self::Number(number) => Some(Cell::Number(*number)),
            Self::Cell(cell) => Some(cell.clone()),
            _ => None,
        }
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Number(_))
    }

    pub fn is_complex(&self) -> bool {
        matches!(self, Self::Complex(_))
            || matches!(self, Self::Unlisted(own, _) if own.kind == Kind::Complex)
    }

    pub fn is_object(&self) -> bool {
        matches!(self, Self::Ideal(_) | Self::Complex(_) | Self::Unlisted(..))
    }

    /// The memory held, with what is shared counted each time. This also bounds the time that a
    /// walk through nested lists takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Text(text) => text.len(),
                Self::Cell(cell) => cell.bytes(),
                Self::Monomial(monomial) => size_of_val(monomial.factors.as_slice()),
                Self::List(items) => items.iter().map(Self::bytes).sum(),
                Self::Monomials(list) | Self::Ideal(list) | Self::Graph(list) => list.rows.bytes(),
                Self::Sets(sets) => sets.rows.bytes(),
                Self::Complex(complex) => complex.sets.bytes() + 32 * complex.names.len(),
                Self::Unlisted(own, _) => 2 * own.dual.rows().bytes(),
                _ => 0,
            }
    }

    /// How deeply lists are nested in it.
    pub fn depth(&self) -> usize {
        match self {
            Self::List(items) => 1 + items.iter().map(Self::depth).max().unwrap_or(0),
            _ => 0,
        }
    }
}

/// A value with the text that gave it: an operand, or an entry of a list.
#[derive(Clone)]
pub(super) struct Item<'a> {
    pub value: Value<'a>,
    pub span: Span,
    /// Whether it is many monomials that stand in the place of one entry.
    pub is_run: bool,
}
