//! The type of a formula, from the types of its names. Nothing is computed for it.

use super::{Formula, Formulas, Meaning, OBJECT, Role, Sample};
use crate::formats::read::document::Bound;
use crate::formats::read::document::Document;
use crate::formats::read::functions::{
    self, About, CONSTRUCTORS, FUNCTIONS, Function, Gives, Parameter,
};
use crate::formats::read::prelude::*;
use crate::formats::read::tree::{Clause, Comparison, Family};
use crate::formats::read::unlisted::Kind;
use crate::formats::write::tables::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Number,
    Truth,
    Text,
    /// An f-vector or homology.
    Summary,
    Monomial,
    Ideal,
    Complex,
    /// An ideal in some rows, and a complex in others.
    Object,
}

use Type::{Complex, Ideal, Monomial, Number, Object, Summary, Text, Truth};

/// The types that may stand in a place, and what a message calls them.
#[derive(Clone, Copy)]
struct Need(&'static [Type], &'static str);

const NUMBER: Need = Need(&[Number], "a number");
/// In a ratio, whatever a cell can hold counts as a number.
const DIVISIBLE: Need = Need(&[Number, Summary, Truth, Text], "a number");
const CONDITION: Need = Need(&[Truth], "a condition");
const IDEAL: Need = Need(&[Ideal, Monomial, Object], "an ideal");
const COMPLEX: Need = Need(&[Complex, Object], "a complex");
const EITHER: Need = Need(&[Ideal, Monomial, Complex, Object], "an ideal or a complex");

impl Type {
    fn name(self) -> &'static str {
        match self {
            Number => "a number",
            Truth => "a condition",
            Text => "a text",
            Summary => "an f-vector or homology",
            Monomial => "a monomial",
            Ideal => "an ideal",
            Complex => "a complex",
            Object => "an ideal or a complex",
        }
    }

    /// What can be equal to it.
    fn peers(self) -> Need {
        match self {
            Number => NUMBER,
            Summary => Need(&[Summary], "an f-vector or homology"),
            Truth => CONDITION,
            Text => Need(&[Text], "a text"),
            Monomial | Ideal => IDEAL,
            Complex => COMPLEX,
            Object => EITHER,
        }
    }

    fn of_kind(kind: Option<Kind>) -> Self {
        kind.map_or(Object, |kind| if kind == Kind::Ideal { Ideal } else { Complex })
    }
}

/// An expression that has been checked.
#[derive(Clone, Copy)]
struct Typed {
    kind: Type,
    span: Span,
    /// Whether it is a 0 or a 1, which can be an ideal too.
    is_trivial: bool,
}

pub(super) struct Checker<'c> {
    formulas: &'c Formulas,
    sample: &'c Sample<'c>,
    /// The names of the loops that are open.
    loops: Vec<String>,
    /// Within the brackets of an ideal, a short word may be a new variable. The last such is kept,
    /// since it is the likely cause of a mismatch around it.
    in_brackets: bool,
    new_variable: Option<(Span, String)>,
    found: Formula,
}

impl<'c> Checker<'c> {
    pub fn new(formulas: &'c Formulas, sample: &'c Sample<'c>) -> Self {
        let (name, text, numbers, spelled, quantities, asks_ring_of_complex, bare) =
            Default::default();
        let kind = Number;
        let found =
            Formula { name, text, kind, numbers, spelled, quantities, asks_ring_of_complex, bare };
        Self { formulas, sample, loops: Vec::new(), in_brackets: false, new_variable: None, found }
    }

    /// Every name but those of the quantities and of the text's objects.
    fn names(&self) -> impl Iterator<Item = &'c str> + use<'c> {
        let keys = self.formulas.keys.iter().map(|key| &*key.name);
        let named = self.formulas.all.iter().filter_map(|own| own.name.as_deref());
        keys.chain(named).chain(self.sample.document.into_iter().flat_map(Document::bound_names))
    }

    /// The names of numbers that a text may have.
    pub fn numbers(&self, text: &str) -> Vec<String> {
        let is_number = |name: &&str| text.contains(*name) && self.type_of(name) == Some(Number);
        self.names().filter(is_number).map(String::from).collect()
    }

