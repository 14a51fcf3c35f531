//! The syntax tree, which the parsers of all dialects build and one evaluator reads.

use std::cmp::Ordering;
use std::num::NonZeroU32;

use super::prelude::*;
use crate::formats::write::tables::Cell;

/// An expression, with the bytes of the text that it was read from.
#[derive(Clone, Debug)]
pub(crate) struct Expr<'a> {
    pub node: Node<'a>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Node<'a> {
    Number(i64),
    /// A name, or several variables written without a sign between them.
    Word(Cow<'a, str>),
    /// A string of a script; in notation, a name in quotes.
    Quoted(Cow<'a, str>),
    /// A name that LaTeX sets in a font, or a Greek letter.
    Typeset {
        name: Cow<'a, str>,
        has_font: bool,
    },
    /// `x_i`, `x_(i,j)`, or Singular's `x(i)(j)`.
    Subscript(Box<Expr<'a>>, Vec<Expr<'a>>),
    /// `L[i]` or `L#i`, and also the ring `QQ[x,y]` of a script.
    Index(Box<Expr<'a>>, Vec<Expr<'a>>),
    Negative(Box<Expr<'a>>),
    /// A base and an exponent.
    Power(Box<[Expr<'a>; 2]>),
    /// Operations that are done from left to right. A flat list keeps long sums from making the
    /// tree deep.
    Chain(Vec<Link<'a>>),
    Group(Bracket, Vec<Expr<'a>>),
    Call(Cow<'a, str>, Vec<Expr<'a>>),
    /// `receiver.name(arguments)`; the receiver is the first of the expressions.
    Method(&'a str, Vec<Expr<'a>>),
    /// A named argument: `order='lex'` or `Degrees => {2,3}`.
    Keyword(&'a str, Box<Expr<'a>>),
    Ring(Box<Ring<'a>>),
    /// An ellipsis between two entries of a list. Two dots always count by ones.
    Dots {
        by_ones: bool,
    },
    /// `∞`, which only the exponent of a saturation can be.
    Infinity,
    /// Many consecutive entries of a list.
    Monomials(Box<MonomialRun<'a>>),
    Sets(Rc<SetList<'a>>),
    /// A decimal, or a whole number past the size of a word.
    Constant(Box<Cell>),
    Comparison(Comparison, Box<[Expr<'a>; 2]>),
    Connected(Connective, Vec<Expr<'a>>),
    Not(Box<Expr<'a>>),
    /// All the entries of a list, all the labels of a set, or all the sets of a complex.
    Family(Box<Family<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub fn is_about_equality(self) -> bool {
        matches!(self, Self::Equal | Self::Unequal)
    }

    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
}

/// Entries that are repeated. Labels and sets are one entry, a [`Node::Sets`], which for sets is
/// enclosed.
#[derive(Clone, Debug)]
pub(crate) struct Family<'a> {
    pub entries: Vec<Expr<'a>>,
    /// The outermost first.
    pub clauses: Vec<Clause<'a>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Clause<'a> {
    /// A name, with its first and its last value.
    For(&'a str, [Expr<'a>; 2]),
    If(Expr<'a>),
}

/// An operand of a [`Node::Chain`], with the operator before it. That of the first means nothing.
#[derive(Clone, Debug)]
pub(crate) struct Link<'a> {
    pub operator: Operator,
    /// Where the operator is.
    pub at: usize,
    pub operand: Expr<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Plus,
    Minus,
    Times,
    /// A product without a sign.
    Adjacent,
    /// `/`.
    Over,
    /// `//`, the quotient of a division with remainder.
    Divide,
    Intersect,
    Colon,
    Range,
    Concatenate,
    /// A comparison or a logical operator, whose value is never an object.
    Test,
    /// Any other operator of a script.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
    /// Entries with commas between them and no brackets around, or Python's `(x,)`.
    Tuple,
}

/// A ring declared with syntax of its own, as in Singular or in `⊂ k[x,y]`.
#[derive(Clone, Debug)]
pub(crate) struct Ring<'a> {
    /// The characteristic or the size of the field, if it is given.
    pub field: Option<Expr<'a>>,
    pub variables: Vec<Expr<'a>>,
    /// The term order, which may hold weights.
    pub order: Vec<Expr<'a>>,
}

/// Products of powers, stored without a node for each.
#[derive(Clone, Debug, Default)]
pub(crate) struct MonomialRun<'a> {
    /// Each distinct base, where it first occurs.
    pub bases: Vec<Expr<'a>>,
    /// The factors of each product as typed. A `variable` is a position in `bases`.
    pub rows: Rows<Power>,
    pub has_star: bool,
    pub has_exponent: bool,
}

/// Sets of vertex labels, stored without a node for each.
#[derive(Clone, Debug, Default)]
pub(crate) struct SetList<'a> {
    /// What the plain labels are parts of.
    text: &'a str,
    pub rows: Rows<Label>,
    /// The labels that are not plain text.
    pub expressions: Vec<Expr<'a>>,
    /// Whether one bracket holds all the sets, which marks the end of the complex.
    pub is_enclosed: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Label {
    /// These bytes of the text, which is shorter than 2³² bytes.
    Plain { start: u32, end: NonZeroU32 },
    /// A position in [`SetList::expressions`].
    Expression(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct Statement<'a> {
    pub action: Action<'a>,
    pub span: Span,
    /// For a script, what it might change if it is not evaluated.
    pub effects: Option<Rc<Effects<'a>>>,
}

/// What a statement of a script might change.
#[derive(Clone, Debug, Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent findings")]
pub(crate) struct Effects<'a> {
    /// Its first token.
    pub first: &'a str,
    /// The name that the statement as a whole defines.
    pub target: Option<&'a str>,
    /// Whether it defines a function, whose effects wait until that is used.
    pub is_function: bool,
    /// The names that are given a value anywhere in it.
    pub assigned: Vec<&'a str>,
    pub deleted: Vec<&'a str>,
    /// The names whose value may be changed in place, as by `L[1] = …` or a call that is not pure.
    pub changed: Vec<&'a str>,
    /// The names whose value, or a part of it, may be in what is assigned.
    pub shared: Vec<&'a str>,
    pub mentioned: Vec<&'a str>,
    /// Whether variables may belong to another ring afterwards.
    pub changes_ring: bool,
    /// Whether it runs a string as code.
    pub changes_everything: bool,
    /// Whether it has a loop, a condition or a definition.
    pub has_block: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Action<'a> {
    /// `vars x y z`.
    Variables(Vec<Expr<'a>>),
    /// `vertices 1 2 3`, as a list of one set.
    Vertices(SetList<'a>),
    Assign {
        target: Expr<'a>,
        value: Expr<'a>,
        manner: Manner<'a>,
    },
    /// Expressions that are given no name.
    Bare(Vec<Expr<'a>>),
    /// A loop, a definition or anything else of a script that has no tree, and why.
    Unparsed(Box<Fault>),
}

/// How a value is given to its name.
#[derive(Clone, Debug)]
pub(crate) enum Manner<'a> {
    Plain,
    /// With a type, as in Singular's `ideal i = …`.
    Typed(&'a str),
    /// `+=` or `*=`; the value is the whole sum or product.
    Update,
    /// Sage's `R.<x,y> = …`.
    WithVariables(Vec<Expr<'a>>),
    /// `CoCoA`'s `use R ::= …`.
    Use,
    /// With no `;` after it, as Singular prints the generators of an ideal.
    Printed,
}

impl<'a> Expr<'a> {
    pub fn new(node: Node<'a>, span: impl Into<Span>) -> Self {
        Self { node, span: span.into() }
    }

    pub fn number(digits: &str, span: Span) -> Parsed<Self> {
        let value = digits.parse().map_err(|_| Error::Limit(Limit::EXPONENT));
        Ok(Self::new(Node::Number(located(value, span)?), span))
    }

    pub fn word(&self) -> Option<&str> {
        if let Node::Word(word) = &self.node { Some(word) } else { None }
    }

    /// The text of a word, or of a name in quotes or in a font.
    pub fn name(&self) -> Option<&Cow<'a, str>> {
        match &self.node {
            Node::Word(name) | Node::Quoted(name) | Node::Typeset { name, .. } => Some(name),
            _ => None,
        }
    }

    pub fn is_number(&self) -> bool {
        matches!(self.node, Node::Number(_))
    }

    /// The length of a chain of operations, and otherwise 1.
    pub fn operands(&self) -> usize {
        if let Node::Chain(links) = &self.node { links.len() } else { 1 }
    }

    /// Whether `test` holds for this expression, or for one inside it.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        let among = |items: &[Self]| items.iter().any(|item| item.any(test));
        test(self)
            || match &self.node {
                Node::Subscript(base, items) | Node::Index(base, items) => {
                    base.any(test) || among(items)
                }
                Node::Negative(inner) | Node::Keyword(_, inner) => inner.any(test),
                Node::Power(parts) => among(&parts[..]),
                Node::Chain(links) => links.iter().any(|link| link.operand.any(test)),
                Node::Group(_, items) | Node::Call(_, items) | Node::Method(_, items) => {
                    among(items)
                }
                Node::Monomials(run) => among(&run.bases),
                Node::Family(family) => among(&family.entries),
                _ => false,
            }
    }

    pub fn raised(self, exponent: Self, end: usize) -> Self {
        let span = self.span.start..end;
        Self::new(Node::Power(Box::new([self, exponent])), span)
    }

    /// `self operator operand`, where the operator is at `at`.
    pub fn joined(self, operator: Operator, at: usize, operand: Self) -> Self {
        let span = self.span.to(operand.span);
        let mut links = if let Node::Chain(links) = self.node {
            links
        } else {
            let mut links = Vec::with_capacity(4);
            links.push(Link { operator, at: span.start, operand: self });
            links
        };
        links.push(Link { operator, at, operand });
        Self::new(Node::Chain(links), span)
    }

    /// The one expression, or else all as a tuple. There must be at least one.
    pub fn tuple(mut items: Vec<Self>) -> Self {
        if items.len() == 1 && !matches!(items[0].node, Node::Monomials(_)) {
            return items.swap_remove(0);
        }
        let span = items[0].span.to(items[items.len() - 1].span);
        Self::new(Node::Group(Bracket::Tuple, items), span)
    }
}

impl<'a> Action<'a> {
    /// The statement at `span` of a text that is no script.
    pub fn at(self, span: Span) -> Statement<'a> {
        Statement { action: self, span, effects: None }
    }
}

impl<'a> MonomialRun<'a> {
    /// The base of each factor of each product.
    pub fn factors(&self) -> impl Iterator<Item = &Expr<'a>> {
        self.rows.items().iter().map(|power| &self.bases[power.variable as usize])
    }
}

impl Label {
    /// The label that is the text at `span`, which is not empty.
    #[inline]
    pub fn plain(span: Span) -> Self {
        let end = NonZeroU32::new(span.end as u32).unwrap_or(NonZeroU32::MIN);
        Self::Plain { start: span.start as u32, end }
    }
}

impl<'a> SetList<'a> {
    pub fn new(text: &'a str, is_enclosed: bool) -> Self {
        Self { text, is_enclosed, ..Self::default() }
    }

    /// The text of a plain label, and where it is.
    #[inline]
    pub fn plain(&self, label: Label) -> Option<(&'a str, Span)> {
        let Label::Plain { start, end } = label else { return None };
        let span = Span::new(start as usize, end.get() as usize);
        Some((&self.text[span], span))
    }

    /// The number that a plain label is, unless it is in quotes.
    pub fn number(&self, label: Label) -> Option<i64> {
        let (digits, span) = self.plain(label)?;
        digits.parse().ok().filter(|_| !self.text[..span.start].ends_with(['"', '\'']))
    }

    pub fn expression(&self, label: Label) -> Option<&Expr<'a>> {
        let Label::Expression(index) = label else { return None };
        self.expressions.get(index as usize)
    }

    /// The family that a label is, with the sets that it repeats.
    pub fn family(&self, label: Label) -> Option<(&Family<'a>, &Self, Span)> {
        let Expr { node: Node::Family(family), span } = self.expression(label)? else {
            return None;
        };
        let [Expr { node: Node::Sets(sets), .. }] = &family.entries[..] else { return None };
        Some((family, sets, *span))
    }

    pub fn is_dots(&self, label: Label) -> bool {
        matches!(self.expression(label), Some(Expr { node: Node::Dots { .. }, .. }))
    }

    /// Stores an expression, and gives the label that stands for it.
    pub fn computed(&mut self, expr: Expr<'a>) -> Label {
        self.expressions.push(expr);
        Label::Expression(self.expressions.len() as u32 - 1)
    }
}
