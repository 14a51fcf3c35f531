//! Calls of the functions and methods of other systems.

use super::evaluator::{Context, Evaluator, mismatch, not_evaluated};
use super::value::{Factors, Form, Generators, Item, Monomial, RingId, Value};
use crate::MonomialIdeal;
use crate::compute::dual::{IdealDual, Method, dual_complex, stanley_reisner_ideal};
use crate::formats::read::prelude::*;
use crate::formats::read::tree::{Bracket, Expr, Node};
use crate::formats::read::word::looks_like_variables;

/// The options that choose how a result is computed, and not what it is.
const STRATEGIES: [&str; 4] = ["Strategy", "MinimalGenerators", "algorithm", "coerce"];

fn unknown_function<T>(name: &str, meaning: Option<Meaning>, span: Span) -> Parsed<T> {
    let cause = match meaning {
        Some(Meaning::QuotientRing) => Cause::QuotientRing,
        Some(Meaning::NonCommutativeRing) => Cause::NotCommutative,
        Some(Meaning::Polytope) => Cause::Polytope,
        _ => Cause::OtherFunction(shortened(name)),
    };
    fault(span, cause)
}

fn dual(ideal: &MonomialIdeal, progress: &crate::Progress) -> crate::Result<MonomialIdeal> {
    IdealDual::new(ideal, None, Method::Auto, progress)?.to_ideal(progress)
}

impl<'a> Evaluator<'a> {
    pub(super) fn script_call(
        &mut self,
        call: &Expr<'a>,
        name: &str,
        arguments: &[Expr<'a>],
    ) -> Parsed<Value<'a>> {
        let span = call.span;
        let is_free = !self.scope.has(name) && self.rings.variable(name).is_none();
        if let Some(Meaning::Evaluated(operation)) = self.meaning(name) {
            return self.operate(operation, arguments, span);
        }
        if let Some(names) = self.spelled(call)? {
            return self.named(&names, call);
        }
        // The systems refuse `x y` and `x(y)`, so these can only be products.
        let is_variable =
            !is_free || self.context == Context::Generator && looks_like_variables(name);
        match is_variable.then(|| self.word(name, span, None)) {
            Some(Ok(left @ Value::Monomial(_)))
                if !self.scope.has(name) && arguments.len() == 1 =>
            {
                let right = self.list(Bracket::Round, arguments, span)?;
                if matches!(right, Value::Number(_)) {
                    return not_evaluated(span);
                }
                self.times((left, span), (right, arguments[0].span))
            }
            // Sage's `R(1)`.
            Some(Ok(Value::Ring(ring)))
                if matches!(arguments, [Expr { node: Node::Number(0 | 1), .. }]) =>
            {
                Ok(constant(ring, matches!(arguments[0].node, Node::Number(1))))
            }
            _ => unknown_function(name, self.meaning(name), span),
        }
    }

    pub(super) fn method(
        &mut self,
        call: &Expr<'a>,
        name: &str,
        arguments: &[Expr<'a>],
    ) -> Parsed<Value<'a>> {
        match self.dialect.meaning(name) {
            Some(Meaning::Evaluated(operation)) if self.has(Feature::Methods) => {
                self.operate(operation, arguments, call.span)
            }
            meaning => unknown_function(name, meaning, call.span),
        }
    }

    fn operate(
        &mut self,
        operation: Operation,
        exprs: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        let is_strategy = |expr: &&Expr| matches!(expr.node, Node::Keyword(name, _) if STRATEGIES.contains(&name));
        let plain = &exprs[..exprs.len() - exprs.iter().rev().take_while(is_strategy).count()];
        match operation {
            Operation::Ideal => self.constructed_ideal(plain, span).map(Value::Ideal),
            Operation::MonomialIdeal | Operation::Reduce | Operation::ReducedGenerators => {
                // `std(i, hilb)` and `groebner_basis("singular")` take more than generators.
                let ideal = if operation == Operation::MonomialIdeal {
                    self.constructed_ideal(plain, span)?
                } else {
                    self.only_ideal(plain, span)?
                };
                let ideal = Generators {
                    form: if ideal.form == Form::Minimal { Form::Minimal } else { Form::Computed },
                    ..ideal
                };
                Ok(if operation == Operation::ReducedGenerators {
                    Value::Monomials(ideal)
                } else {
                    Value::Ideal(ideal)
                })
            }
            Operation::Complex => self.constructed_complex(exprs, span),
            Operation::Graph => self.graph(exprs, span),
            Operation::PolynomialRing | Operation::Grade => {
                self.constructed_ring(operation, exprs, span)
            }
            Operation::Field => self.constructed_field(exprs),
            Operation::Indeterminate => self.indeterminate(exprs, span),
            Operation::Generator => match exprs {
                [index] if self.has(Feature::TypedNames) => {
                    self.entry(Value::Ring(self.rings.current()?), index, span)
                }
                [container, index] => {
                    let container = self.value(container)?;
                    self.entry(container, index, span)
                }
                _ => not_evaluated(span),
            },
            // Macaulay2's `map(target, source, entries)` is how `toExternalString` gives a matrix.
            Operation::Map if exprs.len() == 3 => {
                self.operate(Operation::Matrix, &exprs[2..], span)
            }
            Operation::Matrix
            | Operation::Map
            | Operation::Flatten
            | Operation::Convert
            | Operation::Product => {
                let items = self.items(plain)?;
                self.list_operation(operation, items, span)
            }
            _ => {
                let items = self.arguments(plain)?;
                self.ideal_operation(operation, items, span)
            }
        }
    }