    fn meaning(&self, name: &str) -> Meaning {
        self.formulas.meaning(name, self.formulas.all.len())
    }

    fn type_of(&self, name: &str) -> Option<Type> {
        Some(match self.meaning(name) {
            _ if self.loops.iter().any(|own| own == name) => Number,
            Meaning::Formula(earlier) => self.formulas[earlier].kind,
            Meaning::Object => Type::of_kind(self.sample.kind),
            Meaning::Key(key) if self.formulas.keys[key].is_number => Number,
            Meaning::Key(_) => Text,
            Meaning::Quantity(function) => gives(function, Object),
            Meaning::Other => match self.sample.document?.bound_kind(name)? {
                Bound::Object(kind) => Type::of_kind(Some(kind)),
                Bound::Cell(Cell::Truth(_)) => Truth,
                Bound::Cell(Cell::Text(_)) => Text,
                Bound::Cell(Cell::FVector(_) | Cell::Homology(_)) => Summary,
                Bound::Cell(_) => Number,
            },
        })
    }

    /// The formula that a tree is, without its name and its text.
    pub fn check(mut self, tree: &Expr, role: Role) -> Parsed<Formula> {
        let typed = self.typed(tree)?;
        if let Some(Meaning::Quantity(function)) = tree.word().map(|name| self.meaning(name)) {
            self.found.bare = Some(function);
        }
        match (role, &tree.node) {
            (Role::Condition, _) => self.need(typed, CONDITION)?,
            (Role::Column, Node::Word(word)) if typed.kind == Monomial => {
                self.unknown(word, tree.span)?;
            }
            (Role::Claim, node) => {
                let called =
                    if let Node::Call(name, _) = node { functions::named(name) } else { None };
                if called.or(self.found.bare).is_none_or(|function| function.certify.is_none()) {
                    return fault(tree.span, Cause::NoCertificate);
                }
            }
            _ => {}
        }
        Ok(Formula { kind: if typed.kind == Monomial { Ideal } else { typed.kind }, ..self.found })
    }

    fn unknown<T>(&self, name: &str, span: Span) -> Parsed<T> {
        if let Some(function) = functions::named(name) {
            return fault(span, Cause::UncalledFunction(function));
        }
        let lower = shortened(name).to_lowercase();
        if matches!(&*lower, "true" | "false" | "yes" | "no") {
            return fault(span, Cause::NoTruthConstant);
        }
        let quantities =
            FUNCTIONS.iter().filter(|own| own.quantity().is_some()).map(|own| own.name);
        let scored = quantities.chain([OBJECT]).chain(self.names()).map(|own| {
            let score = strsim::normalized_damerau_levenshtein(&lower, &own.to_lowercase());
            (own, if lower.len() > 2 && own.starts_with(&lower) { score.max(0.6) } else { score })
        });
        let nearest = scored.min_by(|a, b| b.1.total_cmp(&a.1)).filter(|own| own.1 >= 0.4);
        // These are the letters for the object in the signatures of the functions.
        let nearest =
            if matches!(name, "I" | "D" | "G") { Some(OBJECT) } else { nearest.map(|own| own.0) };
        fault(span, Cause::UnknownName(shortened(name), nearest.map(String::from)))
    }

    fn need(&self, typed: Typed, Need(allowed, name): Need) -> Parsed<()> {
        match &self.new_variable {
            _ if allowed.contains(&typed.kind) || typed.is_trivial && allowed.contains(&Ideal) => {
                Ok(())
            }
            Some((span, word)) if (typed.span.start..typed.span.end).contains(&span.start) => {
                self.unknown(word, *span)
            }
            _ => fault(typed.span, Cause::Mismatch(typed.kind.name(), name)),
        }
    }

    fn expect(&mut self, expr: &Expr, need: Need) -> Parsed<Type> {
        let typed = self.typed(expr)?;
        self.need(typed, need).map(|()| typed.kind)
    }

