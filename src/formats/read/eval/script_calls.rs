//! Calls of the functions and methods of other systems.

use super::prelude::*;
use crate::compute::dual::{IdealDual, Method, dual_complex, stanley_reisner_ideal};

use Operation as Op;

/// The options that choose how a result is computed, and not what it is.
const STRATEGIES: [&str; 4] = ["Strategy", "MinimalGenerators", "algorithm", "coerce"];

/// The largest exponent.
const LARGEST: i64 = u32::MAX as i64;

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

/// The generators after their system has dropped and reordered some.
fn reduced(ideal: Generators) -> Generators {
    Generators {
        form: if ideal.form == Form::Minimal { Form::Minimal } else { Form::Computed },
        ..ideal
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn script_call(
        &mut self,
        call: &Expr<'a>,
        name: &str,
        arguments: &[Expr<'a>],
    ) -> Parsed<Value<'a>> {
        let span = call.span;
        if let Some(Meaning::Evaluated(operation)) = self.meaning(name) {
            return self.operate(operation, arguments, span);
        }
        if let Some(names) = self.spelled(call)? {
            return self.named(&names, call);
        }
        // The systems refuse `x y` and `x(y)`, so these can only be products.
        let is_variable =
            !self.is_free(name) || self.context == Context::Generator && looks_like_variables(name);
        match is_variable.then(|| self.word(name, span, None)) {
            Some(Ok(left @ Value::Monomial(_)))
                if !self.scope.has(name) && arguments.len() == 1 =>
            {
                let right = self.list(Bracket::Round, arguments, span)?;
                if right.is_number() {
                    return not_evaluated(span);
                }
                self.times(left.at(span), right.at(arguments[0].span))
            }
            // Sage's `R(1)`.
            Some(Ok(Value::Ring(ring)))
                if matches!(arguments, [Expr { node: Node::Number(0 | 1), .. }]) =>
            {
                Ok(Value::constant(ring, matches!(arguments[0].node, Node::Number(1))))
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
            Op::Ideal => self.constructed_ideal(plain, span).map(Value::Ideal),
            Op::MonomialIdeal => Ok(Value::Ideal(reduced(self.constructed_ideal(plain, span)?))),
            // `std(i, hilb)` and `groebner_basis("singular")` take more than generators.
            Op::Reduce => self.only_ideal(plain, span).map(reduced).map(Value::Ideal),
            Op::ReducedGenerators => {
                self.only_ideal(plain, span).map(reduced).map(Value::Monomials)
            }
            Op::Complex => self.constructed_complex(exprs, span),
            Op::Graph => self.graph(exprs, span),
            Op::PolynomialRing | Op::Grade => self.constructed_ring(operation, exprs, span),
            Op::Field => self.constructed_field(exprs),
            Op::Indeterminate => self.indeterminate(exprs, span),
            Op::Generator => match exprs {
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
            Op::Map if exprs.len() == 3 => self.operate(Op::Matrix, &exprs[2..], span),
            Op::Matrix | Op::Map | Op::Flatten | Op::Convert | Op::Product => {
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
        match self.value_as(Context::Anything, expr)? {
            Value::Ideal(ideal) => Ok(ideal),
            other => mismatch(&other, expr.span, "an ideal"),
        }
    }

    /// `ideal(generators)`, where a ring may come first.
    fn constructed_ideal(&mut self, mut exprs: &[Expr<'a>], span: Span) -> Parsed<Generators> {
        // A snippet may leave out the definition of its ring.
        if let [first, rest @ ..] = exprs
            && first.word().is_some_and(|word| self.is_free(word))
            && (matches!(rest, [Expr { node: Node::Group(Bracket::Square, _), .. }])
                || first.span.start == span.start)
        {
            exprs = rest;
        }
        let items = self.generators(exprs)?;
        let mut values = items.into_iter().peekable();
        match values
            .next_if(|first| matches!(first.value, Value::Ring(_) | Value::Complex(_)))
            .map(|first| first.value)
        {
            Some(Value::Ring(ring)) => self.ideal_of(values, Some(ring), span),
            Some(Value::Complex(complex)) if complex.ring.is_some() && values.peek().is_none() => {
                let ideal =
                    stanley_reisner_ideal(&self.library_complex(&complex, span)?, self.progress);
                let ideal = self.adopt(located(ideal, span)?.into(), complex.ring)?;
                self.ideal(ideal.at(span), None)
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
            (Op::Colon, [Value::Ring(_), ..]) => fault(span, Cause::QuotientRing),
            (Op::Intersect, [Value::Ideal(_) | Value::List(_), ..]) => {
                self.intersection(items, span)
            }
            (Op::Colon | Op::Saturate, [Value::Ideal(_), _]) => {
                let (by, ideal) = (items.swap_remove(1), items.swap_remove(0));
                let ideal = Item { span, ..ideal };
                if operation == Op::Colon {
                    return self.combine(ideal, by, MonomialIdeal::colon);
                }
                let saturation = self.combine(ideal, by, MonomialIdeal::saturation)?;
                let pair = || Value::List([saturation.clone(), Value::SaturationIndex].into());
                Ok(if self.has(Feature::SaturationIndex) { pair() } else { saturation })
            }
            (Op::Saturate, [Value::Ideal(ideal)])
                if !self.has(Feature::SaturationIndex) && ideal.ring != UNDECLARED =>
            {
                let variables = Value::Ideal(self.variables_in(ideal.ring)).at(span);
                self.combine(items.swap_remove(0), variables, MonomialIdeal::saturation)
            }
            (Op::Radical, [Value::Ideal(ideal)]) => {
                self.transform(ideal.clone(), span, MonomialIdeal::radical)
            }
            (Op::SymbolicPower, [Value::Ideal(ideal), Value::Number(k @ 0..=LARGEST)]) => self
                .transform(ideal.clone(), span, |ideal, progress| {
                    ideal.symbolic_power(*k as u32, progress)
                }),
            (Op::Dual, [Value::Ideal(ideal)]) | (Op::CoverIdeal, [Value::Graph(ideal)]) => {
                self.transform(ideal.clone(), span, dual)
            }
            (Op::Dual, [Value::Complex(complex)]) => {
                let dual = dual_complex(&self.library_complex(complex, span)?, self.progress);
                self.adopt(located(dual, span)?.into(), complex.ring)
            }
            (Op::EdgeIdeal, [Value::Graph(edges)]) => Ok(Value::Ideal(edges.clone())),
            (Op::Substitute, [Value::Ideal(ideal), Value::Ring(ring)]) => {
                self.rings.moved(ideal.clone(), *ring, span).map(Value::Ideal)
            }
            (Op::MaximalIdeal, [Value::Ring(ring)]) => Ok(Value::Ideal(self.variables_in(*ring))),
            (Op::MaximalIdeal, [Value::Number(k @ 0..=LARGEST)]) if self.rings.has_declared() => {
                let variables = Value::Ideal(self.variables_in(self.rings.current()?));
                self.raised(variables, Some(*k as u32), span)
            }
            (
                Op::RingOf,
                [Value::Ideal(Generators { ring, .. }) | Value::Monomial(Monomial { ring, .. })],
            ) if *ring != UNDECLARED => Ok(Value::Ring(*ring)),
            (Op::Use, [Value::Ring(ring)]) => {
                self.enter_ring(*ring);
                Ok(Value::Ring(*ring))
            }
            (Op::Generators, [Value::Ring(ring)]) => Ok(Value::Monomials(self.variables_in(*ring))),
            (Op::Generators, []) if self.rings.has_declared() => {
                Ok(Value::Monomials(self.variables_in(self.rings.current()?)))
            }
            (Op::Generators, [Value::Ideal(ideal)]) => Ok(Value::Monomials(ideal.clone())),
            (Op::One | Op::Zero, [Value::Ring(ring)]) => {
                Ok(Value::constant(*ring, operation == Op::One))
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
        if operation == Op::Convert && items.len() > 1 && self.has(Feature::ListsOfArguments) {
            return self.list_of(items, span);
        }
        let values: Vec<Value> = items.into_iter().map(|item| item.value).collect();
        match (operation, &values[..]) {
            (Op::Convert, [list]) if list.is_list() => Ok(list.clone()),
            (Op::Matrix | Op::Map | Op::Flatten, [list @ Value::Monomials(_)]) => Ok(list.clone()),
            // Only a matrix of one row has its entries in the order typed.
            (Op::Matrix | Op::Map | Op::Flatten, [Value::List(rows)])
                if rows.len() == 1 || operation == Op::Flatten =>
            {
                let as_list = |row: &Value<'a>| {
                    if row.is_list() { row.clone() } else { Value::List([row.clone()].into()) }
                };
                self.concatenated(rows.iter().map(as_list).collect(), span)
            }
            (Op::Entries, [list @ Value::Monomials(_)]) => Ok(Value::List([list.clone()].into())),
            (Op::First, [list]) if list.length(span)? > 0 => {
                Ok(self.unpacked(list, span)?.swap_remove(0))
            }
            (Op::Concatenate, [_, _, ..]) => self.concatenated(values, span),
            (Op::Length, [Value::Ring(ring)]) => {
                Ok(Value::Number(self.rings[*ring].variables.names().len() as i64))
            }
            (Op::Length, [list]) => Ok(Value::Number(list.length(span)? as i64)),
            (Op::Range, [Value::Number(end)]) => self.numbers(0, end.saturating_sub(1), span),
            (Op::Range, [Value::Number(first), Value::Number(end)]) => {
                self.numbers(*first, end.saturating_sub(1), span)
            }
            (Op::Sum | Op::Product, [list]) if list.length(span)? > 0 => {
                let mut entries = self.unpacked(list, span)?.into_iter();
                let first = entries.next().unwrap_or(Value::Number(0));
                entries.try_fold(first, |total, next| {
                    if operation == Op::Sum {
                        self.plus(total.at(span), next.at(span), span)
                    } else {
                        self.times(total.at(span), next.at(span))
                    }
                })
            }
            _ => not_evaluated(span),
        }
    }
}