    fn only_ideal(&mut self, exprs: &[Expr<'a>], span: Span) -> Parsed<Generators> {
        // The number in `simplify(i, 2)` says which needless generators to drop.
        let ([expr] | [expr, Expr { node: Node::Number(2..), .. }]) = exprs else {
            return not_evaluated(span);
        };
        match self.within(Context::Anything, |this| this.value(expr))? {
            Value::Ideal(ideal) => Ok(ideal),
            other => mismatch(&other, expr.span, "an ideal"),
        }
    }

    /// `ideal(generators)`, where a ring may come first.
    fn constructed_ideal(&mut self, mut exprs: &[Expr<'a>], span: Span) -> Parsed<Generators> {
        // A snippet may leave out the definition of its ring.
        if let [first, rest @ ..] = exprs
            && first
                .word()
                .is_some_and(|word| !self.scope.has(word) && self.rings.variable(word).is_none())
            && (matches!(rest, [Expr { node: Node::Group(Bracket::Square, _), .. }])
                || first.span.start == span.start)
        {
            exprs = rest;
        }
        let items = self.within(Context::Generator, |this| this.items(exprs))?;
        let mut values = items.into_iter().map(Item::located).peekable();
        match values.next_if(|(value, _)| matches!(value, Value::Ring(_) | Value::Complex(_))) {
            Some((Value::Ring(ring), _)) => self.ideal_of(values, Some(ring), span),
            Some((Value::Complex(complex), _))
                if complex.ring.is_some() && values.peek().is_none() =>
            {
                let ideal =
                    stanley_reisner_ideal(&self.library_complex(&complex, span)?, self.progress);
                let ideal = self.adopt(located(ideal, span)?.into(), complex.ring)?;
                self.ideal((ideal, span), None)
            }
            Some(_) => not_evaluated(span),
            None => self.ideal_of(values, None, span),
        }
    }

    fn ideal_operation(
        &mut self,
        operation: Operation,
        mut items: Vec<Item<'a>>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let values: Vec<&Value> = items.iter().map(|item| &item.value).collect();
        match (operation, &values[..]) {
            (Operation::Colon, [Value::Ring(_), ..]) => fault(span, Cause::QuotientRing),
            (Operation::Intersect, [Value::Ideal(_) | Value::List(_), ..]) => {
                self.intersection(items, span)
            }
            (Operation::Colon | Operation::Saturate, [Value::Ideal(_), _]) => {
                let (by, ideal) = (items.swap_remove(1), items.swap_remove(0));
                let (ideal, by) = ((ideal.value, span), (by.value, by.span));
                if operation == Operation::Colon {
                    return self.combine(ideal, by, MonomialIdeal::colon);
                }
                let saturation = self.combine(ideal, by, MonomialIdeal::saturation)?;
                let has_index = self.has(Feature::SaturationIndex);
                Ok(if has_index {
                    Value::List([saturation, Value::SaturationIndex].into())
                } else {
                    saturation
                })
            }
            (Operation::Saturate, [Value::Ideal(ideal)])
                if !self.has(Feature::SaturationIndex) && ideal.ring != RingId::UNDECLARED =>
            {
                let variables = Value::Ideal(self.variables_in(ideal.ring));
                self.combine(
                    (Value::Ideal(ideal.clone()), span),
                    (variables, span),
                    MonomialIdeal::saturation,
                )
            }
            (Operation::Radical, [Value::Ideal(ideal)]) => {
                self.transform(ideal.clone(), span, MonomialIdeal::radical)
            }
            (
                Operation::SymbolicPower,
                [Value::Ideal(ideal), Value::Number(k @ 0..=0xffff_ffff)],
            ) => self.transform(ideal.clone(), span, |ideal, progress| {
                ideal.symbolic_power(*k as u32, progress)
            }),
            (Operation::Dual, [Value::Ideal(ideal)])
            | (Operation::CoverIdeal, [Value::Graph(ideal)]) => {
                self.transform(ideal.clone(), span, dual)
            }
            (Operation::Dual, [Value::Complex(complex)]) => {
                let dual = dual_complex(&self.library_complex(complex, span)?, self.progress);
                self.adopt(located(dual, span)?.into(), complex.ring)
            }
            (Operation::EdgeIdeal, [Value::Graph(edges)]) => Ok(Value::Ideal(edges.clone())),
            (Operation::Substitute, [Value::Ideal(ideal), Value::Ring(ring)]) => {
                self.rings.moved(ideal.clone(), *ring, span).map(Value::Ideal)
            }
            (Operation::MaximalIdeal, [Value::Ring(ring)]) => {
                Ok(Value::Ideal(self.variables_in(*ring)))
            }
            (Operation::MaximalIdeal, [Value::Number(k @ 0..=0xffff_ffff)])
                if self.rings.has_declared() =>
            {
                let variables = Value::Ideal(self.variables_in(self.rings.current()?));
                self.raised(variables, Some(*k as u32), span)
            }
            (
                Operation::RingOf,
                [Value::Ideal(Generators { ring, .. }) | Value::Monomial(Monomial { ring, .. })],
            ) if *ring != RingId::UNDECLARED => Ok(Value::Ring(*ring)),
            (Operation::Use, [Value::Ring(ring)]) => {
                self.enter_ring(*ring);
                Ok(Value::Ring(*ring))
            }
            (Operation::Generators, [Value::Ring(ring)]) => {
                Ok(Value::Monomials(self.variables_in(*ring)))
            }
            (Operation::Generators, []) if self.rings.has_declared() => {
                Ok(Value::Monomials(self.variables_in(self.rings.current()?)))
            }
            (Operation::Generators, [Value::Ideal(ideal)]) => Ok(Value::Monomials(ideal.clone())),
            (Operation::One | Operation::Zero, [Value::Ring(ring)]) => {
                Ok(constant(*ring, operation == Operation::One))
            }
            _ => self.list_operation(operation, items, span),
        }
    }

    fn list_operation(
        &mut self,
        operation: Operation,
        items: Vec<Item<'a>>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        if operation == Operation::Convert && items.len() > 1 && self.has(Feature::ListsOfArguments)
        {
            return self.list_of(items, span);
        }
        let values: Vec<Value> = items.into_iter().map(|item| item.value).collect();
        match (operation, &values[..]) {
            (Operation::Convert, [list]) if list.is_list() => Ok(list.clone()),
            (
                Operation::Matrix | Operation::Map | Operation::Flatten,
                [list @ Value::Monomials(_)],
            ) => Ok(list.clone()),
            // Only a matrix of one row has its entries in the order typed.
            (Operation::Matrix | Operation::Map | Operation::Flatten, [Value::List(rows)])
                if rows.len() == 1 || operation == Operation::Flatten =>
            {
                let as_list = |row: &Value<'a>| {
                    if row.is_list() { row.clone() } else { Value::List([row.clone()].into()) }
                };
                self.concatenated(rows.iter().map(as_list).collect(), span)
            }
            (Operation::Entries, [list @ Value::Monomials(_)]) => {
                Ok(Value::List([list.clone()].into()))
            }
            (Operation::First, [list]) if list.length(span)? > 0 => {
                Ok(self.unpacked(list, span)?.swap_remove(0))
            }
            (Operation::Concatenate, [_, _, ..]) => self.concatenated(values, span),
            (Operation::Length, [Value::Ring(ring)]) => {
                Ok(Value::Number(self.rings[*ring].variables.names().len() as i64))
            }
            (Operation::Length, [list]) => Ok(Value::Number(list.length(span)? as i64)),
            (Operation::Range, [Value::Number(end)]) => {
                self.numbers(0, end.saturating_sub(1), span)
            }
            (Operation::Range, [Value::Number(first), Value::Number(end)]) => {
                self.numbers(*first, end.saturating_sub(1), span)
            }
            (Operation::Sum | Operation::Product, [list]) if list.length(span)? > 0 => {
                let mut entries = self.unpacked(list, span)?.into_iter();
                let first = entries.next().unwrap_or(Value::Number(0));
                entries.try_fold(first, |total, next| {
                    if operation == Operation::Sum {
                        self.plus((total, span), (next, span), span)
                    } else {
                        self.times((total, span), (next, span))
                    }
                })
            }
            _ => not_evaluated(span),
        }
    }
}

/// The 1 or the 0 of a ring.
fn constant<'a>(ring: RingId, is_one: bool) -> Value<'a> {
    if is_one { Value::Monomial(Monomial::new(ring, Factors::new())) } else { Value::Zero(ring) }
}