    /// Notes the names that a word has as a subscript or is as a vertex, and tells whether any.
    fn note_spelled(&mut self, word: &str) -> Parsed<bool> {
        let parts = word.split('_').skip(1).chain(pieces(word).skip(1));
        let numbers = parts.filter(|part| self.type_of(part) == Some(Number));
        let whole = Some(word).filter(|word| matches!(self.type_of(word), Some(Number | Complex)));
        let is_name = |name: &&str| !matches!(self.meaning(name), Meaning::Quantity(_));
        let names = numbers.chain(whole).filter(is_name).collect_vec();
        for name in &names {
            if !self.loops.iter().any(|own| own == name) {
                self.word(name, Span::default())?;
                self.found.spelled.push((*name).into());
            }
        }
        Ok(!names.is_empty())
    }

    fn note_quantity(&mut self, function: &'static Function, of: Type) {
        let Some(quantity) = function.quantity() else { return };
        self.found.quantities.push(function);
        self.found.asks_ring_of_complex |= quantity.about == About::Ring && COMPLEX.0.contains(&of);
    }

    fn word(&mut self, word: &str, span: Span) -> Parsed<Type> {
        if let Some(kind) = self.type_of(word) {
            match self.meaning(word) {
                Meaning::Quantity(function) => {
                    self.note_quantity(function, Type::of_kind(self.sample.kind));
                }
                Meaning::Formula(earlier) => {
                    let (own, earlier) = (&mut self.found, &self.formulas[earlier]);
                    let all = own.quantities.iter().chain(&earlier.quantities);
                    own.quantities = all.copied().unique_by(|function| function.name).collect();
                    own.asks_ring_of_complex |= earlier.asks_ring_of_complex;
                }
                _ => {}
            }
            return Ok(kind);
        }
        // The vertex 3 is the variable x3, which may also be typed as x_3.
        let is_variable = |name: &str| {
            let joined = name.replacen('_', "", 1);
            let spellings = [name, &joined, joined.strip_prefix('x').unwrap_or(name)];
            spellings.iter().any(|own| self.sample.names.position(own).is_some())
        };
        if is_variable(word) || pieces(word).all(is_variable) {
            return Ok(Monomial);
        }
        let has_subscript =
            word.contains('_') && word.split('_').next().is_some_and(looks_like_variables);
        let is_short =
            word.chars().filter(|&c| is_letter(c)).count() <= 3 || looks_like_variables(word);
        if !(has_subscript || self.in_brackets && is_short && word.starts_with(char::is_lowercase))
        {
            return self.unknown(word, span);
        }
        self.new_variable = Some((span, word.into()));
        self.note_spelled(word).map(|_| Monomial)
    }

    /// A vertex or a subscript, in which a word that means nothing stands for itself.
    fn label(&mut self, expr: &Expr) -> Parsed<()> {
        match &expr.node {
            Node::Word(word) => self.note_spelled(word).map(drop),
            Node::Family(family) => self.family(family, Self::label).map(drop),
            Node::Chain(links) if links.iter().any(|link| link.operator == Operator::Range) => {
                links.iter().try_for_each(|link| self.expect(&link.operand, NUMBER).map(drop))
            }
            _ => self.typed(expr).map(drop),
        }
    }

    /// Checks the clauses of a family, and each of its entries by `entry`.
    fn family<T>(
        &mut self,
        family: &Family,
        entry: impl Fn(&mut Self, &Expr) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let (open, in_brackets) = (self.loops.len(), std::mem::take(&mut self.in_brackets));
        for clause in &family.clauses {
            match clause {
                Clause::If(condition) => drop(self.expect(condition, CONDITION)?),
                Clause::For(name, ends) => {
                    ends.iter().try_for_each(|end| self.expect(end, NUMBER).map(drop))?;
                    self.loops.push((*name).into());
                }
            }
        }
        self.in_brackets = in_brackets;
        let entries = family.entries.iter().map(|own| entry(self, own)).collect();
        self.loops.truncate(open);
        entries
    }

    /// The entries of a bracket or the arguments of a call, with those of a family once.
    fn entries(&mut self, exprs: &[Expr], in_brackets: bool) -> Parsed<Vec<Typed>> {
        let outer = std::mem::replace(&mut self.in_brackets, in_brackets);
        let entries = match exprs {
            [Expr { node: Node::Family(family), .. }] => self.family(family, Self::typed),
            _ => exprs.iter().map(|expr| self.typed(expr)).collect(),
        };
        self.in_brackets = outer;
        entries
    }

    fn generators(&mut self, exprs: &[Expr], is_grouping: bool) -> Parsed<Type> {
        match &self.entries(exprs, true)?[..] {
            [only] if is_grouping && only.kind != Monomial => Ok(only.kind),
            all => all.iter().try_for_each(|&entry| self.need(entry, IDEAL)).map(|()| Ideal),
        }
    }

    fn typed(&mut self, expr: &Expr) -> Parsed<Typed> {
        let kind = match &expr.node {
            Node::Number(_) | Node::Constant(_) => Number,
            Node::Word(word) => self.word(word, expr.span)?,
            Node::Quoted(_) | Node::Typeset { .. } | Node::Dots { .. } => Monomial,
            // `n(n-1)` would be a variable with an index.
            Node::Subscript(base, _)
                if base.word().is_some_and(|own| self.type_of(own) == Some(Number)) =>
            {
                return fault(expr.span, Cause::NumbersWithoutSign);
            }
            Node::Subscript(_, indices) => {
                indices.iter().try_for_each(|index| self.label(index)).map(|()| Monomial)?
            }
            Node::Monomials(run) => self.generators(&run.bases, false)?,
            Node::Sets(sets) => {
                sets.expressions.iter().try_for_each(|label| self.label(label)).map(|()| Complex)?
            }
            Node::Negative(operand) => self.expect(operand, NUMBER)?,
            Node::Not(operand) => self.expect(operand, CONDITION)?,
            Node::Connected(_, operands) => {
                operands.iter().try_fold(Truth, |_, operand| self.expect(operand, CONDITION))?
            }
            Node::Comparison(sign, sides) => self.comparison(*sign, sides)?,
            Node::Power(parts) => self.power(&parts[0], &parts[1])?,
            Node::Chain(links) => self.chain(links)?,
            Node::Group(bracket, entries) => {
                let is_single =
                    matches!(&entries[..], [only] if !matches!(only.node, Node::Family(_)));
                self.generators(
                    entries,
                    is_single && matches!(bracket, Bracket::Round | Bracket::Curly),
                )?
            }
            Node::Call(name, arguments) if CONSTRUCTORS.contains(&&**name) => {
                self.generators(arguments, false)?
            }
            Node::Call(name, arguments) => self.call(name, arguments, expr.span)?,
            _ => return fault(expr.span, Cause::NotEvaluated),
        };
        let is_trivial = match &expr.node {
            Node::Group(_, inner) => matches!(inner[..], [Expr { node: Node::Number(0 | 1), .. }]),
            node => matches!(node, Node::Number(0 | 1)),
        };
        Ok(Typed { kind, span: expr.span, is_trivial })
    }

    fn comparison(&mut self, sign: Comparison, [left, right]: &[Expr; 2]) -> Parsed<Type> {
        let (left, right) = (self.typed(left)?, self.typed(right)?);
        let need = match () {
            () if !sign.is_about_equality() => NUMBER,
            () if left.is_trivial || left.kind == Monomial => right.kind.peers(),
            () => left.kind.peers(),
        };
        self.need(left, need).and(self.need(right, need)).map(|()| Truth)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Parsed<Type> {
        let kind =
            self.expect(base, Need(&[Number, Monomial, Ideal, Object], "a number or an ideal"))?;
        match &exponent.node {
            _ if kind == Number && matches!(base.node, Node::Power(_)) => {
                return fault(base.span.to(exponent.span), Cause::NumbersWithoutSign);
            }
            Node::Infinity => {}
            Node::Group(Bracket::Round, inner)
                if kind != Number
                    && kind != Monomial
                    && (inner[0].word().is_some() || inner[0].is_number()) =>
            {
                return fault(exponent.span, Cause::PowerOrSymbolic);
            }
            _ => drop(self.expect(exponent, NUMBER)?),
        }
        Ok(if kind == Object { Ideal } else { kind })
    }

    fn chain(&mut self, links: &[Link]) -> Parsed<Type> {
        let mut left = self.typed(&links[0].operand)?;
        for (before, Link { operator, at, operand }) in links.iter().tuple_windows() {
            let right = self.typed(operand)?;
            // `1/2k`, `2^2k` and `n(n-1)`.
            let is_open = before.operator == Operator::Over
                && before.operand.span.start > left.span.start
                || matches!(before.operand.node, Node::Power(_) | Node::Word(_));
            if *operator == Operator::Adjacent && left.kind == Number && is_open {
                return fault(left.span.to(right.span), Cause::NumbersWithoutSign);
            }
            let has = |kind| left.kind == kind || right.kind == kind;
            let (need, kind) = match operator {
                Operator::Over => (DIVISIBLE, Number),
                Operator::Minus => (NUMBER, Number),
                Operator::Intersect if has(Complex) => (COMPLEX, Complex),
                Operator::Intersect if left.kind == Object => (EITHER, right.kind),
                Operator::Intersect | Operator::Colon => (IDEAL, Ideal),
                _ if has(Number) || !EITHER.0.contains(&left.kind) => (NUMBER, Number),
                _ if left.kind != Monomial || right.kind != Monomial => (IDEAL, Ideal),
                Operator::Plus if self.new_variable.is_some() => (NUMBER, Number),
                Operator::Plus => return fault(*at..at + 1, Cause::Polynomial),
                _ => (IDEAL, Monomial),
            };
            self.need(left, need).and(self.need(right, need))?;
            left = Typed { kind, span: left.span.to(right.span), is_trivial: false };
        }
        Ok(left.kind)
    }

    fn call(&mut self, name: &str, exprs: &[Expr], span: Span) -> Parsed<Type> {
        let Some(function) = functions::named(name) else {
            return fault(span.start..span.start + name.len(), Cause::UnknownFunction(name.into()));
        };
        let (mut takes, mut exprs) = (function.takes, exprs);
        if let ([before @ .., Parameter::Vertices], [objects @ .., vertices]) = (takes, exprs) {
            self.label(vertices)?;
            (takes, exprs) = (before, objects);
        }
        let arguments = self.entries(exprs, false)?;
        let is_repeated = matches!(exprs, [Expr { node: Node::Family(_), .. }]);
        let fits = if function.is_variadic() || function.takes_as_facets(exprs) {
            !arguments.is_empty()
        } else {
            arguments.len() == takes.len() && !is_repeated
        };
        if !fits {
            return fault(span, Cause::Usage(function));
        }
        let first = arguments.first().map_or(Object, |first| first.kind);
        for (index, &argument) in arguments.iter().enumerate() {
            self.need(
                argument,
                match takes[index.min(takes.len() - 1)] {
                    Parameter::Number => NUMBER,
                    Parameter::More if first == Number => NUMBER,
                    Parameter::Ideal => IDEAL,
                    Parameter::Complex | Parameter::Vertices => COMPLEX,
                    Parameter::Either if index == 0 || function.name == "copolar" => EITHER,
                    Parameter::Either | Parameter::More => first.peers(),
                },
            )?;
        }
        self.note_quantity(function, first);
        Ok(gives(function, first))
    }
}

/// The type of a call whose first argument has the given one.
fn gives(function: &Function, first: Type) -> Type {
    match (function.gives, first) {
        (Gives::Number, _) => Number,
        (Gives::Truth, _) => Truth,
        (Gives::Text, _) => Text,
        (Gives::Summary, _) => Summary,
        (Gives::Same | Gives::Opposite, Object) => Object,
        (Gives::Complex, _) | (Gives::Same, Complex) => Complex,
        (Gives::Ideal | Gives::Same, _) | (Gives::Opposite, Complex) => Ideal,
        (Gives::Opposite, _) => Complex,
    }
}
